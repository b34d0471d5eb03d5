/* Machines unlike ours: another processor, a poorer gnuplot, a file system without locks. */
#include "experiments/runner/machine.h"
#include "tests/support/command.h"

#define EXPERIMENT \
    "[experiment]\nfamily = ambiguous\nengines = barton\nrepeats = 1\n[sweep]\nk = 3..5\n"

TEST(processor_on_arm64_is_named_by_implementer_and_parts)
{
    const char *core = "processor\t: 0\nBogoMIPS\t: 50.00\nCPU implementer\t: 0x41\n"
                       "CPU architecture: 8\nCPU variant\t: 0x3\nCPU part\t: 0xd0c\n\n";
    assert_string_equal(processor_name(arena, FORMAT("%s%s", core, core)),
                        "Arm implementer 0x41 part 0xd0c");
    assert_string_equal(processor_name(arena, FORMAT("%sCPU part\t: 0xd05\n", core)),
                        "Arm implementer 0x41 part 0xd0c+0xd05");
}

TEST(processor_is_named_on_x86_and_power)
{
    assert_string_equal(
        processor_name(arena, "cpu family\t: 6\nmodel\t\t: 85\nmodel name\t: Chip @ 2GHz\n"),
        "Chip @ 2GHz");
    assert_string_equal(processor_name(arena, "processor\t: 0\ncpu\t\t: POWER9\n"), "POWER9");
    assert_string_equal(processor_name(arena, ""), "unknown processor");
}

/* Reports with the real gnuplot, which gets an unknown name for each of `terminals`. */
static Ran report_without(const char *terminals)
{
    scratch_file("e.ini", EXPERIMENT);
    assert_status(shell("mkdir bin && parselab run e.ini -o out"), 0);
    scratch_file("bin/gnuplot",
                 FORMAT("#!/bin/sh\nshift\nsed -E 's/terminal (%s)/terminal absent/' "
                        "\"$@\" | PATH=${PATH#*:} gnuplot --default-settings\n",
                        terminals));
    return shell("chmod +x bin/gnuplot && PATH=$PWD/bin:$PATH parselab report out");
}

/* The kinds of file that every figure has. */
static const char *kinds_drawn(void)
{
    return shell("cd out/figures; figures=$(ls *.gp | wc -l); find . -name 'e-*' -size +0 | "
                 "sed 's/.*[.]//' | sort | uniq -c | awk -v n=$figures '$1 == n { print $2 }' | "
                 "xargs")
        .out;
}

TEST(gnuplot_without_tikz_draws_all_other_formats_with_one_warning)
{
    Ran ran = report_without("tikz");
    assert_status(ran, 0);
    assert_int_equal(count_lines(ran.err), 1);
    assert_contains(ran.err, "no tikz terminal");
    assert_string_equal(kinds_drawn(), "dat gp pdf png svg\n");
}

TEST(gnuplot_without_cairo_draws_all_other_formats_with_one_warning)
{
    Ran ran = report_without("pdfcairo|pngcairo");
    assert_status(ran, 0);
    assert_int_equal(count_lines(ran.err), 1);
    assert_contains(ran.err, "no pdfcairo or pngcairo terminal");
    assert_string_equal(kinds_drawn(), "dat gp svg tex\n");
    assert_lacks(contents_of(scratch_path("out/index.html")), ".pdf");
}

/* Runs with a library in front of the C library that makes every lock fail with `error`. */
static Ran run_where_locks_give(const char *error)
{
    scratch_file("e.ini", EXPERIMENT);
    scratch_file("locks.c", "#include <errno.h>\n#include <fcntl.h>\n#include <stdarg.h>\n"
                            "#include <sys/syscall.h>\n#include <unistd.h>\n"
                            "int fcntl(int file, int command, ...) {\n"
                            "    if (command == F_SETLK) { errno = ERROR; return -1; }\n"
                            "    va_list rest;\n    va_start(rest, command);\n"
                            "    return syscall(SYS_fcntl, file, command, va_arg(rest, long));\n"
                            "}\n");
    assert_status(shell("cc -shared -fPIC -DERROR=%s -o locks.so locks.c", error), 0);
    return shell("ASAN_OPTIONS=$ASAN_OPTIONS:verify_asan_link_order=0 LD_PRELOAD=$PWD/locks.so "
                 "parselab run e.ini -o out");
}

TEST(file_system_without_locks_draws_a_warning)
{
    Ran ran = run_where_locks_give("ENOLCK");
    assert_status(ran, 0);
    assert_contains(ran.err, "the file system of out has no locks");
    assert_contains(ran.out, "3 measured");
}

TEST(file_system_that_fails_to_lock_for_another_reason_stops_the_run)
{
    Ran ran = run_where_locks_give("EIO");
    assert_status(ran, 2);
    assert_contains(ran.err, "cannot lock");
}

TEST(readme_says_that_macos_is_not_supported)
{
    assert_contains(contents_of("README.md"), "It does not build on macOS");
}
