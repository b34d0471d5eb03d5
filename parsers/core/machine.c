/* The default limits, from what the machine and the process's control group allow. */
#include "parsers/core/units.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { PATH_SIZE = 4096 };

static uint64_t lower_to_file(uint64_t allowed, const char *path)
{
    FILE *file = fopen(path, "r");
    if (!file)
        return allowed;
    char line[64] = "";
    uint64_t value = 0;
    if (fgets(line, sizeof line, file))
        line[strcspn(line, "\n")] = '\0';
    fclose(file);
    return read_count(line, &value) && value > 0 && value < allowed ? value : allowed;
}

/* A group is bound by its own limit and by that of each group above it. */
static uint64_t lower_to_group(uint64_t allowed, const char *root, char *group, const char *file)
{
    for (;;) {
        char path[2 * PATH_SIZE];
        snprintf(path, sizeof path, "%s%s/%s", root, group, file);
        allowed = lower_to_file(allowed, path);
        char *slash = strrchr(group, '/');
        if (!slash)
            return allowed;
        *slash = '\0';
    }
}

static uint64_t lower_to_control_groups(uint64_t allowed)
{
    FILE *groups = fopen("/proc/self/cgroup", "r");
    if (!groups)
        return allowed;
    char line[PATH_SIZE];
    while (fgets(line, sizeof line, groups)) {
        line[strcspn(line, "\n")] = '\0';
        char *version1 = strstr(line, ":memory:");
        if (strncmp(line, "0::", 3) == 0)
            allowed = lower_to_group(allowed, "/sys/fs/cgroup", line + 3, "memory.max");
        else if (version1)
            allowed = lower_to_group(allowed, "/sys/fs/cgroup/memory",
                                     version1 + strlen(":memory:"), "memory.limit_in_bytes");
    }
    fclose(groups);
    return allowed;
}

parselab_limits parselab_default_limits(void)
{
    long pages = sysconf(_SC_PHYS_PAGES);
    long page_size = sysconf(_SC_PAGESIZE);
    uint64_t allowed =
        pages > 0 && page_size > 0 ? (uint64_t)pages * (uint64_t)page_size : SIZE_MAX;
    return (parselab_limits){.memory = (size_t)(lower_to_control_groups(allowed) / 2)};
}
