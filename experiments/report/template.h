/* Text that is kept in embedded files, in sections that each start with a line [NAME]. */
#ifndef PARSELAB_REPORT_TEMPLATE_H
#define PARSELAB_REPORT_TEMPLATE_H

#include "parsers/core/text.h"

/* The section must exist. A NULL name gives what stands above the first. */
Span embedded_section(const char *file, const char *name);

typedef struct {
    const char *name, *value;
} TemplateSlot;

/* Writes a section of an HTML template, and fills its slots from a list that a {0} closes:
 *
 *   {{name}}               the value, escaped
 *   {{&name}}              the value as it is: only for HTML that we have made
 *   {{#name}} … {{/name}}  what stands between, unless the value is "" */
void put_template(Buffer *out, const char *file, const char *section, const TemplateSlot *slots);
#define PUT_TEMPLATE(out, file, section, ...) \
    put_template(out, file, section, (const TemplateSlot[]){__VA_ARGS__, {0}})

/* The value of a slot that only serves as a condition. */
static inline const char *shown_if(bool condition)
{
    return condition ? "yes" : "";
}

#endif
