PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test lint reference benchmarks pins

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

# Takes about 25 minutes, and rewrites the tables of docs/performance.md.
benchmarks: $(VENV)/.installed-dev
	$(BIN)/python -m pip install --disable-pip-version-check -e ".[benchmarks]"
	$(BIN)/python -m benchmarks

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Windkeep needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check -e .
	@touch $@

$(VENV)/.installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check -e ".[dev]"
	@touch $@ $(VENV)/.installed
