/* Languages beyond context-free, as LIGs and as TAGs. */
#include "generators/family.h"
#include "generators/random.h"

#define SIZE_PARAMETER(meaning)                               \
    {                                                         \
        "n", WHOLE, meaning, "4", .least = 1, .most = 1000000 \
    }
#define FORMALISM_PARAMETER                                                 \
    {                                                                       \
        "formalism", CHOICE, "of the grammar", "lig", .choices = "lig, tag" \
    }
#define FLAW_PARAMETER                                                        \
    {                                                                         \
        "flaw", CHOICE, "a wrong word, near the start or at the end", "none", \
            .choices = "none, early, late"                                    \
    }

static void write_grammar(Instance *instance, const char *lig, const char *tag)
{
    bool trees = tag && same(setting_text(instance->settings, "formalism"), "tag");
    instance->grammar_file = trees ? "grammar.tag" : "grammar.lig";
    put(&instance->grammar, trees ? tag : lig);
}

static bool has_flaw(const Instance *instance, const char *flaw)
{
    return same(setting_text(instance->settings, "flaw"), flaw);
}

static void generate_copy(Instance *instance)
{
    write_grammar(
        instance,
        "S[..] -> 'a' S[.. x] | 'b' S[.. y] | T[..]\nT[.. x] -> T[..] 'a'\nT[.. y] -> T[..] "
        "'b'\nT[] ->\n",
        "empty = (S '')\nwith_a = (S@NA 'a' (S S* 'a'))\nwith_b = (S@NA 'b' (S S* 'b'))\n");
    const char *words = setting_text(instance->settings, "words");
    Random *random = random_new(instance->arena, setting_whole(instance, "seed"), 0);
    Buffer half = {.arena = instance->arena};
    for (uint32_t i = 0; random && i < setting_whole(instance, "n"); i++)
        put(&half, (same(words, "random") ? random_below(random, 2)
                    : same(words, "ab")   ? i % 2
                                          : 0)
                       ? " b"
                       : " a");
    begin_sentence(instance, EXPECT_ACCEPT);
    putf(&instance->suite, "%s%s\n", buffer_text(&half), buffer_text(&half));
}

/* An early flaw is a d for the second word; a late one is an a for the last. */
static void generate_counting(Instance *instance)
{
    write_grammar(instance, "S[..] -> 'a' S[.. p] 'd' | T[..]\nT[.. p] -> 'b' T[..] 'c'\nT[] ->\n",
                  "alpha = (S '')\nbeta = (S@NA 'a' (S 'b' S* 'c') 'd')\n");
    uint32_t n = setting_whole(instance, "n");
    uint32_t flawed = has_flaw(instance, "early")  ? 1
                      : has_flaw(instance, "late") ? 4 * n - 1
                                                   : NONE;
    begin_sentence(instance, flawed == NONE ? EXPECT_ACCEPT : EXPECT_REJECT);
    for (uint32_t i = 0; i < 4 * n; i++)
        putf(&instance->suite, " %c", i != flawed ? "abcd"[i / n] : i == 1 ? 'd' : 'a');
    put(&instance->suite, "\n");
}

static void generate_spines(Instance *instance)
{
    write_grammar(instance, "S[..] -> S[.. p] S[] | S[] S[..]\nS[.. p] -> S[..] S[]\nS[] -> 'a'\n",
                  NULL);
    begin_sentence(instance, EXPECT_ACCEPT);
    put_repeated(&instance->suite, " a", setting_whole(instance, "n"));
    put(&instance->suite, "\n");
}

static const Parameter copy_parameters[] = {
    SIZE_PARAMETER("words in each half"),
    FORMALISM_PARAMETER,
    {"words", CHOICE, "what a half is made of: a b a b, a a a a, or either at random", "ab",
     .choices = "ab, a, random"},
    SEED_PARAMETER,
    {0},
};
static const Parameter counting_parameters[] = {
    SIZE_PARAMETER("copies of each letter"), FORMALISM_PARAMETER, FLAW_PARAMETER, {0}};
static const Parameter spines_parameters[] = {SIZE_PARAMETER("words in the sentence"), {0}};

const Family copy_family = {"copy", "ww, over a and b", copy_parameters, generate_copy, true};
const Family counting_family = {"counting", "a^n b^n c^n d^n", counting_parameters,
                                generate_counting, true};
const Family spines_family = {"spines", "an ambiguous LIG that meets Nederhof's bounds",
                              spines_parameters, generate_spines, true};
