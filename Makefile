# Each target makes .venv, with passagemath, if it is missing or older than pyproject.toml.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: demo test test-sagemath lint bench bench-quick sage

demo: $(VENV)/.has-passagemath
	$(BIN)/python -m sage_hook 66554/332

test: $(VENV)/.has-test
	$(BIN)/python -m pytest -n auto

lint: $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/.has-test
	$(BIN)/python benchmarks/run.py

bench-quick: $(VENV)/.has-test
	$(BIN)/python benchmarks/run.py --quick

sage: $(VENV)/.has-passagemath
	SAGE_STARTUP_FILE=doc/session.sage $(BIN)/sage

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[passagemath,$*]"
	touch $@

# The same tests on an installed SageMath, in an environment that sees its packages.
test-sagemath: .venv-sagemath/.has-test-tools
	.venv-sagemath/bin/python -m pytest -n auto

.venv-sagemath/.has-test-tools: pyproject.toml
	sage -python -m venv --system-site-packages .venv-sagemath
	.venv-sagemath/bin/python -m pip install --quiet cloudpickle tqdm distributed hypothesis pytest pytest-xdist
	touch $@
