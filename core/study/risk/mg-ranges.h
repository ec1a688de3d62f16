/* A project's ranges, checked against its problem, and the problems that are drawn from them.
 * Shared and read-only. */
#pragma once

#include "study/mg-problem.h"
#include "study/risk/mg-triangle.h"

/* One way in which one input varies. */
typedef struct {
    char *key, *header;
    int column; /* of the rows, or -1 */
    int field;  /* of the typed levels, or -1 */
    gboolean is_together;
    gboolean is_by_part; /* the rows of a part share one draw */
    gboolean is_count;   /* its values are rounded */
    gssize only_item;    /* -1 for all */
    MgTriangle factors;  /* all 1 if it has only columns of ends */
    int ends[2];         /* those columns, low and high, or -1 */
    MgTriangle *own;     /* from them, for each row, with a NaN peak where blank; or NULL */
    guint64 stream;
} MgRangeTerm;

typedef struct {
    MgProblem *problem;
    const MgTable *rows; /* the problem's items, or their sites */
    GArray *terms;       /* of MgRangeTerm; those that are apart come first */
    gboolean feeds_formulas;
} MgRanges;

/* Which values to take: a draw, or else one term at one of its ends. */
typedef struct {
    gsize draw;
    const MgRangeTerm *term;
    gboolean is_high;
} MgPick;

/* Returns (transfer full) the ranges of `project` on its problem, which has no faults. Fails if one
 * cannot be drawn from, and names it. */
MgRanges *mg_ranges_new(const MgProject *project, const MgProblem *problem, GError **error);

/* Returns (transfer full) a range that multiplies one item's input by `factor` in every draw. */
MgRanges *mg_ranges_new_scaling(const MgProblem *problem, const char *key, gsize item,
                                double factor);

/* The numbers that the input with that key may have, if `value` is one of them. */
MgDomain mg_problem_get_domain(const MgProblem *problem, const char *key, double value);

/* Returns (transfer full) the problem with the values picked. It may have faults. */
MgProblem *mg_ranges_new_problem(const MgRanges *ranges, MgPick pick);

static inline const MgRangeTerm *mg_ranges_get(const MgRanges *ranges, gsize term)
{
    return &g_array_index(ranges->terms, MgRangeTerm, term);
}

static inline gboolean mg_ranges_have_together(const MgRanges *ranges)
{
    return mg_ranges_get(ranges, ranges->terms->len - 1)->is_together;
}

/* Where the term stands between its ends, 0 and 1, for the row with that id. */
static inline double mg_term_get_share(const MgRangeTerm *term, MgPick pick, MgItemId id)
{
    return pick.term ? pick.is_high
                     : mg_stream_get(mg_stream_branch(term->stream, pick.draw),
                                     term->is_together ? 0 : id);
}

/* What becomes of a value. Ends of its own move with it, if another range has moved it. */
static inline double mg_term_move(const MgRangeTerm *term, const MgTriangle *own, double share,
                                  double value)
{
    if (!own || isnan(own->peak))
        return value * mg_triangle_get(term->factors, share);
    double drawn = mg_triangle_get(*own, share);
    return own->peak == 0 ? value + drawn : value / own->peak * drawn;
}

/* The ends of one of the row's typed levels, with a NaN peak if it has none. */
MgTriangle mg_ranges_get_level_ends(const MgRanges *ranges, const MgRangeTerm *term, gsize row,
                                    gsize level);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MgRanges, mg_unref)
