#include "parsers/core/latex.h"

#include <string.h>

/* pdfLaTeX has Greek only as mathematics. Returns the bytes that it took, or 0 for another character. */
static size_t put_greek(Buffer *out, const char *text)
{
    static const char letters[] = "αβγδζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
    static const char *const names[] = {
        "alpha", "beta",    "gamma",  "delta", "zeta",  "eta",   "theta", "iota",
        "kappa", "lambda",  "mu",     "nu",    "xi",    "pi",    "rho",   "sigma",
        "tau",   "upsilon", "varphi", "chi",   "psi",   "omega", "Gamma", "Delta",
        "Theta", "Lambda",  "Xi",     "Pi",    "Sigma", "Phi",   "Psi",   "Omega",
    };
    for (size_t i = 0; i < LENGTH(names); i++) {
        if (strncmp(text, letters + 2 * i, 2) == 0) {
            putf(out, "$\\%s$", names[i]);
            return 2;
        }
    }
    return 0;
}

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
        size_t greek = put_greek(out, text);
        text += greek;
        if (greek)
            continue;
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
