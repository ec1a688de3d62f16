#include "plot/mg-layers.h"

#include "plot/mg-marks.h"
#include "study/mg-result-rules.h"

enum {
    MOST_VECTOR_DOTS = 9000,
};

/* Fewer dots are drawn larger and stronger. */
static void size_dots(const MgTheme *theme, gsize count, double *radius, double *alpha)
{
    double crowding = CLAMP((log10((double)count + 1) - 2) / 2.6, 0, 1);
    *radius = mg_theme_units(theme, 2.6 - 1.7 * crowding);
    *alpha = 0.62 - 0.37 * crowding;
}

static void splat(guint8 *pixels, int stride, int width, int height, double x, double y,
                  double radius, double alpha)
{
    for (int row = MAX((int)(y - radius - 0.5), 0); row < MIN(y + radius + 0.5, height); row++) {
        for (int column = MAX((int)(x - radius - 0.5), 0); column < MIN(x + radius + 0.5, width);
             column++) {
            double across = column + 0.5 - x;
            double down = row + 0.5 - y;
            double cover = radius + 0.5 - sqrt(across * across + down * down);
            guint8 *pixel = &pixels[(gsize)row * stride + column];
            if (cover > 0)
                *pixel = (guint8)(*pixel + (255 - *pixel) * alpha * MIN(cover, 1) + 0.5);
        }
    }
}

/* Cairo takes a few microseconds a circle, which is too long for 200,000 of them. */
static cairo_surface_t *mask_dots(cairo_t *cr, MgDots cloud, const MgAxes *axes, double radius,
                                  double alpha)
{
    double scale = 1;
    double unused = 0;
    double device_scale = 1;
    cairo_user_to_device_distance(cr, &scale, &unused);
    cairo_surface_get_device_scale(cairo_get_target(cr), &device_scale, &unused);
    scale = CLAMP(scale * device_scale, 0.25, 4);
    MgBox box = axes->box;
    int width = (int)ceil(box.width * scale);
    int height = (int)ceil(box.height * scale);
    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);
    guint8 *pixels = cairo_image_surface_get_data(mask);
    for (gsize i = 0; pixels && i < cloud.count; i++) {
        MgPoint dot = mg_dots_get(&cloud, i);
        splat(pixels, cairo_image_surface_get_stride(mask), width, height,
              (mg_axes_x(axes, dot.g) - box.x) * scale, (mg_axes_y(axes, dot.f) - box.y) * scale,
              radius * scale, alpha);
    }
    cairo_surface_mark_dirty(mask);
    cairo_surface_set_device_scale(mask, scale, scale);
    return mask;
}

/* One dot for each cell of a grid that is coarse enough to keep the file small. */
static void stroke_dots(cairo_t *cr, MgDots cloud, const MgAxes *axes, double radius)
{
    MgBox box = axes->box;
    double left = 0;
    double top = 0;
    double right = 0;
    double bottom = 0;
    cairo_clip_extents(cr, &left, &top, &right, &bottom);
    MgBox shown = {left - radius, top - radius, right - left + 2 * radius,
                   bottom - top + 2 * radius};
    double cell = cloud.count <= MOST_VECTOR_DOTS
                      ? radius / 8
                      : sqrt(box.width * box.height / (2.0 * MOST_VECTOR_DOTS));
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    for (gsize i = 0; i < cloud.count; i++) {
        MgPoint dot = mg_dots_get(&cloud, i);
        double x = mg_axes_x(axes, dot.g);
        double y = mg_axes_y(axes, dot.f);
        if (!mg_box_holds(box, x, y) || !mg_box_holds(shown, x, y))
            continue;
        guint place = (guint)((x - box.x) / cell) << 16 | (guint)((y - box.y) / cell);
        if (g_hash_table_add(taken, GUINT_TO_POINTER(place))) {
            cairo_move_to(cr, x, y);
            cairo_line_to(cr, x, y);
        }
    }
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_width(cr, 2 * radius);
    cairo_stroke(cr);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
}

void mg_layer_cloud(cairo_t *cr, const MgStudy *study, const MgTheme *theme, const MgAxes *axes,
                    gboolean is_dimmed, cairo_surface_t **mask)
{
    MgDots cloud = mg_result_get_cloud(study);
    if (cloud.count == 0)
        return;
    double radius = 0;
    double alpha = 0;
    double strength = is_dimmed ? 0.26 : 0.6;
    size_dots(theme, cloud.count, &radius, &alpha);
    mg_colour_use(cr, theme->palette->cloud,
                  theme->is_vector ? strength * MAX(alpha, 0.5) : strength);
    if (theme->is_vector) {
        stroke_dots(cr, cloud, axes, radius);
        return;
    }
    if (!*mask)
        *mask = mask_dots(cr, cloud, axes, radius, alpha);
    cairo_mask_surface(cr, *mask, axes->box.x, axes->box.y);
}

void mg_layer_staircase(cairo_t *cr, const MgStudy *study, const MgTheme *theme, const MgAxes *axes,
                        gboolean is_dimmed)
{
    MgDots stairs = mg_result_get_staircase(study);
    double last_x = -INFINITY;
    double last_y = 0;
    for (gsize i = 0; i < stairs.count; i++) {
        MgPoint point = mg_dots_get(&stairs, i);
        double x = mg_axes_x(axes, point.g);
        if (x - last_x < 0.5 && i + 1 < stairs.count &&
            mg_axes_x(axes, mg_dots_get(&stairs, i + 1).g) - x < 0.5)
            continue;
        if (i > 0)
            cairo_line_to(cr, x, last_y);
        last_x = x;
        last_y = mg_axes_y(axes, point.f);
        cairo_line_to(cr, x, last_y);
    }
    mg_stroke_staircase(cr, theme, is_dimmed ? 0.45 : 1);
    cairo_stroke(cr);
}

/* Adds the curve to the path, and returns (transfer full) the numbers of the points used. */
static GArray *trace(cairo_t *cr, const MgAxes *axes, MgLine line)
{
    MgBox box = axes->box;
    GArray *numbers = mg_line_thin(line, mg_axes_g_at(axes, box.x),
                                   mg_axes_g_at(axes, box.x + box.width), (int)box.width + 1);
    MgPoint last = {0, 0};
    for (guint i = 0; i < numbers->len; i++) {
        MgPoint point = mg_line_get_point(line, g_array_index(numbers, gsize, i));
        mg_axes_line(axes, cr, i ? last : point, point);
        last = point;
    }
    return numbers;
}

void mg_layer_overlays(cairo_t *cr, const MgStudy *study, const MgTheme *theme, const MgAxes *axes,
                       gboolean is_dimmed)
{
    g_autoptr(GArray) overlays = mg_result_list_overlays(study);
    for (guint i = 0; i < overlays->len; i++) {
        MgLine line = g_array_index(overlays, MgLine, i);
        g_array_unref(trace(cr, axes, line));
        mg_stroke_curve(cr, theme, line.scenario, FALSE, is_dimmed ? 0.6 : 1);
        cairo_stroke(cr);
    }
}

static void trace_bound(cairo_t *cr, const MgStudy *study, const MgAxes *axes)
{
    g_autoptr(GArray) numbers =
        mg_result_thin(study, axes->g_low, axes->g_high, (int)(axes->box.width / 4) + 1);
    MgPoint last = {NAN, NAN};
    for (guint i = 0; i < numbers->len; i++) {
        gsize number = g_array_index(numbers, gsize, i);
        MgPoint point = {mg_result_get_point(study, number).g,
                         mg_result_get_point_bound(study, number)};
        if (!isfinite(point.f))
            continue;
        mg_axes_line(axes, cr, isnan(last.g) ? point : last, point);
        last = point;
    }
}

void mg_layer_rules(cairo_t *cr, const MgStudy *study, const MgTheme *theme, const MgAxes *axes,
                    gboolean is_dimmed)
{
    MgLine line;
    if (mg_result_get_free_line(study, &line)) {
        g_array_unref(trace(cr, axes, line));
        mg_stroke_free_line(cr, theme, is_dimmed ? 0.6 : 1);
        cairo_stroke(cr);
    }
    if (!mg_result_is_exact_hull(study)) {
        trace_bound(cr, study, axes);
        mg_stroke_bound(cr, theme, is_dimmed ? 0.5 : 1);
        cairo_stroke(cr);
    }
}

static double distance_between(const MgStudy *study, const MgAxes *axes, gsize a, gsize b)
{
    MgPoint p = mg_result_get_point(study, a);
    MgPoint q = mg_result_get_point(study, b);
    return hypot(mg_axes_x(axes, p.g) - mg_axes_x(axes, q.g),
                 mg_axes_y(axes, p.f) - mg_axes_y(axes, q.f));
}

void mg_layer_curve(cairo_t *cr, const MgStudy *study, const MgTheme *theme, const MgAxes *axes,
                    gboolean is_dimmed)
{
    int scenario = study->project->active_scenario;
    g_autoptr(GArray) numbers = trace(cr, axes, mg_result_get_line(study));
    mg_stroke_curve(cr, theme, scenario, TRUE, is_dimmed ? 0.5 : 1);
    cairo_stroke(cr);

    /* Points shrink with their spacing, until they merge into the line. */
    gsize first = g_array_index(numbers, gsize, 0);
    gsize last = g_array_index(numbers, gsize, numbers->len - 1);
    double spacing = last > first
                         ? distance_between(study, axes, first, last) / (double)(last - first)
                         : INFINITY;
    MgTheme sized = *theme;
    sized.size *= MIN(0.45 + spacing / mg_theme_units(theme, 26), 1);
    if (spacing < mg_theme_units(theme, 2))
        return;
    mg_colour_use(cr, mg_scenario_colour(theme, scenario), is_dimmed ? 0.75 : 1);
    for (gsize k = first; k <= MIN(last, first + 2000); k++) {
        MgPoint point = mg_result_get_point(study, k);
        mg_mark_draw(cr, &sized, is_dimmed ? MG_MARK_POINT_BEYOND : MG_MARK_POINT,
                     mg_axes_x(axes, point.g), mg_axes_y(axes, point.f));
    }
}

/* Adds the item's steps to the path, or only their ends, and returns the width that they cover. */
static double trace_item_steps(cairo_t *cr, const MgStudy *study, const MgAxes *axes, gsize item,
                               double spacing, gboolean is_dotted)
{
    gsize end = mg_result_count_within(study, axes->g_high);
    gsize first = mg_result_find_cost(study, axes->g_low);
    double covered = 0;
    for (gssize step; (step = mg_result_find_step(study, item, first, end)) >= 0;) {
        MgPoint to = mg_result_get_point(study, (gsize)step + 1);
        MgPoint from = is_dotted ? to : mg_result_get_point(study, (gsize)step);
        double left = mg_axes_x(axes, from.g);
        double right = mg_axes_x(axes, to.g);
        cairo_move_to(cr, left, mg_axes_y(axes, from.f));
        mg_axes_line(axes, cr, from, to);
        covered += MAX(right - left, 3 * spacing);
        first = mg_result_find_cost(study, mg_axes_g_at(axes, right + spacing) - (to.g - from.g));
        first = MAX(first, (gsize)step + 1);
    }
    return covered;
}

void mg_layer_item_steps(cairo_t *cr, const MgStudy *study, const MgTheme *theme,
                         const MgAxes *axes, gsize item)
{
    /* Steps that make up much of the curve are only dotted, so that they do not hide it. */
    double unit = mg_theme_units(theme, 1);
    if (trace_item_steps(cr, study, axes, item, 3 * unit, FALSE) > axes->box.width / 3) {
        cairo_new_path(cr);
        trace_item_steps(cr, study, axes, item, 28 * unit, TRUE);
    }
    cairo_save(cr);
    mg_stroke_highlight(cr, theme);
    cairo_stroke(cr);
    cairo_restore(cr);
}
