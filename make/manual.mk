# The manual's snippets, its links and citations, and the order of the source that it states.

TESTS += test-manual test-imports
LINTS += lint-manual

# A reader's home, into which the manual installs.
READER_HOME := $(abspath $(BUILD))/reader
FOLLOW = HOME='$(READER_HOME)' PATH='$(abspath $(STAGE))/bin':"$$PATH" tests/manual/follow.sh

test-manual: $(STAGED)
	tests/manual/snippets.sh
	$(PYTHON) -B tests/manual/links.py
	$(FOLLOW) README.md 'turbforce' > /dev/null
	$(FOLLOW) docs/tutorial.md 'Install'
	'$(READER_HOME)/.local/bin/turbforce' --version
	$(FOLLOW) docs/tutorial.md 'Run a case' > /dev/null
	$(FOLLOW) docs/tutorial.md 'Call it from a program' | grep -xFf docs/tutorial.md
	$(FOLLOW) docs/command.md 'One point' > /dev/null
	$(FOLLOW) docs/command.md 'Refitting the model' > /dev/null
	$(FOLLOW) docs/dns-cases.md 'Repeating the published runs' > /dev/null
	$(FOLLOW) docs/validation.md 'A fit to these runs' > /dev/null

test-imports:
	$(PYTHON) -B tests/manual/imports.py

lint-manual: $(PYTHON_TOOLS)/installed
	$(call lint_python,tests/manual)
