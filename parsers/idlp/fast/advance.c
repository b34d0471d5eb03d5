/* Advancing a whole set of items over daughters.
 *
 * For a dense set, what a move asks of an item falls into two parts. What it asks of the key is
 * tested block by block. What it asks of the nine indexing daughters is the same for every block,
 * and is worked out once as a mask. */
#include "parsers/idlp/fast/subsets.h"

static bool overlaps(const uint32_t *bits, Field field)
{
    return bits && (bits[field.word] & field.mask);
}

static void advance_sparse(Workbench *bench, Subsets *target, const Subsets *source,
                           const Basis *basis, IdList slots, const uint32_t *dead)
{
    const Multiset *multiset = basis->multiset;
    for (uint32_t number = 0;
         number < tuples_count(&source->keys) && job_tick(bench->arena->job, slots.count);
         number++) {
        for (uint32_t i = 0; i < slots.count; i++) {
            uint32_t *key = next_key(bench, tuple_at(&source->keys, number), multiset->words);
            if (advance_item(multiset, key, &multiset->slots[slots.at[i]], dead)) {
                bench->steps++;
                queue_item(bench, target, basis, key);
            }
        }
    }
}

/* A slot, and what taking it does within a block. */
typedef struct {
    const Slot *slot;
    Move move;
    bool indexes; /* it is one of the nine */
    bool idle;    /* the move leaves every block as it is */
} Step;

static Step plan_step(const Basis *basis, const Slot *slot, const uint32_t *dead)
{
    Step step = {.slot = slot, .idle = true};
    for (unsigned lane = 0; lane < LANES; lane++)
        step.move.allowed.lanes[lane] = UINT64_MAX;
    for (unsigned i = 0; i < basis->count; i++) {
        bool taken = basis->slots[i] == slot;
        if (!taken && !overlaps(slot->before, basis->fields[i]) &&
            !overlaps(dead, basis->fields[i]))
            continue;
        bool required = basis->slots[i]->least;
        for (unsigned lane = 0; (taken || required) && lane < LANES; lane++)
            step.move.allowed.lanes[lane] &=
                taken ? items_with[i].lanes[lane] : ~items_with[i].lanes[lane];
        step.move.clears |= (unsigned)(taken || !required) << i;
        step.indexes |= taken;
        step.idle = false;
    }
    return step;
}

/* The key's part of a move over an indexing daughter. */
static inline bool advance_key(const Multiset *multiset, uint32_t *key, const uint32_t *before,
                               const uint32_t *dead)
{
    uint32_t blocked = 0;
    for (uint32_t i = 0; i < multiset->words; i++) {
        uint32_t gone = dead[i] | (before ? before[i] : 0);
        blocked |= key[i] & gone & multiset->required[i];
        key[i] &= ~gone;
    }
    return !blocked;
}

/* Whether the key loses no optional daughter by the slot's move, so that the move can share its
 * key. */
static bool drops_nothing(const Multiset *multiset, const Slot *slot)
{
    for (uint32_t i = 0; slot->before && i < multiset->words; i++)
        if (slot->before[i] & ~multiset->required[i])
            return false;
    return true;
}

typedef struct {
    Move moves[INDEX_BITS]; /* those over indexing daughters that share one key: one call makes them
                               all */
    const uint32_t *before[INDEX_BITS];
    unsigned count;
    unsigned unordered; /* those of them, as bits, that no key can block */
    VECTOR(Step) others;
} Steps;

static inline void advance_block(Workbench *bench, Subsets *target, const Multiset *multiset,
                                 const Steps *steps, const uint32_t *from, const BitBlock *block,
                                 const uint32_t *dead)
{
    unsigned chosen = steps->unordered;
    for (unsigned rest = ((1U << steps->count) - 1) & ~chosen; rest; rest &= rest - 1)
        if (advance_key(multiset, next_key(bench, from, multiset->words),
                        steps->before[__builtin_ctz(rest)], dead))
            chosen |= rest & -rest;
    BitBlock *made = &bench->made[bench->batch.count];
    if (chosen && advance_key(multiset, next_key(bench, from, multiset->words), NULL, dead) &&
        bench->kernel->advance(made, block, steps->moves, chosen)) {
        bench->steps += (unsigned)__builtin_popcount(chosen);
        queue_block(bench, target, made);
    }
    for (const Step *step = steps->others.at; step < steps->others.at + steps->others.count;
         step++) {
        uint32_t *key = next_key(bench, from, multiset->words);
        made = &bench->made[bench->batch.count];
        if ((step->indexes ? advance_key(multiset, key, step->slot->before, dead)
                           : advance_item(multiset, key, step->slot, dead)) &&
            (step->idle || bench->kernel->advance(made, block, &step->move, 1))) {
            bench->steps++;
            queue_block(bench, target, step->idle ? block : made);
        }
    }
}

static void advance_dense(Workbench *bench, Subsets *target, const Subsets *source,
                          const Basis *basis, IdList slots, const uint32_t *dead)
{
    const Multiset *multiset = basis->multiset;
    Steps steps = {.count = 0};
    for (uint32_t i = 0; i < slots.count; i++) {
        Step step = plan_step(basis, &multiset->slots[slots.at[i]], dead);
        if (step.indexes && drops_nothing(multiset, step.slot)) {
            steps.unordered |= (unsigned)!step.slot->before << steps.count;
            steps.before[steps.count] = step.slot->before;
            steps.moves[steps.count++] = step.move;
        } else {
            PUSH(bench->arena, steps.others, step);
        }
    }
    for (uint32_t number = 0;
         number < source->blocks.count && job_tick(bench->arena->job, slots.count); number++)
        advance_block(bench, target, multiset, &steps, tuple_at(&source->keys, number),
                      &source->blocks.at[number], dead);
    arena_release(bench->arena, steps.others.at);
}

void subsets_advance(Workbench *bench, Subsets *target, const Subsets *source, const Basis *basis,
                     IdList slots, const uint32_t *dead)
{
    if (source->dense && !target->dense)
        subsets_rebuild(bench, target, basis, true, NULL);
    (source->dense ? advance_dense : advance_sparse)(bench, target, source, basis, slots, dead);
    flush_keys(bench, target);
}
