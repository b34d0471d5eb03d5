/* Each allocation of a command fails in turn. The command then ends with an error or with its usual
 * output, and leaks nothing. Under the address sanitiser every allocation from an arena is a block of its
 * own, so each of those fails too. */
#include "tests/support/command.h"

#include "cli/command.h"
#include "parsers/engines/engine.h"

#include <fcntl.h>
#include <unistd.h>

static struct {
    bool watching;
    long until_failure; /* allocations that are yet to succeed; negative once one has failed */
    long held;
} allocator;

static bool fails(void)
{
    return allocator.watching && allocator.until_failure-- == 0;
}

static void *counted(void *memory)
{
    if (allocator.watching && memory)
        allocator.held++;
    return memory;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names for --wrap
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void __real_free(void *memory);

void *__wrap_malloc(size_t size)
{
    return fails() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return fails() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *memory, size_t size)
{
    return fails()  ? NULL
           : memory ? __real_realloc(memory, size)
                    : counted(__real_realloc(NULL, size));
}

void __wrap_free(void *memory)
{
    if (allocator.watching && memory)
        allocator.held--;
    __real_free(memory);
}
// NOLINTEND(bugprone-reserved-identifier)

static void redirect(int descriptor, const char *path)
{
    int file = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    dup2(file, descriptor);
    close(file);
}

/* Runs it in this process. Words are separated by ;, and @ stands for the test's folder. */
static Ran run_failing(const char *line, long successes)
{
    Strings words = split(arena, line, ";");
    char *arguments[32] = {"parselab"};
    for (size_t i = 0; i < words.count; i++)
        arguments[i + 1] =
            (char *)(*words.at[i] == '@' ? scratch_path(words.at[i] + 1) : words.at[i]);
    int saved[] = {dup(STDOUT_FILENO), dup(STDERR_FILENO)};
    fflush(NULL);
    redirect(STDOUT_FILENO, scratch_path("stdout"));
    redirect(STDERR_FILENO, scratch_path("stderr"));
    allocator.until_failure = successes;
    allocator.held = 0;
    allocator.watching = true;
    int status = (int)run_command_line((int)words.count + 1, arguments);
    allocator.watching = false;
    fflush(NULL);
    for (int i = 0; i < 2; i++) {
        dup2(saved[i], STDOUT_FILENO + i);
        close(saved[i]);
    }
    return (Ran){status, contents_of(scratch_path("stdout")), contents_of(scratch_path("stderr"))};
}

/* libc allocates a few strings that the project frees, so `held` need not come back to just 0. */
static void fail_allocations(const char *line, long stride)
{
    Ran usual = run_failing(line, -1);
    REQUIRE(usual.status < 2 && allocator.held <= 0, "%s: status %d, %ld blocks leaked\n%s", line,
            usual.status, allocator.held, usual.err);
    for (long successes = 0;; successes += stride) {
        Ran ran = run_failing(line, successes);
        if (allocator.until_failure >= 0) {
            assert_true(successes > 3);
            return;
        }
        bool refused = ran.status == STATUS_LIMIT && strstr(ran.err, "out of memory");
        bool unharmed =
            ran.status == usual.status &&
            (same(ran.out, usual.out) || strstr(ran.out, "out of memory") ||
             (strstr(ran.out, "seconds") && count_lines(ran.out) == count_lines(usual.out)));
        REQUIRE((refused || unharmed) && allocator.held <= 0,
                "%s, when allocation %ld fails: status %d, %ld blocks leaked\n%s\n%s", line,
                successes, ran.status, allocator.held, ran.out, ran.err);
    }
}

static void fail_each_allocation(const char *line)
{
    fail_allocations(line, 1);
}

#define EXAMPLE(name) "docs/examples/" name

TEST(a_failed_allocation_in_any_engine_is_an_error)
{
    scratch_file("g.idlp", "S -> {A, ^'b', C?} | S 'a'\nA -> 'a' | ε\nC -> 'a'\nA < C\n");
    scratch_file(
        "wide.idlp",
        "S -> {A, A, B, C, D, E*, 'x'}\nA -> 'x'\nB -> 'x'\nC -> 'x'\nD -> 'x'\nE -> 'x'\n");
    scratch_file("g.tag", "a = (S 'a')\nb = (S 'b' S*)\n");
    fail_each_allocation("parse;@wide.idlp;x x x x x x x;--chart;--count");
    for (size_t i = 0; parselab_engine_at(i); i++) {
        const char *engine = parselab_engine_name(parselab_engine_at(i));
        if (parselab_engine_at(i)->finds_one_tree)
            fail_each_allocation(FORMAT("parse;@g.idlp;b a a;--trees;--chart;-e;%s", engine));
        else if (parselab_engine_is_made_for(parselab_engine_at(i), "idlp") ||
                 parselab_engine_is_made_for(parselab_engine_at(i), "tag"))
            fail_each_allocation(FORMAT(
                "parse;%s;b a;--count;--trees=2;--chart;-e;%s",
                parselab_engine_is_made_for(parselab_engine_at(i), "idlp") ? "@g.idlp" : "@g.tag",
                engine));
    }
    fail_each_allocation("parse;" EXAMPLE("copy.mcfg") ";a a;--trees;--count;-e;albro-spreads");
    fail_each_allocation("parse;" EXAMPLE("copy.lig") ";a a;--trees;--json");
}

TEST(a_failed_allocation_in_the_stepper_is_an_error)
{
    scratch_file("g.idlp", "S -> {A, E}\nA -> 'a'\nE -> ε\n");
    scratch_file("wide.idlp", "S -> {a, b?, c?, d?, e?, f?}\n");
    scratch_file("g.lig", "S[..] -> A[.. p]\nA[.. p] -> B[..]\nB[] -> 'a'\n");
    fail_each_allocation("compare;@g.idlp;a;--html;@p.html;--json;-e;earley,barton,sat");
    fail_each_allocation("compare;@g.idlp;a;--html;@p.html;--json;-e;gdn-unchecked,fast");
    fail_each_allocation("compare;@wide.idlp;b a;--html;@p.html;--json;-e;fast,barton");
    fail_each_allocation("compare;@g.lig;a;--html;@p.html;--json");
    fail_each_allocation(
        "compare;" EXAMPLE("copy.mcfg") ";a a;--html;@p.html;--json;-e;albro,angelov");
}

TEST(a_failed_allocation_in_a_tree_without_a_forest_is_an_error)
{
    scratch_file("list.idlp", "T -> E L 'a' 'z'\nL -> 'a' L | 'a' 'a' | ''\nE -> ''\n");
    scratch_file("wide.idlp", "S -> {A, A, B, B, C, C}\nA -> 'x'\nB -> 'x'\nC -> 'x' | 'y'\n");
    scratch_file("empty.idlp", "S -> {A, A, A, B, B, E}\nA -> 'x'\nB -> 'x'\nE -> ''\nE < B\n");
    fail_each_allocation("parse;@list.idlp;a a a a a z;--witness");
    fail_each_allocation("parse;@list.idlp;a a a a a z;--trees=2");
    fail_each_allocation("parse;@wide.idlp;x x x x x x;--trees");
    fail_each_allocation("parse;@wide.idlp;x y y y x x;--explain");
    fail_each_allocation("parse;@empty.idlp;x x x x x;--witness");
}

TEST(a_failed_allocation_in_a_walk_of_any_forest_is_an_error)
{
    static const char *const files[] = {"g.lig", "g.tag", "g.mcfg"};
    scratch_file("g.lig", "S[..] -> S[..] S[]\nS[] -> 'a'\n");
    scratch_file("g.tag", "a = (S 'a')\nb = (S 'a' S*)\nc = (S S* 'a')\n");
    scratch_file("g.mcfg", "S(x y) <- S(x), S(y)\nS('a')\n");
    scratch_file("s.suite", "1 : a\n0 : b\n");
    for (size_t i = 0; i < LENGTH(files); i++) {
        fail_each_allocation(FORMAT("parse;@%s;a a a;--explain;--forest;@f.dot", files[i]));
        fail_each_allocation(FORMAT("compare;@%s;--suite;@s.suite;--json", files[i]));
    }
}

TEST(a_failed_allocation_in_angelovs_answers_or_a_tags_check_is_an_error)
{
    static const char *const lines[] = {
        "parse;@g.mcfg;a a a a a;--best",
        "parse;@g.mcfg;a a a a a;--count",
        "parse;@g.cfg;a a a;--count;-e;angelov",
        "parse;@g.tag;b a;--witness",
        "parse;@g.tag;b b;--explain",
        "check;@g.tag",
    };
    scratch_file("g.mcfg", "S(x y z) <- S(x), S(y), S(z) [0.5]\nS('a')\n");
    scratch_file("g.cfg", "S -> S S | 'a'\n");
    scratch_file("g.tag", "a = (S 'a')\nb = (S 'b' S*)\nc = (S S* (A@OA 'a'))\nd = (A@OA A*)\n");
    for (size_t i = 0; i < LENGTH(lines); i++)
        fail_each_allocation(lines[i]);
}

static void run_small_experiment(const char *family)
{
    scratch_file("e.ini", FORMAT("[experiment]\nfamily = %s\nengines = barton\nrepeats = 1\n"
                                 "figures = items\n[sweep]\nk = 2..3\n",
                                 family));
    assert_status(shell("parselab run e.ini -o out"), 0);
}

TEST(a_failed_allocation_in_any_reader_or_tool_is_an_error)
{
    static const char *const lines[] = {
        "parse;" EXAMPLE("shieber.idlp") ";b a c;--explain",
        "parse;" EXAMPLE("g2.idlp") ";x x c d e;--explain;--tree-format;drawing",
        "parse;" EXAMPLE("particles.mcfg") ";sie ruft ihn ab;--explain",
        "parse;" EXAMPLE("copy.lig") ";a b b;--explain",
        "parse;" EXAMPLE("patched.lia") ";--suite;@s.suite",
        "check;" EXAMPLE("gdn.idlp") ";--table",
        "check;" EXAMPLE("counting.lig"),
        "check;" EXAMPLE("copy.mcfg") ";--json",
        "expand;" EXAMPLE("gdn.idlp"),
        "expand;" EXAMPLE("gdn.idlp") ";--count",
        "convert;" EXAMPLE("makua.cfg") ";--to;idlp",
        "convert;" EXAMPLE("copy.lig") ";--to;llia;--pure",
        "convert;" EXAMPLE("copy.mcfg") ";--to;mcfg;--normal;--binary",
        "cover;" EXAMPLE("barton.edges") ";-k;2;--json",
        "generate;makua;width=4;sentences=3;-o;@g",
        "cover;" EXAMPLE("barton.edges") ";-e;fast;--json",
        "generate;cnf;file=" EXAMPLE("small.cnf") ";-o;@g",
        "generate;worst;grammar=docs/examples/compounds.idlp;length=3;budget=6;-o;@g",
        "generate;worst;grammar=docs/examples/copy.lig;length=2;pick=drawn;-o;@g",
        "generate;cnf;variables=3;ratio=1;-o;@g",
        "generate;cover;shape=regular;vertices=4;-o;@g",
        "generate;cover;vertices=4;order=narrow;-o;@g",
        "generate;file;grammar=" EXAMPLE("shieber.idlp") ";length=3;-o;@g",
        "generate;treebank;file=" EXAMPLE("latin.conllu") ";-o;@g",
        "run;@e.ini;-o;@out;--dry-run",
        "compare;" EXAMPLE("shieber.idlp") ";a c b;-e;barton,fast;--json",
        "fit;@t.csv;--x;x;--y;y",
        "fit;@out/e.jsonl;--x;k;--y;items",
    };
    scratch_file("s.suite", "true : a b c d\n");
    scratch_file("t.csv", "x,y\n1,1\n2,4\n3,9\n4,16\n5,25\n6,36\n");
    run_small_experiment("permutation");
    for (size_t i = 0; i < LENGTH(lines); i++)
        fail_each_allocation(lines[i]);
}

/* Each try starts gnuplot several times, so of the sanitiser's many blocks only a sample fails. */
TEST(a_failed_allocation_in_a_report_is_an_error)
{
#ifdef __SANITIZE_ADDRESS__
    enum { STRIDE = 17 };
#else
    enum { STRIDE = 1 };
#endif
    run_small_experiment("permutation");
    fail_allocations("report;@out", STRIDE);
    fail_allocations("report;@out;@out", STRIDE);
}

/* The page for G2 takes some 30,000 allocations. A smaller stepper, above, fails at every one. */
TEST(a_failed_allocation_in_the_stepper_of_a_report_is_an_error)
{
    enum { STRIDE = 997 };
    run_small_experiment("ambiguous");
    fail_allocations("report;@out", STRIDE);
    assert_contains(contents_of(scratch_path("out/index.html")), "stepper-g2.html");
}
