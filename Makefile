PYTHON ?= python3
BIN := .venv/bin
SIZE ?= 100000

.PHONY: run test check tables bench clean

run: .venv/.run
	@$(BIN)/wise $(ARGS)

test: .venv/.dev
	$(BIN)/pytest -n auto $(ARGS)

check: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

tables: .venv/.dev
	$(BIN)/python -m tests.tables

# PUBMED, OVID, WOS and SCOPUS may each list several paths. docs/benchmarks.md says what they are.
bench: .venv/.bench
	$(BIN)/python -m benchmarks --size $(SIZE) $(addprefix --folder ,$(FOLDER)) $(addprefix --pubmed ,$(PUBMED)) \
		$(addprefix --thesaurus ,$(THESAURUS)) $(addprefix --ovid ,$(OVID)) $(addprefix --wos ,$(WOS)) \
		$(addprefix --scopus ,$(SCOPUS)) $(ARGS)

clean:
	rm -rf .venv ./build ./*.egg-info

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e .
	@touch $@

.venv/.dev .venv/.bench: .venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e ".[$*]"
	@touch $@
