PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test test-slow lint bench

demo: $(VENV)/installed
	$(BIN)/hullgeo build samples/demo.toml

test: $(VENV)/installed-test
	$(BIN)/python -m pytest -n auto --maxprocesses 4 --dist worksteal

# The slow tests, and those that run OpenFOAM, Capytaine, LibreOffice and Chromium.
test-slow: $(VENV)/installed-test $(VENV)/installed-clients
	$(BIN)/python -m pytest -m "slow and not clients" -n auto --maxprocesses 4 --dist worksteal
	$(BIN)/python -m pytest -m clients

lint: $(VENV)/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# make bench MESH=hull.stl measures that mesh in place of a generated one.
bench: $(VENV)/installed-bench
	$(BIN)/python -m benchmarks.speed $(MESH)

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet -e .
	touch $@

$(VENV)/installed-%: $(VENV)/installed
	$(BIN)/python -m pip install --quiet -e ".[$*]"
	touch $@
