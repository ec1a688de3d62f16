/* Which column names the items. */
#pragma once

#include "io/read/mg-layout.h"
#include "project/mg-name-index.h"

/* Gives the role to the likeliest column, if none has it. */
void mg_names_suggest(MgLayout *layout);

/* Rule "item": once the rows are known, prefers a column that tells them apart. */
void mg_names_settle(MgLayout *layout);

/* Whether the header is that of a name or an identifier: "Project", "Ref", "Part no". */
gboolean mg_names_identify(const MgColumn *column);

typedef struct {
    gsize n_rows;
    gsize n_repeats; /* rows that are blank, or the same as an earlier one */
    gsize example;   /* a row whose text is repeated, if there is one */
} MgRepeats;

/* Looks through the first thousands of rows. */
MgRepeats mg_names_count_repeats(const MgLayout *layout, gssize column);

/* Returns a column of text without a role that tells apart the rows of each name, or -1. */
gssize mg_names_find_companion(const MgLayout *layout, gssize names);
