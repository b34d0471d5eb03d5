/* The user's own grammar and sentences. */
#include "generators/family.h"

#include "parsers/objects.h"

static void copy_sentences(Instance *instance, const char *path)
{
    Text text;
    Sentences sentences = {0};
    if (!text_load(instance->arena, path, &text) ||
        !sentences_read(instance->arena, &text, true, &sentences))
        return;
    if (!sentences.count)
        job_record(instance->arena->job, PARSELAB_BAD_INPUT, "%s holds no sentence", path);
    put_bytes(&instance->suite, text.bytes, text.size);
}

static void generate(Instance *instance)
{
    Job *job = instance->arena->job;
    parselab_error error;
    parselab_grammar *grammar =
        parselab_grammar_load(setting_text(instance->settings, "grammar"), &job->listener, &error);
    if (!grammar) {
        job_adopt(job, &error);
        return;
    }
    put_bytes(&instance->grammar, grammar->idlp->source.bytes, grammar->idlp->source.size);
    copy_sentences(instance, setting_text(instance->settings, "sentences"));
    parselab_grammar_free(grammar);
}

static const Parameter parameters[] = {
    {"grammar", PATH, "the grammar file", .required = true},
    {"sentences", PATH, "a suite, or a file with one sentence a line", .required = true},
    {0},
};

const Family file_family = {"file", "your own grammar and sentences", parameters, generate};
