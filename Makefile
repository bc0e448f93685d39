PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
OLDEST_PYTHON ?= python3.11
LOWEST := $(VENV)-lowest
PACKAGES := windkeep scenarios optim policies simcore

# $(call install,VENV,LIST,WHAT) takes every version from the list, also those of the tools that build Windkeep.
BUILD := hatchling editables
pip = $(1)/bin/python -m pip install --disable-pip-version-check --no-compile -c requirements/$(2).txt
# pip would compile on one core. Like pip, this passes over files that are no valid Python.
compile = { $(1)/bin/python -W ignore -m compileall -qq -j 0 $(1)/lib $(PACKAGES) || true; }
install = $(pip) $(BUILD) && $(pip) --no-build-isolation $(3) && $(compile)
RESOLVE := $(BIN)/uv pip compile --quiet --upgrade --no-header --no-annotate --python-version 3.11

.PHONY: run test lint reference benchmarks pins lowest versions

run: $(VENV)/.installed
	$(BIN)/windkeep run dinwoodie

test: lint
	$(BIN)/pytest -n 2 --dist loadfile

lint: $(VENV)/.installed-dev
	$(BIN)/ruff format --check .
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The pages of docs/reference that are made from the code.
reference: $(VENV)/.installed
	$(BIN)/python -m tools.reference

# Pin new public names, and store a result of each new kind.
pins: $(VENV)/.installed
	$(BIN)/python -m tools.pins

# Takes over an hour, and rewrites the tables of docs/performance.md.
benchmarks: $(VENV)/.installed-dev
	$(call install,$(VENV),exact,-e ".[benchmarks]")
	$(BIN)/python -m benchmarks

# Install the lowest versions that pyproject.toml allows, and run each command once.
lowest:
	$(OLDEST_PYTHON) -m venv --clear $(LOWEST)
	$(call install,$(LOWEST),lowest,-e .)
	$(LOWEST)/bin/python -m tools.every_command

# Renew both lists of versions, after a change to the dependencies or to take up new releases.
versions: | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check uv
	printf '%s\n' $(BUILD) | $(RESOLVE) - pyproject.toml --all-extras --universal -o requirements/exact.txt
	grep -E '^(hatchling|editables)==' requirements/exact.txt | $(RESOLVE) - pyproject.toml --universal \
		--extra cluster --extra netcdf --resolution lowest-direct -o requirements/lowest.txt

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Windkeep needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml requirements/exact.txt | $(BIN)/pip
	$(call install,$(VENV),exact,-e .)
	@touch $@

$(VENV)/.installed-dev: pyproject.toml requirements/exact.txt | $(BIN)/pip
	$(call install,$(VENV),exact,-e ".[dev]")
	@touch $@ $(VENV)/.installed
