/* What a spreadsheet says of a cell besides its value: a comment, or a line through it. */
#pragma once

#include "io/read/mg-layout.h"

/* Rules "cell-comments" and "struck-through": any of those on the table's sheet may be a rule. */
void mg_cell_comments_mention(MgLayout *layout);
