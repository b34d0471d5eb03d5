/* Hash tables, all with open addressing and all empty when zeroed. */
#ifndef PARSELAB_CORE_TABLE_H
#define PARSELAB_CORE_TABLE_H

#include "parsers/core/arena.h"

/* Every bit of the result depends on every bit of both arguments. */
static inline uint64_t hash_mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93U;
    return hash ^ hash >> 32;
}

uint64_t hash_bytes(uint64_t seed, const void *bytes, size_t count);

static inline uint64_t pair_key(uint32_t high, uint32_t low)
{
    return (uint64_t)high << 32 | low;
}

/* ---- A set of 64-bit keys other than UINT64_MAX ---- */

typedef struct {
    uint64_t *cells; /* a key plus 1, or 0 where empty */
    size_t size;     /* a power of two, or 0 */
    size_t count;
} KeySet;

/* For keyset_add: doubles the cells. */
bool keyset_grow(KeySet *set, Arena *arena);

/* True if the key is new. False if it was there, or if memory ran out. */
static inline bool keyset_add(KeySet *set, Arena *arena, uint64_t key)
{
    if (2 * set->count >= set->size && !keyset_grow(set, arena))
        return false;
    size_t mask = set->size - 1;
    size_t at = hash_mix(0, key) & mask;
    for (; set->cells[at]; at = (at + 1) & mask)
        if (set->cells[at] == key + 1)
            return false;
    set->cells[at] = key + 1;
    set->count++;
    return true;
}

bool keyset_has(const KeySet *set, uint64_t key);

/* Starts to fetch the key's cell, for a keyset_add that is soon to come. */
static inline void keyset_prefetch(const KeySet *set, uint64_t key)
{
    if (set->size)
        __builtin_prefetch(&set->cells[hash_mix(0, key) & (set->size - 1)]);
}

/* Empties the set, in time proportional to what it held. */
void keyset_clear(KeySet *set, Arena *arena);

/* ---- Interning: equal values get the same number, counted from 0 in order of arrival ---- */

typedef struct {
    uint32_t hash;
    uint32_t number; /* plus 1, or 0 where empty */
} IndexCell;

typedef struct {
    IndexCell *cells;
    size_t size; /* a power of two, or 0 */
} Index;

/* Tuples of 32-bit words, of any length. */
typedef struct {
    Index index;
    Ids words;        /* all tuples, end to end */
    Ids ends;         /* where each one ends in `words` */
    size_t forgotten; /* how many are not in the index */
} Tuples;

/* Some words and their number, as two arguments. */
#define KEY(...) (const uint32_t[]){__VA_ARGS__}, LENGTH(((const uint32_t[]){__VA_ARGS__}))

/* The tuple's number, or NONE if memory ran out. `tuple` must not point into the table. */
uint32_t tuples_intern(Tuples *tuples, Arena *arena, const uint32_t *tuple, size_t length);

/* Tuples that wait to be interned together. In a large table each lookup waits for memory several
 * times over; a batch lets those waits overlap. */
enum { BATCH_SIZE = 32 };

typedef struct {
    uint32_t *words; /* room for BATCH_SIZE tuples */
    size_t stride;   /* from the start of one to that of the next */
    uint32_t count;
    uint32_t lengths[BATCH_SIZE];
} Batch;

/* Interns them in order, and empties the batch. */
void tuples_intern_batch(Tuples *tuples, Arena *arena, Batch *batch, uint32_t *numbers);

/* Makes the index of an empty table large enough for so many. */
void tuples_expect(Tuples *tuples, Arena *arena, size_t count);

/* Takes all tuples out of the index, which so stays small; they keep their numbers and words. Recall
 * each one that may be looked up again, once. */
void tuples_forget(Tuples *tuples);
void tuples_recall(Tuples *tuples, uint32_t number);

/* Gives the table's memory back, and leaves it empty. */
void tuples_release(Tuples *tuples, Arena *arena);

/* NONE if the tuple is not there. */
uint32_t tuples_find(const Tuples *tuples, const uint32_t *tuple, size_t length);

static inline size_t tuples_count(const Tuples *tuples)
{
    return tuples->ends.count;
}

/* Valid until the next tuple is added. */
static inline const uint32_t *tuple_at(const Tuples *tuples, uint32_t number)
{
    return tuples->words.at + (number ? tuples->ends.at[number - 1] : 0);
}

static inline size_t tuple_length(const Tuples *tuples, uint32_t number)
{
    return tuples->ends.at[number] - (number ? tuples->ends.at[number - 1] : 0);
}

/* Strings, each with a kind: the same text under two kinds is two names. */
typedef struct {
    const char *text;
    uint32_t length;
    uint32_t kind;
} Name;

typedef struct {
    Index index;
    VECTOR(Name) list;
} Names;

/* The name's number, or NONE if memory ran out. The text is copied. */
uint32_t names_intern(Names *names, Arena *arena, const char *text, size_t length, uint32_t kind);
uint32_t names_find(const Names *names, const char *text, size_t length, uint32_t kind);

/* The same for a C string of kind 0. */
uint32_t names_add(Names *names, Arena *arena, const char *text);
uint32_t names_number(const Names *names, const char *text);

#endif
