# Property tests on random problems: make test-random [SEED=1] [COUNT=5000] [ARGS='--brief --property rest']
.PHONY: test-random
SEED ?= 1
COUNT ?= 5000
RANDOM_PROGRAM := $(BUILD)/tests/random/random

$(RANDOM_PROGRAM): $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/random/*.c)) $(TEST_LAWS) $(PROGRAM_OBJECTS)
	$(call SAY,link) $(LINK) -o $@ $^ $(LIBS)

test-random: $(RANDOM_PROGRAM)
	@$(RANDOM_PROGRAM) --seed $(SEED) --count $(COUNT) $(ARGS)
