"""Files: `read` their records, `run` a pipeline over them, `write` the results, or `check` them."""
