#include "parsers/core/latex.h"

#include <string.h>

void put_latex(Buffer *out, const char *text)
{
    /* Special characters, those that the default font sets as others, and signs that pdfLaTeX
     * lacks. */
    static const char *const spellings[][2] = {
        {"\\", "\\textbackslash{}"},
        {"{", "\\{"},
        {"}", "\\}"},
        {"$", "\\$"},
        {"&", "\\&"},
        {"#", "\\#"},
        {"%", "\\%"},
        {"_", "\\_"},
        {"^", "\\textasciicircum{}"},
        {"~", "\\textasciitilde{}"},
        {"<", "\\textless{}"},
        {">", "\\textgreater{}"},
        {"|", "\\textbar{}"},
        {"`", "\\textasciigrave{}"},
        {"'", "\\textquotesingle{}"},
        {"\"", "\\texttt{\\char34}"},
        {"[", "{[}"},
        {"]", "{]}"},
        {"*", "{*}"},
        {"\n", " "},
        {"ε", "$\\varepsilon$"},
        {"≈", "$\\approx$"},
        {"µ", "$\\mu$"},
        {"×", "$\\times$"},
        {"≤", "$\\le$"},
        {"≥", "$\\ge$"},
        {"−", "$-$"},
    };
    while (*text) {
        size_t i = 0;
        while (i < LENGTH(spellings) && !starts_with(text, spellings[i][0]))
            i++;
        if (i < LENGTH(spellings)) {
            put(out, spellings[i][1]);
            text += strlen(spellings[i][0]);
        } else {
            put_char(out, *text);
            put(out, starts_with(text, "--") ? "{}" : ""); /* or the two would be set as a dash */
            text++;
        }
    }
}
