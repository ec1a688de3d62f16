/* A plan for a depot and its bases as lists: by part and site, and as changes from today. */
#include "project/mg-keys.h"
#include "project/mg-site-rows.h"
#include "text/mg-rows-sites.h"
#include "text/mg-site-words.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

/* Fields from 0 up are the user's columns. */
enum {
    FIELD_X = -20,
    FIELD_F,
    FIELD_G,
    FIELD_CHANGE,
    FIELD_TODAY,
    FIELD_BOUGHT,
    FIELD_MOVED,
    FIELD_RELEASED,
    FIELD_DELTA_F,
    FIELD_DELTA_G,
    FIELD_HOW,
};

typedef struct {
    gssize row;  /* -1 for a depot that the user has no row for */
    gssize base; /* -1 for the depot */
    gsize part;
} Place;

static MgCell get_site(const MgRows *rows, gsize row, int field)
{
    const MgStocking *stocking = rows->source;
    const MgSites *sites = stocking->plan->problem->sites;
    Place place = g_array_index(rows->places, Place, row);
    if (field >= 0 && place.row >= 0)
        return mg_table_get(sites->rows, (gsize)place.row, field);
    if (field >= 0)
        return field == 0 ? mg_table_get(stocking->plan->problem->items, place.part, 0)
               : g_str_equal(mg_table_get_key(sites->rows, field), MG_KEY_SITE)
                   ? mg_cell_text(MG_SITE_DEPOT)
                   : mg_cell_blank();
    MgHolding holding = mg_stocking_get(stocking, place.part, place.base);
    return mg_cell_number(field == FIELD_X   ? (double)holding.units
                          : field == FIELD_F ? holding.backorders
                          : field == FIELD_G ? holding.cost
                                             : (double)(holding.units - holding.today));
}

static GArray *list_places(const MgSites *sites)
{
    gsize n_rows = mg_table_count_rows(sites->rows);
    g_autofree gboolean *has_depot = g_new0(gboolean, sites->n_parts);
    for (gsize row = 0; row < n_rows; row++)
        has_depot[sites->part_of[row]] |= sites->base_of[row] < 0;

    GArray *places = g_array_new(FALSE, FALSE, sizeof(Place));
    for (gsize row = 0; row < n_rows; row++) {
        gsize part = sites->part_of[row];
        if (!has_depot[part])
            g_array_append_vals(places, &(Place){-1, -1, part}, 1);
        has_depot[part] = TRUE;
        g_array_append_vals(places, &(Place){(gssize)row, sites->base_of[row], part}, 1);
    }
    return places;
}

MgRows *mg_rows_new_site_allocation(const MgStudy *study, const MgStocking *stocking)
{
    const MgProblem *problem = stocking->plan->problem;
    GArray *places = list_places(problem->sites);
    MgRows *rows = mg_rows_new(study, places->len, stocking, get_site);
    rows->places = places;
    rows->state = mg_ref(stocking);
    rows->free_state = mg_unref;
    mg_rows_add_inputs(rows, FALSE);
    mg_rows_add(rows, FIELD_X, MG_STYLE_COUNT, "x", _("Stock"));
    mg_rows_add_f(rows, FIELD_F);
    mg_rows_add_g(rows, FIELD_G);
    if (problem->has_current)
        mg_rows_add_signed(rows, FIELD_CHANGE, MG_STYLE_COUNT, "change", _("Change"));
    return rows;
}

typedef struct {
    MgStocking *stocking;
    GPtrArray *how; /* for each part; NULL for one that stays as it is */
} Orders;

static void free_orders(gpointer data)
{
    Orders *orders = data;
    mg_unref(orders->stocking);
    g_ptr_array_unref(orders->how);
    g_free(orders);
}

static MgCell get_order(const MgRows *rows, gsize part, int field)
{
    const Orders *orders = rows->state;
    const MgPlan *plan = orders->stocking->plan;
    const MgPlan *today = rows->study->today;
    switch (field) {
    case FIELD_TODAY:
        return mg_cell_number((double)today->x[part]);
    case FIELD_X:
        return mg_cell_number((double)plan->x[part]);
    case FIELD_CHANGE:
        return mg_cell_number((double)(plan->x[part] - today->x[part]));
    case FIELD_BOUGHT:
        return mg_cell_number((double)MAX(plan->x[part] - today->x[part], 0));
    case FIELD_RELEASED:
        return mg_cell_number((double)MAX(today->x[part] - plan->x[part], 0));
    case FIELD_MOVED:
        return mg_cell_number((double)mg_stocking_count_moved(orders->stocking, part));
    case FIELD_DELTA_F:
        return mg_cell_number(plan->points[part].f - today->points[part].f);
    case FIELD_DELTA_G:
        return mg_cell_number(plan->points[part].g - today->points[part].g);
    case FIELD_HOW:
        return mg_cell_text(orders->how->pdata[part]);
    default:
        return mg_table_get(plan->problem->items, part, field);
    }
}

MgRows *mg_rows_new_restocking(const MgStudy *study, const MgStocking *stocking)
{
    MgRows *rows = mg_rows_new(study, study->problem->n_items, stocking, get_order);
    Orders *orders = rows->state = g_new(Orders, 1);
    *orders = (Orders){mg_ref(stocking), g_ptr_array_new_with_free_func(g_free)};
    rows->free_state = free_orders;
    GArray *changed = g_array_new(FALSE, FALSE, sizeof(gsize));
    for (gsize part = 0; part < rows->n_rows; part++) {
        g_ptr_array_add(orders->how, mg_words_restock(stocking, part));
        if (orders->how->pdata[part])
            g_array_append_val(changed, part);
    }

    g_autofree char *f_name = mg_words_f_name(study->project, TRUE);
    g_autofree char *g_name = mg_words_g_name(study->project, TRUE);
    g_autofree char *f_change = g_strdup_printf(_("%s, change"), f_name);
    g_autofree char *g_change = g_strdup_printf(_("%s, change"), g_name);
    mg_rows_add(rows, 0, MG_STYLE_TEXT, "item", _("Part"));
    int description = mg_terms_find_description(study->problem->items);
    if (description >= 0)
        mg_rows_add(rows, description, MG_STYLE_TEXT, "description",
                    mg_table_get_header(study->problem->items, description));
    mg_rows_add(rows, FIELD_TODAY, MG_STYLE_COUNT, "today", _("Today"));
    mg_rows_add(rows, FIELD_X, MG_STYLE_COUNT, "x", _("This plan"));
    mg_rows_add_signed(rows, FIELD_CHANGE, MG_STYLE_COUNT, "change", _("Change"));
    mg_rows_add(rows, FIELD_BOUGHT, MG_STYLE_COUNT, "buy", _("Buy"));
    mg_rows_add(rows, FIELD_MOVED, MG_STYLE_COUNT, "move", _("Move"));
    mg_rows_add(rows, FIELD_RELEASED, MG_STYLE_COUNT, "release", _("Release"));
    mg_rows_add_signed(rows, FIELD_DELTA_F, MG_STYLE_FIGURE, "delta_f", f_change);
    mg_rows_add_signed(rows, FIELD_DELTA_G, MG_STYLE_COST, "delta_g", g_change);
    mg_rows_select(rows, changed);
    mg_rows_select_largest(rows, rows->columns->len - 1, rows->n_rows);
    mg_rows_add(rows, FIELD_HOW, MG_STYLE_TEXT, "how", _("What to do"));
    return rows;
}
