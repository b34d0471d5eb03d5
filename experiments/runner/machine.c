#include "experiments/runner/machine.h"

#include "parsers/core/units.h"

#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

static const char *processor(Arena *arena)
{
    const char *model = "unknown processor";
    FILE *file = fopen("/proc/cpuinfo", "r");
    for (char line[256]; file && fgets(line, sizeof line, file);) {
        const char *colon = strstr(line, ": ");
        if (colon && starts_with(line, "model name")) {
            model = arena_string(arena, colon + 2, strcspn(colon + 2, "\n"));
            break;
        }
    }
    if (file)
        fclose(file);
    return model;
}

const char *machine_description(Arena *arena)
{
    struct utsname system = {0};
    uname(&system);
    size_t memory = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return arena_printf(arena, "%s, %ld core%s, %s, %s %s", processor(arena), cores,
                        plural((uint64_t)cores), format_bytes(memory).text, system.sysname,
                        system.machine);
}

const char *compiler_description(void)
{
#ifdef __clang__
    return __VERSION__;
#else
    return "gcc " __VERSION__;
#endif
}

const char *build_description(void)
{
    return PARSELAB_VERSION "+"
#include "build-id.inc" /* written by the Makefile */
        ;
}
