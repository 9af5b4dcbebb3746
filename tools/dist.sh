#!/bin/sh
# Builds an sdist and a manylinux wheel into dist/, and tries the wheel as a new user would.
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

python -m venv clean
clean/bin/python -m pip install --quiet dist/*.whl
clean/bin/python -I "$root/tools/examples.py" "$root/README.md"

rm -rf "$root/dist"
mv dist "$root/dist"
ls "$root"/dist/*
