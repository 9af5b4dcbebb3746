"""Files of records: `read` them, `run` a pipeline over them, and `write` the results."""
