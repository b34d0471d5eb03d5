/* Progress on standard error, while experiments run and claims are checked. */
#ifndef PARSELAB_CLI_PROGRESS_H
#define PARSELAB_CLI_PROGRESS_H

#include "cli/command.h"

#include "experiments/runner/runner.h"

typedef enum {
    PROGRESS_BAR,   /* on a terminal: one line that is redrawn, and cleared at the end */
    PROGRESS_QUIET, /* elsewhere: only the caller's line at the end */
    PROGRESS_LINES, /* with --verbose: a line for each point */
} ProgressStyle;

ProgressStyle progress_style(const Call *call);

/* The progress of one experiment, or of the claims. */
typedef struct {
    Arena *arena;
    ProgressStyle style;
    size_t number, count;  /* it is experiment `number` of `count`, from 1 */
    double started, drawn; /* when it began, and when the bar was last drawn */
    size_t measured;       /* points or claims so far */
    double pace;           /* seconds a point, weighted towards the latest */
    double previous;       /* when the last point ended */
    size_t tasks;          /* the most Slurm tasks that were seen in the queue */
    size_t tasks_left;     /* how many were there last */
    Strings failures;      /* "ENGINE: MESSAGE" for each engine's first few different failures */
} Progress;

Progress progress_start(Arena *arena, ProgressStyle style, size_t number, size_t count);

/* For RunOptions.show, with the Progress as context. It also warns of points that fail: of each
 * engine's first few different failures, or with PROGRESS_LINES of every one. */
void progress_show_point(void *context, const RunProgress *run);

/* For SlurmOptions.show. */
void progress_show_queue(void *context, const Plan *plan, size_t tasks_left);

/* For ClaimOptions.show. */
void progress_show_claim(void *context, const char *id, size_t done, size_t total);

/* Names work whose share done is unknown, where the bar would be, until clear_status_line. */
void progress_show_activity(const Call *call, const char *activity);

#endif
