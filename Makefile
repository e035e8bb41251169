# `make` installs everything and builds the example memos. `make test` runs lint, types and tests.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: memos test benchmark pango

memos: pango
	$(BIN)/python -m snakemake --cores 2 --quiet rules progress host

test: .venv/test-tools pango
	tools/system-packages tests
	$(BIN)/python -m ruff check .
	$(BIN)/python -m ruff format --check .
	$(BIN)/python -m mypy
	$(BIN)/python -m pytest -q -n auto --maxprocesses 4 --dist worksteal

benchmark: pango
	$(BIN)/python benchmarks/run.py

pango: .venv/installed
	@PYTHON=$(BIN)/python tools/system-packages pango

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/test-tools: .venv/installed
	$(BIN)/python -m pip install --quiet --editable '.[test]'
	touch $@
