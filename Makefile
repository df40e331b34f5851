PYTHON ?= python3
DOCS ?= corpus/documents
BIN := .venv/bin
PACKAGES := support schema law extract validate billing ui cli
REAL := $(filter-out ../shared/documents/made_%,$(wildcard ../shared/documents/*))

.PHONY: install run test lint ui catalogue check-catalogue schemas bench

install: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Tarifwerk needs Python 3.11 or later")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[dev,bo4e,dask]'
	@touch $@

# Findings and unreadable files are part of what is shown, so they do not stop it.
run: install
	@$(BIN)/tarifwerk extract "$(DOCS)" -o out/catalogue.json || test -f out/catalogue.json
	@echo; $(BIN)/tarifwerk show out/catalogue.json
	@echo; $(BIN)/tarifwerk validate "$(DOCS)" || true
	@echo; $(BIN)/python corpus/example_bill.py out/catalogue.json

test: install
	$(BIN)/pytest -q -n auto $(PYTEST_FLAGS)

# mypy must see the folders under the name by which they are installed.
lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@mkdir -p .venv/typing && ln -sfn "$(CURDIR)" .venv/typing/tarifwerk
	MYPYPATH=.venv/typing $(BIN)/mypy $(PACKAGES:%=-p tarifwerk.%)
	cd .venv && bin/lint-imports --no-cache --no-logo ../pyproject.toml

ui: install
	$(BIN)/tarifwerk ui "$(DOCS)"

catalogue: install
	$(BIN)/tarifwerk extract corpus/documents -o corpus/catalogue.json $(CHECK)
ifneq ($(REAL),)
	@$(BIN)/tarifwerk extract $(REAL) -o corpus/real-suppliers.json $(CHECK)
endif

check-catalogue:
	@$(MAKE) --no-print-directory catalogue CHECK=--check

schemas:
	$(BIN)/python -c 'from tarifwerk.schema import Catalogue; from tarifwerk.schema.json_schema import schema_text; print(schema_text(Catalogue), end="")' > schema/catalogue.schema.json
	$(BIN)/python -c 'from tarifwerk.billing import Bill; from tarifwerk.schema.json_schema import schema_text; print(schema_text(Bill), end="")' > billing/bill.schema.json
	$(BIN)/python -c 'from tarifwerk.validate.reports.manual import rules_page; print(rules_page(), end="")' > docs/rules.md

bench: install
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e '.[bench]'
	@status=0; for script in benchmarks/[a-z]*.py; do echo "== $$script"; $(BIN)/python $$script || status=1; done; exit $$status
