# Each target makes .venv, with passagemath, if it is missing or older than pyproject.toml.

# $(call fits,python) succeeds if that Python is from 3.11 to 3.14.
fits = $(1) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info[:2] <= (3, 14))' 2>/dev/null
# The first that fits. On 3.13, one of passagemath's dependencies needs a C compiler.
CANDIDATES = python3 python3.12 python3.14 python3.11 python3.13 python
PYTHON ?= $(shell for p in $(CANDIDATES); do $(call fits,$$p) && echo $$p && exit; done; echo python3)
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: demo demo-newest sage notebook test test-sagemath conda-sage test-conda lint doc readme-picture bench bench-quick costs fit-python

demo: $(VENV)/.has-passagemath
	$(BIN)/python -m sage_hook 66554/332

test: $(VENV)/.has-test
	$(BIN)/python -m pytest -n auto

lint: $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

doc: $(VENV)/.has-docs
	rm -rf doc/classes
	$(BIN)/python -m sphinx --quiet --fail-on-warning --fresh-env doc doc/_build/html
	$(BIN)/jupyter-execute --timeout=300 doc/example.ipynb

readme-picture: $(VENV)/.has-passagemath
	$(BIN)/python -c 'from sage_hook import ExcitedDiagrams; \
	ExcitedDiagrams("66554/332").from_flagged_tableau([[1, 1, 2], [2, 3, 4], [4, 5]]) \
	.plot("faces").save("doc/faces.png", dpi=150)'
	$(BIN)/python -c 'from sage_hook import LimitShape, _session, heat_map, skew_shapes; \
	_session.set_random_seed(1); L = LimitShape.from_borders([(0, 2), (2, 0)], [(0, 1), (1, 0)]); \
	heat_map(skew_shapes.ThickStrip(520, 260).random_standard_tableau(exact=False), limit=L) \
	.plot(figsize=7).save("doc/tableau.png", dpi=110)'

bench: $(VENV)/.has-bench .venv-flint/.has-flint
	$(BIN)/python benchmarks/run.py

bench-quick: $(VENV)/.has-bench .venv-flint/.has-flint
	$(BIN)/python benchmarks/run.py --quick

# python-flint crashes beside Sage, so that peer has an environment of its own.
.venv-flint/.has-flint:
	$(PYTHON) -m venv .venv-flint
	.venv-flint/bin/python -m pip install --quiet "python-flint>=0.7"
	touch $@

costs: $(VENV)/.has-passagemath
	$(BIN)/python benchmarks/fit_costs.py

sage: $(VENV)/.has-symbolics
	SAGE_STARTUP_FILE=doc/session.sage $(BIN)/sage

notebook: $(VENV)/.has-notebook
	$(BIN)/python doc/kernel.py --install
	$(BIN)/jupyter-lab --ip=127.0.0.1 --MappingKernelManager.default_kernel_name=sage_hook \
		--KernelSpecManager.allowed_kernelspecs=sage_hook \
		--KernelSpecManager.allowed_kernelspecs=python3 $(JUPYTER_FLAGS)

# This runs before every target. An environment from an unfit Python is made anew.
fit-python:
	@$(call fits,$(BIN)/python) || $(call fits,$(PYTHON)) || { \
		echo "sage_hook needs Python 3.11 to 3.14, and $(PYTHON) is none of these: install one," \
			"as by 'conda create -n py312 python=3.12' or from python.org, and put it on the path" \
			"or name it, as in 'make PYTHON=python3.12'."; exit 1; } >&2
	@$(call fits,$(BIN)/python) || \
		$(PYTHON) -m venv $$([ ! -e $(VENV)/pyvenv.cfg ] || echo --clear) $(VENV)

$(VENV)/pyvenv.cfg: fit-python ;

$(VENV)/.has-%: pyproject.toml $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable ".[passagemath,$*]"
	touch $@

TEST_TOOLS = cloudpickle psutil tqdm distributed hypothesis pytest pytest-xdist

# The probe of the work limit is slow, and tests our own loops, so one Sage is enough for it.
NO_PROBE = -m "not probe"

# The other tests on an installed SageMath, in an environment that sees its packages.
test-sagemath: .venv-sagemath/.has-test-tools
	.venv-sagemath/bin/python -m pytest -n auto $(NO_PROBE)

.venv-sagemath/.has-test-tools: pyproject.toml
	"$$(sage -c 'import sys; print(sys.executable)')" -m venv --system-site-packages .venv-sagemath
	.venv-sagemath/bin/python -m pip install --quiet $(TEST_TOOLS)
	touch $@

# And on conda-forge's SageMath, which needs one of these three programs.
CONDA ?= $(shell command -v micromamba || command -v mamba || command -v conda)
conda_create = rm -rf $(1) && $(CONDA) create --yes --quiet --prefix "$(CURDIR)/$(1)" \
	--override-channels --channel conda-forge
skipped = @printf '\n!!! SKIPPED: %s needs micromamba, mamba or conda, and none was found. !!!\n\n' $(1) >&2

.venv-conda/.has-test-tools: pyproject.toml
	$(call conda_create,.venv-conda) sage=10.9 python=3.13 pip >/dev/null
	.venv-conda/bin/python -m pip install --quiet $(TEST_TOOLS)
	touch $@

.venv-python3.14/bin/python:
	$(call conda_create,.venv-python3.14) python=3.14 pip >/dev/null

ifeq ($(CONDA),)
conda-sage test-conda demo-newest:
	$(call skipped,$@)
else
conda-sage: .venv-conda/.has-test-tools

test-conda: conda-sage
	PATH="$(CURDIR)/.venv-conda/bin:$$PATH" python -m pytest -n auto $(NO_PROBE)

# The first command, on the newest Python that passagemath supports.
demo-newest: .venv-python3.14/bin/python
	$(MAKE) demo PYTHON=$< VENV=.venv-demo
endif
