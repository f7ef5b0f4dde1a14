PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
WHEELS := $(VENV)/wheels
SOURCES := pyproject.toml Cargo.toml Cargo.lock \
	$(shell find rust python experiments -type f -not -name '*.pyc' -not -name '*.so')

.PHONY: run install test lint format check-wheel fuzz

# The default study. Pass flags as in `make run ARGS="--sizes 25 --runs 5"`.
run: install
	$(BIN)/python -m experiments.run spls_bqap $(ARGS)

install: $(VENV)/.installed

test: $(VENV)/.installed $(VENV)/.tools
	cargo test --locked -p paretowalk-core
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile

lint: $(VENV)/.installed $(VENV)/.tools
	cargo fmt --all --check
	PYO3_PYTHON=$(abspath $(BIN)/python) cargo clippy --locked --workspace --all-targets -- -D warnings
	$(BIN)/ruff format --check .
	$(BIN)/ruff check .
	$(BIN)/mypy

# The main job, small, from the wheel alone and outside the checkout.
check-wheel: $(VENV)/.installed
	scratch=$$(mktemp -d) && trap 'rm -rf "$$scratch"' EXIT && \
	$(PYTHON) -m venv "$$scratch/env" && \
	"$$scratch/env/bin/python" -m pip install --quiet --no-compile $(WHEELS)/*-abi3-*.whl && \
	cd "$$scratch" && env/bin/python -m experiments.run spls_bqap --sizes 10 --runs 2 && \
	test -s results/spls_bqap/report.html

fuzz: $(VENV)/.installed $(VENV)/.tools
	$(BIN)/python -m pip install --quiet atheris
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
	$(BIN)/python -m pip install --quiet --force-reinstall --no-deps $(WHEELS)/*.whl
	$(BIN)/python -m pip install --quiet $(WHEELS)/*.whl
	touch $@

$(VENV)/.tools: pyproject.toml | $(VENV)/.installed
	$(BIN)/python -m pip install --quiet "$$(echo $(WHEELS)/*.whl)[dev]"
	touch $@
