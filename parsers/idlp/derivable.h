/* What each symbol can derive. The results are arrays by symbol, or NULL if a limit was hit. */
#ifndef PARSELAB_IDLP_DERIVABLE_H
#define PARSELAB_IDLP_DERIVABLE_H

#include "parsers/idlp/grammar.h"

/* The symbols that derive the empty string. */
bool *find_nullable(const Grammar *grammar, Arena *arena);

/* The symbols that derive some string of words. */
bool *find_productive(const Grammar *grammar, Arena *arena);

/* Whether the rule has an order and `holds` is true of all its required daughters. */
bool rule_derives(const Grammar *grammar, const Rule *rule, const bool *holds);

#endif
