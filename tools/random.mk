# Tests that physics judges.
#   make test-random [SEED=1] [COUNT=5000] [ARGS='--brief --property rest']   properties of random problems
#   make test-random-quick                                                    a sample of them, in a few seconds
#   make test-faults [ROWS='datum thin']                                      runs that once went wrong
.PHONY: test-random test-random-quick test-faults
SEED ?= 1
COUNT ?= 5000
RANDOM_PROGRAM := $(BUILD)/tests/random/random
FAULTS_PROGRAM := $(BUILD)/tests/faults/faults
objects_in = $(patsubst %.c,$(BUILD)/%.o,$(wildcard $(1)/*.c))
FAULT_LAWS := $(call units_of,$(wildcard tests/data/faults/*.c))

$(RANDOM_PROGRAM): $(call objects_in,tests/random) $(TEST_LAWS) $(FAULT_LAWS) $(PROGRAM_OBJECTS)
	$(call SAY,link) $(LINK) -o $@ $^ $(LIBS)

$(FAULTS_PROGRAM): $(call objects_in,tests/faults) $(FAULT_LAWS) $(TEST_SUPPORT) $(PROGRAM_OBJECTS)
	$(call SAY,link) $(LINK) -o $@ $^ $(LIBS) -lcmocka

test-random: $(RANDOM_PROGRAM)
	@$(RANDOM_PROGRAM) --seed $(SEED) --count $(COUNT) $(ARGS)

test-random-quick: $(RANDOM_PROGRAM)
	@$(RANDOM_PROGRAM) $(ARGS)

test-faults: $(FAULTS_PROGRAM) $(BUILD)/catbench
	@BUILD='$(abspath $(BUILD))' $(FAULTS_PROGRAM) $(ROWS)
