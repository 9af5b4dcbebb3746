# Each target makes the virtual environment if it is missing, and installs what it needs there.
PYTHON ?= python3
VENV ?= .venv
DATA ?= corpora
# A folder of corpora that was made in some other way has no word lists.
LISTS = $(if $(wildcard $(DATA)/lists),$(DATA),corpora)
BIN = $(VENV)/bin
OLDEST = .venv-oldest
UV = VIRTUAL_ENV=$(OLDEST) $(OLDEST)/bin/uv pip
PACKAGES = $(addprefix ./,$(wildcard languages/*))
CYTHON = $(shell find spacy_textnorm -name '*.pyx' -o -name '*.px[di]' -o -name '*.h')

.PHONY: demo test test-oldest lint sanitize data labels models languages docs dist

demo: $(VENV)/built
	$(BIN)/textnorm run -f table examples/sample.txt

test: $(VENV)/built $(VENV)/with-test $(VENV)/languages
	$(BIN)/python -m pytest $(TESTS)

# The lower bounds of setup.cfg are in an environment of their own, which is made afresh.
test-oldest:
	$(PYTHON) -m venv --clear $(OLDEST)
	$(OLDEST)/bin/python -m pip install --quiet uv
	$(UV) install --compile-bytecode --resolution lowest-direct --editable '.[automata,parquet,xlsx]'
	$(UV) install 'click==8.2.*'  # with a later Click, an old Typer drops the help of arguments
	$(UV) freeze --exclude-editable > $(OLDEST)/bounds.txt
	$(UV) install --compile-bytecode --constraint $(OLDEST)/bounds.txt --group test
	$(if $(PACKAGES),$(UV) install --no-deps $(PACKAGES))
	$(OLDEST)/bin/python -m pytest $(TESTS)

lint: $(VENV)/built $(VENV)/with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

sanitize: $(VENV)/built $(VENV)/with-test
	PYTHON=$(abspath $(BIN))/python sh tests/fuzz/sanitize.sh $(ROUNDS)

data: $(VENV)/built $(VENV)/with-train
	$(BIN)/python -m training.data $(DATA)

labels: $(VENV)/built $(VENV)/with-train $(VENV)/with-teacher
	$(BIN)/python -m training.teacher $(DATA)

models: $(VENV)/built $(VENV)/with-train
	$(BIN)/python -m training.data $(LISTS) lists/
	$(BIN)/python -m training $(DATA) $(MODELS) --lists $(LISTS)/lists

languages: $(VENV)/built $(VENV)/with-train
	$(BIN)/python -m training.data $(LISTS) lists/counts-
	$(BIN)/python -m training.languages $(DATA) $(LANGUAGES) --lists $(LISTS)/lists

docs: $(VENV)/built $(VENV)/with-docs
	rm -rf build/site
	$(BIN)/python -m sphinx --quiet --fail-on-warning --conf-dir docs . build/site
	@echo 'The site is in build/site/index.html'

dist: $(VENV)/with-dist
	PATH="$(abspath $(BIN)):$$PATH" sh tools/dist.sh

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --upgrade 'pip>=25.1'

$(VENV)/built: $(VENV)/compiled $(VENV)/installed
	@touch $@

# pip would hide the compiler's progress. It finds these modules in setup.py's cache afterwards.
$(VENV)/compiled: $(CYTHON) setup.py $(VENV)/with-build
	$(BIN)/python setup.py --quiet build_ext --inplace
	@touch $@

$(VENV)/installed: setup.cfg spacy_textnorm/__init__.py | $(VENV)/compiled
	$(BIN)/python -m pip install --no-build-isolation --editable .
	@touch $@

$(VENV)/languages: $(wildcard languages/*/pyproject.toml languages/*/spacy_textnorm_??/*) | $(VENV)/built
	$(if $^,$(BIN)/python -m pip install --quiet --no-build-isolation --no-deps $(PACKAGES))
	@touch $@

$(VENV)/with-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --group $*
	@touch $@
