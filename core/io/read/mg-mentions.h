/* Cells that name other rows of the table, and the words that say what they mean by it. */
#pragma once

#include "io/read/mg-layout.h"

typedef enum {
    MG_TIE_NONE,
    MG_TIE_AS_WORDED, /* each cell says how */
    MG_TIE_REQUIRES,
    MG_TIE_REQUIRED_BY,
    MG_TIE_EXCLUDES,
    MG_TIE_ONE_OF, /* the items whose cells are alike */
    MG_TIE_ALL_OF,
    MG_TIE_MANDATORY,
} MgTie;

/* That `row` of the grid requires or excludes `other`, or is mandatory. */
typedef struct {
    MgTie tie;
    gsize row, other;
} MgRowLink;

/* Returns (transfer full) an index of the rows' names and identifiers. */
GHashTable *mg_mentions_index(const MgLayout *layout);

/* Adds the grid's rows that a list such as "#2 & Roof" names to `rows`, of gsize. Returns whether
 * every part of it is one. */
gboolean mg_mentions_list(GHashTable *index, const char *text, GArray *rows);

/* Whether the text names an item other than that of `row`, which may be 0. */
gboolean mg_mentions_other(GHashTable *index, const char *text, gsize row);

/* Whether a note names items by their bare numbers, as "4 and 9 are alternatives" does. */
gboolean mg_mentions_numbers(GHashTable *index, const char *text);

/* Whether a remark on `row` ties it to another, as "Not before #13" does. */
gboolean mg_mentions_tie(GHashTable *index, const char *text, gsize row);

/* What normalised words such as "cannot_start_without" say of the items that follow them. */
MgTie mg_mentions_read_words(const char *name);

/* Adds to `links`, of MgRowLink, that `row` is so tied to each of `others`, of gsize. */
void mg_mentions_add_links(GArray *links, MgTie tie, gsize row, const GArray *others);

/* Adds what a remark such as "Needs #2; not with Roof" says to `links`, and returns TRUE, if all
 * that it says of other items was understood. */
gboolean mg_mentions_read_remark(GHashTable *index, const char *text, gsize row, GArray *links);

/* Returns (transfer full) the rows that share each label of a column, as arrays of gsize. */
GPtrArray *mg_mentions_list_sets(const MgLayout *layout, gsize column);

/* Whether a cell is blank, or says no or none. */
gboolean mg_mentions_nothing(const char *text);
