# The C and C++ examples, and `make run`.

HOST_CC = $(CC) -std=c99 -O2 -g $(WARNINGS) -Wconversion -Wstrict-prototypes $(STAGE_INCLUDE)
HOST_CXX = $(CXX) -std=c++11 -O2 -g $(WARNINGS) -Wconversion -Wold-style-cast $(STAGE_INCLUDE)
EXAMPLES := $(BUILD)/c_examples
CHANNEL := $(EXAMPLES)/channel
PROFILE := cases/channel-180.csv

$(EXAMPLES)/%: c_examples/%.c $(STAGED)
	@mkdir -p $(@D)
	$(HOST_CC) $< -o $@ $(STAGE_LINK)

$(EXAMPLES)/%: c_examples/%.cpp $(STAGED)
	@mkdir -p $(@D)
	$(HOST_CXX) $< -o $@ $(STAGE_LINK)

$(CHANNEL): $(wildcard c_examples/channel/*) $(STAGED)
	@mkdir -p $(@D)
	$(HOST_CC) $(filter %.c,$^) -o $@ $(STAGE_LINK)

.PHONY: run
run: ## Move 30,000 particles through a channel; takes PROFILE=table.csv and OPTIONS=name=value
	@scripts/install-packages.sh gcc libc6-dev binutils
	@$(MAKE) $(CHANNEL)
	$(CHANNEL) "$(PROFILE)" $(OPTIONS)
