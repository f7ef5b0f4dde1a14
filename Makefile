PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
WHEELS := $(VENV)/wheels
SOURCES := pyproject.toml Cargo.toml Cargo.lock \
	$(shell find rust python experiments -type f -not -name '*.pyc' -not -name '*.so')

# Compiling every module of every dependency takes longer than compiling those in use on import.
INSTALL := -m pip install --quiet --no-compile

.PHONY: run install test test-python test-rust lint lint-python lint-rust format check-wheel fuzz

# The default study. Pass flags as in `make run ARGS="--sizes 25 --runs 5"`.
run: install
	$(BIN)/python -m experiments.run spls_bqap $(ARGS)

install: $(VENV)/.installed

test: test-python test-rust

test-python: $(VENV)/.installed $(VENV)/.tools
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile

test-rust:
	cargo test --locked -p paretowalk-core

lint: lint-rust lint-python

lint-rust: | $(BIN)/python
	cargo fmt --all --check
	PYO3_PYTHON=$(abspath $(BIN)/python) cargo clippy --locked --workspace --all-targets -- -D warnings

lint-python: $(VENV)/.installed $(VENV)/.tools
	$(BIN)/ruff format --check .
	$(BIN)/ruff check .
	$(BIN)/mypy

# The main job, small, from the wheel alone and outside the checkout.
check-wheel: $(VENV)/.installed
	scratch=$$(mktemp -d) && trap 'rm -rf "$$scratch"' EXIT && \
	$(PYTHON) -m venv "$$scratch/env" && \
	"$$scratch/env/bin/python" $(INSTALL) $(WHEELS)/*-abi3-*.whl && \
	cd "$$scratch" && env/bin/python -m experiments.run spls_bqap --sizes 10 --runs 2 && \
	test -s results/spls_bqap/report.html

fuzz: $(VENV)/.installed $(VENV)/.tools
	$(BIN)/python $(INSTALL) atheris
	$(BIN)/python -m tests.formats.fuzz -max_total_time=300

format: $(VENV)/.tools
	cargo fmt --all
	$(BIN)/ruff format .

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# A release build, installed as a user would get it.
$(VENV)/.installed: $(SOURCES) | $(BIN)/python
	rm -rf $(WHEELS)
	$(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir $(WHEELS) .
	$(BIN)/python $(INSTALL) --force-reinstall --no-deps $(WHEELS)/*.whl
	$(BIN)/python $(INSTALL) $(WHEELS)/*.whl
	touch $@

$(VENV)/.tools: pyproject.toml | $(VENV)/.installed
	$(BIN)/python $(INSTALL) "$$(echo $(WHEELS)/*.whl)[dev]"
	touch $@
