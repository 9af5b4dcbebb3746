"""The folder `languages`: treebanks and lexicons for other languages than English."""
