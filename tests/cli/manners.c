/* How the command behaves on terminals and pipes, at typing mistakes, and at input past its limits. */
#include "tests/support/command.h"

TEST(mistyped_names_get_a_suggestion)
{
    assert_refused("parselab prase g.idlp", "did you mean 'parse'");
    assert_refused("parselab --verison", "did you mean '--version'");
    assert_refused("parselab parse g.idlp a -e angelow", "did you mean 'angelov'");
    assert_refused("parselab generate makua widht=3 -o g", "did you mean 'width'");
}

TEST(messages_have_colour_only_on_a_terminal_and_never_under_no_color)
{
    static const char command[] = "script -qec 'parselab check missing.idlp' /dev/null </dev/null";
    assert_contains(shell("NO_COLOR= TERM=xterm %s", command).out, "\033[1;31merror\033[0m");
    assert_lacks(shell("NO_COLOR=1 TERM=xterm %s", command).out, "\033");
    assert_lacks(shell("NO_COLOR= TERM=dumb %s", command).out, "\033");
    assert_lacks(shell("NO_COLOR= TERM=xterm parselab check missing.idlp").err, "\033");
}

TEST(a_closed_pipe_ends_the_command_quietly)
{
    scratch_file("g.idlp", "S -> S S | 'a'\n");
    static const char *const settings[] = {"trap - PIPE", "trap '' PIPE"};
    for (size_t i = 0; i < LENGTH(settings); i++) {
        Ran ran = shell("%s; parselab parse g.idlp 'a a a a a a a a a a a a a a a a a a a a' "
                        "--trees=1000000000 | head -n 1; exit ${PIPESTATUS[0]}",
                        settings[i]);
        assert_status(ran, 141);
        assert_string_equal(ran.err, "");
    }
    assert_refused("parselab parse g.idlp a >/dev/full", "No space left");
}

TEST(each_stated_limit_is_refused_within_a_gibibyte)
{
#ifdef __SANITIZE_ADDRESS__
    static const char cap[] = "true"; /* the sanitiser reserves terabytes */
#else
    static const char cap[] = "ulimit -v 1048576";
#endif
#define REPEAT(text, times) "yes \"" text "\" | head -n " times " | tr -d '\\n'"
    static const char *const cases[][2] = {
        {"truncate -s 300M g; parselab check g", "256 MiB"},
        {"{ printf 'S -> '; " REPEAT("aaaaaaaaaa", "1001") "; } >g; parselab check g",
         "10,000 bytes"},
        {"{ printf 'S -> a'; " REPEAT("\u0301\u0323", "1000000") "; } >g; parselab check g",
         "100 accents"},
        {"{ printf 'S -> '; " REPEAT("a ", "1000001") "; } >g; parselab check g", "1,000,000"},
        {"{ printf 'S -> {'; seq -s ' ' 10001 | tr -d '\\n'; echo '}'; } >g; parselab check g",
         "10,000"},
        {"{ echo 'S -> a'; seq -s ' ' 50001 | tr -d '\\n'; echo ' < a'; } >g; parselab check g",
         "50,000"},
        {"{ echo 'S -> a'; echo \"$(seq -s ' ' 3000) < $(seq -s ' ' 3001 6000)\"; } >g; parselab "
         "check g",
         "5,000,000"},
        {"echo 'S -> a' >g; " REPEAT("a ", "10000001") " | parselab parse g", "limit of 10"},
        {"echo 'p edge 100001 0' | parselab cover -", "100,000"},
        {"{ echo 'p edge 2000 1'; for v in $(seq 1001 2000); do seq -f \"e $v %g\" 1001; done; } | "
         "parselab cover -",
         "1,000,000"},
        {"parselab generate cover shape=complete vertices=200 k=3 -o d", "9,998"},
        {"{ printf 't = '; " REPEAT("(S ", "1001") "; } >g.tag; parselab check g.tag",
         "1000 levels"},
        {"{ printf 'S(x) <- A(x)\\nB('; " REPEAT(
             ",", "64") "; echo ')'; } >g.mcfg; parselab check g.mcfg",
         "limit of 64"},
        {"seq 2000 | sed 's/.*/1 a _ T& _ _ 0 root _ _/' >t; parselab generate treebank file=t -o "
         "d",
         "limit of 2000"},
        {"echo 'S -> S a | a' >g; " REPEAT("a ", "4000") " | parselab parse g --tree-format dot",
         "3,000"},
        {"printf '[experiment]\\nfamily = makua\\n[sweep]\\nseed = 1..100000\\nwidth = 2..120\\n' "
         ">e.ini; parselab run e.ini -o d",
         "10,000,000"},
    };
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_refused(FORMAT("%s; rm -f g; %s", cap, cases[i][0]), cases[i][1]);
}
