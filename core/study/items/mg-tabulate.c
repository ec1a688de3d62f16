/* Lists an item's levels by its shape, as far as they are asked for and as far as they gain. */
#include "base/mg-format.h"
#include "solver/mg-hull.h"
#include "solver/mg-tolerance.h"
#include "study/items/mg-evaluator-private.h"
#include "study/items/mg-shape-check.h"

#include <glib/gi18n-lib.h>

enum {
    FEWEST_LEVELS = 4,
    FEW_ENOUGH_FOR_ALL = 32,
    MOST_AT_FIRST = 128,
};

static gboolean is_assumed(const MgEvaluator *self)
{
    return self->shape.kind == MG_SHAPE_TAKEN_AS_CONVEX;
}

/* An item with no bound counts as having more levels than can be listed. */
static gsize count_levels(const MgEvaluator *self)
{
    const MgItemSpec *spec = self->spec;
    return (gsize)MIN((spec->highest - spec->lowest) / spec->step, 2L * MG_MAX_STEPS) + 1;
}

static MgNumberText format_x(const MgEvaluator *self, gsize level)
{
    return mg_format((double)mg_spec_get_x(self->spec, level));
}

static gboolean refuse_level(const MgEvaluator *self, const MgPoint *points, gsize count, gsize bad,
                             GError **error)
{
    const char *name = isfinite(points[bad].f) ? "g" : "f";
    gsize good = bad;
    while (good < count && !mg_point_is_finite(points[good]))
        good++;
    if (!is_assumed(self))
        return mg_evaluator_fail(self, MG_ERROR_LIMIT, error,
                                 _("%s overflows at level %s; use a larger unit"), name,
                                 format_x(self, bad).text);
    if (bad > 0)
        return mg_evaluator_fail(self, MG_ERROR_INPUT, error,
                                 _("%s is not finite at level %s; give it a max of %s"), name,
                                 format_x(self, bad).text, format_x(self, bad - 1).text);
    if (good < count)
        return mg_evaluator_fail(self, MG_ERROR_INPUT, error,
                                 _("%s is not finite at level %s; give it a min of %s"), name,
                                 format_x(self, 0).text, format_x(self, good).text);
    return mg_evaluator_fail(
        self, MG_ERROR_INPUT, error,
        _("%s is not finite at any level from %s to %s; check its columns, or give it a "
          "higher min"),
        name, format_x(self, 0).text, format_x(self, count - 1).text);
}

static void list_typed(const MgEvaluator *self, MgTabulation *out)
{
    const MgTypedLevel *levels = mg_problem_typed(self->problem, self->spec);
    MgPoint *points = (MgPoint *)g_array_set_size(out->points, self->spec->n_typed)->data;
    guint count = 0;
    for (guint32 i = self->spec->first_allowed;
         i < self->spec->n_typed && levels[i].x <= self->spec->highest; i++)
        points[count++] = mg_evaluator_get_typed(self, &levels[i]);
    g_array_set_size(out->points, count);
}

/* For an item that may have any shape. */
static gboolean list_all(MgEvaluator *self, MgTabulation *out, GError **error)
{
    gsize count = count_levels(self);
    const MgPoint *points = mg_evaluator_list(self, count, out, error);
    for (gsize i = 0; points && i < count; i++)
        if (!mg_point_is_finite(points[i]))
            return refuse_level(self, points, count, i, error);
    return points != NULL;
}

/* Finds where the gains end among `count` levels, of which the last only looks ahead unless it is
 * the item's highest. Returns how many to keep, or 0 with an error. */
static gsize follow(MgEvaluator *self, const MgPoint *points, gsize count, guint32 *flags,
                    GError **error)
{
    gboolean is_all = count == count_levels(self);
    gsize end = is_all ? count : count - 1;
    double floor = is_assumed(self) ? mg_shape_find_floor(mg_evaluator_get_level, self) : 0;
    for (gsize i = 0; i < end; i++) {
        if (!mg_point_is_finite(points[i]))
            return (gsize)refuse_level(self, points, count, i, error);
        gboolean is_free = points[i].g <= points[0].g;
        if (i > 0 &&
            (points[i].f >= points[i - 1].f || (!is_free && points[i].g <= points[i - 1].g))) {
            /* The levels that follow are kept for the cloud; none of them should be better. */
            gsize kept = i;
            while (kept < end && mg_point_is_finite(points[kept]))
                kept++;
            if (is_assumed(self) &&
                mg_shape_resumes(mg_evaluator_get_level, self, points[i - 1], i))
                *flags |= MG_ITEM_UNEVEN;
            return kept;
        }
        if (is_assumed(self) && i > 1 &&
            mg_shape_bends(points[i - 2], points[i - 1], points[i], floor))
            *flags |= MG_ITEM_UNEVEN;
        if (points[i].f > 0 && points[i].f < MG_LEAST_LOSS)
            return i + 1;
    }
    *flags |= is_all ? 0 : MG_ITEM_OPEN;
    return end;
}

static void sample_far_end(MgEvaluator *self, MgPoint first, MgPoint last, MgTabulation *out)
{
    gsize level = MIN(count_levels(self) - 1, MG_MAX_STEPS);
    gboolean goes_on = level + 1 < count_levels(self);
    if (self->problem->model->vanishes && (goes_on || self->shape.kind == MG_SHAPE_LEVELLING)) {
        out->far = (MgPoint){INFINITY, 0};
        return;
    }
    MgPoint far = mg_evaluator_get_level(self, level);
    out->far = mg_point_is_finite(far) && far.f <= last.f ? far : (MgPoint){INFINITY, NAN};
    if (!goes_on || isnan(out->far.f) || mg_has_faded(first.f, far.f))
        return;
    MgPoint before = mg_evaluator_get_level(self, level - 1);
    if (far.f < before.f)
        out->far_quotient = far.g > before.g ? mg_quotient(before, far) : G_MAXDOUBLE;
}

static gsize count_usual(const MgEvaluator *self)
{
    double start = is_assumed(self) ? 0 : (double)self->spec->lowest;
    double usual =
        (self->span.usual - start) / (double)(is_assumed(self) ? 1 : self->spec->step) + 1;
    /* A part's levels are dear, and only those listed at first are kept through an edit. */
    double most = self->problem->sites ? MG_MAX_STEPS : MOST_AT_FIRST;
    return count_levels(self) <= FEW_ENOUGH_FOR_ALL ? count_levels(self)
                                                    : (gsize)CLAMP(usual, FEWEST_LEVELS, most);
}

static gboolean refuse_free(const MgEvaluator *self, GError **error)
{
    return mg_evaluator_fail(self, MG_ERROR_LIMIT, error,
                             _("it costs nothing and goes on gaining past the limit of 50 million "
                               "steps; give it a cost or a max"));
}

static gboolean list_convex(MgEvaluator *self, gsize wanted, MgTabulation *out, GError **error)
{
    const MgItemSpec *spec = self->spec;
    gsize total = count_levels(self);
    for (;; wanted *= 4) {
        gsize count = MIN(wanted + 1, total);
        const MgPoint *points = mg_evaluator_list(self, count, out, error);
        if (!points)
            return FALSE;
        out->flags = MG_ITEM_CONVEX | (spec->highest == MG_NO_BOUND ? MG_ITEM_UNBOUNDED : 0) |
                     (self->shape.has_own_cost ? MG_ITEM_CURVED_COST : 0);
        count = follow(self, points, count, &out->flags, error);
        g_array_set_size(out->points, (guint)count);
        if (!(out->flags & MG_ITEM_OPEN))
            return count > 0;
        sample_far_end(self, points[0], points[count - 1], out);
        if (points[count - 1].g > points[0].g)
            return TRUE;
        /* Its start lies beyond its free steps. */
        if (wanted > MG_MAX_STEPS / 4 || (out->far_quotient > 0 && out->far.g <= points[0].g))
            return refuse_free(self, error);
    }
}

/* The number of levels up to the last corner of their hull that no later level could cut off, or 0.
 * Later levels cost more than the last, and are no better than `least`. */
static gsize count_certain(const MgPoint *points, gsize count, double least)
{
    g_auto(MgHull) hull = {0};
    mg_hull_build(&hull, &(MgItemLevels){points, (guint32)count, 0});
    for (const MgCorner *corner = hull.corners + hull.n_corners; --corner > hull.corners;) {
        MgPoint point = points[corner->level];
        if (point.f - least <= corner->quotient * (points[count - 1].g - point.g))
            return corner->level + 1;
    }
    return 0;
}

/* An open item of any shape ends on a corner of its whole hull, so that the steps that are not
 * known rank after those that are. */
static gboolean list_levelling(MgEvaluator *self, gsize wanted, MgTabulation *out, GError **error)
{
    double least = mg_problem_flip(self->problem, self->shape.limit);
    double end = least + MAX(MG_LEAST_LOSS, MG_ROUNDING * fabs(least));
    out->flags = MG_ITEM_CURVED_COST | (self->spec->highest == MG_NO_BOUND ? MG_ITEM_UNBOUNDED : 0);
    for (gsize count = wanted + wanted / 2;; count *= 2) {
        count = MIN(count, count_levels(self));
        const MgPoint *points = mg_evaluator_list(self, count, out, error);
        if (!points)
            return FALSE;
        for (gsize i = 0; i < count; i++) {
            if (!mg_point_is_finite(points[i]))
                return refuse_level(self, points, count, i, error);
            if (points[i].f <= end || i + 1 == count_levels(self))
                return g_array_set_size(out->points, (guint)i + 1) != NULL;
        }
        gsize certain = count_certain(points, count, least);
        if (certain >= wanted) {
            g_array_set_size(out->points, (guint)certain);
            out->flags |= MG_ITEM_OPEN;
            sample_far_end(self, points[0], points[certain - 1], out);
            return TRUE;
        }
        if (points[count - 1].g <= points[0].g && !self->problem->model->vanishes &&
            count_levels(self) > MG_MAX_STEPS)
            return refuse_free(self, error);
        if (count > MG_MAX_STEPS / 2)
            return mg_evaluator_fail(self, MG_ERROR_LIMIT, error,
                                     _("it needs more than the limit of 50 million steps; give it "
                                       "a max or a larger step"));
    }
}

static gboolean check_shape(MgEvaluator *self, MgTabulation *out, GError **error)
{
    gsize level = 0;
    MgShapeSeen seen = mg_shape_check(mg_evaluator_get_level, self, self->problem->n_items, &level);
    out->flags |= seen == MG_SEEN_BENT ? MG_ITEM_UNEVEN : 0;
    return seen != MG_SEEN_FALLING_COST ||
           mg_evaluator_fail(
               self, MG_ERROR_INPUT, error,
               _("its cost falls at level %s, so ever higher levels may be worth having; give it "
                 "a max"),
               format_x(self, level).text);
}

gboolean mg_problem_tabulate(const MgSource *source, gpointer evaluator, gsize item, gsize wanted,
                             MgTabulation *out, GError **error)
{
    MgEvaluator *self = evaluator;
    mg_evaluator_take(self, item);
    if (self->spec->n_typed) {
        list_typed(self, out);
        return TRUE;
    }
    if (self->spec->is_listed)
        return list_all(self, out, error);
    gsize count = wanted ? wanted : count_usual(self);
    if (self->shape.kind == MG_SHAPE_LEVELLING)
        return list_levelling(self, MAX(count, 2), out, error);
    return list_convex(self, count, out, error) &&
           (!is_assumed(self) || wanted > 0 || self->problem->is_drawn ||
            check_shape(self, out, error));
}

gboolean mg_problem_probe(const MgSource *source, gpointer evaluator, gsize item, gsize level,
                          MgPoint first, MgPoint *point)
{
    MgEvaluator *self = evaluator;
    mg_evaluator_take(self, item);
    if (level >= count_levels(self) || self->shape.kind == MG_SHAPE_LEVELLING)
        return FALSE;
    *point = mg_evaluator_get_level(self, level);
    return mg_point_is_finite(*point) && !(first.f > 0 && fabs(point->f) < MG_LEAST_LOSS);
}
