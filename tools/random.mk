# Tests that physics judges. `make test` runs the table of faults, and a quick sample of the random problems.
.PHONY: test-random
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

test: $(RANDOM_PROGRAM) $(FAULTS_PROGRAM)
