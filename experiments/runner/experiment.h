/* An experiment, as its INI file describes it. */
#ifndef PARSELAB_RUNNER_EXPERIMENT_H
#define PARSELAB_RUNNER_EXPERIMENT_H

#include "experiments/results/statistics.h"
#include "experiments/results/task.h"
#include "experiments/runner/ini.h"
#include "generators/families/family.h"

enum { MAX_POINTS = 10000000 };

/* An engine in an experiment: one of ours, or a command. */
typedef struct {
    const char *name;
    const parselab_engine *built_in; /* NULL for a command */
    const char *command;             /* NULL for one of ours */
    const char *style;               /* the engine whose colour and marker it borrows, or NULL */
    const char *environment;         /* NAME=VALUE to set while it runs, or "" */
    bool times_itself;               /* the command prints its own times */
    uint64_t version; /* a hash of the above, and of the files that the command names */
    Task task;        /* the experiment's, unless its section gives another */
} EngineSpec;

typedef VECTOR(EngineSpec) EngineSpecs;

/* A parameter of the sweep, and the values that it takes. */
typedef struct {
    const Parameter *parameter;
    Strings values;
} Axis;

/* For a family that searches for its sentences, and for the user's generator. The command that runs
 * the experiment fills it in. */
typedef struct {
    const char *results;            /* the directory to keep what is found in; or NULL */
    bool read_only;                 /* nothing new is kept there */
    bool fresh;                     /* the generator runs again, whatever is kept */
    void (*show)(const char *line); /* of progress; or NULL */
} SearchStore;

typedef struct {
    const char *name;      /* of the file, without .ini */
    const char *path;      /* as it was given */
    const char *directory; /* where its relative paths start */
    const char *title, *question;
    const char *topic;    /* that the report groups it under, or "" */
    const char *lines;    /* a parameter whose values share a figure, or "" */
    const char *figures;  /* those to draw, with commas between; "" for all that apply */
    const char *baseline; /* the engine that speed-ups are over; "" for the first */
    const Family *family;
    const char *generator; /* the user's command that makes the instances, or NULL */
    EngineSpecs engines;
    VECTOR(Axis) sweep;
    const char *x;          /* a parameter of the sweep, a fact, or "tokens" */
    parselab_limits limits; /* memory is 0 where the default holds */
    uint32_t repeats;       /* timings of each point; 0 for as many as it takes */
    bool skips;             /* an engine that hits a limit skips the larger x */
    bool together;          /* a point is all the sentences of an instance, and not one */
    const char *publisher;  /* of times to draw beside ours, or NULL */
    Samples published;
    const char *summary;  /* its label in the figure that sums a report up, or "" */
    const char *headline; /* the question under which its answer opens the report, or "" */
    Settings figure_keys; /* those of [figure], as they were typed */
    bool full;            /* its [full] section applies */
    uint64_t file_hash;   /* of the file's text */
    SearchStore searches;
} Experiment;

/* At FULL_SCALE, the keys of the [full] section replace those of [sweep] and [limits]. */
typedef enum { USUAL_SCALE, FULL_SCALE } Scale;

bool experiment_read(Arena *arena, const Text *text, Scale scale, Experiment *experiment);

/*  values = item ("," item)*        item = value | A ".." B ("+" STEP | "*" FACTOR)?
 *
 * Ranges are for numbers only, and numbers come out ascending. Wild cards in paths are matched from
 * `directory`, unless that is NULL. */
bool read_axis(Arena *arena, const char *directory, const Parameter *parameter, const char *text,
               Axis *axis);

/* The narrowest of WHOLE, REAL and NAME that holds all these values. */
ParameterKind kind_of_values(Arena *arena, const char *text);

/* Reads the `task` of a section. Without that key, `task` stays as it is. */
bool read_task(const Ini *ini, const char *section, Task *task);

/* The hash of an [engine] section's settings, from which its version starts. */
uint64_t hash_engine_settings(Arena *arena, const EngineSpec *engine);

/* Reads the [engine NAME] section that starts at `heading`. */
bool read_engine_section(const Ini *ini, const IniEntry *heading, EngineSpec *engine);

/* Reads [figure], once the engines and [published] are read. */
bool read_figure_section(const Ini *ini, Experiment *experiment);

#define COMMAND_FAMILY "command"

/* Reads [generator], and gives the experiment a family whose parameters are the keys of [sweep]. */
bool read_generator(const Ini *ini, Experiment *experiment);

/* A path may start with an environment variable, as in $CORPORA/a.conllu, which must be set. A
 * relative path starts in `directory` or, if nothing is there, where parselab runs. */
const char *resolve_path(Arena *arena, const char *directory, const char *path);

/* NULL, with the job failed, if there is none of that name. */
const parselab_engine *require_engine(Arena *arena, const char *name);

#endif
