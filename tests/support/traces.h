/* What holds for the trace of any engine on any sentence. */
#ifndef PARSELAB_TESTS_TRACES_H
#define PARSELAB_TESTS_TRACES_H

#include "tests/support/test.h"

/* Fails the test unless the trace has the verdict and the sets of an ordinary parse, and makes each
 * item once, from items that it has made before. `grammar` is for the message. */
void check_trace(const parselab_parser *parser, const char *sentence, const char *grammar);

#endif
