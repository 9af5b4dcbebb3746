#!/bin/sh
# Builds an sdist, a manylinux wheel and a wheel for each language package into dist/, and tries the
# wheels outside the checkout, as a new user would.
set -eu
if [ "$(uname)" != Linux ]; then
  echo "make dist needs Linux. The hosted workflow builds the wheels for other systems." >&2
  exit 1
fi
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The wheel is built from the sdist, which shows that the sdist lacks nothing.
python -m build --outdir built "$root"
auditwheel repair --wheel-dir dist built/*.whl
mv built/*.tar.gz dist

# Each is built from a copy, so that no file of an earlier build gets into its wheel.
for package in "$root"/languages/*/; do
  rm -rf package && mkdir package
  cp -R "$package"/pyproject.toml "$package"/NOTICE "$package"/spacy_textnorm_?? package
  python -m build --wheel --outdir dist package
done

python -m venv clean
clean/bin/python -m pip install --quiet dist/spacy_textnorm-*.whl
clean/bin/python -I "$root/tools/examples.py" "$root/README.md"
clean/bin/python -m pip install --quiet dist/spacy_textnorm_*.whl
clean/bin/python -I "$root/tools/examples.py" "$root/docs/languages.md"

rm -rf "$root/dist"
mv dist "$root/dist"
ls "$root"/dist/*
