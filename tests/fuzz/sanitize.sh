#!/bin/sh
# Builds a copy of the package with AddressSanitizer, and fuzzes it: sanitize.sh [ROUNDS]
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cd "$root"
tar -c --exclude='*.so' --exclude=__pycache__ spacy_textnorm nltk_ext setup.* README.md LICENSE | tar -x -C "$copy"
cd "$copy"
cp "$root/tests/fuzz/test_fuzz.py" .
TEXTNORM_CFLAGS="-O0 -g1 -fsanitize=address" LDFLAGS=-fsanitize=address \
  "${PYTHON:-python3}" setup.py -q build_ext --inplace >/dev/null
# Python's own allocator would hide small blocks from the sanitizer.
LD_PRELOAD=$(gcc -print-file-name=libasan.so) ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc \
  FUZZ_ROUNDS="${1:-400}" "${PYTHON:-python3}" -m pytest -q -s -p no:cacheprovider test_fuzz.py
