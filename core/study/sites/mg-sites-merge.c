/* Makes one row of a part's rows: what belongs to the part may stand on any of them. */
#include "base/mg-format.h"
#include "project/mg-amount.h"
#include "project/mg-site-rows.h"
#include "project/mg-table-extras.h"
#include "study/sites/mg-sites-private.h"

#include <glib/gi18n-lib.h>

typedef enum {
    MERGE_FIRST,
    MERGE_SUM,
    MERGE_AGREED, /* the rows that state it must agree */
    MERGE_BOUND,  /* the same, though it might be meant for each site */
    MERGE_IF_SAME,
} Merge;

static Merge choose_merge(const char *key)
{
    static const char *const summed[] = {MG_KEY_DEMAND_RATE, MG_KEY_CURRENT, NULL};
    if (g_str_equal(key, MG_KEY_ITEM))
        return MERGE_FIRST;
    if (g_strv_contains(summed, key))
        return MERGE_SUM;
    return mg_key_is_bound(key)     ? MERGE_BOUND
           : mg_key_is_of_part(key) ? MERGE_AGREED
                                    : MERGE_IF_SAME;
}

static void refuse(const MgGathering *work, Merge merge, gsize row, int column, MgCell first)
{
    MgNumberText number = mg_format_digits(first.number, 15);
    mg_faults_add(&work->problem->faults, (gssize)row, -1, column,
                  merge == MERGE_BOUND
                      ? _("an earlier row of this part has %s; it bounds the part’s total stock at "
                          "all sites, so state it once")
                      : _("an earlier row of this part has %s; it belongs to the part and not to a "
                          "site, so state it once"),
                  first.text ? first.text : number.text);
}

/* `is_repeated` is set if several rows state the value. */
static MgCell merge_cells(const MgGathering *work, Merge merge, gsize part, int column,
                          gboolean *is_repeated)
{
    MgCell merged = mg_cell_blank();
    for (guint32 i = work->starts[part]; i < work->starts[part + 1]; i++) {
        MgCell cell = mg_table_get(work->sites->rows, work->order[i], column);
        if (mg_cell_is_blank(merged))
            merged = cell;
        else if (mg_cell_is_blank(cell))
            continue;
        else if (merge == MERGE_FIRST)
            break;
        else if (merge == MERGE_SUM)
            merged.number += mg_cell_is_number(cell) ? cell.number : 0;
        else if (mg_cell_equal(merged, cell))
            *is_repeated = TRUE;
        else if (merge == MERGE_IF_SAME)
            return mg_cell_text(_("by site"));
        else
            refuse(work, merge, work->order[i], column, merged);
    }
    return isinf(merged.number) ? mg_cell_number(G_MAXDOUBLE) : merged;
}

static void merge_column(const MgGathering *work, int column, MgTable *parts)
{
    const MgTable *rows = work->sites->rows;
    const char *header = mg_table_get_header(rows, column);
    const char *key = mg_table_get_key(rows, column);
    if (column > 0)
        mg_table_add_column(parts, header, key);
    else
        mg_table_rename_column(parts, 0, header, key);
    mg_table_set_time_unit(parts, column, mg_table_get_time_unit(rows, column));

    Merge merge = choose_merge(key);
    gboolean is_repeated = FALSE;
    for (gsize part = 0; part < work->sites->n_parts; part++)
        mg_table_set(parts, part, column, merge_cells(work, merge, part, column, &is_repeated));
    if (merge == MERGE_BOUND && is_repeated)
        mg_faults_add(&work->problem->warnings, -1, -1, -1,
                      _("“%s” bounds each part’s total stock at all sites, not its stock at each."),
                      header);
}

MgTable *mg_sites_merge_rows(const MgGathering *work)
{
    const MgSites *sites = work->sites;
    MgTable *parts = mg_table_new();
    mg_table_insert_rows(parts, 0, sites->n_parts);
    for (gsize part = 0; part < sites->n_parts; part++) {
        gsize row = sites->first_row[part];
        mg_table_set_id(parts, part, mg_table_get_id(sites->rows, row));
        mg_table_set_source_row(parts, part, mg_table_get_source_row(sites->rows, row));
    }
    for (int column = 0; column < mg_table_count_columns(sites->rows); column++)
        merge_column(work, column, parts);
    return parts;
}
