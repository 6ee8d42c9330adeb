PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test quick lint bench docs messages pins

run: .venv/installed
	$(BIN)/python app.py $(ARGS)

# The workers fill two cores, and the matrices are small.
test quick: export OPENBLAS_NUM_THREADS = 1

# Compiled first, since the tests start many servers and commands. The third worker runs while
# another waits for its browser.
test: .venv/installed-dev
	$(BIN)/python -m compileall -q -j 2 model components pages
	$(BIN)/python -m pytest -n 3 --dist worksteal --share-results $(ARGS)

# What needs no browser, server, installation or sweep of every page.
quick: .venv/installed-dev
	$(BIN)/python -m pytest -n 2 --dist worksteal -m "not slow" $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/biome ci
	$(BIN)/hadolint Dockerfile

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks $(ARGS)

# The parameter reference and the screenshots.
docs: .venv/installed-dev
	$(BIN)/python -m docs.refresh

# Adds new messages to every catalogue, and drops those no longer used.
messages: .venv/installed
	$(BIN)/pybabel extract --no-location --ignore-dirs ".*" --project Refugia -o .venv/messages.pot model components pages
	for file in translations/*/messages.po; do \
	  $(BIN)/pybabel update -i .venv/messages.pot -o $$file -l $$(basename $$(dirname $$file)) \
	    --width 100 --ignore-obsolete --no-fuzzy-matching && \
	  grep -Ev '$(PLACEHOLDERS)' $$file > .venv/messages.po && mv .venv/messages.po $$file || exit; done

# Header lines that Babel fills with dummy names and the time of day.
PLACEHOLDERS := ^"(Project-Id|Report-Msgid|POT-Creation|PO-Revision|Last-Translator|Language-Team|Generated-By)

pins: .venv/installed-dev
	$(BIN)/uv pip compile $(PINNING) --extra redis pyproject.toml -o requirements.txt
	$(BIN)/uv pip compile $(PINNING) --group dev -c requirements.txt -o requirements-dev.txt

PINNING := --quiet --universal --python-version 3.11 --no-annotate --custom-compile-command "make pins"

.venv/installed: requirements.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Refugia needs Python 3.11 or newer. Try: make PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

.venv/installed-dev: .venv/installed requirements-dev.txt
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	sh tests/install_programs.sh $(BIN)/python
	touch $@
