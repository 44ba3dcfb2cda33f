PYTHON ?= python3
# Relative paths, so that the checkout's own path may contain spaces.
BIN := .venv/bin
# Notebook kernels must start from this environment.
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: book test lint refresh lab bench mutants clean

book: .venv/reader
	$(BIN)/jupyter-book build . --all --warningiserror --nitpick --keep-going

test: .venv/developer
	$(BIN)/pytest --nbval --nbval-current-env --numprocesses auto --dist loadfile

lint: .venv/developer
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

refresh: .venv/reader
	$(BIN)/python tools/refresh.py

lab: .venv/reader
	$(BIN)/jupyter lab book/welcome.ipynb

bench: .venv/developer
	$(BIN)/python -m benchmarks

mutants: .venv/developer
	$(BIN)/python tools/mutants.py

clean:
	rm -rf _build

.venv/reader: requirements.txt pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --requirement requirements.txt
	touch $@

.venv/developer: .venv/reader
	$(BIN)/python -m pip install --requirement requirements.txt --editable ".[dev]"
	touch $@
