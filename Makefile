# make          builds build/parselab, and installs nothing
# make report   installs what is missing, builds, and writes results/latest/index.html
# make test     installs what is missing, builds, and runs the tests
# make check    the same with the linter, strict warnings and the sanitisers
# make bench    installs the peers, runs them beside us, and writes results/bench
# make test-slurm  runs the cluster tests against a real one-node Slurm; needs root

BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra
STRICT = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
         -Wcast-qual -Wformat=2 -Wundef -Wvla -Wwrite-strings -Werror
SANITISE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -ffp-contract=off -I. -I$(BUILD)
LIBRARIES = -lgsl -lgslcblas -ljansson -linih -lutf8proc -lgmp -lm
JOBS := $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
PARALLEL = $(if $(findstring jobserver,$(MAKEFLAGS)),,-j$(JOBS)) --no-print-directory

sources = $(sort $(shell find $(1) -name '*.c'))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))

PARSERS := $(call sources,parsers)
LABORATORY := $(call sources,generators experiments)
CLI := $(call sources,cli)
TESTS := $(call sources,tests)
SOURCE := $(PARSERS) $(LABORATORY) $(CLI)
HEADERS := $(sort $(shell find parsers generators experiments cli tests -name '*.h'))
SCRIPTS := .ci/run $(sort $(shell find scripts tests -name '*.sh'))
EXPERIMENTS := $(sort $(wildcard experiments/*.ini))
GENERATED = $(BUILD)/embedded.inc $(BUILD)/build-id.inc

.PHONY: all report bench test test-slurm check run-tests lint format clean
.DELETE_ON_ERROR:

all: $(BUILD)/parselab

$(BUILD)/parselab: $(call objects,$(CLI) $(LABORATORY)) $(BUILD)/libparselab.a
	@echo "  LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/parselab-tests: $(call objects,$(TESTS) $(LABORATORY)) $(BUILD)/libparselab.a
	@echo "  LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lcmocka $(LIBRARIES)

$(BUILD)/libparselab.a: $(call objects,$(PARSERS))
	@rm -f $@
	@$(AR) rcs $@ $^

$(BUILD)/%.o: %.c | $(BUILD)/libraries-found
	@mkdir -p $(@D)
	@echo "  CC $<"
	@$(CC) $(LANGUAGE) $(CPPFLAGS) $(CFLAGS) $(WARNINGS) -MMD -MP -c -o $@ $<

$(call objects,$(TESTS)): override WARNINGS = -Wall -Wextra -Wno-unused-parameter

$(BUILD)/libraries-found:
	@CC='$(CC)' PARSELAB_INSTALL=no scripts/packages.sh build
	@mkdir -p $(@D) && touch $@

# The standard experiments and the report's style sheet go into the program.
$(BUILD)/experiments/embedded.o: $(BUILD)/embedded.inc
$(BUILD)/embedded.inc: scripts/embed.sh experiments $(EXPERIMENTS) experiments/report/style.css
	@mkdir -p $(@D)
	@scripts/embed.sh $(EXPERIMENTS) experiments/report/style.css >$@

# Results name the build that measured them by a checksum of the code that is measured.
$(BUILD)/experiments/runner/machine.o: $(BUILD)/build-id.inc
$(BUILD)/build-id.inc: $(PARSERS) $(filter parsers/%,$(HEADERS))
	@mkdir -p $(@D)
	@{ echo '$(CC) $(CFLAGS)'; cat $^; } | cksum | awk '{ printf "\"%08x\"\n", $$1 }' >$@

report:
	@scripts/packages.sh build report
	@$(MAKE) $(PARALLEL) all
	$(BUILD)/parselab reproduce -o results/latest

test:
	@scripts/packages.sh build report test
	@$(MAKE) $(PARALLEL) run-tests

run-tests: $(BUILD)/parselab $(BUILD)/parselab-tests
	PARSELAB=$(BUILD)/parselab $(BUILD)/parselab-tests $(if $(ONLY),'$(ONLY)')

bench:
	@scripts/packages.sh build report bench
	@$(MAKE) $(PARALLEL) all
	scripts/bench.sh $(BUILD)/parselab results/bench

test-slurm:
	@scripts/packages.sh build report test slurm
	@$(MAKE) $(PARALLEL) $(BUILD)/parselab $(BUILD)/parselab-tests
	PARSELAB=$(BUILD)/parselab PARSELAB_REAL_SLURM=yes scripts/slurm-node.sh \
	    $(BUILD)/parselab-tests 'real_slurm_*'

check:
	@scripts/packages.sh build report test lint
	@$(MAKE) $(PARALLEL) BUILD=$(BUILD)/strict WARNINGS='$(STRICT)' all
	@$(MAKE) $(PARALLEL) lint
	@$(MAKE) $(PARALLEL) BUILD=$(BUILD)/sanitised CFLAGS='$(SANITISE)' run-tests

lint: $(patsubst %.c,$(BUILD)/%.tidy,$(SOURCE) $(TESTS))
	@clang-format --dry-run --Werror $(SOURCE) $(TESTS) $(HEADERS)
	shellcheck $(SCRIPTS)
	scripts/check-layers.sh

$(BUILD)/%.tidy: %.c $(HEADERS) .clang-tidy | $(GENERATED)
	@mkdir -p $(@D)
	@echo "  TIDY $<"
	@clang-tidy --quiet $< -- $(LANGUAGE) >$@.log 2>&1 || { cat $@.log; false; }
	@touch $@

format:
	@clang-format -i $(SOURCE) $(TESTS) $(HEADERS)

clean:
	rm -rf $(BUILD)

-include $(patsubst %.c,$(BUILD)/%.d,$(SOURCE) $(TESTS))
