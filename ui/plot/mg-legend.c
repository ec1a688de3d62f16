#include "plot/mg-legend.h"

#include "base/mg-format.h"
#include "plot/mg-band.h"
#include "plot/mg-marks.h"
#include "study/mg-result-rules.h"
#include "text/mg-headcount.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

typedef struct {
    cairo_t *cr;
    const MgTheme *theme;
    MgBox box;
    gboolean is_drawn;
    double x, y; /* where the next entry goes */
    double symbol_x, symbol_y;
} Flow;

/* Places the text, and returns whether its symbol is to be drawn. */
static gboolean add_entry(Flow *flow, const char *text, double symbol_width)
{
    const MgTheme *theme = flow->theme;
    double lead = (symbol_width + 0.35) * theme->size;
    g_autoptr(PangoLayout) label = mg_text_new(flow->cr, theme, text, 0.87, FALSE,
                                               MIN(flow->box.width - lead, 20 * theme->size));
    if (flow->x > 0 && flow->x + lead + mg_text_width(label) > flow->box.width) {
        flow->x = 0;
        flow->y += 1.45 * theme->size;
    }
    flow->symbol_x = flow->box.x + flow->x + symbol_width * theme->size / 2;
    flow->symbol_y = flow->box.y + flow->y + 0.7 * theme->size;
    mg_colour_use(flow->cr, theme->palette->dim_text, 1);
    if (flow->is_drawn)
        mg_text_draw(flow->cr, label, flow->box.x + flow->x + lead, flow->symbol_y, 0, 0.5);
    flow->x += lead + mg_text_width(label) + 1.1 * theme->size;
    return flow->is_drawn;
}

static void add_mark(Flow *flow, MgMark mark, const char *text)
{
    if (!add_entry(flow, text, mark == MG_MARK_DOT ? 0.5 : 1))
        return;
    MgTheme small = *flow->theme;
    small.size *= mark == MG_MARK_CHOSEN ? 0.65 : 0.9;
    mg_mark_draw(flow->cr, &small, mark, flow->symbol_x, flow->symbol_y);
}

static void stroke_symbol(const Flow *flow)
{
    cairo_move_to(flow->cr, flow->symbol_x - 0.9 * flow->theme->size, flow->symbol_y);
    cairo_rel_line_to(flow->cr, 1.8 * flow->theme->size, 0);
    cairo_stroke(flow->cr);
}

static void add_rules(Flow *flow, const MgStudy *study)
{
    if (!mg_result_is_exact_hull(study) && add_entry(flow, _("Bound on the best"), 1.8)) {
        mg_stroke_bound(flow->cr, flow->theme, 1);
        stroke_symbol(flow);
    }
    if (add_entry(flow, _("Without rules"), 1.8)) {
        mg_stroke_free_line(flow->cr, flow->theme, 1);
        stroke_symbol(flow);
    }
}

static void add_curve(Flow *flow, const MgStudy *study, int index)
{
    const MgProject *project = study->project;
    const MgScenario *scenario = mg_project_get_scenario(project, index);
    gboolean is_active = index == project->active_scenario;
    const char *name = scenario                         ? scenario->name
                       : project->scenarios->len        ? _("Base")
                       : mg_result_is_exact_hull(study) ? _("Efficient points")
                                                        : _("Best found");
    if (!add_entry(flow, name, 1.8))
        return;
    mg_stroke_curve(flow->cr, flow->theme, index, is_active, 1);
    stroke_symbol(flow);
    if (is_active)
        mg_mark_draw(flow->cr, flow->theme, MG_MARK_POINT, flow->symbol_x, flow->symbol_y);
}

static void add_staircase(Flow *flow, MgDots stairs)
{
    gboolean is_cut = !stairs.is_whole && stairs.count > 0;
    g_autofree char *text =
        is_cut ? g_strdup_printf(_("Undominated, up to %s"),
                                 mg_format_cost(mg_dots_get(&stairs, stairs.count - 1).g).text)
               : g_strdup(_("Undominated"));
    double unit = flow->theme->size / 2;
    if (!add_entry(flow, text, 1))
        return;
    mg_stroke_staircase(flow->cr, flow->theme, 1);
    cairo_move_to(flow->cr, flow->symbol_x - unit, flow->symbol_y - unit / 2);
    cairo_rel_line_to(flow->cr, unit, 0);
    cairo_rel_line_to(flow->cr, 0, unit);
    cairo_rel_line_to(flow->cr, unit, 0);
    cairo_stroke(flow->cr);
}

/* It has the same room whatever the name, so that selecting another item does not move the axes. */
static void add_highlight(Flow *flow, const MgStudy *study, gsize item)
{
    const MgTheme *theme = flow->theme;
    double room = MIN(flow->box.width, 12 * theme->size);
    if (flow->x + room > flow->box.width) {
        flow->x = 0;
        flow->y += 1.45 * theme->size;
    }
    if (!flow->is_drawn)
        return;
    g_autofree char *name = mg_words_mention(study->problem->items, item);
    g_autofree char *text = g_strdup_printf(_("Steps of %s"), name);
    double x = flow->box.x + flow->x;
    double y = flow->box.y + flow->y + 0.7 * theme->size;
    double lead = 1.6 * theme->size;
    g_autoptr(PangoLayout) label =
        mg_text_new(flow->cr, theme, text, 0.87, FALSE, flow->box.width - flow->x - lead);
    mg_colour_use(flow->cr, theme->palette->dim_text, 1);
    mg_text_draw(flow->cr, label, x + lead, y, 0, 0.5);
    mg_stroke_highlight(flow->cr, theme);
    cairo_move_to(flow->cr, x + 0.4 * theme->size, y);
    cairo_rel_line_to(flow->cr, 0.45 * theme->size, 0);
    cairo_stroke(flow->cr);
}

const char *mg_legend_optimum_name(const MgStudy *study)
{
    return study->aim.kind == MG_GOAL_TARGET
               ? mg_headcount_or_money(study->project, _("Leanest on target"),
                                       _("Cheapest on target"))
               : _("Best within budget");
}

double mg_legend_draw(cairo_t *cr, const MgStudy *study, const MgTheme *theme, MgBox box,
                      gssize item, gboolean is_drawn)
{
    const MgProject *project = study->project;
    guint layers = project->view.layers;
    Flow flow = {cr, theme, box, is_drawn};
    cairo_save(cr);
    for (int index = -1; index < (int)project->scenarios->len; index++)
        if (layers & (index == project->active_scenario ? MG_LAYER_CURVE : MG_LAYER_SCENARIOS))
            add_curve(&flow, study, index);
    if ((layers & MG_LAYER_CURVE) && mg_problem_has_rules(study->problem))
        add_rules(&flow, study);
    const char *band = layers & MG_LAYER_CURVE ? mg_band_name(study) : NULL;
    if (band && add_entry(&flow, band, 1.5))
        mg_band_draw_symbol(cr, study, theme, flow.symbol_x, flow.symbol_y);
    add_mark(&flow, MG_MARK_CHOSEN, _("Chosen"));
    if ((layers & MG_LAYER_OPTIMUM) && study->aim.kind != MG_GOAL_RATIO)
        add_mark(&flow, MG_MARK_OPTIMUM, mg_legend_optimum_name(study));
    if (layers & MG_LAYER_STAIRCASE)
        add_staircase(&flow, mg_result_get_staircase(study));
    if (layers & MG_LAYER_CLOUD)
        add_mark(&flow, MG_MARK_DOT,
                 mg_result_get_cloud(study).is_whole ? _("All allocations")
                                                     : _("Sample of allocations"));
    if (layers & MG_LAYER_HULL)
        add_mark(&flow, MG_MARK_HULL, theme->names_method ? _("Convex hull") : _("Possible plans"));
    if (item >= 0 && (layers & MG_LAYER_CURVE))
        add_highlight(&flow, study, (gsize)item);
    cairo_restore(cr);
    return round(flow.y + 1.45 * theme->size);
}
