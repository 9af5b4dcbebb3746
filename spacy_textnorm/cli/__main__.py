"""`python -m spacy_textnorm.cli` is the `textnorm` command."""

from . import main

if __name__ == "__main__":
    main()
