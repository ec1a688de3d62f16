/* The dual simplex method, with each bundle's cheapest option kept outside the basis, which is then
 * only as large as the rows are many. Its rounding can make the floor lower, never wrong. */
#include "solver/rules/mg-line-search-private.h"
#include "solver/rules/mg-pursuit-private.h"

#include <string.h>

#define SLACK G_MAXUINT32

enum {
    MOST_PRICED_ROWS = 500,
    SURE_PIVOTS = 60,
    PIVOTS_PER_ROW = 20,
};

/* A difference this small beside its terms is taken as 0. */
static const double cancelled = 1e-11;

typedef struct {
    MgPursuit *pursuit;
    guint32 size;
    guint32 *rows;     /* the priced ones */
    MgChange *basis;   /* an option that is mixed in, or SLACK and a place among the rows */
    double *inverse;   /* a line for each member of the basis */
    double *amount;    /* of each member */
    double *doubt;     /* in each amount */
    double *scale;     /* of each priced row */
    double *direction; /* for each of the program's rows, as is the next */
    double *scratch;
    guint32 *n_mixed; /* for each bundle */
    MgLineSearch line;
} Climb;

static double *get_line(const Climb *climb, guint32 member)
{
    return climb->inverse + (gsize)member * climb->size;
}

static void add_multiple(double *to, const double *from, double factor, guint32 count)
{
    for (guint32 i = 0; i < count; i++) {
        double sum = to[i] + factor * from[i];
        to[i] = fabs(sum) > cancelled * fabs(to[i]) ? sum : 0;
    }
}

static void find_amounts(Climb *climb)
{
    MgPursuit *pursuit = climb->pursuit;
    mg_pursuit_find_slack(pursuit, pursuit->base, climb->scratch);
    for (guint32 i = 0; i < climb->size; i++) {
        const double *line = get_line(climb, i);
        climb->amount[i] = climb->doubt[i] = 0;
        for (guint32 k = 0; k < climb->size; k++) {
            guint32 row = climb->rows[k];
            climb->amount[i] += line[k] * climb->scratch[row];
            climb->doubt[i] += fabs(line[k]) * 10 * MG_NOISE *
                               (pursuit->totals[row].size + fabs(pursuit->room[row]));
        }
    }
}

/* Where a bundle's mixed options add up to more than one, the cheapest trades places with one of
 * them, whose amount is then negative. */
static void swap_overfull(Climb *climb)
{
    for (guint32 i = 0; i < climb->size; i++) {
        MgChange *member = &climb->basis[i];
        double rest = 1;
        for (guint32 k = 0; member->bundle != SLACK && k < climb->size; k++)
            rest -= climb->basis[k].bundle == member->bundle ? climb->amount[k] : 0;
        if (rest >= 0 || rest >= climb->amount[i])
            continue;
        double *line = get_line(climb, i);
        for (guint32 k = 0; k < climb->size; k++)
            if (k != i && climb->basis[k].bundle == member->bundle)
                add_multiple(line, get_line(climb, k), 1, climb->size);
        for (guint32 k = 0; k < climb->size; k++)
            line[k] = -line[k];
        guint32 cheapest = climb->pursuit->base[member->bundle];
        climb->pursuit->base[member->bundle] = member->option;
        member->option = cheapest;
        climb->amount[i] = rest;
    }
}

/* The member along whose edge the floor rises most steeply, or -1. A row that starts with a price
 * is in the basis until that price has been moved, which may be down. */
static int choose_leaving(const Climb *climb)
{
    int leaving = -1;
    double steepest = 0;
    for (guint32 i = 0; i < climb->size; i++) {
        MgChange member = climb->basis[i];
        gboolean is_free =
            member.bundle == SLACK && climb->pursuit->price[climb->rows[member.option]] > 0;
        double slope = is_free ? fabs(climb->amount[i]) : -climb->amount[i];
        if (!(slope > climb->doubt[i]))
            continue;
        double length = 0;
        for (guint32 k = 0; k < climb->size; k++)
            length += fabs(get_line(climb, i)[k]) * climb->scale[k];
        if (slope / length > steepest) {
            steepest = slope / length;
            leaving = (int)i;
        }
    }
    return leaving;
}

static gboolean is_mixed(const Climb *climb, guint32 bundle, guint32 option)
{
    for (guint32 i = 0; i < climb->size; i++)
        if (climb->basis[i].bundle == bundle && climb->basis[i].option == option)
            return TRUE;
    return FALSE;
}

/* Adds the options that become cheaper beside the bundle's cheapest. */
static void add_rivals(Climb *climb, guint32 b)
{
    const MgBundle *bundle = &climb->pursuit->program->bundles[b];
    const double *worth = climb->pursuit->worth;
    const double *base = mg_bundle_uses(bundle, climb->pursuit->base[b]);
    GArray *rivals = climb->line.rivals;
    gboolean moves = FALSE;
    for (guint32 k = 0; k < bundle->n_rows; k++)
        moves |= climb->direction[bundle->rows[k]] != 0;
    if (!moves)
        return;
    guint count = rivals->len;
    MgRival *next = (MgRival *)g_array_set_size(rivals, count + bundle->n_options)->data;
    for (guint32 option = 0; option < bundle->n_options; option++) {
        const double *uses = mg_bundle_uses(bundle, option);
        MgRival rival = {0, 0, option};
        double size = 0;
        for (guint32 k = 0; k < bundle->n_rows; k++) {
            double change = uses[k] - base[k];
            double term = climb->direction[bundle->rows[k]] * change;
            rival.height += worth[bundle->rows[k]] * change;
            rival.slope += term;
            size += fabs(term);
        }
        rival.height = MAX(rival.height, 0);
        if (rival.slope < -100 * cancelled * size &&
            !(climb->n_mixed[b] && is_mixed(climb, b, option)))
            next[count++] = rival;
    }
    g_array_set_size(rivals, count);
}

/* Lists the contests, and finds the first thing that the prices cannot be moved past: a price of 0,
 * or a change in a bundle that is mixed. */
static double find_stop(Climb *climb, MgChange *stop)
{
    double distance = INFINITY;
    for (guint32 k = 0; k < climb->size; k++) {
        guint32 row = climb->rows[k];
        if (climb->direction[row] < 0 &&
            climb->pursuit->price[row] / -climb->direction[row] < distance) {
            distance = climb->pursuit->price[row] / -climb->direction[row];
            *stop = (MgChange){SLACK, k};
        }
    }
    GArray *rivals = g_array_set_size(climb->line.rivals, 0);
    g_array_set_size(climb->line.contests, 0);
    for (guint32 b = 0; b < climb->pursuit->program->n_bundles; b++) {
        MgContest contest = {b, rivals->len};
        add_rivals(climb, b);
        contest.count = rivals->len - contest.first;
        if (contest.count > 0 && !climb->n_mixed[b])
            g_array_append_val(climb->line.contests, contest);
        for (guint i = contest.first; climb->n_mixed[b] && i < rivals->len; i++) {
            MgRival rival = g_array_index(rivals, MgRival, i);
            if (rival.height / -rival.slope < distance) {
                distance = rival.height / -rival.slope;
                *stop = (MgChange){b, rival.option};
            }
        }
    }
    return distance;
}

/* Returns FALSE if the basis would be singular. */
static gboolean enter(Climb *climb, guint32 place, MgChange entering)
{
    double *column = memset(climb->scratch, 0, climb->pursuit->program->n_rows * sizeof(double));
    if (entering.bundle == SLACK) {
        column[climb->rows[entering.option]] = 1;
        climb->pursuit->price[climb->rows[entering.option]] = 0;
    } else {
        const MgBundle *bundle = &climb->pursuit->program->bundles[entering.bundle];
        const double *base = mg_bundle_uses(bundle, climb->pursuit->base[entering.bundle]);
        for (guint32 k = 0; k < bundle->n_rows; k++)
            column[bundle->rows[k]] = mg_bundle_uses(bundle, entering.option)[k] - base[k];
        climb->n_mixed[entering.bundle]++;
    }
    double *factor = climb->amount;
    for (guint32 i = 0; i < climb->size; i++) {
        double size = factor[i] = 0;
        for (guint32 k = 0; k < climb->size; k++) {
            factor[i] += get_line(climb, i)[k] * column[climb->rows[k]];
            size += fabs(get_line(climb, i)[k] * column[climb->rows[k]]);
        }
        factor[i] = fabs(factor[i]) > cancelled * size ? factor[i] : 0;
    }
    if (!isnormal(factor[place]))
        return FALSE;
    for (guint32 k = 0; k < climb->size; k++)
        get_line(climb, place)[k] /= factor[place];
    for (guint32 i = 0; i < climb->size; i++)
        if (i != place && factor[i] != 0)
            add_multiple(get_line(climb, i), get_line(climb, place), -factor[i], climb->size);
    climb->basis[place] = entering;
    return TRUE;
}

typedef enum {
    CLIMBING,
    AT_TOP,
    ENDLESS
} Progress;

static Progress pivot(Climb *climb)
{
    MgPursuit *pursuit = climb->pursuit;
    find_amounts(climb);
    swap_overfull(climb);
    int leaving = choose_leaving(climb);
    if (leaving < 0)
        return AT_TOP;
    double sign = climb->amount[leaving] < 0 ? 1 : -1;
    for (guint32 k = 0; k < climb->size; k++)
        climb->direction[climb->rows[k]] = sign * get_line(climb, (guint32)leaving)[k];
    if (climb->basis[leaving].bundle != SLACK)
        climb->n_mixed[climb->basis[leaving].bundle]--;

    MgChange entering = {0};
    double distance = find_stop(climb, &entering);
    const MgContest *tie = mg_line_search_run(&climb->line, fabs(climb->amount[leaving]),
                                              climb->doubt[leaving], &distance);
    if (tie)
        entering = (MgChange){tie->bundle, tie->far.option};
    if (!isfinite(distance))
        return tie ? AT_TOP : ENDLESS;
    for (guint32 k = 0; k < climb->size; k++) {
        guint32 row = climb->rows[k];
        double price = MAX(pursuit->price[row] + distance * climb->direction[row], 0);
        pursuit->price[row] = pursuit->worth[row] = price;
        if (row < MG_FIRST_RULE_ROW)
            pursuit->worth[row] +=
                row == MG_ROW_COST ? pursuit->question.weight.g : pursuit->question.weight.f;
    }
    return enter(climb, (guint32)leaving, entering) ? CLIMBING : AT_TOP;
}

static void start(Climb *climb)
{
    const MgPursuit *pursuit = climb->pursuit;
    const MgProgram *program = pursuit->program;
    for (const MgBundle *bundle = program->bundles; bundle < program->bundles + program->n_bundles;
         bundle++) {
        const double *last = mg_bundle_uses(bundle, bundle->n_options - 1);
        for (guint32 k = 0; k < bundle->n_rows; k++)
            climb->scratch[bundle->rows[k]] += fabs(last[k]) + fabs(bundle->uses[k]);
    }
    for (guint32 row = 0; row < program->n_rows && climb->size < MOST_PRICED_ROWS; row++) {
        if (isinf(pursuit->room[row]))
            continue;
        climb->basis[climb->size] = (MgChange){SLACK, climb->size};
        climb->scale[climb->size] = climb->scratch[row] > 0 ? climb->scratch[row] : 1;
        climb->rows[climb->size++] = row;
    }
    for (guint32 i = 0; i < climb->size; i++)
        get_line(climb, i)[i] = 1;
}

gboolean mg_pursuit_climb(MgPursuit *pursuit, double *ray)
{
    gsize n_rows = pursuit->program->n_rows;
    gsize most = MIN(n_rows, MOST_PRICED_ROWS);
    g_autofree guint32 *rows = g_new0(guint32, most);
    g_autofree MgChange *basis = g_new0(MgChange, most);
    g_autofree double *inverse = g_new0(double, most *most);
    g_autofree double *vectors = g_new0(double, 3 * most + n_rows);
    g_autofree guint32 *n_mixed = g_new0(guint32, pursuit->program->n_bundles + 1);
    g_autoptr(GArray) rivals = g_array_new(FALSE, FALSE, sizeof(MgRival));
    g_autoptr(GArray) contests = g_array_new(FALSE, FALSE, sizeof(MgContest));
    Climb climb = {.pursuit = pursuit,
                   .rows = rows,
                   .basis = basis,
                   .inverse = inverse,
                   .amount = vectors,
                   .doubt = vectors + most,
                   .scale = vectors + 2 * most,
                   .direction = ray,
                   .scratch = vectors + 3 * most,
                   .n_mixed = n_mixed,
                   .line = {rivals, contests, pursuit->base}};
    start(&climb);

    Progress progress = CLIMBING;
    for (guint32 i = 0; progress == CLIMBING && i < 2 * SURE_PIVOTS + PIVOTS_PER_ROW * climb.size;
         i++) {
        if (i < SURE_PIVOTS ? !mg_job_check(pursuit->effort.job, NULL)
                            : mg_effort_is_over(&pursuit->effort))
            break;
        progress = pivot(&climb);
    }
    return progress != ENDLESS;
}
