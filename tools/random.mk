# Tests that physics judges. `make test` runs the table of faults, and a quick sample of the random problems.
.PHONY: test-random
SEED ?= 1
COUNT ?= 5000
RANDOM_PROGRAM := $(BUILD)/tests/random/random
FAULTS_PROGRAM := $(BUILD)/tests/faults/faults
objects_in = $(patsubst %.c,$(BUILD)/%.o,$(wildcard $(1)/*.c))
FAULT_LAWS := $(call units_of,$(wildcard tests/data/faults/*.c))

# tests/laws/made_up/NAME.c becomes NAME, with the guarded schemes, their unguarded forms and muscl2.
MADE_UP_FILES := $(wildcard tests/laws/made_up/*.c)
made_up_half = $(if $(filter %_2d.c,$(1)),2,3)
MADE_UP_LAWS := $(foreach law,$(MADE_UP_FILES),$(patsubst %,$(BUILD)/$(law:.c=)/%.o,\
    $(filter-out $(addsuffix /%,$(addprefix schemes/,cat acat lat central weno)),$(shell sh tools/list_units.sh core $(call made_up_half,$(law))))))
$(foreach law,$(MADE_UP_FILES),$(eval $(BUILD)/$(law:.c=)/%.o: private COMPILE_KERNEL += \
    -I$(BUILD)/examples -DCB_SOME_UNITS -DLAW_SYMBOL=$(notdir $(law:.c=)) -DCATBENCH_MAX_HALF=$(call made_up_half,$(law))))

# examples/laws/NAME.c becomes NAME_law, up to order 4. It finds <catbench/law.h> through a link to core.
EXAMPLE_UNITS := $(shell sh tools/list_units.sh core 2)
EXAMPLE_NAMES := $(basename $(notdir $(wildcard examples/laws/*.c)))
example_laws = $(foreach law,$(1),$(EXAMPLE_UNITS:%=$(BUILD)/examples/laws/$(law)/%.o))
EXAMPLE_LAWS := $(call example_laws,acoustics relaxation river rotating)
$(foreach law,$(EXAMPLE_NAMES),$(eval $(call test_law_rule,examples/laws/$(law).c)) \
    $(eval $(BUILD)/examples/laws/$(law)/%.o: private COMPILE_KERNEL += \
        -I$(BUILD)/examples -DLAW_SYMBOL=$(law)_law -DCATBENCH_MAX_HALF=2))
$(call example_laws,$(EXAMPLE_NAMES)) $(MADE_UP_LAWS): | $(BUILD)/examples/catbench
$(BUILD)/examples/catbench:
	@mkdir -p $(@D) && ln -sfn '$(abspath core)' $@
$(BUILD)/tests/problems/test_example_laws: $(EXAMPLE_LAWS)
$(BUILD)/tests/problems/test_model_laws: $(call example_laws,acoustics river rotating stiffened tracer)
$(BUILD)/tests/problems/test_mhd: $(call example_laws,mhd)

$(RANDOM_PROGRAM): $(call objects_in,tests/random) $(MADE_UP_LAWS) $(EXAMPLE_LAWS) $(TEST_LAWS) $(FAULT_LAWS) $(PROGRAM_OBJECTS)
	$(call SAY,link) $(LINK) -o $@ $^ $(LIBS)

$(FAULTS_PROGRAM): $(call objects_in,tests/faults) $(FAULT_LAWS) $(MADE_UP_LAWS) $(call example_laws,river) $(TEST_SUPPORT) $(PROGRAM_OBJECTS)
	$(call SAY,link) $(LINK) -o $@ $^ $(LIBS) -lcmocka

test-random: $(RANDOM_PROGRAM)
	@$(RANDOM_PROGRAM) --seed $(SEED) --count $(COUNT) $(ARGS)

test: $(RANDOM_PROGRAM) $(FAULTS_PROGRAM)

# The recorded states. Their laws with R or fields are those that release 0.3.0 froze: NAME.c becomes released_NAME.
.PHONY: test-states record-states
STATES_PROGRAM := $(BUILD)/tests/states/states
RELEASED_FILES := $(wildcard tests/data/release-0.3.0/examples/laws/*.c)
RELEASED_LAWS := $(foreach law,$(RELEASED_FILES:.c=),$(EXAMPLE_UNITS:%=$(BUILD)/$(law)/%.o))
$(foreach law,$(RELEASED_FILES),$(eval $(call test_law_rule,$(law))) \
    $(eval $(BUILD)/$(law:.c=)/%.o: private COMPILE_KERNEL += \
        -I$(BUILD)/examples -DLAW_SYMBOL=released_$(notdir $(law:.c=)) -DCATBENCH_MAX_HALF=2))
$(RELEASED_LAWS): | $(BUILD)/examples/catbench
$(BUILD)/tests/states/%.o: private LANGUAGE += -DBUILT_ORDER=$(MAX_ORDER)

$(STATES_PROGRAM): $(call objects_in,tests/states) $(RELEASED_LAWS) $(TEST_LAWS) $(TEST_SUPPORT) $(PROGRAM_OBJECTS)
	$(call SAY,link) $(LINK) -o $@ $^ $(LIBS) -lcmocka

test-states: $(STATES_PROGRAM)
	@$(STATES_PROGRAM)

record-states: $(STATES_PROGRAM)
	@$(STATES_PROGRAM) --record

test: $(STATES_PROGRAM)
