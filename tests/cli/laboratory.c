/* Runs that are stopped, crowded or out of disk; other people's parsers; hostile names. */
#include "tests/support/command.h"

#include "generators/sampling/random.h"

#define SWEEP                                                                                  \
    "[experiment]\nfamily = makua\nengines = shieber, barton\nrepeats = 2\n[limits]\nitems = " \
    "400\n"                                                                                    \
    "[sweep]\nwidth = 3..7\nambiguity = 0, 0.9\nseed = 1..2\nsentences = 3\n"
#define ONE_POINT \
    "[experiment]\nfamily = ambiguous\nengines = barton\nrepeats = 2\n[sweep]\nk = 3\n"

/* Each point with its status and counters, sorted; and how many rows there are. */
static const char *sorted_points(const char *directory)
{
    return shell("sed -E 's/, \"(seconds|samples)\".*//' %s/e.jsonl | sort; wc -l <%s/e.jsonl",
                 directory, directory)
        .out;
}

TEST(a_dry_run_lists_every_combination_and_writes_nothing)
{
    scratch_file("e.ini", SWEEP);
    Ran ran = shell("parselab run e.ini -o out --dry-run && test ! -e out");
    assert_status(ran, 0);
    assert_int_equal(count_lines(ran.out), 5 * 2 * 2 * 3 * 2);
    assert_contains(ran.out,
                    "e: width=7, ambiguity=0.9, seed=2, sentences=3, sentence 2, barton\n");
}

TEST(a_run_killed_at_50_random_moments_ends_like_an_undisturbed_one)
{
    scratch_file("e.ini", SWEEP);
    assert_status(shell("parselab run e.ini -o undisturbed"), 0);
    Random *random = random_new(arena, 1, 0);
    int interrupted = 0;
    /* Each run is killed a random while after it has stored up to two more rows. */
    for (int i = 0; i < 50; i++) {
        Ran ran = shell(
            "set -m; : >progress; parselab run e.ini -o disturbed --verbose 2>progress &\n"
            "run=$!\n"
            "while kill -0 $run && mapfile lines <progress && [ ${#lines[@]} -lt %u ]; do :; done\n"
            "for ((i = 0; i < %u; i++)); do :; done; kill -%s $run; wait $run",
            random_below(random, 3), random_below(random, 1000), i % 5 ? "KILL" : "INT");
        interrupted += ran.status > 128;
    }
    assert_true(interrupted >= 10);
    assert_status(shell("parselab run e.ini -o disturbed"), 0);
    assert_string_equal(sorted_points("disturbed"), sorted_points("undisturbed"));
}

TEST(a_full_disk_and_a_torn_line_lose_nothing)
{
    scratch_file("e.ini", SWEEP);
    shell("parselab run e.ini -o undisturbed");
    Ran full =
        shell("set -o pipefail; (ulimit -f 20; parselab run e.ini -o disturbed 2>&1) | tail -n 2");
    assert_status(full, 2);
    assert_contains(full.out, "cannot write disturbed/e.jsonl");
    assert_true(ends_with(contents_of(scratch_path("disturbed/e.jsonl")), "}\n"));
    Ran torn =
        shell("truncate -s -30 disturbed/e.jsonl && parselab report disturbed --plot >/dev/null && "
              "parselab run e.ini -o disturbed");
    assert_status(torn, 0);
    assert_contains(torn.err, "the last line is torn");
    assert_string_equal(sorted_points("disturbed"), sorted_points("undisturbed"));
    assert_refused("sed -i '3s/.*/oops/' disturbed/e.jsonl; parselab run e.ini -o disturbed",
                   "e.jsonl:3: error: this line is not JSON");
}

TEST(two_runs_on_one_directory_take_turns)
{
    scratch_file("e.ini", SWEEP);
    assert_status(
        shell("parselab run e.ini -o undisturbed; parselab run e.ini -o disturbed & parselab run "
              "e.ini -o disturbed && wait $!"),
        0);
    assert_string_equal(sorted_points("disturbed"), sorted_points("undisturbed"));
}

TEST(parallel_jobs_give_the_same_counters)
{
    scratch_file("e.ini", SWEEP);
    assert_status(
        shell("parselab run e.ini -o undisturbed --max-items 99999 && parselab run e.ini -o "
              "disturbed -j 4 --max-items 99999"),
        0);
    assert_string_equal(sorted_points("disturbed"), sorted_points("undisturbed"));
}

TEST(no_child_outlives_the_run)
{
    scratch_file("e.ini", ONE_POINT "[engine slow]\ncommand = setsid sh -c 'echo $$ >>pids; exec "
                                    "sleep 99' & echo $$ >>pids; exec sleep 99\n");
    static const char *const signals[] = {"KILL", "INT"};
    for (size_t i = 0; i < LENGTH(signals); i++)
        assert_status(shell("set -m; : >pids; parselab run e.ini -o out &\n"
                            "until [ $(wc -l <pids) -ge 2 ]; do sleep 0.02; done\n"
                            "kill -%s -- -$! || exit 2; wait $!\n"
                            "for try in $(seq 500); do alive=; for pid in $(cat pids); do kill -0 "
                            "$pid && alive=yes; done\n"
                            "[ $alive ] || exit 0; sleep 0.02; done; exit 1",
                            signals[i]),
                      0);
}

static const char *row_of(const char *engine)
{
    return shell("grep '\"engine\": \"%s\"' out/e.jsonl", engine).out;
}

TEST(other_parsers_get_their_files_limits_and_verdicts_checked)
{
    scratch_file("e.ini", ONE_POINT
                 "[limits]\nmemory = 150M\n"
                 "[engine same]\ncommand = {parselab} parse '{grammar}' -f \"{sentences}\"\n"
                 "[engine expanded]\ncommand = test $(grep -c '^S' {expanded}) = 6\n"
                 "[engine wrong]\ncommand = false\n[engine broken]\ncommand = exit 7\n"
                 "[engine greedy]\ncommand = head -c 900M /dev/zero | tail\n");
    Ran ran = shell("parselab run e.ini -o 'out' -j 2");
    assert_status(ran, 1);
    assert_contains(ran.err, "wrong: rejected, where the suite has accepted");
    assert_string_equal(member(row_of("same"), 0, "status"), "accepted");
    assert_int_equal(split(arena, member(row_of("same"), 0, "samples"), ",").count, 2);
    assert_string_equal(member(row_of("expanded"), 0, "status"), "accepted");
    assert_contains(member(row_of("broken"), 0, "message"), "status 7");
    assert_string_equal(member(row_of("greedy"), 0, "limit"), "memory");
    scratch_file("e.ini", ONE_POINT "[limits]\nseconds = 0.3\n[engine slow]\ncommand = sleep 99\n");
    assert_status(shell("parselab run e.ini -o out"), 0);
    assert_string_equal(member(row_of("slow"), 0, "limit"), "seconds");
}

#define HOSTILE "='\"`touch hit`$(touch hit)<script>%_&\\@x"

TEST(users_text_runs_nothing_and_reads_as_typed)
{
    scratch_file(HOSTILE ".idlp", "S -> a | S a\n");
    scratch_file("two.idlp", "S -> a | a S\n");
    scratch_file(HOSTILE ".ini",
                 "[experiment]\ntitle = " HOSTILE
                 "\nfamily = file\nengines = barton\nrepeats = 1\n[sweep]\ngrammar = " HOSTILE
                 ".idlp, two.idlp\nlength = 2..3\n[engine " HOSTILE
                 "]\ncommand = cat {grammar} {sentences}\n");
    const char *out = shell_word(arena, HOSTILE);
    assert_status(shell("parselab run ./*.ini -o %s && parselab report %s && parselab report %s "
                        "--plot=time >plot && mv -- %s out",
                        out, out, out, out),
                  0);
    assert_string_equal(shell("find . -name hit").out, "");
    const char *page = contents_of(scratch_path("out/index.html"));
    assert_lacks(page, "<script");
    assert_contains(page, "<h2>=&#39;&quot;`touch hit`$(touch hit)&lt;script&gt;%_&amp;\\@x</h2>");
    Ran svg = shell("cat out/figures/*-time-*1.svg");
    assert_contains(svg.out, ">='\"`touch hit`$(touch hit)&lt;script>%_&amp;\\@x<");
    assert_contains(svg.out, ">='\"`touch hit`$(touch hit)&lt;script>%_&amp;\\@x.idlp<");
    assert_contains(
        shell("cat out/tables/*.tex").out,
        "hit\\textasciigrave{}\\$(touch hit)\\textless{}script\\textgreater{}\\%\\_\\&");
    assert_contains(shell("cat out/*.csv").out,
                    ",\"'='\"\"`touch hit`$(touch hit)<script>%_&\\@x\",");
    assert_contains(contents_of(scratch_path("plot")), HOSTILE);
}

TEST(a_missing_program_is_named_and_the_measurements_are_kept)
{
    scratch_file("e.ini", ONE_POINT "[engine other]\ncommand = true\n");
#define BARE "p=$(command -v parselab); PATH=/nowhere \"$p\" "
    assert_refused(BARE "run e.ini -o out", "the Debian package is hyperfine");
    assert_refused(BARE "run e.ini -o out --slurm", "the Debian package is slurm-client");
    assert_refused(BARE "report out", "the Debian package is gnuplot-nox");
    assert_contains(contents_of(scratch_path("out/e.csv")), "barton,accepted");
}

TEST(a_report_has_every_kind_of_figure_in_every_format)
{
    scratch_file("e.ini", SWEEP);
    assert_status(
        shell("parselab run e.ini -o out && parselab report out && cd out && for f in items-1 "
              "time-2 memory-1 sets-1 speedup-1 heat-items-2 cactus; do\n"
              "for x in svg pdf png tex dat gp; do test -s figures/e-$f.$x || exit 1; done\n"
              "for x in csv md tex; do test -s tables/e-$f.$x || exit 1; done; done"),
        0);
}

TEST(two_directories_are_flagged_for_changed_counters_and_real_slowdowns)
{
#define ROW                                                                                   \
    "{\"format\": 1, \"params\": {\"k\": %d}, \"tokens\": 1, \"engine\": \"e\", \"status\": " \
    "\"accepted\", \"items\": %d, \"seconds\": %s, \"samples\": [%s]}\n"
    shell("mkdir a b");
    scratch_file("a/e.jsonl", FORMAT(ROW ROW ROW, 1, 5, "1", "1, 1.01, 0.99", 2, 5, "1",
                                     "1, 1.01, 0.99", 3, 5, "1", "1, 1.01, 0.99"));
    scratch_file("b/e.jsonl", FORMAT(ROW ROW ROW, 1, 6, "1", "1, 1.01, 0.99", 2, 5, "2",
                                     "2, 2.1, 1.9", 3, 5, "2", "2, 0.9, 3"));
    assert_status(shell("parselab report a a"), 0);
    Ran ran = shell("parselab report a b");
    assert_status(ran, 1);
    assert_contains(ran.out, "k=1, sentence 0  items changed");
    assert_contains(ran.out, "k=2, sentence 0  slower, 2.00 times");
    assert_lacks(ran.out, "k=3");
}
