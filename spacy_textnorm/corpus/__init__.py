"""Reading and writing files, and running a pipeline over them."""
