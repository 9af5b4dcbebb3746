"""Running a pipeline over records: in this process, in worker processes, or on Dask."""
