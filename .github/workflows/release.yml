name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  tests:
    uses: ./.github/workflows/tests.yml

  wheels:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: python -m pip install build cibuildwheel
      - name: Build each wheel and run the README's examples on it
        run: python -m cibuildwheel --output-dir dist
        shell: bash
      - name: Build the sdist and the language packages, which are the same for every system
        if: runner.os == 'Linux'
        run: |
          python -m build --sdist
          for package in languages/*/; do python -m build --wheel --outdir dist "$package"; done
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.os }}
          path: dist/

  draft:
    needs: [tests, wheels]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      - name: Check that the tag names the version that was built
        run: test -f "dist/spacy_textnorm-${GITHUB_REF_NAME#v}.tar.gz"
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY" --notes "See docs/upgrading.md."
        env:
          GH_TOKEN: ${{ github.token }}
