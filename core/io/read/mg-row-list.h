/* Rows that a message is about: "4, 7, 8 and 12 more". */
#pragma once

#include "io/read/mg-layout.h"

enum {
    MG_ROWS_LISTED = 8
};

typedef struct {
    gsize count;
    guint32 numbers[MG_ROWS_LISTED]; /* the lowest, in order */
} MgRowList;

void mg_row_list_add(MgRowList *list, const MgGrid *grid, gsize row);

/* Returns (transfer full) the numbers. */
char *mg_row_list_describe(const MgRowList *list);

/* Whether the user has answered that the rows of the rule `name` are items. */
gboolean mg_rows_are_kept(const MgLayout *layout, const char *name);

/* Concludes that the rows, if there are any, are `what` and so left out, and offers to keep them.
 */
void mg_row_list_conclude(const MgRowList *list, MgLayout *layout, const char *name,
                          MgFindingWeight weight, const char *what);
