/* The papers' claims, each checked by running the engines.
 *
 * A check has two halves. A function in PAPER.c measures, and records each figure under a name. The
 * lines `expect` in PAPER.txt then judge those figures.
 *
 * PAPER.txt has a section [ID] for each claim, with lines KEY = VALUE.
 * The lines above the first section hold for every claim that does not set that key.
 *
 *   paper, claim, printed   who claims what, and the figure or words that the paper gives
 *   verdict    reproduced, corrected, refuted, unclear or measured. A claim is corrected or refuted
 *              only if its check runs the printed form and that fails.
 *   expect     "NAME: VALUE" or "NAME: LOW to HIGH", for each figure. The verdict becomes "failed" if
 *              a figure is missing, differs, or has no such line.
 *   note       qualifies the verdict, as "with our repair" does
 *   same_as    the claim whose error this one shares, so that a tally counts the two once
 *   command    shows a reader the result
 *   evidence   counters or timing; since times vary, their bounds are wide
 *   needs      treebanks, for a claim that is left out where their experiments were skipped
 *
 * Other keys are arguments of the check. A key may repeat, for a list. */
#ifndef PARSELAB_CLAIMS_CLAIMS_H
#define PARSELAB_CLAIMS_CLAIMS_H

#include "experiments/claims/evidence.h"

typedef struct {
    const char *file; /* the embedded text of its claims */
    const Claim *claims;
} Paper;

/* The list is closed by a paper without a file. */
extern const Paper papers[];

/* The claim's verdict if what was recorded meets its expectations, and otherwise "failed". */
const char *judge_claim(const Evidence *evidence);

typedef struct {
    bool treebanks;                  /* their experiments were run */
    const parselab_engine *stand_in; /* see Evidence; NULL outside the tests */
    /* Called before each check, with how many claims precede it, and how many there are; or NULL. */
    void (*show)(void *context, const char *id, size_t done, size_t total);
    void *context;
} ClaimOptions;

/* Checks every claim and writes DIRECTORY/claims.jsonl. Appends the ids of those that fail. */
bool check_claims(Arena *arena, const char *directory, const ClaimOptions *options,
                  Strings *failed);

#endif
