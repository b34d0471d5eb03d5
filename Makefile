# make             builds build/parselab and the library, and installs nothing
# make report      installs what is missing, builds, and writes results/latest/index.html
# make test        installs what is missing, builds, and runs the tests
# make check       strict warnings, the linter, the sanitisers, a short fuzzing run, an installation
# make bench       installs the peers, runs them beside us, and writes results/bench; ONLY='NAME...' picks some
# make reference   makes a full run, and puts it in results/reference
# make fuzz        fuzzes each reader for FUZZ_SECONDS
# make test-slurm  runs the cluster tests against a real one-node Slurm; needs root
# make install, make uninstall    with PREFIX and DESTDIR
# make dist, make deb             a source archive, a Debian package; both in build/

BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra
STRICT = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
         -Wcast-qual -Wformat=2 -Wundef -Wvla -Wwrite-strings -Werror
SANITISE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -ffp-contract=off -I. -I$(BUILD)
# ASSERTIONS=yes keeps the assertions in, as the sanitised build and the fuzzers do.
NO_ASSERTIONS = $(if $(ASSERTIONS),,-DNDEBUG)
PARSER_LIBRARIES = -lutf8proc -lgmp -lm
LIBRARIES = -lgsl -lgslcblas -ljansson $(PARSER_LIBRARIES)
OBJCOPY ?= objcopy
# Names each step of the build. STEP=: leaves only the warnings and errors.
STEP = echo
JOBS := $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
PARALLEL = $(if $(findstring jobserver,$(MAKEFLAGS)),,-j$(JOBS)) --no-print-directory

VERSION := $(shell sed -n 's/^.define PARSELAB_VERSION "\(.*\)"/\1/p' parsers/parselab.h)
SONAME = libparselab.so.0
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib

sources = $(sort $(shell find $(1) -name '*.c'))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))

CADICAL = $(BUILD)/cadical.a
PARSERS := $(call sources,parsers)
SOURCE := $(PARSERS) $(call sources,generators experiments cli)
WITHOUT_MAIN := $(filter-out cli/main.c,$(SOURCE))
FUZZERS := $(filter-out tests/fuzz/fuzz.c,$(call sources,tests/fuzz))
TESTS := $(filter-out tests/fuzz/% tests/release/library/%,$(call sources,tests))
ALL_CODE := $(SOURCE) $(call sources,tests docs)
HEADERS := $(sort $(shell find parsers generators experiments cli tests -name '*.h'))
SCRIPTS := .ci/run $(sort $(shell find scripts tests -name '*.sh'))
EMBEDDED := $(sort $(wildcard experiments/*.ini docs/examples/* experiments/claims/*.txt \
                              experiments/report/*.html experiments/report/*.css experiments/report/*.js))
GENERATED = $(BUILD)/embedded.inc $(BUILD)/build-id.inc

.PHONY: all report reference bench test test-slurm test-install check run-tests fuzz fuzzers lint format \
        install uninstall dist deb clean
.DELETE_ON_ERROR:

# ---- Building ----

all: $(BUILD)/parselab $(BUILD)/libparselab.a $(BUILD)/libparselab.so

$(BUILD)/parselab: $(call objects,$(SOURCE)) $(CADICAL)
	@$(STEP) "  LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

# Both forms of the library export only what parselab.h declares.
$(call objects,$(PARSERS)): LANGUAGE += -fPIC -fvisibility=hidden

$(BUILD)/libparselab.a: $(call objects,$(PARSERS)) $(CADICAL)
	@$(STEP) "  AR $@"
	@$(CC) -r -nostdlib -o $(BUILD)/libparselab.o $^
	@$(OBJCOPY) --localize-hidden --wildcard --localize-symbol='ccadical_*' $(BUILD)/libparselab.o
	@rm -f $@ && $(AR) rcs $@ $(BUILD)/libparselab.o

$(BUILD)/libparselab.so: $(call objects,$(PARSERS)) $(CADICAL)
	@$(STEP) "  LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),--exclude-libs,ALL -o $@ $^ $(PARSER_LIBRARIES)
	@ln -sf libparselab.so $(BUILD)/$(SONAME)

$(BUILD)/%.o: %.c | $(BUILD)/libraries-found
	@mkdir -p $(@D)
	@$(STEP) "  CC $<"
	@$(CC) $(LANGUAGE) $(NO_ASSERTIONS) $(CPPFLAGS) $(CFLAGS) $(WARNINGS) -MMD -MP -c -o $@ $<

$(CADICAL): scripts/link-cadical.sh | $(BUILD)/libraries-found
	@$(STEP) "  AR $@"
	@CC='$(CC)' AR='$(AR)' OBJCOPY='$(OBJCOPY)' LDFLAGS='$(filter -L%,$(LDFLAGS))' $< $@

$(BUILD)/libraries-found:
	@CC='$(CC)' PARSELAB_INSTALL=no scripts/packages.sh build
	@mkdir -p $(@D) && touch $@

# The standard experiments, the examples, the claims' text and the pages' templates go into the program.
$(BUILD)/experiments/system/embedded.o: $(BUILD)/embedded.inc
$(BUILD)/embedded.inc: scripts/embed.sh experiments docs/examples $(EMBEDDED)
	@mkdir -p $(@D)
	@scripts/embed.sh $(EMBEDDED) >$@

# Results name the build that measured them by a checksum of the code that is measured.
$(BUILD)/experiments/runner/machine.o: $(BUILD)/build-id.inc
$(BUILD)/build-id.inc: $(PARSERS) $(filter parsers/%,$(HEADERS))
	@mkdir -p $(@D)
	@{ echo '$(CC) $(CFLAGS)'; cat $^; } | cksum | awk '{ printf "\"%08x\"\n", $$1 }' >$@

clean:
	rm -rf $(BUILD)

# ---- Measuring ----

report:
	@scripts/packages.sh build report
	@$(MAKE) --no-print-directory --question $(BUILD)/parselab || echo "building $(BUILD)/parselab"
	@$(MAKE) $(PARALLEL) --silent STEP=: $(BUILD)/parselab
	$(BUILD)/parselab reproduce -o results/latest

reference:
	@scripts/packages.sh build report
	@$(MAKE) $(PARALLEL) $(BUILD)/parselab
	scripts/reference.sh $(BUILD)/parselab

bench:
	@scripts/packages.sh build report bench
	@$(MAKE) $(PARALLEL) $(BUILD)/parselab
	scripts/bench.sh $(BUILD)/parselab results/bench $(ONLY)

# ---- Testing ----

$(call objects,$(call sources,tests)): override WARNINGS = -Wall -Wextra -Wno-unused-parameter

# The allocator is wrapped so that a test can make it fail.
$(BUILD)/parselab-tests: $(call objects,$(TESTS) $(WITHOUT_MAIN)) $(CADICAL)
	@$(STEP) "  LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free \
	    -pthread -lcmocka $(LIBRARIES)

# A program that is compiled against the release's header, and linked with today's library.
$(BUILD)/release-program-static: $(BUILD)/tests/release/library/program.o $(BUILD)/libparselab.a
	@$(STEP) "  LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(PARSER_LIBRARIES)

$(BUILD)/release-program-shared: $(BUILD)/tests/release/library/program.o $(BUILD)/libparselab.so
	@$(STEP) "  LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -Wl,-rpath,'$$ORIGIN'

test:
	@scripts/packages.sh build report test
	@$(MAKE) $(PARALLEL) run-tests

run-tests: $(BUILD)/parselab $(BUILD)/parselab-tests $(BUILD)/release-program-static \
           $(BUILD)/release-program-shared
	PARSELAB=$(BUILD)/parselab $(BUILD)/parselab-tests $(if $(ONLY),'$(ONLY)')

test-slurm:
	@scripts/packages.sh build report test slurm
	@$(MAKE) $(PARALLEL) $(BUILD)/parselab $(BUILD)/parselab-tests
	PARSELAB=$(BUILD)/parselab PARSELAB_REAL_SLURM=yes scripts/slurm-node.sh \
	    $(BUILD)/parselab-tests 'real_slurm_*'

test-install:
	@scripts/packages.sh build report install deb
	@$(MAKE) $(PARALLEL) all
	tests/install.sh $(BUILD)

# This is also the build with clang and strict warnings. Without FUZZ_SECONDS it is a short seeded run.
# The check left out would flag the end of every empty vector, which is NULL + 0.
fuzz:
	@scripts/packages.sh build fuzz
	@$(MAKE) $(PARALLEL) BUILD=$(BUILD)/fuzz CC=clang ASSERTIONS=yes WARNINGS='$(STRICT)' \
	    CFLAGS='$(SANITISE) -fsanitize=fuzzer-no-link -fno-sanitize=pointer-overflow' fuzzers
	scripts/fuzz.sh $(BUILD)/fuzz $(FUZZ_SECONDS)

fuzzers: $(patsubst tests/fuzz/%.c,$(BUILD)/fuzz-%,$(FUZZERS)) $(call objects,$(SOURCE))

$(BUILD)/fuzz-%: $(BUILD)/tests/fuzz/%.o $(call objects,tests/fuzz/fuzz.c $(filter-out cli/%,$(SOURCE))) \
                 $(CADICAL)
	@$(STEP) "  LD $@"
	@$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBRARIES)

check:
	@scripts/packages.sh build report test lint
	@$(MAKE) $(PARALLEL) BUILD=$(BUILD)/strict WARNINGS='$(STRICT)' all
	@$(MAKE) $(PARALLEL) lint
	@$(MAKE) $(PARALLEL) BUILD=$(BUILD)/sanitised ASSERTIONS=yes CFLAGS='$(SANITISE)' run-tests
	@$(MAKE) --no-print-directory fuzz
	@$(MAKE) --no-print-directory test-install

lint: $(patsubst %.c,$(BUILD)/%.tidy,$(ALL_CODE))
	@clang-format --dry-run --Werror $(ALL_CODE) $(HEADERS)
	shellcheck $(SCRIPTS)
	scripts/check-layers.sh

$(BUILD)/%.tidy: %.c $(HEADERS) .clang-tidy | $(GENERATED)
	@mkdir -p $(@D)
	@echo "  TIDY $<"
	@clang-tidy --quiet $< -- $(LANGUAGE) -Iparsers >$@.log 2>&1 || { cat $@.log; false; }
	@touch $@

format:
	@clang-format -i $(ALL_CODE) $(HEADERS)

# ---- Installing and packaging ----

install uninstall: export PREFIX := $(PREFIX)
install uninstall: export LIBDIR := $(LIBDIR)
install uninstall: export DESTDIR := $(DESTDIR)

install: all
uninstall install:
	@scripts/install.sh $@ $(BUILD) $(VERSION) $(SONAME)

dist:
	@mkdir -p $(BUILD)
	git archive --prefix=parselab-$(VERSION)/ -o $(BUILD)/parselab-$(VERSION).tar.gz HEAD

deb:
	@scripts/packages.sh build deb
	@$(MAKE) $(PARALLEL) all
	scripts/deb.sh $(BUILD) $(VERSION)

.SECONDARY: $(call objects,$(call sources,tests/fuzz))
-include $(patsubst %.c,$(BUILD)/%.d,$(ALL_CODE))
