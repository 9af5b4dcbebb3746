"""Makes the folder of corpora from their pinned public sources: `make data`.

`catalogue` lists the files, and `prepare` writes them. docs/corpora.md has their licences and uses.
"""
