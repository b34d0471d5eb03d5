#include "experiments/report/claims_section.h"

#include "experiments/report/template.h"

static const char page[] = "experiments/report/claims.html";

typedef struct {
    const char *name;
    const char *meaning;
    const char *css_class;
    bool folded; /* its claims are hidden until they are asked for */
} Verdict;

static const Verdict verdicts[] = {
    {"reproduced", "The run agrees with the paper.", "good", true},
    {"corrected", "The printed form was run and failed, and a repair works.", "notable", false},
    {"refuted", "The printed form was run and failed.", "notable", false},
    {"unclear", "Our copy of the paper is too damaged to judge it.", "", true},
    {"measured", "The paper leaves it open, or it cannot be rerun.", "", true},
    {"failed", "Our check did not give the figures that it expects.", "bad", false},
};

static bool has_verdict(const json_t *claim, const Verdict *verdict)
{
    return same(json_text_at(claim, "verdict", ""), verdict->name);
}

static size_t count_claims(const json_t *claims, const Verdict *verdict)
{
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(claims); i++) {
        const json_t *claim = json_array_get(claims, i);
        if (has_verdict(claim, verdict) && !json_object_get(claim, "same_as"))
            count++;
    }
    return count;
}

const char *claims_tally(Arena *arena, const json_t *claims)
{
    Buffer out = {.arena = arena};
    size_t total = 0;
    for (size_t i = 0; i < LENGTH(verdicts); i++) {
        size_t count = count_claims(claims, &verdicts[i]);
        total += count;
        if (count)
            put_listed(&out, ", ", arena_printf(arena, "%zu %s", count, verdicts[i].name));
    }
    return arena_printf(arena, "Of %zu claim%s: %s.", total, plural(total), buffer_text(&out));
}

static const char *rows_html(Arena *arena, const json_t *claims, const Verdict *verdict)
{
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < json_array_size(claims); i++) {
        const json_t *claim = json_array_get(claims, i);
        if (has_verdict(claim, verdict))
            PUT_TEMPLATE(&out, page, "claim", {"paper", json_text_at(claim, "paper", "")},
                         {"claim", json_text_at(claim, "claim", "")},
                         {"command", json_text_at(claim, "command", "")},
                         {"printed", json_text_at(claim, "printed", "")},
                         {"measured", json_text_at(claim, "measured", "")},
                         {"note", json_text_at(claim, "note", "")},
                         {"timed", shown_if(same(json_text_at(claim, "evidence", ""), "timing"))},
                         {"repeated", shown_if(json_object_get(claim, "same_as"))});
    }
    return buffer_text(&out);
}

const char *claims_html(Arena *arena, const json_t *claims)
{
    if (!json_array_size(claims))
        return "";
    Buffer groups = {.arena = arena};
    for (const Verdict *verdict = verdicts; verdict < verdicts + LENGTH(verdicts); verdict++) {
        const char *rows = rows_html(arena, claims, verdict);
        if (*rows)
            PUT_TEMPLATE(&groups, page, "verdict", {"verdict", verdict->name},
                         {"meaning", verdict->meaning}, {"class", verdict->css_class},
                         {"open", shown_if(!verdict->folded)},
                         {"count", arena_printf(arena, "%zu", count_claims(claims, verdict))},
                         {"rows", rows});
    }
    Buffer out = {.arena = arena};
    PUT_TEMPLATE(&out, page, "claims", {"tally", claims_tally(arena, claims)},
                 {"verdicts", buffer_text(&groups)});
    return buffer_text(&out);
}
