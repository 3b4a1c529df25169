PYTHON ?= python3
VENV ?= .venv
FUZZ_DEPTH ?= 40
BIN := $(VENV)/bin
INSTALLED := $(VENV)/.installed
# The tests start many servers, and each would compile the package again without its bytecode.
PYTEST := PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal

.PHONY: demo serve test test-thorough test-postgres fuzz lint check-install

demo: $(INSTALLED)
	$(BIN)/linkwork demo $(ARGS)

serve: $(INSTALLED)
	$(BIN)/linkwork serve $(ARGS)

test: $(INSTALLED)-dev
	$(PYTEST) -m "not thorough" $(ARGS)

test-thorough: $(INSTALLED)-dev
	$(PYTEST) -m thorough $(ARGS)

test-postgres: $(INSTALLED)-dev
	$(PYTEST) --postgres $(ARGS)

fuzz: $(INSTALLED)-dev
	FUZZ_DEPTH=$(FUZZ_DEPTH) $(BIN)/pytest tests/parsers tests/grader/test_properties.py --hypothesis-show-statistics $(ARGS)

lint: $(INSTALLED)-dev
	$(BIN)/ruff format --check
	$(BIN)/ruff check
	$(BIN)/mypy
	$(BIN)/lint-imports

check-install: $(INSTALLED)-dev
	$(BIN)/python -m tests.check_install

$(BIN)/pip:
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Linkwork needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(INSTALLED): pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint constraints.txt --editable .
	touch $@

$(INSTALLED)-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@ $(INSTALLED)
