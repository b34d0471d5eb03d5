/* FIRST and FOLLOW sets, and the left corners of each nonterminal. The sets may hold too much,
 * which costs time and never an answer: in braces, any daughter is taken to be able to follow any
 * other. */
#include "parsers/idlp/fast/program.h"

#include "parsers/core/components.h"
#include "parsers/idlp/corners.h"

#include <string.h>

enum { MATRIX_BITS = 1 << 26, FEWEST_CLASSES = 64, MOST_CLOSED = 1 << 14 };

static Matrix matrix_new(Arena *arena, size_t rows, size_t columns)
{
    size_t words = (columns + 63) / 64;
    return (Matrix){NEW(arena, uint64_t, rows * words), words};
}

/* Adds to each row those of all that it leads to. The rows of a component end up the same. */
static void close_rows(Matrix matrix, const Ids *successors, uint32_t count, Job *job)
{
    Arena scratch = {.job = job};
    const uint32_t *component = job_ok(job) ? find_components(&scratch, successors, count) : NULL;
    const uint32_t *order = order_by_component(&scratch, component, count);
    for (uint32_t first = 0, end = 0;
         component && order && first < count && job_tick(job, matrix.words); first = end) {
        uint64_t *all = matrix_row(matrix, order[first]);
        for (; end < count && component[order[end]] == component[order[first]]; end++) {
            row_unite(all, matrix_row(matrix, order[end]), matrix.words);
            for (size_t i = 0; i < successors[order[end]].count; i++)
                row_unite(all, matrix_row(matrix, successors[order[end]].at[i]), matrix.words);
        }
        for (uint32_t i = first + 1; i < end; i++)
            memcpy(matrix_row(matrix, order[i]), all, matrix.words * sizeof *all);
    }
    arena_free(&scratch);
}

/* From a row for each nonterminal to one for each class, which is how a parse reads it. */
static Matrix transposed(const Program *program, Arena *arena, Matrix matrix)
{
    Matrix turned = matrix_new(arena, program->classes, program->phrases);
    for (uint32_t phrase = 0; phrase < program->phrases && job_tick(arena->job, matrix.words);
         phrase++)
        for (size_t word = 0; word < matrix.words; word++)
            for (uint64_t bits = matrix_row(matrix, phrase)[word]; bits; bits &= bits - 1)
                row_add(matrix_row(turned, 64 * word + (size_t)__builtin_ctzll(bits)), phrase);
    return turned;
}

static Matrix find_first(Program *program, Arena *arena, Arena *scratch)
{
    const Grammar *grammar = program->grammar;
    Matrix first = matrix_new(scratch, program->phrases, program->classes);
    Ids symbols = {0};
    for (uint32_t mother = 0; mother < program->phrases && job_ok(arena->job); mother++) {
        IdList rules = rules_of(grammar, program->symbol_of[mother]);
        symbols.count = 0;
        for (uint32_t i = 0; i < rules.count; i++)
            add_first_daughters(grammar, scratch, &grammar->rules.at[rules.at[i]], &symbols);
        ids_sort_distinct(&symbols);
        for (size_t i = 0; i < symbols.count; i++) {
            uint32_t category = program->category_of[symbols.at[i]];
            if (category < program->phrases)
                PUSH(arena, program->corners[mother], category);
            else
                row_add(matrix_row(first, mother), class_of(program, category));
        }
    }
    close_rows(first, program->corners, program->phrases, arena->job);
    return first;
}

typedef struct {
    const Program *program;
    Arena *scratch;
    Matrix first, follow;
    Ids *mothers;    /* by nonterminal: those that it can end */
    uint64_t *ahead; /* the classes that can come after the daughter in hand */
} Follower;

static void add_ahead(const Follower *follower, Daughter daughter)
{
    uint32_t category = follower->program->category_of[daughter.symbol];
    if (category < follower->program->phrases)
        row_unite(follower->ahead, matrix_row(follower->first, category), follower->first.words);
    else
        row_add(follower->ahead, class_of(follower->program, category));
}

static void follow_rule(const Follower *follower, const Rule *rule)
{
    const Program *program = follower->program;
    const Daughter *daughters = rule_daughters(program->grammar, rule);
    size_t row_bytes = follower->first.words * sizeof(uint64_t);
    bool unordered =
        rule->braces && (rule->length > 1 || (rule->length && is_repeatable(*daughters)));
    bool can_end = true;
    memset(follower->ahead, 0, row_bytes);
    for (uint32_t i = 0; unordered && i < rule->length; i++)
        add_ahead(follower, daughters[i]);
    for (uint32_t i = rule->length; i-- > 0;) {
        uint32_t category = program->category_of[daughters[i].symbol];
        if (category < program->phrases)
            row_unite(matrix_row(follower->follow, category), follower->ahead,
                      follower->first.words);
        if (category < program->phrases && can_end)
            PUSH(follower->scratch, follower->mothers[category],
                 program->category_of[rule->mother]);
        if (!unordered && !program->grammar->nullable[daughters[i].symbol]) {
            memset(follower->ahead, 0, row_bytes);
            can_end = false;
        }
        add_ahead(follower, daughters[i]);
    }
}

void compile_lookahead(Program *program, Arena *arena)
{
    Job *job = arena->job;
    const Grammar *grammar = program->grammar;
    uint32_t phrases = program->phrases;
    program->classes = 1 + LEAST(MOST(grammar->symbol_count - phrases, 1),
                                 MOST(MATRIX_BITS / phrases, FEWEST_CLASSES));
    program->corners = NEW(arena, Ids, phrases);
    Arena scratch = {.job = job};
    Follower follower = {program,
                         &scratch,
                         find_first(program, arena, &scratch),
                         matrix_new(&scratch, phrases, program->classes),
                         NEW(&scratch, Ids, phrases),
                         matrix_new(&scratch, 1, program->classes).bits};
    for (size_t i = 0; i < grammar->rules.count && job_tick(job, follower.first.words); i++)
        follow_rule(&follower, &grammar->rules.at[i]);
    if (job_ok(job)) {
        row_add(matrix_row(follower.follow, program->start), 0);
        close_rows(follower.follow, follower.mothers, phrases, job);
        program->begun_by = transposed(program, arena, follower.first);
        program->followed_by = transposed(program, arena, follower.follow);
    }
    arena_free(&scratch);
    if (phrases > MOST_CLOSED)
        return;
    program->predicts = matrix_new(arena, phrases, phrases);
    for (uint32_t phrase = 0; phrase < phrases && job_ok(job); phrase++)
        row_add(matrix_row(program->predicts, phrase), phrase);
    close_rows(program->predicts, program->corners, phrases, job);
}
