#include "base/mg-memory.h"
#include "base/mg-parallel.h"
#include "solver/mg-allowance.h"
#include "solver/mg-hull.h"
#include "solver/mg-sort-private.h"
#include "solver/mg-step-histogram-private.h"

enum {
    MAX_PARTS = 8,
    PART_POINTS = 30000,
};

/* The bands' sums are not compensated. */
static const double margin = 1 + 1e-7;

typedef struct {
    gsize count;
    double cost, gain;
} Band;

/* What one run of items adds to the histogram. */
struct MgHistogramPart {
    Band *bands;         /* only those in use are set */
    int lowest, highest; /* of the bands in use */
    MgSum start_g, start_f, end_f;
    double open_quotient;
};

static gsize first_item(const MgStepHistogram *histogram, gsize part)
{
    return histogram->levels->n_items * part / histogram->n_parts;
}

static void use_bands(MgHistogramPart *part, int lowest, int highest)
{
    if (part->lowest > part->highest) {
        part->lowest = lowest;
        part->highest = lowest - 1;
    }
    while (part->lowest > lowest)
        part->bands[--part->lowest] = (Band){0};
    while (part->highest < highest)
        part->bands[++part->highest] = (Band){0};
}

static void tally_item(MgHistogramPart *part, const MgItemLevels *item, const MgHull *hull)
{
    const MgCorner *last = &hull->corners[hull->n_corners - 1];
    MgPoint from = item->points[hull->corners[0].level];
    mg_sum_add(&part->start_g, from.g);
    mg_sum_add(&part->start_f, from.f);
    if (hull->n_corners > 1)
        use_bands(part, mg_band_of(last->quotient), mg_band_of(hull->corners[1].quotient));
    for (gsize i = 1; i < hull->n_corners; i++) {
        const MgCorner *corner = &hull->corners[i];
        MgPoint to = item->points[corner->level];
        Band *band = &part->bands[mg_band_of(corner->quotient)];
        double cost = to.g - from.g;
        /* Quotients fall along a hull, so use_bands() has set this band. */
        // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult)
        *band = (Band){band->count + 1, band->cost + cost, band->gain + (from.f - to.f)};
        from = to;
    }
    mg_sum_add(&part->end_f, from.f);
    if (item->flags & MG_ITEM_OPEN)
        part->open_quotient = MAX(part->open_quotient, last->quotient);
}

static void tally_part(gsize index, gpointer data)
{
    MgStepHistogram *histogram = data;
    MgHistogramPart part = {.bands = g_new(Band, MG_N_BANDS), .lowest = MG_N_BANDS, .highest = -1};
    g_auto(MgHull) hull = {0};
    for (gsize j = first_item(histogram, index), end = first_item(histogram, index + 1); j < end;
         j++) {
        mg_hull_build(&hull, &histogram->levels->items[j]);
        histogram->start[j] = hull.corners[0].level;
        tally_item(&part, &histogram->levels->items[j], &hull);
    }
    histogram->parts[index] = part;
}

static void add_sum(MgSum *sum, MgSum other)
{
    mg_sum_add(sum, other.high);
    mg_sum_add(sum, other.low);
}

void mg_step_histogram_init(MgStepHistogram *histogram, const MgLevels *levels)
{
    *histogram = (MgStepHistogram){.levels = levels, .start = g_new(guint32, levels->n_items + 1)};
    histogram->n_parts = CLAMP(levels->n_points / PART_POINTS, 1, MAX_PARTS);
    histogram->parts = g_new(MgHistogramPart, histogram->n_parts);
    mg_parallel_for(histogram->n_parts, tally_part, histogram);

    for (const MgHistogramPart *part = histogram->parts;
         part < histogram->parts + histogram->n_parts; part++) {
        add_sum(&histogram->start_g, part->start_g);
        add_sum(&histogram->start_f, part->start_f);
        add_sum(&histogram->end_f, part->end_f);
        histogram->open_quotient = MAX(histogram->open_quotient, part->open_quotient);
        for (int band = part->lowest; band <= part->highest; band++)
            histogram->n_steps += part->bands[band].count;
    }
}

void mg_step_histogram_clear(MgStepHistogram *histogram)
{
    for (gsize i = 0; i < histogram->n_parts; i++)
        g_free(histogram->parts[i].bands);
    g_free(histogram->parts);
    g_free(histogram->start);
    *histogram = (MgStepHistogram){0};
}

/* Returns NULL if the part has no step in that band. */
static Band *find_band(const MgHistogramPart *part, int band)
{
    return band >= part->lowest && band <= part->highest && part->bands[band].count
               ? &part->bands[band]
               : NULL;
}

static void find_bands_in_use(const MgStepHistogram *histogram, int *lowest, int *highest)
{
    *lowest = MG_N_BANDS;
    *highest = -1;
    for (gsize i = 0; i < histogram->n_parts; i++) {
        *lowest = MIN(*lowest, histogram->parts[i].lowest);
        *highest = MAX(*highest, histogram->parts[i].highest);
    }
}

/* The highest band down to which the steps get the loss to `f`, or -1. It is counted from the end,
 * since the first steps may gain so much that the rest are lost in their rounding. */
static int find_band_for_loss(const MgStepHistogram *histogram, double f, int lowest, int highest)
{
    double spare = (f - mg_sum_get(histogram->end_f)) / margin;
    if (spare < 0)
        return -1;
    for (int index = lowest; index <= highest; index++) {
        for (gsize i = 0; i < histogram->n_parts; i++) {
            const Band *band = find_band(&histogram->parts[i], index);
            spare -= band ? band->gain : 0;
        }
        if (spare < 0)
            return index;
    }
    return MG_N_BANDS;
}

gboolean mg_step_histogram_find_floor(const MgStepHistogram *histogram, MgReach reach,
                                      double *floor)
{
    double cost =
        (mg_levels_allow_cost(histogram->levels, reach.g) - mg_sum_get(histogram->start_g)) *
        margin;
    gboolean reached = FALSE;
    int lowest = 0;
    int highest = 0;
    find_bands_in_use(histogram, &lowest, &highest);
    int enough = find_band_for_loss(histogram, reach.f, lowest, highest);

    for (int index = highest; index >= lowest; index--) {
        for (gsize i = 0; i < histogram->n_parts; i++) {
            const Band *band = find_band(&histogram->parts[i], index);
            cost -= band ? band->cost : 0;
            /* One more band in use holds the next step, and the band after it that step's ties. */
            if (band && reached) {
                *floor = mg_band_floor(index - 1);
                return TRUE;
            }
        }
        reached = cost < 0 && index <= enough && mg_band_floor(index) <= reach.quotient;
    }
    *floor = 0;
    return reached;
}

typedef struct {
    const MgStepHistogram *histogram;
    MgStep *steps;
    int lowest;
    gsize n_bands;
    gsize *places; /* for each part and band, where its next step goes */
} Ranking;

static void place_steps(gsize index, gpointer data)
{
    const Ranking *ranking = data;
    const MgStepHistogram *histogram = ranking->histogram;
    gsize *places = ranking->places + index * ranking->n_bands;
    g_auto(MgHull) hull = {0};
    for (gsize j = first_item(histogram, index), end = first_item(histogram, index + 1); j < end;
         j++) {
        const MgItemLevels *item = &histogram->levels->items[j];
        mg_hull_build(&hull, item);
        for (gsize i = 1; i < hull.n_corners; i++) {
            MgCorner corner = hull.corners[i];
            int band = mg_band_of(corner.quotient) - ranking->lowest;
            if (band < 0)
                break;
            ranking->steps[places[band]++] =
                (MgStep){corner.quotient, (guint32)j, hull.corners[i - 1].level, corner.level,
                         i + 1 == hull.n_corners && (item->flags & MG_ITEM_OPEN)};
        }
    }
}

static void sort_band(gsize band, gpointer data)
{
    const Ranking *ranking = data;
    const gsize *ends = ranking->places + (ranking->histogram->n_parts - 1) * ranking->n_bands;
    gsize begin = band + 1 < ranking->n_bands ? ends[band + 1] : 0;
    mg_sort_steps(ranking->steps + begin, ends[band] - begin);
}

MgStep *mg_step_histogram_rank(const MgStepHistogram *histogram, double floor, gsize *n_steps)
{
    Ranking ranking = {.histogram = histogram};
    int highest = 0;
    find_bands_in_use(histogram, &ranking.lowest, &highest);
    ranking.lowest = MAX(ranking.lowest, mg_band_of(floor));
    ranking.n_bands = (gsize)MAX(highest + 1 - ranking.lowest, 0);
    g_autofree gsize *places = ranking.places =
        g_new(gsize, histogram->n_parts * ranking.n_bands + 1);

    gsize count = 0;
    for (gsize band = ranking.n_bands; band-- > 0;) {
        for (gsize i = 0; i < histogram->n_parts; i++) {
            const Band *found = find_band(&histogram->parts[i], ranking.lowest + (int)band);
            places[i * ranking.n_bands + band] = count;
            count += found ? found->count : 0;
        }
    }
    ranking.steps = mg_alloc_large((count + 1) * sizeof(MgStep));
    mg_parallel_for(histogram->n_parts, place_steps, &ranking);
    if (histogram->n_parts > 1)
        mg_parallel_for(ranking.n_bands, sort_band, &ranking);
    else
        mg_sort_steps(ranking.steps, count);
    mg_sort_ties(histogram->levels, ranking.steps, count);

    /* A step at the floor may be tied with one that was left out. */
    if (count < histogram->n_steps)
        while (count > 0 && ranking.steps[count - 1].quotient < floor * (1 + 4 * MG_TIE))
            count--;
    *n_steps = count;
    return ranking.steps;
}
