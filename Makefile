PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
SOURCES := pyproject.toml Cargo.toml Cargo.lock \
	$(shell find rust python experiments -type f -not -name '*.pyc' -not -name '*.so')

.PHONY: run install test lint format

# The default study. Pass flags as in `make run ARGS="--sizes 25 --runs 5"`.
run: install
	$(BIN)/python -m experiments.run spls_bqap $(ARGS)

install: $(VENV)/.installed

test: $(VENV)/.installed $(VENV)/.tools
	cargo test --locked -p paretowalk-core
	$(BIN)/python -m pytest

lint: $(VENV)/.installed $(VENV)/.tools
	cargo fmt --all --check
	PYO3_PYTHON=$(abspath $(BIN)/python) cargo clippy --locked --workspace --all-targets -- -D warnings
	$(BIN)/ruff format --check .
	$(BIN)/ruff check .
	$(BIN)/mypy

format: $(VENV)/.tools
	cargo fmt --all
	$(BIN)/ruff format .

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# A release build, installed as a user would get it.
$(VENV)/.installed: $(SOURCES) | $(BIN)/python
	$(BIN)/python -m pip install --quiet .
	touch $@

$(VENV)/.tools: pyproject.toml | $(VENV)/.installed
	$(BIN)/python -m pip install --quiet '.[dev]'
	touch $@
