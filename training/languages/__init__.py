"""`make languages`: the data and settings of each package in the folder `languages`.

Each package's models come from the public trainers. What is particular to a language is in its
file under tables/, and tables/README.md explains the sections.
"""
