/* The algorithm and the propositions of Svanberg's note, taken literally, where its assumptions
 * hold. */
#include "instance.h"
#include "solver/mg-choice.h"

/* Δg and −Δf. */
static Whole delta(const Instance *self, gsize j, guint32 x)
{
    return (Whole){self->values[j][x + 1].g - self->values[j][x].g,
                   self->values[j][x].f - self->values[j][x + 1].f};
}

static gint64 compare_quotients(Whole a, Whole b)
{
    return a.f * b.g - b.f * a.g;
}

static void steps_0_to_2(Instance *self)
{
    if (self->shape < SHAPE_CONVEX)
        return;
    gboolean cancelled[MOST_ITEMS][MOST_LEVELS] = {0};
    guint32 x[MOST_ITEMS] = {0};
    Whole total = instance_total(self, x);
    for (gsize k = 0;; k++) {
        g_autofree guint32 *level = mg_curve_allocate(self->curve, k);
        g_assert_cmpmem(level, self->n_items * sizeof *x, x, self->n_items * sizeof *x);
        g_assert_true(whole_equal(total, instance_unscale(self, self->curve->points[k])));

        Whole largest = {1, 0};
        gsize column = 0;
        guint32 row = 0;
        for (gsize j = 0; j < self->n_items; j++) {
            for (guint32 i = 0; i + 1 < self->counts[j]; i++) {
                if (!cancelled[j][i] && compare_quotients(delta(self, j, i), largest) > 0) {
                    largest = delta(self, j, i);
                    column = j;
                    row = i;
                }
            }
        }
        g_assert_cmpint(largest.f == 0, ==, k == self->curve->n_steps);
        if (largest.f == 0)
            return;
        cancelled[column][row] = TRUE;
        Whole step = delta(self, column, x[column]++);
        total = (Whole){total.g + step.g, total.f - step.f};
    }
}

static gboolean meets_conditions(const Instance *self, const guint32 *x, Whole ratio)
{
    for (gsize j = 0; j < self->n_items; j++)
        if ((x[j] + 1 < self->counts[j] && compare_quotients(delta(self, j, x[j]), ratio) > 0) ||
            (x[j] > 0 && compare_quotients(delta(self, j, x[j] - 1), ratio) < 0))
            return FALSE;
    return TRUE;
}

static gboolean minimises(const Instance *self, Whole own, Whole ratio)
{
    for (const Whole *other = self->totals; other < self->totals + self->n_totals; other++)
        if (ratio.f * (other->g - own.g) + ratio.g * (other->f - own.f) < 0)
            return FALSE;
    return TRUE;
}

/* With α/β the quotient just cancelled, the new point minimises αg + βf; so does any other point of
 * the curve that meets (3.7) and (3.8), and none that does not. */
static void props_3_1_and_4_1(Instance *self)
{
    for (gsize k = 0; self->shape >= SHAPE_CONVEX && k < self->curve->n_steps; k++) {
        Whole ratio = delta(self, self->curve->steps[k].item, self->curve->steps[k].from);
        g_assert_true(minimises(self, instance_curve_point(self, k + 1), ratio));
        for (gsize i = 0; i <= self->curve->n_steps; i++) {
            g_autofree guint32 *x = mg_curve_allocate(self->curve, i);
            g_assert_cmpint(meets_conditions(self, x, ratio), ==,
                            minimises(self, instance_total(self, x), ratio));
        }
    }
}

static void prop_3_3(Instance *self)
{
    for (gsize k = 0; k <= self->curve->n_steps; k++) {
        Whole point = instance_curve_point(self, k);
        g_assert_cmpint(instance_optimum(self, MG_GOAL_BUDGET, point.g), ==, point.f);
        g_assert_cmpint(instance_optimum(self, MG_GOAL_TARGET, point.f), ==, point.g);
        MgGoal goals[] = {{MG_GOAL_BUDGET, self->curve->points[k].g},
                          {MG_GOAL_TARGET, self->curve->points[k].f}};
        for (gsize i = 0; i < G_N_ELEMENTS(goals); i++) {
            MgChoice choice;
            g_assert_true(mg_curve_choose(self->curve, goals[i], &choice));
            g_assert_true(choice.point == k && choice.proof != MG_PROOF_NONE);
        }
    }
}

static void prop_4_2(Instance *self)
{
    const MgStep *steps = self->curve->steps;
    if (self->shape < SHAPE_CONVEX)
        return;
    for (gsize k = 1; k < self->curve->n_steps; k++)
        if (compare_quotients(delta(self, steps[k - 1].item, steps[k - 1].from),
                              delta(self, steps[k].item, steps[k].from)) == 0)
            return;
    g_autoptr(GArray) corners = wrap(self->totals, self->n_totals, G_MAXINT64);
    const Whole *corner = (const Whole *)corners->data;
    for (gsize k = 0; k <= self->curve->n_steps; k++)
        g_assert_true(k < corners->len && whole_equal(corner[k], instance_curve_point(self, k)));
    g_assert_cmpint(corner[self->curve->n_steps].f, ==, self->least.f);
}

static void section_5(Instance *self)
{
    if (self->shape != SHAPE_EQUAL_STEPS)
        return;
    g_assert_true(self->curve->has_equal_steps);
    for (gint64 budget = self->least.g; budget <= self->most.g; budget++) {
        MgGoal goal = {MG_GOAL_BUDGET, ((double)budget + 0.5) * self->unit.g};
        MgChoice choice;
        g_assert_true(mg_curve_choose(self->curve, goal, &choice));
        g_assert_cmpint(choice.point, ==, (budget - self->least.g) / 3);
        g_assert_cmpint(instance_curve_point(self, choice.point).f, ==,
                        instance_optimum(self, MG_GOAL_BUDGET, budget));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_property("/note/steps-0-to-2", steps_0_to_2);
    add_property("/note/props-3.1-and-4.1", props_3_1_and_4_1);
    add_property("/note/prop-3.3", prop_3_3);
    add_property("/note/prop-4.2", prop_4_2);
    add_property("/note/section-5", section_5);
    return g_test_run();
}
