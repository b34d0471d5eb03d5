#include "experiments/report/template.h"

#include "experiments/system/embedded.h"
#include "experiments/system/escape.h"

#include <stdio.h>
#include <string.h>

Span embedded_section(const char *file, const char *name)
{
    const char *start = embedded_named(file);
    if (name) {
        char heading[80];
        snprintf(heading, sizeof heading, "\n[%s]\n", name);
        start = strstr(start, heading);
        assert(start);
        start += strlen(heading);
    }
    const char *end = strstr(start, "\n[");
    return (Span){start, end ? (size_t)(end - start) : strlen(start)};
}

static const char *slot_value(const TemplateSlot *slots, Span name)
{
    while (slots->name && !span_is(name, slots->name))
        slots++;
    assert(slots->name);
    return slots->value;
}

void put_template(Buffer *out, const char *file, const char *section, const TemplateSlot *slots)
{
    Span text = embedded_section(file, section);
    const char *at = text.at;
    const char *end = text.at + text.length;
    for (const char *open = strstr(at, "{{"); open && open < end; open = strstr(at, "{{")) {
        put_bytes(out, at, (size_t)(open - at));
        const char *word = open + 2 + strspn(open + 2, "&#/");
        Span name = {word, strcspn(word, "}")};
        const char *value = slot_value(slots, name);
        at = name.at + name.length + 2;
        if (word == open + 2) {
            put_html(out, value);
        } else if (open[2] == '&') {
            put(out, value);
        } else if (open[2] == '#' && !*value) {
            char close[80];
            snprintf(close, sizeof close, "{{/%.*s}}", (int)name.length, name.at);
            at = strstr(at, close);
            assert(at);
        }
    }
    put_bytes(out, at, (size_t)(end - at));
}
