/* What a run prints as it goes: into a file, with --verbose, and on a pseudo-terminal. */
#include "tests/support/command.h"

#include <string.h>

#define SWEEP "[experiment]\nfamily = ambiguous\nrepeats = 1\n"
#define FOUR_POINTS SWEEP "engines = shieber, barton\n[sweep]\nk = 3, 4\n"
#define ERASE "\r\033[K"

/* An experiment of three points for another parser, which is this shell script. */
static void write_experiment(const char *name, const char *script)
{
    scratch_file(FORMAT("%s.sh", name), script);
    scratch_file(FORMAT("%s.ini", name),
                 FORMAT(SWEEP "engines = mine\n[sweep]\nk = 3..5\n[engine mine]\n"
                              "command = sh %s.sh {grammar} {sentences}\n",
                        name));
}

/* All that the command sends to a terminal of this width. `keys` is a command that types. */
static Ran on_terminal(const char *term, int columns, const char *keys, const char *command)
{
    return shell("{ %s; } | NO_COLOR=1 TERM=%s SHELL=/bin/sh script -qec 'stty cols %d; exec %s' "
                 "/dev/null",
                 keys, term, columns, command);
}

/* The lines that stay on the screen. Text that is written over a bar stays joined to it. */
static Strings screen(const char *sent)
{
    Strings lines = split(arena, sent, "\n");
    for (size_t i = 0; i < lines.count; i++)
        for (const char *erase; (erase = strstr(lines.at[i], ERASE));)
            lines.at[i] = erase + strlen(ERASE);
    if (lines.count && !*LAST(lines))
        lines.count--;
    return lines;
}

TEST(progress_into_a_file_is_one_line_an_experiment)
{
    scratch_file("a.ini", FOUR_POINTS);
    scratch_file("b.ini", FOUR_POINTS);
    Ran ran = shell("parselab run a.ini b.ini -o out");
    assert_string_equal(ran.err, "");
    assert_int_equal(count_lines(ran.out), 2);
    assert_contains(ran.out, "out/b.jsonl: 4 points, 4 measured (");
}

TEST(progress_with_verbose_is_a_line_for_each_point)
{
    scratch_file("a.ini", FOUR_POINTS);
    Ran ran = shell("parselab run a.ini -o out --verbose --json");
    assert_int_equal(count_lines(ran.err), 4);
    assert_contains(ran.err, "a 4/4: k=4, sentence 0, barton: accepted in ");
    assert_string_equal(member(ran.out, 0, "measured"), "4");
    ran = on_terminal("xterm", 80, ":", "parselab run a.ini -o out --verbose --fresh");
    assert_int_equal(count_lines(ran.out), 5);
    assert_lacks(ran.out, "\033");
}

TEST(progress_reports_a_repeated_failure_once_and_counts_it)
{
    write_experiment("a", "echo no licence >&2; exit 3");
    Ran ran = shell("parselab run a.ini -o out");
    assert_status(ran, 1);
    assert_int_equal(count_lines(ran.err), 1);
    assert_contains(ran.err, "no licence");
    assert_contains(ran.out, "3 failed");
    ran = shell("parselab run a.ini -o out --fresh --verbose 2>&1 | grep -c 'no licence'");
    assert_string_equal(ran.out, "3\n");
}

TEST(progress_reports_each_different_failure)
{
    write_experiment("a", "echo fails on $(cat \"$2\") >&2; exit 3");
    assert_int_equal(count_lines(shell("parselab run a.ini -o out").err), 3);
}

TEST(progress_takes_failures_that_differ_in_the_temporary_folder_for_one)
{
    write_experiment("a", "echo cannot read $1 or $2 >&2; exit 3");
    assert_int_equal(count_lines(shell("parselab run a.ini -o out").err), 1);
}

TEST(progress_reports_only_the_first_three_failures_of_each_engine)
{
    scratch_file("a.ini", SWEEP "engines = one, two\n[sweep]\nk = 3..9\n"
                                "[engine one]\ncommand = cat {sentences} >&2; exit 3\n"
                                "[engine two]\ncommand = cat {sentences} >&2; exit 3\n");
    Ran ran = shell("parselab run a.ini -o out");
    assert_int_equal(count_lines(ran.err), 2 * (3 + 1));
    assert_contains(ran.err, "two has more failures, which --verbose shows");
    assert_contains(ran.out, "14 failed");
}

TEST(progress_on_a_terminal_is_a_bar_that_leaves_one_line_an_experiment)
{
    scratch_file("a.ini", FOUR_POINTS);
    write_experiment("b", "sleep 0.15");
    Ran ran = on_terminal("xterm", 100, ":", "parselab run a.ini b.ini -o out");
    assert_status(ran, 0);
    assert_contains(ran.out, "\r[######..............]  33% b (2 of 2), about ");
    Strings lines = screen(ran.out);
    assert_int_equal(lines.count, 2);
    assert_true(starts_with(lines.at[0], "out/a.jsonl: 4 points"));
    assert_true(starts_with(lines.at[1], "out/b.jsonl: 3 points"));
}

TEST(progress_fits_a_narrow_terminal_with_room_for_the_echo_of_ctrl_c)
{
    write_experiment("b", "sleep 0.15");
    Ran ran = on_terminal("xterm", 24, ":", "parselab run b.ini -o out");
    assert_contains(ran.out, "\r[#...]  33% b, about \033[K");
}

TEST(progress_is_cleared_before_a_warning)
{
    write_experiment("b", "sleep 0.5; echo no licence >&2; exit 3");
    Ran ran = on_terminal("xterm", 80, ":", "parselab run b.ini -o out");
    assert_contains(ran.out, "0% b, estimating");
    Strings lines = screen(ran.out);
    assert_int_equal(lines.count, 2);
    assert_true(starts_with(lines.at[0], "b.ini: warning: k=3"));
}

TEST(progress_has_no_bar_on_a_dumb_terminal)
{
    write_experiment("b", "sleep 0.15");
    Ran ran = on_terminal("dumb", 80, ":", "parselab run b.ini -o out");
    assert_int_equal(count_lines(ran.out), 1);
    assert_true(starts_with(ran.out, "out/b.jsonl: 3 points"));
}

#define CTRL_C_WHEN(condition) "until " condition "; do sleep 0.05; done; printf '\\3'"

TEST(progress_is_cleared_by_ctrl_c)
{
    write_experiment("b", "sleep 0.5; touch started; sleep 60");
    Ran ran = on_terminal("xterm", 80, CTRL_C_WHEN("[ -e started ]"), "parselab run b.ini -o out");
    assert_status(ran, 130);
    assert_contains(ran.out, "0% b, estimating");
    Strings lines = screen(ran.out);
    assert_int_equal(lines.count, 1);
    assert_true(starts_with(lines.at[0], "parselab: the points measured so far are kept in out"));
}

/* Planning has no handler of its own for the signal. */
TEST(progress_of_planning_is_cleared_by_ctrl_c)
{
    scratch_file("b.ini", "[experiment]\nfamily = command\nengines = barton\n[sweep]\nn = 1\n"
                          "[generator]\ncommand = sh make.sh {n} {directory}\n");
    scratch_file("make.sh", "touch \"$HERE/started\"; sleep 5");
    Ran ran = on_terminal("xterm", 80, CTRL_C_WHEN("[ -e started ]"),
                          "env HERE=\"$PWD\" parselab run b.ini -o out");
    assert_status(ran, 130);
    assert_contains(ran.out, "planning b");
    assert_int_equal(screen(ran.out).count, 0);
}

/* Stand-ins for Slurm that run the tasks at once, and then list one fewer each time they are asked. */
static void stand_in_for_slurm(void)
{
    scratch_file("a.ini", FOUR_POINTS);
    scratch_file("sbatch", "#!/bin/sh\ncat >task\n"
                           "for i in 0 1 2 3; do SLURM_ARRAY_TASK_ID=$i sh task; done\n"
                           "printf '1_%s\\n' 0 1 2 3 >queue; echo 1\n");
    scratch_file("squeue", "#!/bin/sh\ntouch queue; cat queue; sed -i 1d queue\n");
    shell("chmod +x sbatch squeue; for name in sacct scontrol; do ln -s /bin/true $name; done");
}

#define ON_SLURM "env PATH=\"$PWD:$PATH\" parselab run a.ini -o out --slurm"

TEST(progress_of_slurm_into_a_file_says_once_that_it_waits)
{
    stand_in_for_slurm();
    assert_string_equal(shell(ON_SLURM).err, "a: waiting for 4 Slurm tasks\n");
    assert_int_equal(count_lines(shell(ON_SLURM " --fresh --verbose").err), 4);
}

TEST(progress_of_slurm_on_a_terminal_is_the_share_of_tasks_that_have_ended)
{
    stand_in_for_slurm();
    Ran ran = on_terminal("xterm", 100, ":", ON_SLURM);
    assert_contains(ran.out, "[###############.....]  75% a, waiting for 1 Slurm task\033[K");
    assert_int_equal(screen(ran.out).count, 1);
}
