#include "export/mg-slide-channels.h"

#include "base/mg-format.h"
#include "export/mg-page-text.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-words.h"
#include "models/mg-model-extras.h"
#include "study/mg-groups.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    TEXT_SIZE = 16,
    ROW_HEIGHT = 28,
    LONGEST_NAME = 170,
    CELL_GAP = 18,
    TABLE_GAP = 36,
    MOST_ROWS = 16,
    ROWS_ACROSS = 4,
};

enum {
    NAME,
    SPENDING,
    CHANGE,
    SHARE,
    N_CELLS
};

/* Of the slide's width. */
static const double widest_beside = 0.45;

static void add_row(GPtrArray *cells, const MgStudy *study, char *name, double spent, double today,
                    gboolean is_locked)
{
    double change = study->today ? spent - today : 0;
    double percent = round(100 * change / today);
    g_ptr_array_add(cells, name);
    g_ptr_array_add(cells, mg_words_cost(study->project, spent));
    g_ptr_array_add(
        cells, g_strdup(change != 0 ? mg_format_signed(change, mg_format_cost(fabs(change))).text
                        : study->today && !is_locked ? "0"
                                                     : ""));
    g_ptr_array_add(
        cells,
        is_locked ? g_strdup(_("locked"))
        : isfinite(percent) && percent != 0
            ? g_strconcat(mg_format_signed(percent, mg_format(fabs(percent))).text, "%", NULL)
            : g_strdup(""));
}

/* Returns (transfer full) N_CELLS texts for the header, and for each of at most `most` rows. */
static GPtrArray *list_cells(const MgStudy *study, gsize most)
{
    const MgPlan *plan = mg_study_get_chosen(study)->plan;
    g_autoptr(MgGroups) channels = mg_groups_new(study->problem, TRUE);
    g_autofree MgSubtotal *planned = mg_groups_sum(channels, plan);
    g_autofree MgSubtotal *today = study->today ? mg_groups_sum(channels, study->today) : NULL;
    /* A channel that loses all its money is as much news as it was dear. */
    g_autofree MgSubtotal *sizes = mg_groups_sum(channels, plan);
    for (gsize i = 0; today && i < channels->n_groups; i++)
        sizes[i].total.g = MAX(sizes[i].total.g, today[i].total.g);
    guint32 dearest[MOST_ROWS];
    gsize n_named =
        mg_groups_find_dearest(channels, sizes, most - (channels->n_groups > most), dearest);
    GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
    const char *const headers[N_CELLS] = {_("Channel"), _("Plan"), today ? _("Change") : "", ""};
    for (int i = 0; i < N_CELLS; i++)
        g_ptr_array_add(cells, g_strdup(headers[i]));
    double rest = plan->total.g, rest_today = today ? study->today->total.g : 0;
    for (gsize i = 0; i < n_named; i++) {
        guint32 item = dearest[i];
        double before = today ? today[item].total.g : 0;
        MgHold hold = mg_problem_get_hold(study->problem, item, plan->x[item]);
        add_row(cells, study, mg_words_mention(study->problem->items, item), planned[item].total.g,
                before, hold == (MG_HELD_BY_MIN | MG_HELD_BY_MAX));
        rest -= planned[item].total.g;
        rest_today -= before;
    }
    if (n_named < channels->n_groups) {
        gsize n_others = channels->n_groups - n_named;
        add_row(cells, study,
                g_strdup_printf(ngettext("%s other", "%s others", n_others),
                                mg_format((double)n_others).text),
                rest, rest_today, FALSE);
    }
    return cells;
}

/* Returns the table's width. Those of its columns include the gap before them. */
static double measure(PangoContext *context, const GPtrArray *cells, double widths[N_CELLS])
{
    for (guint i = 0; i < cells->len; i++) {
        double width = mg_page_text_measure(context, cells->pdata[i], (MgTextStyle){TEXT_SIZE});
        width = i % N_CELLS == NAME ? MIN(width + 1, LONGEST_NAME) : width + (width > 0) * CELL_GAP;
        widths[i % N_CELLS] = MAX(widths[i % N_CELLS], width);
    }
    return widths[NAME] + widths[SPENDING] + widths[CHANGE] + widths[SHARE];
}

static void draw_row(cairo_t *cr, PangoContext *context, const GPtrArray *cells, guint row,
                     const double widths[N_CELLS], const MgPalette *palette, MgBox box)
{
    double x = box.x;
    for (guint i = 0; i < N_CELLS; x += widths[i++])
        mg_page_text_draw(cr, context, cells->pdata[row * N_CELLS + i],
                          (MgTextStyle){TEXT_SIZE, FALSE, widths[i], 1, i != NAME}, x, box.y + 3,
                          row == 0 || i == SHARE ? palette->dim_text : palette->text);
    mg_colour_use(cr, palette->dim_text, row == 0 ? 0.6 : 0.15);
    cairo_rectangle(cr, box.x, box.y + ROW_HEIGHT - 1, box.width, 1);
    cairo_fill(cr);
}

/* Draws tables of `n_rows` under a header each, scaled so that the box's corner stays put. */
static void draw_tables(cairo_t *cr, PangoContext *context, const GPtrArray *cells, guint n_rows,
                        const MgPalette *palette, MgBox box, double scale)
{
    double widths[N_CELLS] = {0};
    double width = measure(context, cells, widths);
    cairo_save(cr);
    cairo_translate(cr, box.x, box.y);
    cairo_scale(cr, scale, scale);
    for (guint i = 0; i + 1 < cells->len / N_CELLS; i++) {
        guint table = i / n_rows;
        MgBox place = {table * (width + TABLE_GAP), 0, width};
        if (i % n_rows == 0)
            draw_row(cr, context, cells, 0, widths, palette, place);
        place.y = (i % n_rows + 1) * ROW_HEIGHT;
        draw_row(cr, context, cells, i + 1, widths, palette, place);
    }
    cairo_restore(cr);
}

/* A typed table does if its header says so. */
static gboolean lists_channels(const MgProblem *problem)
{
    if (mg_model_get_extras(problem->model)->x_is_money)
        return TRUE;
    int names = mg_table_find_column(problem->items, MG_KEY_ITEM);
    if (names < 0 || !problem->maximizes || problem->n_items == 0 ||
        !mg_table_get_levels(problem->items, 0))
        return FALSE;
    g_autofree char *header = mg_name_with_brackets(mg_table_get_header(problem->items, names));
    return mg_name_has(header, MG_CHANNEL_WORDS);
}

double mg_slide_draw_channels_beside(cairo_t *cr, PangoContext *context, const MgStudy *study,
                                     const MgPalette *palette, MgBox box)
{
    if (!lists_channels(study->problem))
        return 0;
    guint n_rows = (guint)CLAMP(box.height / ROW_HEIGHT - 1, 2, MOST_ROWS);
    g_autoptr(GPtrArray) cells = list_cells(study, n_rows);
    double width = measure(context, cells, (double[N_CELLS]){0});
    double scale = MIN(1, widest_beside * box.width / width);
    box.x += box.width - scale * width;
    draw_tables(cr, context, cells, n_rows, palette, box, scale);
    return scale * width + TABLE_GAP;
}

double mg_slide_draw_channels_across(cairo_t *cr, PangoContext *context, const MgStudy *study,
                                     const MgPalette *palette, MgBox box)
{
    if (!lists_channels(study->problem))
        return 0;
    const guint n_tables = 3;
    g_autoptr(GPtrArray) cells = list_cells(study, (gsize)n_tables * ROWS_ACROSS);
    guint n_rows = MAX(1, (cells->len / N_CELLS - 2 + n_tables) / n_tables);
    double width =
        n_tables * (measure(context, cells, (double[N_CELLS]){0}) + TABLE_GAP) - TABLE_GAP;
    double scale = MIN(0.9, box.width / width);
    draw_tables(cr, context, cells, n_rows, palette, box, scale);
    return scale * (n_rows + 1) * ROW_HEIGHT + 10;
}
