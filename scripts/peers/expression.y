/* The grammar of the `expression` family for Bison: the floor for a deterministic parser. The words
 * are read before the clock starts, and the best of a few runs is reported. */
%{
#include <stdio.h>
#include <time.h>

static char words[10000001];
static const char *next;

static int yylex(void) { return *next++; }
static void yyerror(const char *message) { (void)message; }
%}

%%
E : E '+' T | T ;
T : T '*' F | F ;
F : '(' E ')' | '-' F | 'n' ;
%%

int main(void)
{
    for (size_t count = 0; count + 1 < sizeof words && scanf(" %c", &words[count]) == 1;)
        count++;
    double best = 1e9;
    int status = 0;
    for (int run = 0; run < 3; run++) {
        struct timespec began, ended;
        next = words;
        clock_gettime(CLOCK_MONOTONIC, &began);
        status = yyparse();
        clock_gettime(CLOCK_MONOTONIC, &ended);
        double seconds = (double)(ended.tv_sec - began.tv_sec) + 1e-9 * (double)(ended.tv_nsec - began.tv_nsec);
        best = seconds < best ? seconds : best;
    }
    printf("{\"seconds\": %.9f}\n", best);
    return status;
}
