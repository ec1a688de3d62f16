#include "plot/mg-plot.h"

#include "plot/mg-band.h"
#include "plot/mg-goal-layers.h"
#include "plot/mg-layers.h"
#include "plot/mg-legend.h"
#include "plot/mg-marks.h"
#include "study/mg-result-risk.h"
#include "text/mg-words.h"

typedef struct {
    MgPlot *plot;
    const MgStudy *study;
    const MgTheme *theme;
    MgBox page, legend, outer;
    char *g_title, *f_title;
} Scene;

static void lay_out(Scene *scene, cairo_t *cr)
{
    double size = scene->theme->size;
    double margin = round(0.8 * size);
    MgBox page = scene->page;
    scene->legend = (MgBox){margin, round(0.4 * size), page.width - 2 * margin, 0};
    /* The goal's handle sits between the legend and the axes. */
    double top =
        scene->legend.y + round(1.75 * size) +
        mg_legend_draw(cr, scene->study, scene->theme, scene->legend, scene->plot->item, FALSE);
    scene->outer = (MgBox){margin, top, page.width - margin - round(1.2 * size),
                           page.height - top - round(0.4 * size)};
    if (!scene->plot->is_frozen)
        mg_axes_fit(&scene->plot->axes, scene->study);
    mg_axes_place(&scene->plot->axes, cr, scene->theme, scene->outer);
}

static void draw_frame(const Scene *scene, cairo_t *cr)
{
    mg_colour_use(cr, scene->theme->palette->background, 1);
    cairo_rectangle(cr, 0, 0, scene->page.width, scene->page.height);
    cairo_fill(cr);
    mg_axes_draw(&scene->plot->axes, cr, scene->theme, scene->outer, scene->g_title,
                 scene->f_title);
    mg_legend_draw(cr, scene->study, scene->theme, scene->legend, scene->plot->item, TRUE);
}

static void draw_still_layers(const Scene *scene, cairo_t *cr, gboolean is_dimmed)
{
    const MgStudy *study = scene->study;
    const MgAxes *axes = &scene->plot->axes;
    guint layers = study->project->view.layers;
    cairo_save(cr);
    mg_box_clip(cr, axes->box);
    if (layers & MG_LAYER_CLOUD)
        mg_layer_cloud(cr, study, scene->theme, axes, is_dimmed, &scene->plot->cloud_mask);
    if (layers & MG_LAYER_CURVE)
        mg_band_draw(cr, study, scene->theme, axes, is_dimmed);
    if (scene->plot->item >= 0 && (layers & MG_LAYER_CURVE))
        mg_layer_item_steps(cr, study, scene->theme, axes, (gsize)scene->plot->item);
    if (layers & MG_LAYER_STAIRCASE)
        mg_layer_staircase(cr, study, scene->theme, axes, is_dimmed);
    if (layers & MG_LAYER_SCENARIOS)
        mg_layer_overlays(cr, study, scene->theme, axes, is_dimmed);
    if (layers & MG_LAYER_CURVE) {
        mg_layer_rules(cr, study, scene->theme, axes, is_dimmed);
        mg_layer_curve(cr, study, scene->theme, axes, is_dimmed);
    }
    cairo_restore(cr);
}

/* The part of the axes where the goal is not met. */
static MgBox find_dimmed(const Scene *scene)
{
    const MgAxes *axes = &scene->plot->axes;
    const MgStudy *study = scene->study;
    MgBox box = axes->box;
    if (study->aim.kind == MG_GOAL_BUDGET) {
        double x = CLAMP(ceil(mg_axes_x(axes, study->aim.value)), box.x, box.x + box.width);
        return (MgBox){x, box.y, box.x + box.width - x, box.height};
    }
    if (study->aim.kind != MG_GOAL_TARGET)
        return (MgBox){0};
    double y = CLAMP(round(mg_axes_y(axes, study->aim.value)), box.y, box.y + box.height);
    gboolean is_up_better = study->problem->maximizes || (axes->measure && axes->measure->is_share);
    return is_up_better ? (MgBox){box.x, y, box.width, box.y + box.height - y}
                        : (MgBox){box.x, box.y, box.width, y - box.y};
}

static void clip_to_side(const Scene *scene, cairo_t *cr, gboolean is_dimmed)
{
    if (!is_dimmed)
        cairo_rectangle(cr, 0, 0, scene->page.width, scene->page.height);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    mg_box_clip(cr, find_dimmed(scene));
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
}

/* Names all that the still layers depend on, but for the results and the selected item. */
static char *describe_still_layers(const Scene *scene, int scale)
{
    const MgStudy *study = scene->study;
    const MgAxes *axes = &scene->plot->axes;
    return g_strdup_printf("%p %p %a %a %a %a %a %a %a %a %a %d %u %d %d %s %s %s",
                           (const void *)scene->theme->palette, (const void *)axes->measure,
                           axes->measure_scale, axes->box.y, axes->g_low, axes->g_high, axes->low,
                           axes->high, scene->page.width, scene->page.height, scene->theme->size,
                           scale, study->project->view.layers, axes->is_logarithmic,
                           study->aim.kind, scene->g_title, scene->f_title,
                           scene->theme->family ? scene->theme->family : "");
}

static void refresh_images(const Scene *scene, int scale)
{
    MgPlot *plot = scene->plot;
    g_autofree char *key = describe_still_layers(scene, scale);
    gboolean is_same = g_strcmp0(key, plot->image_key) == 0 &&
                       mg_result_has_same_curves(scene->study, plot->imaged) &&
                       mg_result_has_same_dots(scene->study, plot->imaged);
    if (is_same && plot->item == plot->imaged_item &&
        mg_result_get_band(scene->study) == mg_result_get_band(plot->imaged))
        return;
    cairo_surface_t *mask = is_same ? g_steal_pointer(&plot->cloud_mask) : NULL;
    mg_plot_clear(plot);
    plot->cloud_mask = mask;
    plot->imaged_item = plot->item;
    plot->image_key = g_steal_pointer(&key);
    plot->imaged = mg_ref(scene->study);
    cairo_t *crs[2];
    for (int side = 0; side < 2; side++) {
        plot->images[side] =
            cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(scene->page.width) * scale,
                                       (int)ceil(scene->page.height) * scale);
        cairo_surface_set_device_scale(plot->images[side], scale, scale);
        crs[side] = cairo_create(plot->images[side]);
    }
    draw_frame(scene, crs[0]);
    cairo_set_source_surface(crs[1], plot->images[0], 0, 0);
    cairo_paint(crs[1]);
    for (int side = 0; side < 2; side++) {
        draw_still_layers(scene, crs[side], side);
        cairo_destroy(crs[side]);
    }
}

/* A `scale` of 0 draws without images. */
void mg_plot_paint(MgPlot *plot, cairo_t *cr, const MgStudy *study, const MgTheme *theme,
                   double width, double height, int scale)
{
    g_autofree char *g_title = mg_words_g_name(study->project, TRUE);
    g_autofree char *f_title = mg_words_result_name(study, TRUE);
    Scene scene = {
        plot, study, theme, {0, 0, width, height}, .g_title = g_title, .f_title = f_title};
    cairo_save(cr);
    mg_box_clip(cr, scene.page);
    lay_out(&scene, cr);
    if (scale > 0)
        refresh_images(&scene, scale);
    else
        draw_frame(&scene, cr);
    for (int side = 0; side < 2; side++) {
        cairo_save(cr);
        clip_to_side(&scene, cr, side);
        if (scale > 0) {
            cairo_set_source_surface(cr, plot->images[side], 0, 0);
            cairo_paint(cr);
        } else {
            draw_still_layers(&scene, cr, side);
        }
        cairo_restore(cr);
    }
    mg_goal_layers_draw(plot, cr, study, theme);
    cairo_restore(cr);
}

void mg_plot_clear(MgPlot *plot)
{
    g_clear_pointer(&plot->images[0], cairo_surface_destroy);
    g_clear_pointer(&plot->images[1], cairo_surface_destroy);
    g_clear_pointer(&plot->cloud_mask, cairo_surface_destroy);
    g_clear_pointer(&plot->imaged, mg_unref);
    g_clear_pointer(&plot->image_key, g_free);
}

void mg_plot_draw(cairo_t *cr, const MgStudy *study, const MgTheme *theme, double width,
                  double height)
{
    MgPlot plot = MG_PLOT_INIT;
    mg_plot_paint(&plot, cr, study, theme, width, height, 0);
    mg_plot_clear(&plot);
}
