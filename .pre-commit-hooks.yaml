- id: textnorm-check
  name: textnorm check
  description: Find misspellings in documents, and in the comments and messages of programs.
  entry: textnorm check
  args: ["--"]  # so that no file is taken for an option
  language: python
  types: [text]
  # Jargon is known by its count over all the files, so they go to one process.
  require_serial: true
