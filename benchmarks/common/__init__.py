"""What the benchmarks share: printing figures, loading spaCy's pipelines, and timing."""
