"""Making the corpora, and training the models on a miniature one."""
