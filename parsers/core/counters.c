#include "parsers/core/counters.h"

#include "parsers/parselab.h"

static const struct {
    const char *name, *meaning;
    size_t offset;
} table[] = {
#define X(name, meaning) {#name, meaning, offsetof(Counters, name)},
    COUNTERS(X)
#undef X
};

const char *parselab_counter_name(size_t index)
{
    return index < COUNTER_COUNT ? table[index].name : NULL;
}

const char *parselab_counter_meaning(size_t index)
{
    return index < COUNTER_COUNT ? table[index].meaning : NULL;
}

uint64_t counter_value(const Counters *counters, unsigned index)
{
    return *(const uint64_t *)(const void *)((const char *)counters + table[index].offset);
}
