/* Each draw values every step of the curve once, and sums them into the efficient plans. */
#include "study/risk/mg-band.h"

#include "study/risk/mg-draws.h"
#include "study/risk/mg-spread.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_POINTS = 160,
    /* More draws than these would move the band by less than a pixel. */
    MOST_DRAWS = 2000,
    FEWEST_DRAWS = 200,
    MOST_VALUATIONS = 200000000,
    VALUATIONS_PER_SITE = 50,
};

enum {
    F,
    G,
    MEASURE,
    N_FIGURES
};

typedef struct {
    MgBand shown;
    gsize n_wanted;
    double g_low, g_high;
    /* Until it is whole. */
    MgHolding *holding;
    double *samples; /* by draw, point and figure */
} Band;

typedef struct {
    const MgStudy *study;
    Band *band;
} Drawing;

static void clear_band(gpointer data)
{
    Band *band = data;
    g_free(band->shown.points);
    mg_unref(band->holding);
    g_free(band->samples);
}

static void add_point(GArray *points, const MgStudy *study, gsize point)
{
    MgBandPoint added = {point, mg_result_get_point(study, point)};
    if (points->len == 0 || g_array_index(points, MgBandPoint, points->len - 1).point < point)
        g_array_append_val(points, added);
}

/* Half are spread evenly over the steps and half over the cost, so that the bend gets its share. */
static void choose_points(Band *band, const MgStudy *study)
{
    gsize first = mg_result_find_cost(study, study->g_low);
    gsize last = MIN(mg_result_find_cost(study, study->g_high) + 1, mg_result_count_steps(study));
    gsize stride = last - first < MOST_POINTS ? 1 : 2 * (last - first) / MOST_POINTS + 1;
    double width = (study->g_high - study->g_low) * 2 / MOST_POINTS;
    GArray *points = g_array_new(FALSE, FALSE, sizeof(MgBandPoint));
    for (gsize point = first; point < last;) {
        add_point(points, study, point);
        gsize dearer = mg_result_find_cost(study, mg_result_get_point(study, point).g + width) + 1;
        point = CLAMP(dearer, point + 1, point + stride);
    }
    add_point(points, study, last);
    band->shown.n_points = points->len;
    band->shown.points = (MgBandPoint *)g_array_free(points, FALSE);
}

static void begin(Band *band, const MgStudy *study, const MgRanges *ranges)
{
    const MgSites *sites = study->problem->sites;
    g_autoptr(MgShortcut) shortcut = mg_shortcut_new(ranges);
    band->g_low = study->g_low;
    band->g_high = study->g_high;
    choose_points(band, study);
    band->holding = mg_holding_new_on_curve(ranges, shortcut, study,
                                            band->shown.points[band->shown.n_points - 1].point + 1);
    gsize n_levels = band->holding->levels->len;
    gsize work = sites ? VALUATIONS_PER_SITE * band->holding->first_stock[n_levels] : n_levels;
    gsize affordable = MOST_VALUATIONS / MAX(work, 1);
    band->n_wanted = MIN(study->project->draws, CLAMP(affordable, FEWEST_DRAWS, MOST_DRAWS));
    band->samples = g_new0(double, band->n_wanted * band->shown.n_points * N_FIGURES);
}

static void resume(Band *band, const Band *earlier)
{
    gsize n_points = earlier->shown.n_points;
    *band = *earlier;
    band->shown.points = g_memdup2(earlier->shown.points, n_points * sizeof(MgBandPoint));
    band->holding = mg_ref(earlier->holding);
    band->samples =
        g_memdup2(earlier->samples, band->n_wanted * n_points * N_FIGURES * sizeof(double));
}

static void draw(gsize first, gsize end, gpointer data)
{
    const MgStudy *study = ((const Drawing *)data)->study;
    const Band *band = ((const Drawing *)data)->band;
    g_autofree MgOutcome *levels = g_new(MgOutcome, band->holding->levels->len);
    g_autofree MgOutcome *plans = g_new(MgOutcome, band->holding->n_plans);
    for (gsize number = first; number < end; number++) {
        double scale = mg_holding_value(band->holding, (MgPick){number}, levels);
        mg_holding_sum(band->holding, levels, plans);
        double *sample = band->samples + number * band->shown.n_points * N_FIGURES;
        for (gsize i = 0; i < band->shown.n_points; i++, sample += N_FIGURES) {
            MgPoint total = plans[band->shown.points[i].point].point;
            sample[F] = mg_problem_flip(study->problem, total.f);
            sample[G] = total.g;
            sample[MEASURE] = mg_draw_get_measure(study, total.f, scale);
        }
    }
}

static MgSpread measure_spread(const Band *band, gsize point, int figure)
{
    g_autofree double *values = g_new(double, band->shown.n_draws);
    for (gsize i = 0; i < band->shown.n_draws; i++)
        values[i] = band->samples[(i * band->shown.n_points + point) * N_FIGURES + (gsize)figure];
    return mg_spread_measure(values, band->shown.n_draws);
}

MgBand *mg_band_refine(MgWork *work, const MgBand *earlier, const MgRanges *ranges)
{
    Band *band = mg_shared_new(Band, clear_band);
    if (earlier)
        resume(band, (const Band *)earlier);
    else
        begin(band, work->study, ranges);
    if (!mg_draws_run(work, _("Drawing from the ranges"),
                      mg_draws_choose_pause(band->shown.n_draws * band->shown.n_points),
                      &band->shown.n_draws, band->n_wanted, draw, &(Drawing){work->study, band})) {
        mg_unref(band);
        return NULL;
    }
    for (gsize i = 0; i < band->shown.n_points; i++) {
        band->shown.points[i].f = measure_spread(band, i, F);
        band->shown.points[i].g = measure_spread(band, i, G);
        band->shown.points[i].measure = measure_spread(band, i, MEASURE);
    }
    if (mg_band_is_whole(&band->shown)) {
        g_clear_pointer(&band->holding, mg_unref);
        g_clear_pointer(&band->samples, g_free);
    }
    return &band->shown;
}

gboolean mg_band_is_whole(const MgBand *band)
{
    return band->n_draws == ((const Band *)band)->n_wanted;
}

gboolean mg_band_fits(const MgBand *band, const MgStudy *study)
{
    return ((const Band *)band)->g_low == study->g_low &&
           ((const Band *)band)->g_high == study->g_high;
}
