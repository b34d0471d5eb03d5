#include "experiments/report/headlines.h"

#include "experiments/report/claims_section.h"

enum { MOST_UNASKED = 5 };

static void add_headline(Arena *arena, Headlines *headlines, const char *question,
                         const Figure *figure, const char *anchor)
{
    if (*figure->finding)
        PUSH(arena, *headlines,
             (Headline){question, figure->brief ? figure->brief : figure->finding, anchor});
}

static Headlines of_lone_experiment(Arena *arena, Figures figures)
{
    Headlines headlines = {0};
    for (size_t i = 0; i < figures.count && headlines.count < MOST_UNASKED; i++)
        if (i == 0 || !same(figures.at[i].question, figures.at[i - 1].question))
            add_headline(arena, &headlines, figures.at[i].question, &figures.at[i],
                         figure_anchor(arena, &figures.at[i]));
    return headlines;
}

Headlines find_headlines(Arena *arena, Sections sections, const json_t *claims)
{
    Headlines asked = {0};
    Headlines first = {0};
    for (size_t i = 0; i < sections.count; i++) {
        const Section *section = &sections.at[i];
        if (section->figures.count && *section->results.headline)
            add_headline(arena, &asked, section->results.headline, section->figures.at,
                         section_anchor(arena, i));
        if (section->figures.count && first.count < MOST_UNASKED)
            add_headline(arena, &first, section->results.title, section->figures.at,
                         section_anchor(arena, i));
    }
    Headlines headlines = asked.count ? asked : first;
    if (sections.count == 1) {
        headlines = of_lone_experiment(arena, sections.at->figures);
        if (asked.count && headlines.count)
            headlines.at[0] = asked.at[0];
    }
    if (json_array_size(claims))
        PUSH(arena, headlines,
             (Headline){"Do the papers’ claims hold?", claims_tally(arena, claims), "claims"});
    return headlines;
}
