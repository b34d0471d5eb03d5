/* What `manual` prints. All of it comes from the tables of commands, engines and families. */
#ifndef PARSELAB_CLI_MANUAL_H
#define PARSELAB_CLI_MANUAL_H

#include "cli/command.h"

void put_man_page(Buffer *out);
void put_bash_completion(Buffer *out);
void put_zsh_completion(Buffer *out);

#endif
