/* Exact counts. GMP's mpz functions abort when memory runs out, so these use its mpn layer on
 * arena memory. On failure the job fails and the value is meaningless. */
#ifndef PARSELAB_CORE_NATURAL_H
#define PARSELAB_CORE_NATURAL_H

#include "parsers/core/arena.h"

#include <gmp.h>

/* Zero when zeroed. A copy shares its limbs, so add to only one of them. */
typedef struct {
    mp_limb_t *limbs;  /* least significant first; those past `size` are 0 */
    uint32_t size;     /* without leading zeros */
    uint32_t capacity; /* of `limbs` */
} Natural;

Natural natural_of(Arena *arena, uint32_t value);
Natural natural_binomial(Arena *arena, uint32_t n, uint32_t k);
Natural natural_product(Arena *arena, Natural a, Natural b);

/* sum += a and sum += a · b. Neither operand may be `sum`. */
void natural_add(Arena *arena, Natural *sum, Natural a);
void natural_add_product(Arena *arena, Natural *sum, Natural a, Natural b);

const char *natural_decimal(Arena *arena, Natural value);

/* Infinite past the range of a double. */
double natural_approximate(Natural value);

/* For a message: 75,600, or "about 3.1e42". */
const char *natural_briefly(Arena *arena, Natural value);

#endif
