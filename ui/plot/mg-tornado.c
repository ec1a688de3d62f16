#include "plot/mg-tornado.h"

#include "plot/mg-marks.h"
#include "text/mg-risk-words.h"
#include "text/mg-swings.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

/* In sizes of the text. */
static const double key_height = 1.5;
static const double title_height = 2.1;
static const double note_height = 1.4;
static const double bar_height = 0.95;
static const double narrow_width = 34; /* below it, names stand over their bars */
static const double label_scale = 0.87;

typedef struct {
    const MgTheme *theme;
    MgSwings parts[MG_N_SWING_KINDS];
    gsize shown[MG_N_SWING_KINDS];
    gboolean is_narrow;
    double pitch, width;
} Tornado;

/* Where changes lie across the page. */
typedef struct {
    double left, zero, right;
    double length; /* of a change of 1 */
} Scale;

static Tornado new_tornado(const MgStudy *study, const MgTheme *theme, double width)
{
    gboolean is_narrow = width < narrow_width * theme->size;
    return (Tornado){theme,
                     {mg_swings_find(study, MG_SWING_RESULT), mg_swings_find(study, MG_SWING_COST)},
                     .is_narrow = is_narrow,
                     .width = width,
                     .pitch = round((is_narrow ? 2.8 : 1.5) * theme->size)};
}

/* The result gets two bars for each of the cost's. Returns the height. */
static double share_bars(Tornado *tornado, gsize most)
{
    gsize n_results = tornado->parts[MG_SWING_RESULT].count;
    gsize n_costs = MIN(tornado->parts[MG_SWING_COST].count, MAX(most / 3, most > 1));
    tornado->shown[MG_SWING_RESULT] = n_results = MIN(n_results, most - n_costs);
    tornado->shown[MG_SWING_COST] = MIN(tornado->parts[MG_SWING_COST].count, most - n_results);
    double size = tornado->theme->size;
    double height = 0;
    for (int kind = 0; kind < MG_N_SWING_KINDS; kind++) {
        gsize shown = tornado->shown[kind];
        if (shown > 0)
            height += title_height * size + (double)shown * tornado->pitch +
                      (shown < tornado->parts[kind].n_moving ? note_height * size : 0);
    }
    return height > 0 ? ceil(height + key_height * size) : 0;
}

double mg_tornado_measure(const MgStudy *study, const MgTheme *theme, double width, gsize most)
{
    Tornado tornado = new_tornado(study, theme, width);
    return share_bars(&tornado, most);
}

/* Fills the current path. The ends differ in lightness, so that they do so in greyscale too. */
static void fill_end(cairo_t *cr, const MgTheme *theme, int end)
{
    mg_colour_use(cr, theme->palette->background, 1);
    cairo_fill_preserve(cr);
    mg_colour_use(cr, theme->palette->curve, end ? 1 : 0.22);
    cairo_fill_preserve(cr);
    mg_colour_use(cr, theme->palette->curve, 1);
    cairo_set_line_width(cr, mg_theme_units(theme, 1));
    cairo_stroke(cr);
}

static void draw_key(cairo_t *cr, const MgTheme *theme, MgBox box)
{
    double size = theme->size;
    double middle = box.y + key_height * size / 2;
    for (int end = 0; end < 2; end++) {
        g_autoptr(PangoLayout) label = mg_text_new(cr, theme, mg_swings_name_end(end), label_scale,
                                                   FALSE, box.width / 2 - 1.8 * size);
        cairo_rectangle(cr, box.x + 1, middle - 0.35 * size, 0.9 * size, 0.7 * size);
        fill_end(cr, theme, end);
        mg_colour_use(cr, theme->palette->dim_text, 1);
        mg_text_draw(cr, label, box.x + 1.3 * size, middle, 0, 0.5);
        box.x += mg_text_width(label) + 2.3 * size;
    }
}

static PangoLayout *new_figure(cairo_t *cr, const MgTheme *theme, const MgSwings *part,
                               double change)
{
    return mg_text_new(cr, theme, mg_swings_format(part, change).text, label_scale, FALSE, 0);
}

/* Each side has room for its figures, and an endless bar goes further than all others. */
static Scale fit_scale(cairo_t *cr, const MgTheme *theme, const MgSwings *part, gsize shown,
                       MgBox box)
{
    double reach[2] = {mg_swings_get_reach(part, shown, -1), mg_swings_get_reach(part, shown, 1)};
    double longest = MAX(reach[0], reach[1]);
    double margin[2] = {1, 1};
    for (gsize i = 0; i < 2 * shown; i++) {
        double change = part->swings[i / 2].ends[i % 2];
        g_autoptr(PangoLayout) figure = new_figure(cr, theme, part, change);
        if (change != 0)
            margin[change > 0] = MAX(margin[change > 0], mg_text_width(figure) + 0.4 * theme->size);
        if (isinf(change))
            reach[change > 0] = longest > 0 ? 1.25 * longest : 1;
    }
    double room = MAX(box.width - margin[0] - margin[1], theme->size);
    double length = room / (reach[0] + reach[1]);
    double left = box.x + margin[0];
    return (Scale){left, round(left + reach[0] * length), left + room, length};
}

static void draw_swing(cairo_t *cr, const MgTheme *theme, const MgSwings *part,
                       const MgSwing *swing, Scale scale, double middle)
{
    double half = bar_height * theme->size / 2;
    gboolean is_one_sided = swing->ends[0] * swing->ends[1] > 0;
    int longer = fabs(swing->ends[1]) > fabs(swing->ends[0]);
    for (int end = 0; end < 2; end++) {
        double change = swing->ends[end];
        if (change == 0)
            continue;
        /* Ends on the same side share the bar's height. */
        double top = is_one_sided && end == 1 ? middle : middle - half;
        double bottom = is_one_sided && end == 0 ? middle : middle + half;
        double tip = CLAMP(scale.zero + change * scale.length, scale.left, scale.right);
        double shoulder = isinf(change) ? tip - copysign(half, change) : tip;
        cairo_move_to(cr, scale.zero, top);
        cairo_line_to(cr, shoulder, top);
        cairo_line_to(cr, tip, (top + bottom) / 2);
        cairo_line_to(cr, shoulder, bottom);
        cairo_line_to(cr, scale.zero, bottom);
        cairo_close_path(cr);
        fill_end(cr, theme, end);
        if (is_one_sided && end != longer)
            continue;
        g_autoptr(PangoLayout) figure = new_figure(cr, theme, part, change);
        mg_colour_use(cr, isinf(change) ? theme->palette->goal : theme->palette->dim_text, 1);
        mg_text_draw(cr, figure, tip + copysign(0.35 * theme->size, change), middle, change < 0,
                     0.5);
    }
}

static PangoLayout *new_name(cairo_t *cr, const MgTheme *theme, const MgSwings *part, gsize index,
                             gboolean is_item_alone, double most)
{
    const MgDriver *driver = part->swings[index].driver;
    g_autofree char *name = is_item_alone
                                ? mg_words_mention(part->study->problem->items, (gsize)driver->item)
                                : mg_risk_name_driver(part->study, driver);
    PangoLayout *layout = mg_text_new(cr, theme, name, 0.93, FALSE, most);
    /* Its start names the input, and its end mostly tells the items apart. */
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_MIDDLE);
    return layout;
}

static PangoLayout *new_title(cairo_t *cr, const Tornado *tornado, const MgSwings *part,
                              gboolean has_input)
{
    g_autofree char *planned = mg_swings_title(part);
    g_autofree char *input = mg_risk_name_input(part->study, part->swings[0].driver->key);
    /* Translators: "Backorders: 0.56 as planned, by Demand rate" */
    g_autofree char *both = g_strdup_printf(_("%s, by %s"), planned, input);
    return mg_text_new(cr, tornado->theme, has_input ? both : planned, 0.93, TRUE, tornado->width);
}

/* Whether the title names the input in place of the bars: when they all share it, and repeating it
 * would cut a name short, and the title has room. */
static gboolean names_input_once(cairo_t *cr, const Tornado *tornado, MgSwingKind kind, double most)
{
    const MgSwings *part = &tornado->parts[kind];
    gboolean is_cut = FALSE;
    for (gsize i = 0; i < tornado->shown[kind]; i++) {
        const MgDriver *driver = part->swings[i].driver;
        if (driver->item < 0 || !g_str_equal(driver->key, part->swings[0].driver->key))
            return FALSE;
        g_autoptr(PangoLayout) name = new_name(cr, tornado->theme, part, i, FALSE, most);
        is_cut |= pango_layout_is_ellipsized(name);
    }
    if (!is_cut)
        return FALSE;
    g_autoptr(PangoLayout) title = new_title(cr, tornado, part, TRUE);
    return !pango_layout_is_ellipsized(title);
}

static double measure_names(cairo_t *cr, const Tornado *tornado, double most)
{
    double widest = 0;
    for (int kind = 0; kind < MG_N_SWING_KINDS; kind++) {
        gboolean is_item_alone = names_input_once(cr, tornado, kind, most);
        for (gsize i = 0; i < tornado->shown[kind]; i++) {
            g_autoptr(PangoLayout) name =
                new_name(cr, tornado->theme, &tornado->parts[kind], i, is_item_alone, most);
            widest = MAX(widest, mg_text_width(name));
        }
    }
    return widest;
}

static double draw_rest(cairo_t *cr, const MgTheme *theme, gsize count, MgBox box)
{
    g_autofree char *text = g_strdup_printf(
        ngettext("%s more input matters less.", "%s more inputs matter less.", count),
        mg_format((double)count).text);
    g_autoptr(PangoLayout) note = mg_text_new(cr, theme, text, label_scale, FALSE, box.width);
    mg_colour_use(cr, theme->palette->dim_text, 1);
    mg_text_draw(cr, note, box.x, box.y + note_height * theme->size / 2, 0, 0.5);
    return box.y + note_height * theme->size;
}

/* Returns where it ends. */
static double draw_part(cairo_t *cr, const Tornado *tornado, MgSwingKind kind, MgBox box)
{
    const MgTheme *theme = tornado->theme;
    const MgSwings *part = &tornado->parts[kind];
    gsize shown = tornado->shown[kind];
    double size = theme->size;
    double name_room = tornado->is_narrow ? box.width : 0.42 * box.width;
    gboolean is_item_alone = names_input_once(cr, tornado, kind, name_room);
    g_autoptr(PangoLayout) title = new_title(cr, tornado, part, is_item_alone);
    mg_colour_use(cr, theme->palette->text, 1);
    mg_text_draw(cr, title, box.x, box.y + (title_height - 0.8) * size, 0, 0.5);
    box.y += title_height * size;

    double indent = tornado->is_narrow ? 0 : measure_names(cr, tornado, name_room) + size;
    Scale scale = fit_scale(cr, theme, part, shown, (MgBox){box.x + indent, 0, box.width - indent});
    for (gsize i = 0; i < shown; i++, box.y += tornado->pitch) {
        double middle = round(box.y + tornado->pitch - 0.75 * size);
        g_autoptr(PangoLayout) name = new_name(cr, theme, part, i, is_item_alone, name_room);
        mg_colour_use(cr, theme->palette->text, 1);
        mg_text_draw(cr, name, box.x, middle - (tornado->is_narrow ? 1.2 * size : 0), 0, 0.5);
        draw_swing(cr, theme, part, &part->swings[i], scale, middle);
        double length = tornado->is_narrow ? 1.25 * size : tornado->pitch;
        double hair = mg_theme_units(theme, 1.4);
        mg_colour_use(cr, theme->palette->text, 1);
        cairo_rectangle(cr, scale.zero - hair / 2, round(middle - length / 2), hair, round(length));
        cairo_fill(cr);
    }
    return shown < part->n_moving ? draw_rest(cr, theme, part->n_moving - shown, box) : box.y;
}

void mg_tornado_draw(cairo_t *cr, const MgStudy *study, const MgTheme *theme, MgBox box)
{
    Tornado tornado = new_tornado(study, theme, box.width);
    gsize most = (gsize)MG_N_SWING_KINDS * MG_MOST_SWINGS;
    while (share_bars(&tornado, most) > box.height + 1 && most > 1)
        most--;
    if (share_bars(&tornado, most) == 0)
        return;
    cairo_save(cr);
    draw_key(cr, theme, box);
    box.y += key_height * theme->size;
    for (int kind = 0; kind < MG_N_SWING_KINDS; kind++)
        if (tornado.shown[kind] > 0)
            box.y = draw_part(cr, &tornado, kind, box);
    cairo_restore(cr);
}

char *mg_tornado_describe(const MgStudy *study)
{
    GString *text = g_string_new(NULL);
    for (int kind = 0; kind < MG_N_SWING_KINDS; kind++) {
        MgSwings part = mg_swings_find(study, kind);
        if (part.count == 0)
            continue;
        g_autofree char *title = mg_swings_title(&part);
        g_string_append_printf(text, "%s%s.", text->len ? " " : "", title);
        for (const MgSwing *swing = part.swings; swing < part.swings + part.count; swing++) {
            g_autofree char *name = mg_risk_name_driver(study, swing->driver);
            g_string_append_c(text, ' ');
            g_string_append_printf(text, _("%s: %s at its low end, %s at its high end."), name,
                                   mg_swings_format(&part, swing->ends[0]).text,
                                   mg_swings_format(&part, swing->ends[1]).text);
        }
    }
    return g_string_free(text, FALSE);
}
