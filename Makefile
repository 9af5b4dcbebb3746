# Each target makes the virtual environment if it is missing, and compiles the package into it.
PYTHON ?= python3
VENV ?= .venv
DATA ?= corpora
# A folder of corpora that was made in some other way has no word lists.
LISTS = $(if $(wildcard $(DATA)/lists),$(DATA),corpora)
BIN = $(VENV)/bin
COMPILED = $(shell find spacy_textnorm -name '*.pyx' -o -name '*.px[di]' -o -name '*.h') setup.cfg setup.py

.PHONY: demo test lint sanitize data models

demo: $(VENV)/built
	$(BIN)/textnorm run -f table examples/sample.txt

test: $(VENV)/built $(VENV)/with-test
	$(BIN)/python -m pytest $(TESTS)

lint: $(VENV)/built $(VENV)/with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

sanitize: $(VENV)/built $(VENV)/with-test
	PYTHON=$(abspath $(BIN))/python sh tests/fuzz/sanitize.sh $(ROUNDS)

data: $(VENV)/built $(VENV)/with-train
	$(BIN)/python -m training.data $(DATA)

models: $(VENV)/built $(VENV)/with-train
	$(BIN)/python -m training.data $(LISTS) lists/
	$(BIN)/python -m training $(DATA) $(MODELS) --lists $(LISTS)/lists

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --upgrade 'pip>=25.1'

$(VENV)/built: $(COMPILED) | $(BIN)/python
	@echo 'Installing and compiling. The first time, this takes a few minutes.'
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/with-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --group $*
	touch $@
