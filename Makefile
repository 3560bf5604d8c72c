# Each target makes .venv, with passagemath, if it is missing or older than pyproject.toml.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: demo test test-sagemath lint doc readme-picture bench bench-quick costs sage

demo: $(VENV)/.has-passagemath
	$(BIN)/python -m sage_hook 66554/332

test: $(VENV)/.has-test
	$(BIN)/python -m pytest -n auto

lint: $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

doc: $(VENV)/.has-docs
	$(BIN)/python -m sphinx --quiet --fail-on-warning --fresh-env doc doc/_build/html
	$(BIN)/jupyter-execute --timeout=300 doc/example.ipynb

readme-picture: $(VENV)/.has-passagemath
	$(BIN)/python -c 'from sage_hook import ExcitedDiagrams; \
	ExcitedDiagrams("66554/332").from_flagged_tableau([[1, 1, 2], [2, 3, 4], [4, 5]]) \
	.plot("faces").save("doc/faces.png", dpi=150)'
	$(BIN)/python -c 'from sage_hook import ExcitedDiagrams, _session; _session.set_random_seed(1); \
	ExcitedDiagrams("200^200/100^100").random_element("naruse", exact=False) \
	.plot("tiling", figsize=7).save("doc/tiling.png", dpi=110)'

bench: $(VENV)/.has-bench
	$(BIN)/python benchmarks/run.py

bench-quick: $(VENV)/.has-bench
	$(BIN)/python benchmarks/run.py --quick

costs: $(VENV)/.has-passagemath
	$(BIN)/python benchmarks/fit_costs.py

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
