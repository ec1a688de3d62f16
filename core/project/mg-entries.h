/* The entries of a project's short lists. Each list is a GArray that owns its entries' strings. */
#pragma once

#include "project/mg-project.h"

/* One of `settings.computed`: a constant or a formula that fills a column of the items. */
typedef struct {
    char *key;
    char *formula;
    gboolean reads_cells;    /* the column's own cells are inputs; otherwise a typed cell wins */
    gboolean is_from_source; /* the reader made it, and the next reading decides afresh */
} MgComputed;

/* One of `input_ranges`: how far the values of a column may be out. */
typedef struct {
    char *key;
    double low, high;     /* factors: 0.7 and 1.3 for ±30% */
    gboolean is_together; /* one draw for all items */
} MgInputRange;

/* One of `remarks`: something that the reader concluded about the source. */
typedef struct {
    char *name; /* of the reader's rule */
    char *sentence;
    gboolean is_doubt; /* it is shown as a warning with every result */
} MgRemark;

enum {
    MG_DEFAULT_DRAWS = 1000,
    MG_MAX_DRAWS = 1000000,
    MG_DEFAULT_SEED = 1,
};

/* Each returns (transfer full) a copy of the list, or an empty list for NULL. */
GArray *mg_computed_list_copy(const GArray *list);
GArray *mg_input_ranges_copy(const GArray *list);
GArray *mg_remarks_copy(const GArray *list);

/* In each, NULL is an empty list. */
gboolean mg_computed_list_equal(const GArray *a, const GArray *b);
gboolean mg_input_ranges_equal(const GArray *a, const GArray *b);
gboolean mg_remarks_equal(const GArray *a, const GArray *b);

/* Whether the ranges, the number of draws and the seed are the same. */
gboolean mg_project_same_ranges(const MgProject *a, const MgProject *b);

/* Returns (transfer none) the range of that column and kind, or NULL. */
const MgInputRange *mg_project_find_range(const MgProject *project, const char *key,
                                          gboolean is_together);

/* Copies the range, in place of any of that column and kind. Factors of 1 only remove that. */
void mg_project_set_range(MgProject *project, const MgInputRange *range);

/* Copies the texts. */
void mg_project_add_remark(MgProject *project, const char *name, const char *sentence,
                           gboolean is_doubt);

/* The user has settled what the remarks of that name were unsure of. */
void mg_project_settle_remark(MgProject *project, const char *name);
