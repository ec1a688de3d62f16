#include "plot/mg-spending.h"

#include "plot/mg-marks.h"
#include "text/mg-terms.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_BARS = 40,
    MOST_REST = 8,
};

static char *name_group(const MgGroups *groups, guint32 group)
{
    if (groups->are_items)
        return mg_terms_describe_item(groups->problem->items, group);
    return g_strdup(*groups->names[group] ? groups->names[group] : _("No group"));
}

static MgColour colour_group(const MgMix *mix, const MgTheme *theme, gssize group)
{
    for (gsize band = 0; band < MIN(mix->n_bands, MG_MIX_BANDS); band++)
        if (mix->group[band] == group)
            return theme->palette->series[band];
    return theme->palette->series[MG_N_SERIES - 1];
}

/* A row is a name, a bar and an amount. */
static void draw_bar(cairo_t *cr, const MgTheme *theme, MgBox row, const char *name, double spent,
                     double share, MgColour colour)
{
    double name_width = MIN(0.36 * row.width, 17 * theme->size);
    double room = MAX(row.width - name_width - 6 * theme->size, theme->size);
    double middle = row.y + row.height / 2;
    g_autoptr(PangoLayout) label =
        mg_text_new(cr, theme, name, 0.9, FALSE, name_width - theme->size / 2);
    g_autoptr(PangoLayout) amount =
        mg_text_new(cr, theme, mg_format_cost(spent).text, 0.9, FALSE, 0);
    double length = room * CLAMP(share, 0, 1);
    mg_colour_use(cr, theme->palette->text, 1);
    mg_text_draw(cr, label, row.x, middle, 0, 0.5);
    mg_colour_use(cr, theme->palette->dim_text, 1);
    mg_text_draw(cr, amount, row.x + name_width + length + theme->size / 3, middle, 0, 0.5);
    mg_box_round(cr,
                 (MgBox){row.x + name_width, round(middle - 0.45 * theme->size), length,
                         round(0.9 * theme->size)},
                 theme->size / 5);
    mg_colour_use(cr, colour, 1);
    cairo_fill(cr);
}

void mg_spending_draw_bars(cairo_t *cr, const MgMix *mix, const MgPlan *plan, const MgTheme *theme,
                           MgBox box)
{
    const MgGroups *groups = mix->groups;
    g_autofree MgSubtotal *subtotals = mg_groups_sum(groups, plan);
    MgBox row = {box.x, box.y, box.width, round(1.4 * theme->size)};
    gsize n_rows = (gsize)CLAMP(box.height / row.height, 2, MOST_BARS);
    guint32 dearest[MOST_BARS];
    gsize n_named =
        mg_groups_find_dearest(groups, subtotals, n_rows - (groups->n_groups > n_rows), dearest);
    double rest = plan->total.g;
    for (gsize i = 0; i < n_named; i++)
        rest -= subtotals[dearest[i]].total.g;
    /* A rest that would dwarf the named bars gets its amount and no bar. */
    double longest = subtotals[dearest[0]].total.g;
    if (n_named < groups->n_groups && rest <= MOST_REST * longest)
        longest = MAX(longest, rest);
    longest = longest > 0 ? longest : 1;

    for (gsize i = 0; i < n_named; i++, row.y += row.height) {
        g_autofree char *name = name_group(groups, dearest[i]);
        double spent = subtotals[dearest[i]].total.g;
        draw_bar(cr, theme, row, name, spent, spent / longest,
                 colour_group(mix, theme, dearest[i]));
    }
    if (n_named < groups->n_groups) {
        g_autofree char *name =
            g_strdup_printf(_("%s others"), mg_format((double)(groups->n_groups - n_named)).text);
        rest = fabs(rest) > 1e-9 * fabs(plan->total.g) ? rest : 0;
        draw_bar(cr, theme, row, name, rest, rest <= longest ? rest / longest : 0,
                 colour_group(mix, theme, -1));
    }
}

static double stack_up_to(const MgMix *mix, int column, gsize n_bands)
{
    double sum = 0;
    for (gsize band = 0; band < n_bands; band++)
        sum += MAX(mix->spent[column][band], 0);
    return sum;
}

static void draw_key(cairo_t *cr, const MgMix *mix, const MgTheme *theme, MgBox box)
{
    double pitch = MIN(1.35 * theme->size, box.height / (double)mix->n_bands);
    for (gsize band = 0; band < mix->n_bands; band++) {
        double y = box.y + ((double)(mix->n_bands - band) - 0.5) * pitch;
        g_autofree char *name =
            band < MG_MIX_BANDS ? name_group(mix->groups, mix->group[band]) : g_strdup(_("Others"));
        g_autoptr(PangoLayout) label =
            mg_text_new(cr, theme, name, 0.85, FALSE, box.width - theme->size);
        mg_box_round(cr,
                     (MgBox){box.x, y - 0.35 * theme->size, 0.7 * theme->size, 0.7 * theme->size},
                     theme->size / 6);
        mg_colour_use(cr, theme->palette->series[band], 1);
        cairo_fill(cr);
        mg_colour_use(cr, theme->palette->text, 1);
        mg_text_draw(cr, label, box.x + theme->size, y, 0, 0.5);
    }
}

MgAxes mg_spending_draw_mix(cairo_t *cr, const MgMix *mix, double g, const char *g_title,
                            const MgTheme *theme, MgBox box)
{
    double key_width = MIN(0.28 * box.width, 11 * theme->size);
    MgBox outer = {box.x, box.y, box.width - key_width - theme->size, box.height};
    MgAxes axes = {.g_low = mix->g_low, .g_high = mix->g_high, .high = 1};
    static const MgMeasure percent = {.is_share = TRUE};
    MgAxes labelled = axes;
    labelled.measure = &percent;
    mg_axes_place(&labelled, cr, theme, outer);
    labelled.inset = 0;
    mg_axes_draw(&labelled, cr, theme, outer, g_title, _("Share"));
    axes.box = labelled.box;

    /* Each band is drawn over the taller stack behind it, so no seams show. */
    for (gsize band = mix->n_bands; band > 0; band--) {
        cairo_move_to(cr, mg_axes_x(&axes, mix->g_low), mg_axes_y(&axes, 0));
        for (int column = 0; column <= MG_MIX_COLUMNS; column++) {
            double whole = stack_up_to(mix, column, mix->n_bands);
            cairo_line_to(cr, axes.box.x + axes.box.width * column / MG_MIX_COLUMNS,
                          mg_axes_y(&axes, whole > 0 ? stack_up_to(mix, column, band) / whole : 0));
        }
        cairo_line_to(cr, mg_axes_x(&axes, mix->g_high), mg_axes_y(&axes, 0));
        mg_colour_use(cr, theme->palette->series[band - 1], 1);
        cairo_fill(cr);
    }
    for (int pass = 0; pass < 2 && g >= mix->g_low && g <= mix->g_high; pass++) {
        cairo_move_to(cr, round(mg_axes_x(&axes, g)), axes.box.y);
        cairo_rel_line_to(cr, 0, axes.box.height);
        cairo_set_line_width(cr, mg_theme_units(theme, pass ? 2 : 4));
        mg_colour_use(cr, pass ? theme->palette->goal : theme->palette->background, 1);
        cairo_stroke(cr);
    }
    draw_key(cr, mix, theme, (MgBox){box.x + box.width - key_width, box.y, key_width, box.height});
    return axes;
}
