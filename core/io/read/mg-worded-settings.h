/* A call forecast's settings in sentences: "Allow 30% for shrinkage", "80% of calls in 20 s". */
#pragma once

#include "io/read/mg-statements.h"

/* Returns (transfer none) the key of the role that the sentence gives a value for, or NULL. `value`
 * gets a share, or a time in seconds. */
const char *mg_worded_setting_read(const MgStatement *statement, double *value);

/* Marks as used the sentences that a rule "constant:KEY" has quoted. */
void mg_worded_settings_mark(const MgLayout *layout, GArray *statements);
