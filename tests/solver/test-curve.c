/* The curve, the three goals and the certificate, against listing every allocation. */
#include "instance.h"
#include "solver/mg-certificate.h"
#include "solver/mg-choice.h"
#include "solver/mg-hull.h"

static Whole step_of(const Instance *self, gsize k)
{
    MgStep step = self->curve->steps[k];
    Whole from = self->values[step.item][step.from];
    Whole to = self->values[step.item][step.to];
    return (Whole){to.g - from.g, from.f - to.f};
}

/* Rule 4, and Prop 4.1: nothing lies below the line through any step. */
static void curve_is_the_south_west_hull(Instance *self)
{
    const MgCurve *curve = self->curve;
    Whole start = instance_curve_point(self, 0);
    g_assert_cmpint(start.g, ==, self->least.g);
    g_assert_cmpint(start.f, ==, instance_optimum(self, MG_GOAL_BUDGET, start.g));
    g_assert_cmpint(instance_curve_point(self, curve->n_steps).f, ==, self->least.f);
    for (gsize k = 0; k < curve->n_steps; k++) {
        Whole from = instance_curve_point(self, k);
        Whole to = instance_curve_point(self, k + 1);
        g_assert_true(to.g > from.g && to.f < from.f);
        g_assert_true(whole_equal(to, instance_unscale(self, curve->points[k + 1])));
        double quotient = curve->steps[k].quotient * self->unit.g / self->unit.f;
        g_assert_cmpfloat_with_epsilon(quotient * (to.g - from.g) / (from.f - to.f), 1, 1e-9);
        for (gsize i = 0; i < self->n_totals; i++)
            g_assert_cmpint(turn(from, to, self->totals[i]), >=, 0);
    }
}

/* Rule 3. */
static void skipped_levels_have_a_reason(Instance *self)
{
    for (gsize j = 0; j < self->n_items; j++) {
        const Whole *values = self->values[j];
        MgLevelRole roles[MOST_LEVELS];
        gboolean is_visited[MOST_LEVELS] = {0};
        mg_hull_roles(&self->levels->items[j], roles);
        is_visited[self->curve->start[j]] = TRUE;
        for (gsize k = 0; k < self->curve->n_steps; k++)
            if (self->curve->steps[k].item == j)
                is_visited[self->curve->steps[k].to] = TRUE;
        for (guint32 i = 0; i < self->counts[j]; i++) {
            gboolean is_beaten = FALSE;
            gboolean is_above = FALSE;
            for (guint32 a = 0; a < self->counts[j]; a++) {
                is_beaten |= values[a].g <= values[i].g && values[a].f <= values[i].f &&
                             (a < i || !whole_equal(values[a], values[i]));
                for (guint32 b = 0; b < self->counts[j]; b++)
                    is_above |= values[a].g < values[i].g && values[i].g < values[b].g &&
                                turn(values[a], values[b], values[i]) > 0;
            }
            g_assert_cmpint(roles[i], ==,
                            is_beaten  ? MG_ROLE_DOMINATED
                            : is_above ? MG_ROLE_ABOVE_HULL
                                       : MG_ROLE_ON_HULL);
            g_assert_cmpint(is_visited[i], ==, roles[i] == MG_ROLE_ON_HULL);
        }
    }
}

static gboolean are_tied(const Instance *self, gsize a, gsize b)
{
    return turn((Whole){0, 0}, step_of(self, a), step_of(self, b)) == 0;
}

/* Rule 5. */
static void ties_go_to_the_earlier_row(Instance *self)
{
    const MgCurve *curve = self->curve;
    for (gsize k = 1; k < curve->n_steps; k++) {
        if (are_tied(self, k - 1, k))
            g_assert_cmpuint(curve->steps[k - 1].item, <=, curve->steps[k].item);
        gssize rival = -1;
        for (gsize i = curve->n_steps; i-- > k;)
            if (are_tied(self, k - 1, i) && curve->steps[i].item != curve->steps[k - 1].item)
                rival = (gssize)i;
        MgChoice choice;
        g_assert_true(
            mg_curve_choose(curve, (MgGoal){MG_GOAL_BUDGET, curve->points[k].g}, &choice));
        g_assert_cmpuint(choice.point, ==, k);
        g_assert_cmpint(choice.tied_step, ==, rival);
    }
}

static void assert_same_steps(const MgCurve *part, const MgCurve *whole)
{
    g_assert_cmpuint(part->n_steps, <=, whole->n_steps);
    for (gsize k = 0; k < part->n_steps; k++) {
        g_assert_cmpuint(part->steps[k].item, ==, whole->steps[k].item);
        g_assert_cmpuint(part->steps[k].to, ==, whole->steps[k].to);
    }
}

/* Rule 6. */
static void units_do_not_matter(Instance *self)
{
    g_autoptr(MgCurve) before = mg_ref(self->curve);
    MgPoint unit = self->unit;
    for (int i = 0; i < 4; i++) {
        instance_set_unit(
            self, (MgPoint){unit.g * (i % 2 ? 1e12 : 1e-12), unit.f * (i / 2 ? 1e12 : 1e-12)});
        g_assert_cmpuint(self->curve->n_steps, ==, before->n_steps);
        g_assert_cmpint(self->curve->has_equal_steps, ==, before->has_equal_steps);
        assert_same_steps(self->curve, before);
    }
}

/* Rules 1, 2 and 8. */
static void check_goal(Instance *self, MgGoalKind kind)
{
    gboolean is_budget = kind == MG_GOAL_BUDGET;
    gint64 limit = 0;
    MgGoal goal = instance_draw_goal(self, kind, &limit);
    gint64 best = instance_optimum(self, kind, limit);
    g_autoptr(MgCurve) curve =
        mg_curve_new(self->levels, mg_reach_add_goal(MG_REACH_START, goal), NULL, NULL);
    assert_same_steps(curve, self->curve);
    MgChoice choice;
    g_assert_cmpint(mg_curve_choose(curve, goal, &choice), ==, best < G_MAXINT64);
    if (best == G_MAXINT64)
        return;

    Whole chosen = instance_curve_point(self, choice.point);
    g_assert_cmpint(is_budget ? chosen.g : chosen.f, <=, limit);
    if (is_budget && choice.point < self->curve->n_steps)
        g_assert_cmpint(instance_curve_point(self, choice.point + 1).g, >, limit);
    if (!is_budget && choice.point > 0)
        g_assert_cmpint(instance_curve_point(self, choice.point - 1).f, >, limit);
    g_assert_cmpfloat(choice.bound / (is_budget ? self->unit.f : self->unit.g), <=, best + 1e-6);
    if (choice.proof)
        g_assert_cmpint(is_budget ? chosen.f : chosen.g, ==, best);
    if (self->shape == SHAPE_EQUAL_STEPS)
        g_assert_cmpint(choice.proof, !=, MG_PROOF_NONE);
}

static void budgets_and_targets_are_met(Instance *self)
{
    for (int i = 0; i < 8; i++)
        check_goal(self, i % 2 ? MG_GOAL_BUDGET : MG_GOAL_TARGET);
}

static void ratio_gives_the_cheapest_minimum(Instance *self)
{
    for (gsize k = 0; k < self->curve->n_steps + 3; k++) {
        Whole slope = k < self->curve->n_steps
                          ? step_of(self, k)
                          : (Whole){instance_draw(self, 1, 9), instance_draw(self, 0, 9)};
        MgGoal goal = {MG_GOAL_RATIO, slope.f * self->unit.f / (slope.g * self->unit.g)};
        g_autoptr(MgCurve) curve =
            mg_curve_new(self->levels, mg_reach_add_goal(MG_REACH_START, goal), NULL, NULL);
        MgChoice choice;
        g_assert_true(mg_curve_choose(curve, goal, &choice));
        g_assert_cmpint(choice.proof, ==, MG_PROOF_RATIO);
        Whole chosen = instance_curve_point(self, choice.point);
        for (const Whole *other = self->totals; other < self->totals + self->n_totals; other++) {
            gint64 excess = slope.f * (other->g - chosen.g) + slope.g * (other->f - chosen.f);
            g_assert_true(excess > 0 || (excess == 0 && (other->g >= chosen.g || self->is_large)));
        }
    }
}

static void check_certificate(Instance *self, const guint32 *level)
{
    MgPoint plan[MOST_ITEMS];
    for (gsize j = 0; j < self->n_items; j++)
        plan[j] = self->levels->items[j].points[level[j]];
    Whole own = instance_total(self, level);
    double low = 0;
    double high = INFINITY;
    for (const Whole *other = self->totals; other < self->totals + self->n_totals; other++) {
        if (other->g >= own.g && other->f < own.f)
            low = fmax(low, (double)(own.f - other->f) / (double)(other->g - own.g));
        if (other->g < own.g)
            high = fmin(high, (double)(other->f - own.f) / (double)(own.g - other->g));
    }

    MgCertificate found;
    g_assert_true(mg_certify(self->levels, plan, &found, NULL, NULL));
    g_assert_cmpint(found.is_efficient, ==, low <= high && high > 0 && isfinite(low));
    double scale = self->unit.f / self->unit.g;
    if (found.is_efficient) {
        g_assert_cmpfloat(fabs(found.ratio_low / scale - low), <=, 1e-9 * low);
        g_assert_true(isinf(high) ? isinf(found.ratio_high)
                                  : fabs(found.ratio_high / scale - high) <= 1e-9 * high);
    } else {
        g_assert_true(found.ratio_low > found.ratio_high || found.ratio_high == 0 ||
                      isinf(found.ratio_low));
    }
    if (found.raise_item >= 0)
        g_assert_cmpint(self->values[found.raise_item][found.raise_level].f, <,
                        self->values[found.raise_item][level[found.raise_item]].f);
    if (found.lower_item >= 0)
        g_assert_cmpint(self->values[found.lower_item][found.lower_level].g, <,
                        self->values[found.lower_item][level[found.lower_item]].g);
}

/* Prop 3.2. */
static void certificate_tells_efficient_plans(Instance *self)
{
    for (gsize k = 0; k <= self->curve->n_steps; k++) {
        g_autofree guint32 *level = mg_curve_allocate(self->curve, k);
        check_certificate(self, level);
        instance_draw_levels(self, level);
        check_certificate(self, level);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_property("/curve/hull", curve_is_the_south_west_hull);
    add_property("/curve/roles", skipped_levels_have_a_reason);
    add_property("/curve/ties", ties_go_to_the_earlier_row);
    add_property("/curve/units", units_do_not_matter);
    add_property("/curve/budget-and-target", budgets_and_targets_are_met);
    add_property("/curve/ratio", ratio_gives_the_cheapest_minimum);
    add_property("/curve/certificate", certificate_tells_efficient_plans);
    return g_test_run();
}
