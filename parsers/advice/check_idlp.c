#include "parsers/advice/check.h"

#include "parsers/advice/cost.h"
#include "parsers/advice/findings.h"
#include "parsers/advice/lp_width.h"
#include "parsers/core/units.h"
#include "parsers/formalisms/idlp/expand.h"
#include "parsers/formalisms/idlp/fold.h"
#include "parsers/grammar/writer.h"

#include <string.h>

enum { COSTLY_RULES = 5, COUNTING_SECONDS = 5 };

static void add_size(Advice *advice, const Grammar *grammar)
{
    size_t words = 0;
    for (Symbol symbol = 0; symbol < grammar->symbol_count; symbol++)
        if (is_terminal(grammar, symbol))
            words++;
    const struct {
        const char *key, *noun;
        size_t count;
    } sizes[] = {{"rules", "rule", grammar->rules.count},
                 {"daughters", "daughter", grammar->daughters.count},
                 {"nonterminals", "nonterminal", grammar->symbol_count - words},
                 {"words", "word", words},
                 {"lp_pairs", "LP pair", grammar->order.pairs.count}};
    const char *start = symbol_text(grammar, grammar->start);
    add_text(advice, "start", start);
    putf(&advice->text, "%s: start symbol %s", grammar->source.name, start);
    for (size_t i = 0; i < LENGTH(sizes); i++) {
        add_count(advice, sizes[i].key, sizes[i].count);
        putf(&advice->text, ", %s %s%s", format_count(sizes[i].count).text, sizes[i].noun,
             plural(sizes[i].count));
    }
    put(&advice->text, "\n");
}

/* The count may be out of reach, and the rest of the check is worth having without it. */
static void add_expanded_size(Advice *advice, const Grammar *grammar)
{
    parselab_limits limits = advice->arena->job->limits;
    limits.seconds = limits.seconds > 0 ? limits.seconds / 2 : COUNTING_SECONDS;
    Job job;
    job_start(&job, &limits);
    Arena arena = {.job = &job};
    ExpandedSize size;
    if (count_expansion(&arena, grammar, &size)) {
        add_text(advice, "expanded_rules", natural_decimal(advice->arena, size.rules));
        putf(&advice->text, "after expansion, rules: %s, daughters: %s\n",
             natural_briefly(advice->arena, size.rules),
             natural_briefly(advice->arena, size.daughters));
    } else {
        const char *count = job.error.fault == PARSELAB_UNSUPPORTED ? "infinite" : NULL;
        add_text(advice, "expanded_rules", count);
        putf(&advice->text, "after expansion, rules: %s (%s)\n", count ? count : "not known",
             job.error.message);
    }
    arena_free(&arena);
}

static void add_lp_width(Advice *advice, const Grammar *grammar)
{
    LpWidth found = grammar_lp_width(advice->arena, grammar);
    add_count(advice, "lp_width", found.width);
    add_text(advice, "state_bound", natural_decimal(advice->arena, found.state_bound));
    if (found.widest)
        putf(&advice->text, "LP width: %u, at line %u; the upper bound on a rule's states is %s\n",
             found.width, found.widest->line, natural_briefly(advice->arena, found.state_bound));
}

static void add_ecpo(Advice *advice, const Grammar *grammar)
{
    Folding folding;
    if (!is_context_free(grammar) || !fold_grammar(advice->arena, grammar, &folding))
        return;
    add_truth(advice, "ecpo", folding.folded);
    if (folding.folded) {
        size_t rules = folding.folded->rules.count;
        putf(&advice->text, "ECPO: yes; 'parselab convert --to idlp' folds it into %zu rule%s\n",
             rules, plural(rules));
        return;
    }
    putf(&advice->text, "ECPO: no; these conflict, since %s\n", folding.reason);
    for (size_t i = 0; i < LENGTH(folding.conflict); i++)
        putf(&advice->text, "  line %u: %s\n", folding.conflict[i]->line,
             rule_text(advice->arena, grammar, folding.conflict[i]));
}

static void add_findings(Advice *advice, const Grammar *grammar)
{
    Findings findings;
    examine_grammar(advice->arena, grammar, &findings);
    for (FindingKind kind = 0; kind < FINDING_KIND_COUNT; kind++) {
        Remarks remarks = findings.of[kind];
        if (remarks.count)
            putf(&advice->text, "\n%s\n", finding_heading(kind));
        for (size_t i = 0; i < remarks.count; i++)
            putf(&advice->text, "  line %u: %s\n", remarks.at[i].line, remarks.at[i].text);
        add_remarks(advice, kind, remarks);
    }
    if (!advice->found_mistake)
        put(&advice->text, "\nno mistakes found\n");
}

static void add_costs(Advice *advice, const Grammar *grammar)
{
    RuleCosts costs = find_rule_costs(advice->arena, grammar);
    put(&advice->text, "\nrules with the most states\n");
    begin_list(advice, "costly");
    for (size_t i = 0; i < LEAST(costs.count, COSTLY_RULES); i++) {
        RuleCost cost = costs.at[i];
        const char *rule = rule_text(advice->arena, grammar, cost.rule);
        Span shown = {rule, strlen(rule)};
        bool is_cut = (size_t)span_shown_length(shown) < shown.length;
        putf(&advice->text, "  line %u: %s%s state%s: %.*s%s\n", cost.rule->line,
             cost.exact ? "" : "at least ", natural_briefly(advice->arena, cost.states),
             natural_approximate(cost.states) == 1 ? "" : "s", SHOWN(shown), is_cut ? "…" : "");
        begin_record(advice);
        add_text(advice, "rule", rule);
        add_count(advice, "line", cost.rule->line);
        add_text(advice, "states", natural_decimal(advice->arena, cost.states));
        add_truth(advice, "exact", cost.exact);
        end_group(advice);
    }
    end_group(advice);
}

void check_idlp(Advice *advice, const AnyGrammar *grammar)
{
    add_size(advice, grammar->idlp);
    add_expanded_size(advice, grammar->idlp);
    add_lp_width(advice, grammar->idlp);
    add_ecpo(advice, grammar->idlp);
    add_findings(advice, grammar->idlp);
    add_costs(advice, grammar->idlp);
}

void add_category_state_table(Advice *advice, const Network *network)
{
    const Grammar *grammar = network->grammar;
    Buffer entry = {.arena = advice->arena};
    put(&advice->text,
        "\ncategory-state table: reduce(category, ⟨mother, node, precedence vector, bits⟩)\n");
    begin_list(advice, "table");
    for (Symbol symbol = 0; symbol < grammar->symbol_count; symbol++) {
        Ids nodes = network->entries[symbol];
        for (size_t i = 0; i < nodes.count && job_tick(advice->arena->job, 64); i++) {
            buffer_clear(&entry);
            put(&entry, "reduce(");
            put_symbol(&entry, grammar, symbol);
            put(&entry, ", ⟨");
            put_symbol(&entry, grammar, network->nodes.at[nodes.at[i]].mother);
            put(&entry, ", ");
            put_network_state(&entry, network, nodes.at[i], NULL);
            put(&entry, "⟩)");
            putf(&advice->text, "  %s\n", buffer_text(&entry));
            add_text(advice, NULL, buffer_text(&entry));
        }
    }
    end_group(advice);
}
