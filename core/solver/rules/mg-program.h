/* A problem under limits, as a table of numbers. Items are tied into bundles, of which an
 * allocation takes one option each, and every option uses some of each row that it counts in.
 * A program grows as its items are deepened, so one thread at a time may use it. */
#pragma once

#include "solver/rules/mg-limits.h"

enum {
    MG_ROW_COST,
    MG_ROW_LOSS,
    MG_FIRST_RULE_ROW
};

/* One item, whose options are its levels; or several, whose options are the combinations of their
 * levels that the limits among them allow. */
typedef struct {
    guint32 n_options, n_rows, n_members;
    guint32 *rows;    /* rising, so cost and loss come first */
    double *uses;     /* n_rows for each option */
    guint32 *members; /* items, rising */
    guint32 *levels;  /* n_members for each option; NULL if the options are one item's levels */

    gboolean goes_on;  /* the item has further levels */
    double least_loss; /* of those; may be −∞ */
} MgBundle;

typedef struct {
    gsize limit;  /* its number among the limits */
    double most;  /* infinite for cost and loss */
    double grain; /* every use is a multiple of it; 0 if there is no such number */
} MgRow;

typedef struct {
    MgLimits *limits;
    gsize n_items, n_bundles, n_rows;
    MgBundle *bundles;
    MgRow *rows;         /* cost, loss, and the limits that no bundle carries */
    MgItemLevels *items; /* as deep as they have been taken */
    gboolean is_void;    /* some bundle has no option, so nothing obeys the limits */
    gboolean is_uneven;  /* an item is not as it was taken to be, so nothing can be proved */
    gsize n_added;       /* levels, by deepening */
    double *prices;      /* of the rows, as they were last found */

    /* Private. */
    gpointer worker;
} MgProgram;

/* Returns (transfer full) the program, with bundles of up to `most_options`. */
MgProgram *mg_program_new(const MgLimits *limits, const double *most, guint32 most_options);
void mg_program_free(MgProgram *program);

/* Gives a bundle that goes on `count` options, or all that it has. */
void mg_program_deepen(MgProgram *program, MgBundle *bundle, guint32 count);

/* Returns (transfer full) each item's level for an option of each bundle. */
guint32 *mg_program_decode(const MgProgram *program, const guint32 *option);

/* The reverse. Returns FALSE if a bundle has no such option. */
gboolean mg_program_encode(MgProgram *program, const guint32 *level, guint32 *option);

/* Writes what the allocation uses of each row. */
void mg_program_total(const MgProgram *program, const guint32 *option, MgUse *totals);

/* Whether some item has levels that are not among the options yet. */
gboolean mg_program_goes_on(const MgProgram *program);

/* Returns (transfer full) the items' levels, as deep as they have been taken. */
MgLevels *mg_program_new_item_levels(const MgProgram *program, GError **error);

static inline gboolean mg_program_has_many_bundles(const MgProgram *program)
{
    return program->n_bundles > 600;
}

/* Whether the row is of a group, and does not span most of the items. */
static inline gboolean mg_program_is_narrow(const MgProgram *program, guint32 row)
{
    return row >= MG_FIRST_RULE_ROW &&
           4 * program->limits->limits[program->rows[row].limit].n_items <= 3 * program->n_items;
}

static inline const double *mg_bundle_uses(const MgBundle *bundle, guint32 option)
{
    return bundle->uses + (gsize)option * bundle->n_rows;
}

static inline guint32 mg_bundle_level(const MgBundle *bundle, guint32 option, guint32 member)
{
    return bundle->levels ? bundle->levels[(gsize)option * bundle->n_members + member] : option;
}

void mg_bundle_clear(MgBundle *bundle);

/* Whether bundles of up to `most_options` have a chance to carry every row that is left. */
gboolean mg_program_may_carry(const MgProgram *program, guint32 most_options);

/* Ties the items of each small limit into one bundle, and takes that limit out of the rows. */
void mg_program_tie(MgProgram *program, guint32 most_options);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgProgram, mg_program_free)
