#include "solver/exact/mg-shortlist-private.h"
#include "solver/mg-tolerance.h"

/* Finds the largest unit of which some differences are all multiples, such as a cent. */
typedef struct {
    double largest;
    double grain; /* a power of ten, far below the largest */
    guint64 common;
    gboolean has_failed;
} Divisor;

static void divisor_add(Divisor *divisor, double difference, double size)
{
    if (divisor->has_failed)
        return;
    if (divisor->grain == 0)
        divisor->grain = pow(10, floor(log10(divisor->largest)) - 13);
    double grains = fabs(difference) / divisor->grain;
    divisor->has_failed = !(fabs(grains - round(grains)) <= MG_ROUNDING * size / divisor->grain);
    for (guint64 rest = divisor->has_failed ? 0 : (guint64)round(grains); rest;) {
        guint64 remainder = divisor->common % rest;
        divisor->common = rest;
        rest = remainder;
    }
}

/* Returns 0 if there is no unit that rounding alone would not explain. */
static double divisor_get(const Divisor *divisor)
{
    return divisor->has_failed || divisor->common < 10 ? 0
                                                       : (double)divisor->common * divisor->grain;
}

static MgOption as_option(const MgFrame *frame, MgPoint point)
{
    return frame->is_target ? (MgOption){point.f, point.g} : (MgOption){point.g, point.f};
}

MgOption mg_frame_option(const MgFrame *frame, gsize item, guint32 level)
{
    const MgPoint *points = frame->levels->items[item].points;
    MgPoint base = points[frame->base[item]];
    return as_option(frame, (MgPoint){points[level].g - base.g, points[level].f - base.f});
}

/* How many levels have a reduced cost below `gap`. Mostly it is the base alone, and a loop without
 * branches finds that out sooner. */
static guint32 count_below(const MgItemLevels *item, MgPoint base, MgPoint rate, double gap)
{
    guint32 count = 0;
    for (const MgPoint *point = item->points; point < item->points + item->count; point++)
        count += rate.g * (point->g - base.g) + rate.f * (point->f - base.f) < gap;
    return count;
}

static gboolean beats(const MgFrame *frame, MgOption a, MgOption b)
{
    return a.weight <= b.weight + frame->negligible.weight &&
           a.value <= b.value + frame->negligible.value;
}

static void collect_options(MgShortlist *shortlist, const MgFrame *frame, double gap)
{
    const MgOption stay = {0, 0, MG_NO_OPTION};
    /* What a unit of each adds to the reduced cost. */
    const MgPoint rate = frame->is_target ? (MgPoint){1, frame->price} : (MgPoint){frame->price, 1};
    for (guint32 i = 0; i < (frame->core ? frame->n_core : frame->levels->n_items); i++) {
        guint32 j = frame->core ? frame->core[i] : i;
        const MgItemLevels item = frame->levels->items[j];
        const MgPoint base = item.points[frame->base[j]];
        MgCandidate candidate = {.item = j, .first_option = shortlist->options->len};
        if (count_below(&item, base, rate, gap) <= (gap > 0))
            continue;
        MgOption last = stay;
        for (guint32 level = 0; level < item.count; level++) {
            MgOption option = mg_frame_option(frame, j, level);
            if (option.value + frame->price * option.weight >= gap || beats(frame, stay, option) ||
                beats(frame, last, option))
                continue;
            last = option;
            if (shortlist->options->len == candidate.first_option)
                g_array_append_val(shortlist->options, stay);
            MgMove move = {j, level};
            option.id = shortlist->moves->len;
            g_array_append_val(shortlist->options, option);
            g_array_append_val(shortlist->moves, move);
        }
        candidate.n_options = shortlist->options->len - candidate.first_option;
        if (candidate.n_options)
            g_array_append_val(shortlist->candidates, candidate);
    }
}

/* The most weight that the candidate can add, and can shed. */
static void find_swing(const MgShortlist *shortlist, const MgCandidate *candidate, double swing[2])
{
    const MgOption *options = mg_shortlist_options(shortlist, candidate);
    swing[0] = swing[1] = 0;
    for (guint32 i = 1; i < candidate->n_options; i++) {
        swing[0] = MAX(swing[0], options[i].weight);
        swing[1] = MAX(swing[1], -options[i].weight);
    }
}

/* An item whose steps all tie at the price has any number of levels at no reduced cost. Only those
 * matter that the other candidates could make up for. */
static void drop_unbalanced(MgShortlist *shortlist, const MgFrame *frame, double best)
{
    MgCandidate *candidates = (MgCandidate *)shortlist->candidates->data;
    MgOption *options = (MgOption *)shortlist->options->data;
    MgMove *moves = (MgMove *)shortlist->moves->data;
    double all[2] = {0, 0};
    double own[2];
    for (guint c = 0; c < shortlist->candidates->len; c++) {
        find_swing(shortlist, &candidates[c], own);
        all[0] += own[0] * (1 + MG_FIT);
        all[1] += own[1] * (1 + MG_FIT);
    }
    guint n_candidates = 0;
    guint32 n_options = 0;
    guint32 n_moves = 0;
    for (guint c = 0; c < shortlist->candidates->len; c++) {
        MgCandidate candidate = candidates[c];
        find_swing(shortlist, &candidate, own);
        const MgOption *from = options + candidate.first_option;
        candidate.first_option = n_options;
        options[n_options++] = from[0];
        for (guint32 i = 1; i < candidate.n_options; i++) {
            MgOption option = from[i];
            if (option.weight - (all[1] - own[1]) > frame->slack * (1 + MG_FIT) ||
                option.value - frame->price * (all[0] - own[0]) >= best + frame->rounding)
                continue;
            moves[n_moves] = moves[option.id];
            option.id = n_moves++;
            options[n_options++] = option;
        }
        candidate.n_options = n_options - candidate.first_option;
        if (candidate.n_options > 1)
            candidates[n_candidates++] = candidate;
        else
            n_options--;
    }
    g_array_set_size(shortlist->candidates, n_candidates);
    g_array_set_size(shortlist->options, n_options);
    g_array_set_size(shortlist->moves, n_moves);
}

/* How large the numbers were whose difference the move is. */
static MgOption size_of(const MgFrame *frame, MgMove move)
{
    const MgPoint *points = frame->levels->items[move.item].points;
    MgPoint a = points[move.level];
    MgPoint b = points[frame->base[move.item]];
    return as_option(frame, (MgPoint){MAX(fabs(a.g), fabs(b.g)), MAX(fabs(a.f), fabs(b.f))});
}

/* The most by which counting in that unit makes an allocation heavier than it is. */
static double find_overcount(const MgShortlist *shortlist, double unit)
{
    double sum = 0;
    for (guint c = 0; c < shortlist->candidates->len; c++) {
        const MgCandidate *candidate = mg_shortlist_candidate(shortlist, c);
        const MgOption *options = mg_shortlist_options(shortlist, candidate);
        double most = 0;
        for (guint32 i = 1; i < candidate->n_options; i++)
            most = MAX(most, rint(options[i].weight / unit) * unit - options[i].weight);
        sum += most;
    }
    return sum;
}

static void choose_units(MgShortlist *shortlist, const MgFrame *frame)
{
    const MgMove *moves = (const MgMove *)shortlist->moves->data;
    Divisor weights = {0};
    Divisor values = {0};
    for (guint i = 0; i < shortlist->moves->len; i++) {
        weights.largest = MAX(weights.largest, size_of(frame, moves[i]).weight);
        values.largest = MAX(values.largest, size_of(frame, moves[i]).value);
    }
    for (guint i = 0; i < shortlist->moves->len; i++) {
        MgOption option = mg_frame_option(frame, moves[i].item, moves[i].level);
        divisor_add(&weights, option.weight, size_of(frame, moves[i]).weight);
        divisor_add(&values, option.value, size_of(frame, moves[i]).value);
    }

    gboolean whole_weights = divisor_get(&weights) > 0;
    gboolean whole_values = divisor_get(&values) > 0;
    shortlist->weight_unit = whole_weights ? divisor_get(&weights) : 1;
    shortlist->value_unit = whole_values ? divisor_get(&values) : 1;
    shortlist->price = frame->price * shortlist->weight_unit / shortlist->value_unit;
    shortlist->slack = frame->slack;
    if (whole_weights) {
        shortlist->slack +=
            frame->is_strict ? 0 : find_overcount(shortlist, shortlist->weight_unit);
        shortlist->slack = floor(shortlist->slack / shortlist->weight_unit * (1 + 2 * DBL_EPSILON));
    }
    /* Bounds are rounded although the values are whole, so a little less than a unit must do. */
    double rounding = CLAMP(frame->tolerance / shortlist->value_unit, 1e-6, 0.5);
    shortlist->has_whole_values = whole_values;
    shortlist->least_gain = whole_values ? 1 - rounding : frame->tolerance;
    for (guint i = 0; i < shortlist->options->len; i++) {
        MgOption *option = &g_array_index(shortlist->options, MgOption, i);
        if (whole_weights)
            option->weight = round(option->weight / shortlist->weight_unit);
        if (whole_values)
            option->value = round(option->value / shortlist->value_unit);
    }
}

static void assess(const MgShortlist *shortlist, const MgFrame *frame, MgCandidate *candidate)
{
    const MgOption *options = mg_shortlist_options(shortlist, candidate);
    double least_rate = INFINITY;
    double lightest = INFINITY;
    candidate->least_cost = INFINITY;
    for (guint32 i = 1; i < candidate->n_options; i++) {
        double cost = mg_shortlist_reduced_cost(shortlist, options[i]);
        candidate->least_cost = MIN(candidate->least_cost, cost);
        if (options[i].weight != 0) {
            least_rate = MIN(least_rate, cost / fabs(options[i].weight));
            lightest = MIN(lightest, fabs(options[i].weight));
        }
    }
    if (shortlist->order == MG_ORDER_HEAVIEST)
        candidate->rank = -lightest;
    else if (least_rate > MG_TIE * shortlist->price)
        candidate->rank = least_rate;
    else /* Tied steps were taken row by row, so going outward alternates adding and shedding. */
        candidate->rank = -1 / (1 + fabs((double)candidate->item - (double)frame->critical_item));
}

static int compare_candidates(gconstpointer a, gconstpointer b)
{
    return mg_compare(((const MgCandidate *)a)->rank, ((const MgCandidate *)b)->rank);
}

void mg_shortlist_init(MgShortlist *shortlist, const MgFrame *frame, double best, MgOrder order)
{
    *shortlist = (MgShortlist){.order = order,
                               .candidates = g_array_new(FALSE, FALSE, sizeof(MgCandidate)),
                               .options = g_array_new(FALSE, FALSE, sizeof(MgOption)),
                               .moves = g_array_new(FALSE, FALSE, sizeof(MgMove))};
    collect_options(shortlist, frame, best + frame->price * frame->slack - frame->rounding);
    drop_unbalanced(shortlist, frame, best);
    choose_units(shortlist, frame);
    for (guint i = 0; i < shortlist->candidates->len; i++)
        assess(shortlist, frame, &g_array_index(shortlist->candidates, MgCandidate, i));
    g_array_sort(shortlist->candidates, compare_candidates);

    double later_cost = INFINITY;
    for (guint i = shortlist->candidates->len; i-- > 0;) {
        MgCandidate *candidate = &g_array_index(shortlist->candidates, MgCandidate, i);
        candidate->later_cost = later_cost;
        later_cost = MIN(later_cost, candidate->least_cost);
    }
}

void mg_shortlist_clear(MgShortlist *shortlist)
{
    g_array_unref(shortlist->candidates);
    g_array_unref(shortlist->options);
    g_array_unref(shortlist->moves);
}
