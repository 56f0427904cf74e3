PYTHON ?= python3
FUZZ_SECONDS ?= 300
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test test-slow test-library proofs lint certificates bench mutants fuzz

demo: $(VENV)/.installed
	$(BIN)/byzsel solve 8 7 5 4 -t 1 -l 1 -o $(VENV)/puzzle.json
	$(BIN)/byzsel check $(VENV)/puzzle.json
	$(BIN)/byzsel crosscheck 12 8 8 6 4 3 2 -t 1 -l 5

test: $(VENV)/.with-test
	$(BIN)/pytest -n auto -m "not slow"

test-slow: $(VENV)/.with-test
	$(BIN)/pytest -n auto -m slow

# The library and the commands, which is what .ci/run tests again on the newest Python.
LIBRARY_TESTS := library table cli io solver rounding objectives crosscheck release test_docs.py
test-library: $(VENV)/.with-test
	$(BIN)/pytest -n auto solver $(addprefix tests/,$(LIBRARY_TESTS))

proofs:
	$(MAKE) -C verify/proofs

lint: $(VENV)/.with-test $(VENV)/.with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

certificates: $(VENV)/.installed
	$(BIN)/python -m byzverify.corpus certificates

bench: $(VENV)/.with-bench
	$(BIN)/python benchmarks/run.py

mutants: $(VENV)/.with-mutants
	$(BIN)/python tests/deep/mutants.py

fuzz: $(VENV)/.with-fuzz
	$(BIN)/python tests/deep/fuzz.py certificate $(FUZZ_SECONDS)
	$(BIN)/python tests/deep/fuzz.py input $(FUZZ_SECONDS)

# Installs the project, alone or with one of its extras, again whenever the requirements change.
$(VENV)/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(VENV)/.with-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)
