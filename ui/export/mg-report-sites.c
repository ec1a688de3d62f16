#include "export/mg-report-sites.h"

#include "text/mg-rows-sites.h"
#include "text/mg-terms.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    SITES_ACROSS = 9,
    SITES_BESIDE_DESCRIPTIONS = 5,
    MOST_CELLS = 30000,
    TABLE_START = 110,
};

static const MgTextStyle note_type = {8.5};

void mg_report_add_site_totals(MgPages *pages, const MgStudy *study)
{
    if (!study->problem->sites)
        return;
    g_autoptr(MgStocking) stocking = mg_stocking_new(mg_study_get_chosen(study)->plan, NULL);
    MgRows *rows = mg_rows_new_site_totals(study, stocking);
    g_autofree MgCell *total = g_new(MgCell, rows->columns->len);
    rows->n_rows--;
    for (gsize i = 0; i < rows->columns->len; i++)
        total[i] = mg_rows_get(rows, rows->n_rows, i);
    mg_pages_add_heading(pages, _("Stock at each site"), TABLE_START);
    mg_pages_add_table(pages, rows, total);
}

static int count_across(const MgStudy *study)
{
    return mg_terms_find_description(study->problem->items) < 0 ? SITES_ACROSS
                                                                : SITES_BESIDE_DESCRIPTIONS;
}

static void add_descriptions(MgRows *grid)
{
    const MgTable *parts = grid->study->problem->items;
    int column = mg_terms_find_description(parts);
    if (column < 0)
        return;
    mg_rows_add(grid, MG_GRID_DESCRIPTION, MG_STYLE_TEXT, "description",
                mg_table_get_header(parts, column));
    MgRowsColumn *columns = (MgRowsColumn *)grid->columns->data;
    MgRowsColumn added = columns[grid->columns->len - 1];
    memmove(columns + 2, columns + 1, (grid->columns->len - 2) * sizeof *columns);
    columns[1] = added;
}

/* Keeps the names, the sites from `first` that fit across a page, and the total after the last. */
static void keep_band(MgRows *grid, int first, int n_sites)
{
    int end = first + count_across(grid->study);
    for (guint i = grid->columns->len; i-- > 1;) {
        int site = mg_rows_column(grid, i)->field - MG_GRID_DEPOT;
        gboolean is_kept = mg_rows_column(grid, i)->field == MG_GRID_TOTAL
                               ? end >= n_sites
                               : site >= first && site < end;
        if (!is_kept)
            g_array_remove_index(grid->columns, i);
    }
}

static void add_band(MgPages *pages, const MgStudy *study, const MgStocking *stocking, int first)
{
    const MgPlan *plan = stocking->plan;
    MgRows *grid = mg_rows_new_site_grid(study, stocking);
    keep_band(grid, first, (int)plan->problem->sites->names->len + 1);
    add_descriptions(grid);
    g_autofree MgCell *total = g_new(MgCell, grid->columns->len);
    for (gsize i = 0; i < grid->columns->len; i++)
        total[i] = mg_rows_get(grid, 0, i);
    GArray *stocked = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize row = 1; row <= plan->problem->n_items; row++)
        if (plan->x[row - 1] > 0)
            g_array_append_val(stocked, row);
    mg_rows_select(grid, stocked);
    mg_pages_skip(pages, first ? 12 : 0);
    mg_pages_add_table(pages, grid, total);
}

void mg_report_add_site_grid(MgPages *pages, const MgStudy *study)
{
    const MgSites *sites = study->problem->sites;
    if (!sites)
        return;
    mg_pages_add_heading(pages, _("Where each part is stocked"), TABLE_START);
    if (sites->n_parts * (sites->names->len + 1) > MOST_CELLS) {
        mg_pages_add_text(pages,
                          _("The grid of parts by sites is too large to print. It is the sheet "
                            "“Sites” of the workbook."),
                          note_type, pages->palette->dim_text);
        return;
    }
    g_autoptr(MgStocking) stocking = mg_stocking_new(mg_study_get_chosen(study)->plan, NULL);
    for (int first = 0; first <= (int)sites->names->len; first += count_across(study))
        add_band(pages, study, stocking, first);
}

void mg_report_narrow_orders(MgRows *changes)
{
    static const char *const spared[] = {"change", "buy", "move", "release", "delta_f"};
    for (gsize i = 0; changes->study->problem->sites && i < G_N_ELEMENTS(spared); i++)
        g_array_remove_index(changes->columns, (guint)mg_rows_find(changes, spared[i]));
}
