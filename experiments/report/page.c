#include "experiments/report/page.h"

#include "experiments/report/claims_section.h"
#include "experiments/report/failures.h"
#include "experiments/report/headlines.h"
#include "experiments/report/template.h"
#include "experiments/system/embedded.h"
#include "experiments/system/escape.h"
#include "experiments/system/files.h"

static const char template[] = "experiments/report/page.html";

void put_document(Buffer *out, const char *title, const Buffer *body)
{
    PUT_TEMPLATE(out, template, "document", {"title", title}, {"body", buffer_text(body)},
                 {"style", embedded_named("experiments/report/style.css")});
}

const char *image_html(Arena *arena, const Figure *figure, const char *folder)
{
    Buffer out = {.arena = arena};
    const char *description = arena_printf(arena, "%s %s", figure->question, figure->finding);
    PUT_TEMPLATE(&out, template, "image", {"folder", folder}, {"name", figure->name},
                 {"width", arena_printf(arena, "%.0f", figure->settings.width * 96 / 72)},
                 {"height", arena_printf(arena, "%.0f", figure->settings.height * 96 / 72)},
                 {"description", description});
    return buffer_text(&out);
}

/* What the parts of one page share. */
typedef struct {
    Arena *arena;
    Sections sections;
    Terminals terminals;
    bool is_standard;          /* it is of `reproduce`, and so has claims */
    const Figure *main_figure; /* or NULL if there is no figure at all */
} Page;

static const Figure *main_figure_of(Sections sections)
{
    if (sections.summary.count)
        return sections.summary.at;
    for (size_t i = 0; i < sections.count; i++)
        if (sections.at[i].figures.count)
            return sections.at[i].figures.at;
    return NULL;
}

static bool is_on_g2(const Section *section)
{
    return section->results.family == &ambiguous_family;
}

bool links_to_stepper(Sections sections)
{
    for (size_t i = 0; i < sections.count; i++)
        if (is_on_g2(&sections.at[i]))
            return true;
    return false;
}

/* Those of our engines that some experiment has run. */
static const char *engines_html(Arena *arena, Sections sections)
{
    Buffer out = {.arena = arena};
    for (size_t i = 0; parselab_engine_at(i); i++) {
        const char *name = parselab_engine_name(parselab_engine_at(i));
        bool used = false;
        for (size_t j = 0; j < sections.count; j++)
            used |= contains(sections.at[j].results.engines, name);
        if (used)
            PUT_TEMPLATE(&out, template, "engine", {"name", name},
                         {"summary", parselab_engine_summary(parselab_engine_at(i))});
    }
    return buffer_text(&out);
}

/* "12 points: 10 accepted, 2 limit" */
static const char *count_statuses(Arena *arena, RowList rows)
{
    static const char *const statuses[] = {"accepted", "rejected",    "limit",
                                           "skipped",  "unsupported", "error"};
    Buffer counts = {.arena = arena};
    for (size_t i = 0; i < LENGTH(statuses); i++) {
        size_t count = 0;
        for (size_t j = 0; j < rows.count; j++)
            count += same(rows.at[j]->status, statuses[i]);
        if (count)
            put_listed(&counts, ", ", arena_printf(arena, "%zu %s", count, statuses[i]));
    }
    return arena_printf(arena, "%zu point%s: %s", rows.count, plural(rows.count),
                        buffer_text(&counts));
}

static const char *table_and_files_html(const Page *page, const Figure *figure)
{
    Buffer out = {.arena = page->arena};
    const bool *lacks = page->terminals.lacks;
    PUT_TEMPLATE(&out, template, "table and files", {"name", figure->name},
                 {"table", table_html(&figure->answer)}, {"pdf", shown_if(!lacks[PDF])},
                 {"png", shown_if(!lacks[PNG])}, {"tikz", shown_if(!lacks[TIKZ])});
    return buffer_text(&out);
}

static const char *main_figure_html(const Page *page)
{
    const Figure *figure = page->main_figure;
    Buffer out = {.arena = page->arena};
    if (figure)
        PUT_TEMPLATE(&out, template, "main figure", {"anchor", figure_anchor(page->arena, figure)},
                     {"image", image_html(page->arena, figure, "figures")},
                     {"summary", shown_if(page->sections.summary.count)},
                     {"finding", figure->finding}, {"caption", figure->caption},
                     {"standard", shown_if(page->is_standard)},
                     {"details", table_and_files_html(page, figure)});
    return buffer_text(&out);
}

/* The main figure is not shown twice. */
static const char *figure_html(const Page *page, const Figure *figure)
{
    Buffer out = {.arena = page->arena};
    bool is_main = figure == page->main_figure;
    PUT_TEMPLATE(&out, template, "figure", {"anchor", figure_anchor(page->arena, figure)},
                 {"at_top", shown_if(is_main)},
                 {"image", is_main ? "" : image_html(page->arena, figure, "figures")},
                 {"tasks", figure->tasks}, {"caption", figure->caption});
    return buffer_text(&out);
}

static const char *further_figures_html(const Page *page, Figures figures)
{
    Buffer out = {.arena = page->arena};
    for (size_t i = 1; figures.at && i < figures.count; i++) {
        const Figure *figure = &figures.at[i];
        PUT_TEMPLATE(&out, template, "further figure", {"question", figure->question},
                     {"finding", figure->finding}, {"figure", figure_html(page, figure)},
                     {"details", table_and_files_html(page, figure)});
    }
    return buffer_text(&out);
}

/* Says what the figures lack. */
static const char *gaps_html(Arena *arena, const Results *results)
{
    Buffer out = {.arena = arena};
    Failures failures = find_failures(results);
    for (size_t i = 0; i < failures.count; i++)
        PUT_TEMPLATE(&out, template, "failure", {"summary", failures.at[i].summary},
                     {"message", failures.at[i].message});
    size_t rejected = 0;
    for (size_t i = 0; i < results->current.count && results->family == &file_family; i++)
        if (same(results->current.at[i]->status, "rejected") && !*results->current.at[i]->expected)
            rejected++;
    if (rejected)
        PUT_TEMPLATE(&out, template, "rejected",
                     {"points", arena_printf(arena, "%zu of the %zu points", rejected,
                                             results->current.count)});
    if (results->unmeasured)
        PUT_TEMPLATE(&out, template, "unfinished",
                     {"points", arena_printf(arena, "%zu point%s", results->unmeasured,
                                             plural(results->unmeasured))});
    return buffer_text(&out);
}

static void put_experiment(Buffer *out, const Page *page, size_t index)
{
    Arena *arena = out->arena;
    const Section *section = &page->sections.at[index];
    const Results *results = &section->results;
    const Figure *first = section->figures.count ? section->figures.at : NULL;
    size_t more = first ? section->figures.count - 1 : 0;
    size_t panels = results->lined_panels.count;
    Buffer url = {.arena = arena};
    put_url(&url, results->name);
    PUT_TEMPLATE(
        out, template, "experiment", {"anchor", section_anchor(arena, index)},
        {"heading", *section->topic ? "h3" : "h2"}, {"title", results->title},
        {"question", results->question}, {"answer", first ? first->finding : ""},
        {"gaps", gaps_html(arena, results)},
        {"stepper", is_on_g2(section) && *results->headline ? STEPPER_PAGE : ""},
        {"figure", first ? figure_html(page, first) : ""},
        {"file", shell_word(arena, results->file)}, {"full", shown_if(results->full)},
        {"open", shown_if(page->sections.count == 1)},
        {"more_figures", more ? arena_printf(arena, "%zu more figure%s", more, plural(more)) : ""},
        {"details", first ? table_and_files_html(page, first) : ""},
        {"statuses", count_statuses(arena, results->current)}, {"url", buffer_text(&url)},
        {"too_many", shown_if(panels > MOST_PANELS)},
        {"panels", arena_printf(arena, "%zu", panels)},
        {"drawn", arena_printf(arena, "%d", MOST_PANELS)},
        {"others", further_figures_html(page, section->figures)});
}

/* Topics are numbered as they come, so one that was skipped leaves no gap. */
static void put_topics(Buffer *contents, Buffer *out, const Page *page)
{
    Arena *arena = page->arena;
    Sections sections = page->sections;
    size_t topics = 0;
    for (size_t next = 0; next < sections.count;) {
        const char *topic = sections.at[next].topic;
        if (*topic)
            topics++;
        const char *number = arena_printf(arena, "%zu", topics);
        if (*topic)
            PUT_TEMPLATE(out, template, "topic", {"number", number}, {"topic", topic});
        Buffer entries = {.arena = arena};
        for (; next < sections.count && same(sections.at[next].topic, topic); next++) {
            PUT_TEMPLATE(&entries, template, "contents entry",
                         {"anchor", section_anchor(arena, next)},
                         {"title", sections.at[next].results.title});
            put_experiment(out, page, next);
        }
        if (sections.count > 1)
            PUT_TEMPLATE(contents, template, "contents of a topic", {"number", number},
                         {"topic", topic}, {"entries", buffer_text(&entries)});
    }
}

static const char *headlines_html(Arena *arena, Headlines headlines)
{
    Buffer out = {.arena = arena};
    for (const Headline *headline = headlines.at; headline < headlines.at + headlines.count;
         headline++)
        PUT_TEMPLATE(&out, template, "headline", {"anchor", headline->anchor},
                     {"question", headline->question}, {"answer", headline->answer});
    return buffer_text(&out);
}

/* A row for each pair of a machine and a build. */
static const char *machines_html(Arena *arena, Sections sections)
{
    Table table = table_new(arena, "machine, compiler, build");
    Names known = {0};
    for (size_t i = 0; i < sections.count; i++) {
        RowList rows = sections.at[i].results.current;
        for (size_t j = 0; j < rows.count; j++) {
            const Row *row = rows.at[j];
            if (j && rows.at[j - 1]->machine == row->machine && rows.at[j - 1]->build == row->build)
                continue;
            size_t before = known.list.count;
            names_add(&known, arena, arena_printf(arena, "%s\n%s", row->machine, row->build));
            if (known.list.count > before)
                TABLE_ADD(&table, row->machine, row->compiler, row->build);
        }
    }
    return table_html(&table);
}

void put_page(Buffer *out, Sections sections, const json_t *claims, Terminals terminals)
{
    Arena *arena = out->arena;
    Page page = {arena, sections, terminals, .is_standard = json_array_size(claims) > 0,
                 main_figure_of(sections)};
    bool has_treebanks = false;
    bool is_quick = false; /* older results do not say, and have no hash of their file either */
    for (size_t i = 0; i < sections.count; i++) {
        has_treebanks |= sections.at[i].results.family == &treebank_family;
        is_quick |= !sections.at[i].results.full && *sections.at[i].results.file_hash;
    }
    Buffer contents = {.arena = arena};
    Buffer experiments = {.arena = arena};
    put_topics(&contents, &experiments, &page);
    Buffer body = {.arena = arena};
    PUT_TEMPLATE(&body, template, "body", {"main_figure", main_figure_html(&page)},
                 {"headlines", headlines_html(arena, find_headlines(arena, sections, claims))},
                 {"standard", shown_if(page.is_standard)},
                 {"stepper", links_to_stepper(sections) ? STEPPER_PAGE : ""},
                 {"no_treebanks", shown_if(page.is_standard && !has_treebanks)},
                 {"quick", shown_if(page.is_standard && is_quick)},
                 {"contents", buffer_text(&contents)}, {"engines", engines_html(arena, sections)},
                 {"experiments", buffer_text(&experiments)}, {"claims", claims_html(arena, claims)},
                 {"machines", machines_html(arena, sections)});
    put_document(out, page.is_standard ? "The cost of parsing free word order" : "parselab report",
                 &body);
}
