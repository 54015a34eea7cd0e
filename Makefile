# Each target installs what it needs. On Windows, run the `axlelib` command itself.

PYTHON ?= python3

# An active conda environment is used if it has the package; -I keeps this folder off the path.
ifeq ($(and $(CONDA_PREFIX),$(shell python -I -c "import axlelib" 2>/dev/null && echo yes)),yes)
RUN := python
INSTALL := python -m pip install --quiet --prefer-binary
else
RUN := .venv/bin/python
INSTALL := $(PYTHON) tools/install.py
FOR_USE := .venv/for-use
FOR_DEVELOPMENT := .venv/for-development
endif
PYTEST := $(RUN) -m pytest --numprocesses auto --maxprocesses 4 --dist loadscope
LANGUAGE_FLAG := $(if $(REPORT_LANG),--lang $(REPORT_LANG))

.PHONY: reports class mark lab quick test test-browser lint notebooks catalogue pins colab bench clean

reports: $(FOR_USE)
	$(RUN) -m axlelib report $(if $(PASSENGER),--passenger $(PASSENGER)) $(LANGUAGE_FLAG)

class: $(FOR_USE)
	$(if $(ROSTER),,$(error Name the class list, as in: make class ROSTER=data/example_roster.csv))
	$(RUN) -m axlelib class "$(ROSTER)" $(if $(VEHICLE),--vehicle "$(VEHICLE)") $(if $(VARY),--vary $(VARY)) $(if $(SEED),--seed "$(SEED)") $(LANGUAGE_FLAG)

mark: $(FOR_USE)
	$(RUN) -m axlelib mark $(if $(ANSWERS),"$(ANSWERS)") $(if $(FEEDBACK),--feedback) $(LANGUAGE_FLAG)

lab: $(FOR_USE)
	$(RUN) -m jupyterlab notebooks --LabApp.default_url=/lab/tree/00_start_here.ipynb

quick: $(FOR_DEVELOPMENT)
	$(PYTEST) -m "not builds_reports and not exhaustive"

test: $(FOR_DEVELOPMENT)
	$(PYTEST)

# Needs Chromium on the PATH, or else `playwright install chromium`.
test-browser: $(FOR_DEVELOPMENT)
	$(INSTALL) --editable ".[browser]"
	$(RUN) -m pytest $(wildcard tests/browser/test_*.py)

lint: $(FOR_DEVELOPMENT)
	$(RUN) -m ruff check
	$(RUN) -m ruff format --check
	$(RUN) -m mypy

# Store fresh outputs in the notebooks, after a change that was meant to alter them.
notebooks: $(FOR_USE)
	$(RUN) tools/refresh_notebooks.py

catalogue: $(FOR_USE)
	$(RUN) tools/update_catalogue.py

# Renew constraints.txt, check that it has wheels for every platform and Python, and then run the
# tests on the lowest versions that pyproject.toml allows.
pins: $(FOR_USE)
	$(INSTALL) uv
	$(RUN) tools/renew_pins.py
	$(RUN) tools/try_lowest.py

# Follow the manual's route for Google Colab, on the versions that Colab has.
colab: $(FOR_USE)
	$(INSTALL) uv
	$(RUN) tools/try_colab.py

bench: $(FOR_USE)
	$(INSTALL) --editable ".[bench]"
	$(RUN) tools/bench_solver.py
	$(RUN) tools/bench_reports.py
	$(RUN) tools/bench_marking.py

# The reference PDFs, class packs and .venv stay.
clean:
	rm -rf reports/*.html reports/*.ipynb reports/passengers.* reports/*/ .hypothesis .mypy_cache .pytest_cache .ruff_cache

.venv/for-use: pyproject.toml constraints.txt
	$(INSTALL) --editable .
	touch $@

.venv/for-development: .venv/for-use
	$(INSTALL) --editable ".[dev]"
	touch $@
