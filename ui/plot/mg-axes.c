#include "plot/mg-axes.h"

#include "models/mg-engine.h"
#include "study/mg-result-rules.h"
#include "text/mg-band-figures.h"
#include "text/mg-words.h"

enum {
    MANY_POINTS = 30,
    MOST_BAND_STEPS = 10,
};

static const double far_away = 20000;
static const double band_step = 0.05;   /* of the range */
static const double cliff_width = 0.02; /* of the range */

static gboolean counts_nines(const MgAxes *axes)
{
    return axes->is_logarithmic && axes->measure && axes->measure->is_share;
}

static double height_of_value(const MgAxes *axes, double value)
{
    if (counts_nines(axes))
        return -log10(fmax(1 - value, 0));
    return axes->is_logarithmic ? log10(fmax(value, 0)) : value;
}

static double height_of(const MgAxes *axes, double f)
{
    return height_of_value(axes, axes->measure ? axes->measure->from_f(f, axes->measure_scale) : f);
}

static double value_of(const MgAxes *axes, double height)
{
    if (counts_nines(axes))
        return 1 - pow(10, -height);
    return axes->is_logarithmic ? pow(10, CLAMP(height, -300, 300)) : height;
}

static double f_of(const MgAxes *axes, double height)
{
    double value = value_of(axes, height);
    if (!axes->measure)
        return value;
    return axes->measure->to_f(axes->measure->is_share ? fmax(value, 1e-300) : value,
                               axes->measure_scale);
}

static void include(MgAxes *axes, double f)
{
    double height = height_of(axes, f);
    if (isfinite(height)) {
        axes->low = MIN(axes->low, height);
        axes->high = MAX(axes->high, height);
    }
}

/* A start that is a cliff of many points, higher than all that follows, would flatten the part that
 * matters. It is left to run off the chart. */
static gsize find_first_shown(const MgAxes *axes, MgLine line, gsize last)
{
    gsize foot =
        mg_line_count_within(line, axes->g_low + cliff_width * (axes->g_high - axes->g_low));
    if (foot < MANY_POINTS || foot >= last)
        return 0;
    double middle = height_of(axes, mg_line_get_point(line, foot).f);
    return fabs(height_of(axes, mg_line_get_point(line, 0).f) - middle) >
                   fabs(middle - height_of(axes, mg_line_get_point(line, last).f))
               ? foot
               : 0;
}

static void include_line(MgAxes *axes, MgLine line)
{
    gsize within = mg_line_count_within(line, axes->g_high);
    if (within == 0)
        return;
    include(axes, mg_line_get_point(line, find_first_shown(axes, line, within - 1)).f);
    include(axes, mg_line_get_point(line, MAX(within, 2) - 2).f);
    include(axes, mg_line_get_point(line, within - 1).f);
}

/* The band gets room in steps, so that the axis does not creep as draws arrive, and only so much
 * that the curve stays the main thing. */
static void include_band(MgAxes *axes, const MgStudy *study)
{
    const MgBand *band = mg_result_get_band(study);
    double step = (axes->high - axes->low) * band_step;
    double below = 0;
    double above = 0;
    if (!band || !(step > 0) || !(study->project->view.layers & MG_LAYER_CURVE))
        return;
    for (const MgBandPoint *point = band->points; point < band->points + band->n_points; point++) {
        double planned = height_of(axes, point->total.f);
        MgSpread spread = mg_band_get_result(study, point);
        double ends[] = {height_of_value(axes, spread.p10), height_of_value(axes, spread.p90)};
        if (point->total.g > axes->g_high || planned < axes->low || planned > axes->high)
            continue;
        below = fmax(below, isfinite(ends[0]) ? axes->low - ends[0] : 0);
        above = fmax(above, isfinite(ends[1]) ? ends[1] - axes->high : 0);
    }
    axes->low -= step * fmin(round(below / step + 0.3), MOST_BAND_STEPS);
    axes->high += step * fmin(round(above / step + 0.3), MOST_BAND_STEPS);
}

static void include_all(MgAxes *axes, const MgStudy *study)
{
    const MgView *view = &study->project->view;
    axes->low = INFINITY;
    axes->high = -INFINITY;
    if (view->zoomed) {
        include(axes, view->range.f_low);
        include(axes, view->range.f_high);
        if (axes->low < axes->high)
            return;
    }
    include_line(axes, mg_result_get_line(study));
    MgLine free_line;
    if (mg_result_get_free_line(study, &free_line))
        include(axes, mg_line_interpolate(free_line, axes->g_high));
    g_autoptr(GArray) overlays = mg_result_list_overlays(study);
    for (guint i = 0; (view->layers & MG_LAYER_SCENARIOS) && i < overlays->len; i++)
        include_line(axes, g_array_index(overlays, MgLine, i));
    for (guint i = 0; study->pins && i < study->pins->len; i++)
        if (study->pins->pdata[i])
            include(axes, ((const MgPlan *)study->pins->pdata[i])->total.f);
    if (study->today && study->today->total.g >= axes->g_low)
        include(axes, study->today->total.f);
    if (study->efficient)
        include(axes, study->efficient->plan->total.f);
    if (study->aim.kind == MG_GOAL_TARGET && study->efficient)
        include(axes, study->aim.value);
    include_band(axes, study);
    /* A cloud of a few typed levels is shown whole. */
    MgDots cloud = mg_result_get_cloud(study);
    if (!cloud.is_whole || cloud.count >= 5000 ||
        mg_model_has(study->problem->model, MG_TRAIT_BUILT_IN))
        return;
    for (gsize i = 0; i < cloud.count; i++)
        if (mg_dots_get(&cloud, i).g <= axes->g_high)
            include(axes, mg_dots_get(&cloud, i).f);
}

static void widen(MgAxes *axes)
{
    if (!(axes->low <= axes->high))
        axes->low = axes->high = 0;
    if (axes->high - axes->low <= 1e-13 * fabs(axes->high)) {
        double room = axes->high != 0 ? fabs(axes->high) / 2 : 1;
        axes->low -= room;
        axes->high += room;
    }
    if (axes->is_logarithmic)
        return;
    /* An axis that nearly reaches 0, or all of a share, goes there. */
    double near = (axes->high - axes->low) * 0.35;
    if (axes->low > 0 && axes->low < near)
        axes->low = 0;
    if (axes->measure && axes->measure->is_share && 1 - axes->high < near)
        axes->high = 1;
}

void mg_axes_fit(MgAxes *axes, const MgStudy *study)
{
    const MgView *view = &study->project->view;
    *axes = (MgAxes){mg_study_shows_measure(study) ? study->measure : NULL, study->measure_scale,
                     view->logarithmic, study->g_low, study->g_high};
    if (!(axes->g_high > axes->g_low))
        axes->g_high = axes->g_low + MAX(fabs(axes->g_low), 1);
    /* Today's plan may cost less than any that is allowed. */
    if (study->today && !view->zoomed && study->today->total.g > 2 * axes->g_low - axes->g_high)
        axes->g_low = MIN(axes->g_low, study->today->total.g);
    include_all(axes, study);
    if (axes->is_logarithmic && !(axes->low < axes->high)) {
        axes->is_logarithmic = FALSE;
        include_all(axes, study);
    }
    if (!view->zoomed || !(axes->low < axes->high))
        widen(axes);
}

static double x_per_g(const MgAxes *axes)
{
    return MAX(axes->box.width - 2 * axes->inset, 1) / (axes->g_high - axes->g_low);
}

static double y_per_height(const MgAxes *axes)
{
    return MAX(axes->box.height - 2 * axes->inset, 1) / (axes->high - axes->low);
}

static double y_of_height(const MgAxes *axes, double height)
{
    return axes->box.y + axes->inset + (axes->high - height) * y_per_height(axes);
}

static double height_at(const MgAxes *axes, double y)
{
    return axes->high - (y - axes->box.y - axes->inset) / y_per_height(axes);
}

double mg_axes_x(const MgAxes *axes, double g)
{
    double x = axes->box.x + axes->inset + (g - axes->g_low) * x_per_g(axes);
    return CLAMP(x, -far_away, far_away);
}

double mg_axes_y(const MgAxes *axes, double f)
{
    double y = y_of_height(axes, height_of(axes, f));
    return CLAMP(y, -far_away, far_away);
}

double mg_axes_g_at(const MgAxes *axes, double x)
{
    return axes->g_low + (x - axes->box.x - axes->inset) / x_per_g(axes);
}

double mg_axes_f_at(const MgAxes *axes, double y)
{
    return f_of(axes, height_at(axes, y));
}

double mg_axes_value_at(const MgAxes *axes, double y)
{
    return value_of(axes, height_at(axes, y));
}

double mg_axes_y_of_value(const MgAxes *axes, double value)
{
    return y_of_height(axes, height_of_value(axes, value));
}

static double round_within(double value, double leeway)
{
    double exponent = floor(log10(fabs(leeway)));
    if (!isfinite(exponent))
        return value;
    double power = pow(10, fabs(exponent));
    return exponent >= 0 ? round(value / power) * power : round(value * power) / power;
}

double mg_axes_round_g_at(const MgAxes *axes, double x)
{
    return round_within(mg_axes_g_at(axes, x), 3 / x_per_g(axes));
}

double mg_axes_round_value_at(const MgAxes *axes, double y)
{
    double value = mg_axes_value_at(axes, y);
    return round_within(value, mg_axes_value_at(axes, y + 3) - value);
}

MgRange mg_axes_range_of(const MgAxes *axes, MgBox box)
{
    double x_inset = axes->inset * box.width / axes->box.width;
    double y_inset = axes->inset * box.height / axes->box.height;
    double top = mg_axes_f_at(axes, box.y + y_inset);
    double bottom = mg_axes_f_at(axes, box.y + box.height - y_inset);
    return (MgRange){mg_axes_g_at(axes, box.x + x_inset),
                     mg_axes_g_at(axes, box.x + box.width - x_inset), MIN(top, bottom),
                     MAX(top, bottom)};
}

static void line_at(const MgAxes *axes, cairo_t *cr, MgPoint from, MgPoint to, double g)
{
    double f = from.f + (to.f - from.f) * ((g - from.g) / (to.g - from.g));
    cairo_line_to(cr, mg_axes_x(axes, g), mg_axes_y(axes, f));
}

void mg_axes_line(const MgAxes *axes, cairo_t *cr, MgPoint from, MgPoint to)
{
    /* The part over the box is followed closely, so that it is right at any zoom. */
    double left = mg_axes_g_at(axes, axes->box.x - 4);
    double right = mg_axes_g_at(axes, axes->box.x + axes->box.width + 4);
    double first = CLAMP(from.g, left, right);
    double last = CLAMP(to.g, left, right);
    double length = fabs(last - first) * x_per_g(axes);
    gboolean is_bent = axes->measure || axes->is_logarithmic ||
                       fabs(mg_axes_y(axes, from.f)) == far_away ||
                       fabs(mg_axes_y(axes, to.f)) == far_away;
    int pieces = is_bent ? (int)(length / 3) + 1 : 1;
    for (int i = first == from.g; length > 0 && i < pieces + (last != to.g); i++)
        line_at(axes, cr, from, to, first + (last - first) * i / pieces);
    cairo_line_to(cr, mg_axes_x(axes, to.g), mg_axes_y(axes, to.f));
}

void mg_box_clip(cairo_t *cr, MgBox box)
{
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_clip(cr);
}

void mg_box_round(cairo_t *cr, MgBox box, double radius)
{
    radius = MIN(radius, MIN(box.width, box.height) / 2);
    cairo_new_sub_path(cr);
    for (int corner = 0; corner < 4; corner++)
        cairo_arc(cr, corner == 0 || corner == 3 ? box.x + box.width - radius : box.x + radius,
                  corner < 2 ? box.y + box.height - radius : box.y + radius, radius,
                  corner * G_PI_2, (corner + 1) * G_PI_2);
    cairo_close_path(cr);
}
