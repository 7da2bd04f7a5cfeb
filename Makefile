# Needs only Python 3.11 or later, and make. Everything is installed into .venv.
PYTHON ?= python3
OUT ?= out
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps

# Commands start several times faster with cached bytecode.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run serve test test-slow test-aarch64 test-image soak lint format pin clean

run: .venv/installed
	@mkdir -p $(OUT)
	$(BIN)/isletsweep run quickstart --out $(OUT)/quickstart.csv --figures $(OUT)/figures

serve: .venv/installed
	$(BIN)/isletsweep serve

# More processes than CI has cores, since many tests wait. A file's tests share their fixtures.
# tests/conftest.py ends the report with what was skipped.
# Spare BLAS threads would only spin.
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -rfE --numprocesses 3 --dist loadfile --no-loadscope-reorder
test: .venv/dev-installed
	$(PYTEST) $(PYTEST_ARGS)

test-slow: .venv/dev-installed
	$(PYTEST) --slow $(PYTEST_ARGS)

# These two need Debian, take many minutes, and are not part of CI. See docs/platforms.md.
test-aarch64: .venv/installed
	PYTHON=$(BIN)/python tests/platforms/aarch64.sh $(or $(PYTEST_ARGS),tests/metrics tests/simulation tests/compiler)

test-image:
	tests/platforms/image.sh

soak: .venv/dev-installed
	$(BIN)/python -m benchmarks.soak $(SOAK_ARGS)

lint: .venv/dev-installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32
	$(BIN)/mypy --platform darwin --cache-dir .mypy_cache/darwin
	$(BIN)/lint-imports

format: .venv/dev-installed
	$(BIN)/ruff check --fix
	$(BIN)/ruff format

# After a change to the dependencies in pyproject.toml.
PIN := $(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate
pin: .venv/installed
	$(INSTALL) uv
	$(PIN) --output-file requirements.txt
	$(PIN) --extra dev --constraints requirements.txt --output-file requirements-dev.txt

clean:
	rm -rf .venv out dist .*_cache

.venv/installed: pyproject.toml requirements.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("isletsweep needs Python 3.11 or later. Try: make PYTHON=python3.12")'
	@echo "Installing isletsweep into .venv"
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(INSTALL) --no-compile --requirement requirements.txt --editable .
	@# pip would compile on one core, and most of its time would go to files that we never import.
	-@$(BIN)/python -m compileall -qq -j 0 -x '/(tests|plotly)/' .venv/lib
	@touch $@

.venv/dev-installed: .venv/installed requirements-dev.txt
	$(INSTALL) --requirement requirements-dev.txt
	@touch $@
