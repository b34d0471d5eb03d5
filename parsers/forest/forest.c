#include "parsers/forest/forest.h"

#include "parsers/core/natural.h"

#include <math.h>

typedef enum { UNSEEN, ON_PATH, PLACED } Mark;

/* A node on the path of a depth-first search, and how many of its children have been tried. */
typedef struct {
    uint32_t node;
    size_t tried;
} Descent;

static void order_bottom_up(Forest *forest, Arena *scratch)
{
    unsigned char *marks = NEW(scratch, unsigned char, forest->nodes.count);
    VECTOR(Descent) path = {0};
    size_t placed = 0;
    PUSH(scratch, path, (Descent){0, 0});
    while (path.count && job_tick(scratch->job, 1)) {
        Descent *top = &LAST(path);
        const ForestNode *node = &forest->nodes.at[top->node];
        marks[top->node] = ON_PATH;
        if (top->tried == 2 * (size_t)node->count) {
            marks[top->node] = PLACED;
            forest->bottom_up[placed++] = POP(path).node;
            continue;
        }
        Alternative alternative = forest->alternatives.at[node->first + top->tried / 2];
        uint32_t child = top->tried++ % 2 ? alternative.daughter : alternative.prefix;
        if (child != NONE && marks[child] == UNSEEN)
            PUSH(scratch, path, (Descent){child, 0});
        else if (child != NONE && marks[child] == ON_PATH)
            forest->cyclic = true;
    }
}

/* Moves to the front an alternative whose children are all grounded, if the node has one. */
static bool ground(Forest *forest, const ForestNode *node, const bool *grounded)
{
    Alternative *alternatives = forest->alternatives.at + node->first;
    for (uint32_t i = 0; i < node->count; i++) {
        Alternative found = alternatives[i];
        if ((found.prefix == NONE || grounded[found.prefix]) &&
            (found.daughter == NONE || grounded[found.daughter])) {
            for (; i > 0; i--)
                alternatives[i] = alternatives[i - 1];
            alternatives[0] = found;
            return true;
        }
    }
    return node->count == 0;
}

/* Passes over the nodes still in doubt, up and down in turn, since a cycle can run either way. */
static void ground_all(Forest *forest, Arena *scratch)
{
    bool *grounded = NEW(scratch, bool, forest->nodes.count);
    uint32_t *doubtful =
        arena_copy(scratch, forest->bottom_up, forest->nodes.count, sizeof(uint32_t));
    size_t count = forest->nodes.count;
    for (size_t before = count + 1; count < before && job_tick(scratch->job, count);) {
        before = count;
        count = 0;
        for (size_t i = 0; i < before; i++) {
            grounded[doubtful[i]] = ground(forest, &forest->nodes.at[doubtful[i]], grounded);
            if (!grounded[doubtful[i]])
                doubtful[count++] = doubtful[i];
        }
        for (size_t i = 0; i < count / 2; i++) {
            uint32_t node = doubtful[i];
            doubtful[i] = doubtful[count - 1 - i];
            doubtful[count - 1 - i] = node;
        }
    }
}

bool forest_finish(Forest *forest, Arena *arena)
{
    forest->bottom_up = NEW(arena, uint32_t, forest->nodes.count);
    Arena scratch = {.job = arena->job};
    if (forest->bottom_up && forest->nodes.count)
        order_bottom_up(forest, &scratch);
    if (forest->cyclic && job_ok(arena->job))
        ground_all(forest, &scratch);
    arena_free(&scratch);
    return job_ok(arena->job);
}

bool forest_put_smallest_first(Forest *forest, Arena *arena)
{
    double *sizes = arena_alloc_alone(arena, forest->nodes.count, sizeof *sizes);
    for (size_t i = 0; sizes && i < forest->nodes.count; i++)
        sizes[i] = forest->nodes.at[i].count ? INFINITY : 1;
    for (bool fell = sizes != NULL; fell && job_tick(arena->job, forest->alternatives.count);) {
        fell = false;
        for (size_t i = 0; i < forest->nodes.count; i++) {
            uint32_t number = forest->bottom_up[i];
            Alternative *alternatives = forest->alternatives.at + forest->nodes.at[number].first;
            for (uint32_t j = 0; j < forest->nodes.at[number].count; j++) {
                Alternative tried = alternatives[j];
                double size = 1 + (tried.prefix == NONE ? 0 : sizes[tried.prefix]) +
                              (tried.daughter == NONE ? 0 : sizes[tried.daughter]);
                if (size >= sizes[number])
                    continue;
                sizes[number] = size;
                alternatives[j] = alternatives[0];
                alternatives[0] = tried;
                fell = true;
            }
        }
    }
    arena_release(arena, sizes);
    return job_ok(arena->job);
}

static Natural count_node(const Forest *forest, const ForestNode *node, const Natural *counts,
                          Natural one, Arena *arena)
{
    Natural sum = node->count ? (Natural){0} : one;
    for (uint32_t i = 0; i < node->count; i++) {
        Alternative alternative = forest->alternatives.at[node->first + i];
        Natural left = alternative.prefix == NONE ? one : counts[alternative.prefix];
        Natural right = alternative.daughter == NONE ? one : counts[alternative.daughter];
        if (node->count == 1 && (left.limbs == one.limbs || right.limbs == one.limbs))
            return left.limbs == one.limbs ? right : left; /* shared, not copied */
        natural_add_product(arena, &sum, left, right);
    }
    return sum;
}

const char *forest_count(const Forest *forest, Arena *arena)
{
    if (forest->cyclic)
        return "infinite";
    if (!forest->nodes.count)
        return "0";
    Arena scratch = {.job = arena->job};
    Natural one = natural_of(&scratch, 1);
    Natural *counts = NEW(&scratch, Natural, forest->nodes.count);
    for (size_t i = 0; job_tick(arena->job, 1) && i < forest->nodes.count; i++) {
        uint32_t node = forest->bottom_up[i];
        counts[node] = count_node(forest, &forest->nodes.at[node], counts, one, &scratch);
    }
    const char *decimal = job_ok(arena->job) ? natural_decimal(arena, counts[0]) : NULL;
    arena_free(&scratch);
    return job_ok(arena->job) ? decimal : NULL;
}
