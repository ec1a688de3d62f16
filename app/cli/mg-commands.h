/* solve, curve, check and export. */
#pragma once

#include "cli/mg-arguments.h"

/* Writes the answer to standard output, unflushed, and warnings to standard error. */
gboolean mg_command_run(const MgArguments *arguments, MgJob *job, GError **error);
