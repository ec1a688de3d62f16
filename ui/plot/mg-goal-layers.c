#include "plot/mg-goal-layers.h"

#include "plot/mg-band.h"
#include "plot/mg-marks.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

typedef struct {
    cairo_t *cr;
    const MgStudy *study;
    const MgTheme *theme;
    const MgAxes *axes;
    GArray *taken; /* of MgBox: where labels may not go */
} Canvas;

static void draw_hull(const Canvas *canvas)
{
    const MgStudy *study = canvas->study;
    const MgAxes *axes = canvas->axes;
    double budget = study->aim.kind == MG_GOAL_BUDGET ? study->aim.value : INFINITY;
    g_autoptr(GArray) outline =
        mg_result_list_outline(study, budget, axes->g_low, (int)(axes->box.width / 4) + 1);
    const MgPoint *corners = (const MgPoint *)outline->data;
    for (guint i = 0; outline->len > 1 && i <= outline->len; i++)
        mg_axes_line(axes, canvas->cr, corners[MAX(i, 1) - 1], corners[i % outline->len]);
    cairo_close_path(canvas->cr);
    mg_fill_hull(canvas->cr, canvas->theme);
}

static void trace_tangent(const Canvas *canvas)
{
    const MgAxes *axes = canvas->axes;
    MgPoint touch = canvas->study->efficient->plan->total;
    double slope = mg_result_gain_to_change(canvas->study, canvas->study->aim.value);
    double left = mg_axes_g_at(axes, axes->box.x);
    double right = mg_axes_g_at(axes, axes->box.x + axes->box.width);
    MgPoint from = {left, touch.f + slope * (left - touch.g)};
    mg_axes_line(axes, canvas->cr, from, from);
    mg_axes_line(axes, canvas->cr, from, touch);
    mg_axes_line(axes, canvas->cr, touch, (MgPoint){right, touch.f + slope * (right - touch.g)});
}

static void draw_goal_line(const Canvas *canvas, gboolean is_hot)
{
    cairo_t *cr = canvas->cr;
    MgBox box = canvas->axes->box;
    MgGoal aim = canvas->study->aim;
    if (aim.kind == MG_GOAL_BUDGET) {
        cairo_move_to(cr, round(mg_axes_x(canvas->axes, aim.value)), box.y);
        cairo_rel_line_to(cr, 0, box.height);
    } else if (aim.kind == MG_GOAL_TARGET) {
        cairo_move_to(cr, box.x, round(mg_axes_y(canvas->axes, aim.value)));
        cairo_rel_line_to(cr, box.width, 0);
    } else if (canvas->study->efficient) {
        trace_tangent(canvas);
    }
    cairo_set_line_width(cr, mg_theme_units(canvas->theme, is_hot ? 3.4 : 2));
    mg_colour_use(cr, canvas->theme->palette->goal, 1);
    cairo_stroke(cr);
}

/* A goal out of sight keeps its handle at the nearest edge, with an arrow. */
static MgBox draw_handle(const Canvas *canvas)
{
    const MgAxes *axes = canvas->axes;
    const MgStudy *study = canvas->study;
    MgBox box = axes->box;
    double size = canvas->theme->size;
    double x = box.x + box.width;
    double y = box.y - 0.75 * size;
    const char *arrow = "";
    if (study->aim.kind == MG_GOAL_BUDGET) {
        x = mg_axes_x(axes, study->aim.value);
        arrow = x < box.x ? " ←" : x > box.x + box.width ? " →" : "";
    } else if (study->aim.kind == MG_GOAL_TARGET) {
        y = mg_axes_y(axes, study->aim.value);
        arrow = y < box.y ? " ↑" : y > box.y + box.height ? " ↓" : "";
        y = CLAMP(y, box.y, box.y + box.height - 0.75 * size);
        x = box.x + (y < box.y + box.height / 2 && !study->problem->maximizes && !axes->measure
                         ? box.width
                         : 0);
    }
    g_autofree char *goal = mg_words_goal(study);
    g_autofree char *text = g_strconcat(goal, arrow, NULL);
    g_autoptr(PangoLayout) label = mg_text_new(canvas->cr, canvas->theme, text, 0.9, TRUE, 0);
    double width = mg_text_width(label) + 1.3 * size;
    double left = MAX(MIN(x - width / 2, box.x + box.width - width + size), box.x);
    MgBox handle = {round(left), round(y - 0.75 * size), round(width), ceil(1.5 * size) + 1};
    mg_box_round(canvas->cr, handle, size);
    mg_colour_use(canvas->cr, canvas->theme->palette->goal, 1);
    cairo_fill(canvas->cr);
    mg_colour_use(canvas->cr, canvas->theme->palette->background, 1);
    mg_text_draw(canvas->cr, label, handle.x + width / 2, handle.y + handle.height / 2, 0.5, 0.5);
    g_array_append_val(canvas->taken, handle);
    return handle;
}

static void draw_mark(const Canvas *canvas, MgMark mark, MgPoint point)
{
    double x = mg_axes_x(canvas->axes, point.g);
    double y = mg_axes_y(canvas->axes, point.f);
    double radius = mg_theme_units(canvas->theme, 8);
    if (isnan(point.g) || !mg_box_holds(canvas->axes->box, x, y))
        return;
    mg_colour_use(canvas->cr,
                  mg_scenario_colour(canvas->theme, canvas->study->project->active_scenario), 1);
    mg_mark_draw(canvas->cr, canvas->theme, mark, x, y);
    MgBox covered = {x - radius, y - radius, 2 * radius, 2 * radius};
    if (mark != MG_MARK_HIGHLIGHT)
        g_array_append_val(canvas->taken, covered);
}

static gboolean hides_curve(const Canvas *canvas, MgBox box)
{
    const MgStudy *study = canvas->study;
    double ends[2];
    for (int side = 0; side < 2; side++) {
        double g = mg_axes_g_at(canvas->axes, box.x + side * box.width);
        ends[side] = mg_axes_y(canvas->axes, mg_result_interpolate(study, g));
    }
    return MIN(ends[0], ends[1]) < box.y + box.height + 2 && MAX(ends[0], ends[1]) > box.y - 2;
}

static gboolean is_free(const Canvas *canvas, MgBox box)
{
    for (guint i = 0; i < canvas->taken->len; i++) {
        MgBox other = g_array_index(canvas->taken, MgBox, i);
        if (box.x < other.x + other.width && other.x < box.x + box.width &&
            box.y < other.y + other.height && other.y < box.y + box.height)
            return FALSE;
    }
    return mg_box_holds(canvas->axes->box, box.x, box.y) &&
           mg_box_holds(canvas->axes->box, box.x + box.width, box.y + box.height);
}

/* Tries ever further above and below the mark, on either side, with a leader when it is far. */
static void draw_label(const Canvas *canvas, MgPoint point, const char *text, MgColour colour)
{
    cairo_t *cr = canvas->cr;
    double size = canvas->theme->size;
    double x = mg_axes_x(canvas->axes, point.g);
    double y = mg_axes_y(canvas->axes, point.f);
    g_autoptr(PangoLayout) label = mg_text_new(cr, canvas->theme, text, 0.9, TRUE, 13 * size);
    MgBox box = {0, 0, mg_text_width(label) + 0.6 * size, 1.35 * size};
    for (int attempt = 0; attempt < 40 && mg_box_holds(canvas->axes->box, x, y); attempt++) {
        int ring = attempt / 4;
        double reach = 0.6 * size + ring * 0.7 * size;
        gboolean is_left = attempt % 2;
        box.x = is_left ? x - 0.45 * size - box.width : x + 0.45 * size;
        box.y = attempt % 4 < 2 ? y - reach - box.height : y + reach;
        if (!is_free(canvas, box) || hides_curve(canvas, box))
            continue;
        mg_colour_use(cr, colour, ring ? 0.7 : 0);
        cairo_set_line_width(cr, mg_theme_units(canvas->theme, 1));
        cairo_move_to(cr, x, y);
        cairo_line_to(cr, box.x + (is_left ? box.width : 0), box.y + box.height / 2);
        cairo_stroke(cr);
        mg_box_round(cr, box, 0.35 * size);
        mg_colour_use(cr, canvas->theme->palette->background, 0.88);
        cairo_fill(cr);
        mg_colour_use(cr, colour, 1);
        mg_text_draw(cr, label, box.x + box.width / 2, box.y + box.height / 2, 0.5, 0.5);
        g_array_append_val(canvas->taken, box);
        return;
    }
}

static void draw_plans(const Canvas *canvas)
{
    const MgStudy *study = canvas->study;
    guint layers = study->project->view.layers;
    const MgPlan *today = layers & MG_LAYER_TODAY ? study->today : NULL;
    guint n_pins = (layers & MG_LAYER_PINS) && study->pins ? study->pins->len : 0;
    if (study->efficient) {
        draw_mark(canvas, MG_MARK_CHOSEN, mg_study_get_chosen(study)->plan->total);
        draw_mark(canvas, MG_MARK_POINT, study->efficient->plan->total);
    }
    if (study->optimum && study->aim.kind != MG_GOAL_RATIO &&
        ((layers & MG_LAYER_OPTIMUM) || study->project->exact))
        draw_mark(canvas, MG_MARK_OPTIMUM, study->optimum->plan->total);
    if (today)
        draw_mark(canvas, MG_MARK_TODAY, today->total);
    for (guint i = 0; i < n_pins; i++)
        if (study->pins->pdata[i])
            draw_mark(canvas, MG_MARK_PIN, ((const MgPlan *)study->pins->pdata[i])->total);

    if (today)
        draw_label(canvas, today->total, _("Today"), canvas->theme->palette->today);
    for (guint i = 0; i < n_pins; i++)
        if (study->pins->pdata[i])
            draw_label(canvas, ((const MgPlan *)study->pins->pdata[i])->total,
                       ((const MgPin *)study->project->pins->pdata[i])->name,
                       canvas->theme->palette->pin);
}

void mg_goal_layers_draw(MgPlot *plot, cairo_t *cr, const MgStudy *study, const MgTheme *theme)
{
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(MgBox));
    Canvas canvas = {cr, study, theme, &plot->axes, taken};
    cairo_save(cr);
    mg_box_clip(cr, plot->axes.box);
    if (study->project->view.layers & MG_LAYER_HULL)
        draw_hull(&canvas);
    draw_goal_line(&canvas, plot->is_goal_hot);
    MgBox whisker = mg_band_draw_spread(cr, study, theme, &plot->axes);
    g_array_append_val(taken, whisker);
    cairo_restore(cr);
    plot->handle = draw_handle(&canvas);
    draw_plans(&canvas);
    draw_mark(&canvas, MG_MARK_HIGHLIGHT, plot->inspected);
    draw_mark(&canvas, MG_MARK_HIGHLIGHT, plot->hovered);
}
