/* The items as a table that imports again with the same names, roles and model. */
#include "models/mg-engine.h"
#include "project/mg-columns.h"
#include "project/mg-time-unit.h"
#include "study/items/mg-unused.h"
#include "study/mg-result.h"
#include "study/sites/mg-sites.h"
#include "text/mg-rows.h"

enum {
    NAMES_SAMPLED = 100
};

/* A row of the table: one of an item's typed rows, or else one of its computed levels. */
typedef struct {
    guint32 item, level;
} Place;

static const char *role_of(const char *header, gboolean *is_exact)
{
    g_autofree char *name = mg_column_normalise(header);
    return mg_column_role(name, is_exact);
}

/* The importer takes the first column of text for the names. */
static gboolean has_wordy_names(const MgTable *items)
{
    for (gsize row = 0; row < MIN(mg_table_count_rows(items), NAMES_SAMPLED); row++) {
        const char *name = mg_table_get_name(items, row);
        if (!g_unichar_isalpha(g_utf8_get_char(name)))
            return FALSE;
    }
    return TRUE;
}

static char *add_unit(const char *name, const char *unit)
{
    return unit ? g_strdup_printf("%s (%s)", name, unit) : g_strdup(name);
}

/* Returns (transfer full) a header that states the column's unit of time, if the user's does not;
 * otherwise NULL. */
static char *state_time_unit(const MgTable *items, int column)
{
    const char *header = mg_table_get_header(items, column);
    const MgRole *role = mg_role_find(mg_table_get_key(items, column));
    double seconds = mg_column_get_time_unit(items, column);
    if (!role || isnan(seconds))
        return NULL;
    double stated = mg_time_unit_find(header, role->unit);
    if (stated == seconds)
        return NULL;
    g_autofree char *length = mg_time_unit_to_text(seconds);
    g_autofree char *unit = g_strconcat(role->unit == MG_UNIT_RATE ? "per " : "", length, NULL);
    gboolean suits = isnan(stated) && g_strcmp0(role_of(header, NULL), role->key) == 0;
    return add_unit(suits ? header : role->key, unit);
}

/* Such a column takes no role when it is read again, and must keep its name. */
static gboolean is_in_formula(const MgProblem *problem, const char *header)
{
    if (!mg_model_has(problem->model, MG_TRAIT_FORMULAS))
        return FALSE;
    g_autoptr(GPtrArray) unused = mg_problem_list_unused(problem);
    return !g_ptr_array_find_with_equal_func(unused, header, g_str_equal, NULL);
}

/* Returns (transfer full) the user's header, unless the importer would give it another role. */
static char *choose_header(const MgProblem *problem, int column, gboolean has_levels)
{
    const char *header = mg_table_get_header(problem->items, column);
    const char *key = mg_table_get_key(problem->items, column);
    char *timed = state_time_unit(problem->items, column);
    if (timed)
        return timed;
    gboolean is_exact = FALSE;
    const char *claimed = role_of(header, &is_exact);
    gboolean has_role = g_strcmp0(mg_column_role(key, NULL), key) == 0;
    if (has_levels && g_strcmp0(claimed, MG_KEY_BENEFIT) == 0)
        return g_strconcat(header, " 2", NULL);
    if (has_role ? g_strcmp0(claimed, key) == 0 : !claimed)
        return g_strdup(header);
    if (!has_role) {
        gboolean is_harmless = mg_column_is_level_role(claimed) && !has_levels &&
                               !mg_model_has(problem->model, MG_TRAIT_TYPED);
        return g_strconcat(header, is_harmless || is_in_formula(problem, header) ? NULL : " 2",
                           NULL);
    }
    if (column == 0 && !claimed && *header && has_wordy_names(problem->items))
        return g_strdup(header);
    /* What is in brackets is passed over, except that it gives the unit of a price or a benefit. */
    g_autofree char *unit = mg_column_unit(header);
    gboolean has_unit = g_str_equal(key, MG_KEY_UNIT_COST) || g_str_equal(key, MG_KEY_BENEFIT);
    return add_unit(key, has_unit ? unit : *header ? header : NULL);
}

void mg_rows_add_inputs(MgRows *rows, gboolean has_levels)
{
    const MgProblem *problem = rows->study->problem;
    for (int column = 0; column < mg_table_count_columns(problem->items); column++) {
        g_autofree char *key = choose_header(problem, column, has_levels);
        gboolean is_text = mg_column_holds_text(mg_table_get_key(problem->items, column));
        mg_rows_add(rows, column, is_text ? MG_STYLE_TEXT : MG_STYLE_AS_TYPED, key,
                    mg_table_get_header(problem->items, column));
    }
}

static MgCell get_computed(const MgStudy *study, Place place, MgLevelField field)
{
    const MgProblem *problem = study->problem;
    MgPoint point = mg_result_get_level(study, place.item, place.level);
    switch (field) {
    case MG_LEVEL_X:
        return mg_cell_number((double)mg_result_get_level_x(study, place.item, place.level));
    case MG_LEVEL_F:
        return mg_cell_number(point.f);
    case MG_LEVEL_G:
        return mg_table_find_column(problem->items, MG_KEY_UNIT_COST) >= 0 &&
                       !study->project->settings.g_formula
                   ? mg_cell_blank()
                   : mg_cell_number(point.g);
    default:
        return mg_cell_blank();
    }
}

/* Fields below 0 are those of the levels. */
static MgCell get_input(const MgRows *rows, gsize row, int field)
{
    const MgTable *items = mg_problem_get_rows(rows->study->problem);
    Place place = rows->places ? g_array_index(rows->places, Place, row) : (Place){(guint32)row};
    if (field >= 0)
        return mg_table_get(items, place.item, field);
    const MgLevelTable *typed = mg_table_get_levels(items, place.item);
    return typed ? typed->rows[place.level].cells[-1 - field]
                 : get_computed(rows->study, place, (MgLevelField)(-1 - field));
}

static GArray *list_levels(const MgStudy *study)
{
    GArray *places = g_array_new(FALSE, FALSE, sizeof(Place));
    for (guint32 item = 0; item < study->problem->n_items; item++) {
        const MgLevelTable *typed = mg_table_get_levels(study->problem->items, item);
        gsize count = typed ? typed->n_rows : mg_result_count_levels(study, item);
        for (guint32 level = 0; level < count; level++)
            if (!typed || mg_cell_is_number(typed->rows[level].cells[MG_LEVEL_F]))
                g_array_append_vals(places, &(Place){item, level}, 1);
    }
    return places;
}

MgRows *mg_rows_new_inputs(const MgStudy *study)
{
    const MgProblem *problem = study->problem;
    MgRows *rows =
        mg_rows_new(study, mg_table_count_rows(mg_problem_get_rows(problem)), NULL, get_input);
    gboolean has_levels = FALSE;
    for (gsize item = 0; item < problem->n_items && !has_levels; item++)
        has_levels = mg_table_get_levels(problem->items, item) != NULL;
    mg_rows_add_inputs(rows, has_levels);
    if (has_levels) {
        g_autofree char *f =
            add_unit(problem->maximizes ? MG_KEY_BENEFIT : MG_KEY_F, study->project->f_unit);
        g_autofree char *g = add_unit(MG_KEY_G, study->project->g_unit);
        mg_rows_add(rows, -1 - MG_LEVEL_X, MG_STYLE_AS_TYPED, MG_KEY_X, NULL);
        if (problem->has_options)
            mg_rows_add(rows, -1 - MG_LEVEL_OPTION, MG_STYLE_TEXT, MG_KEY_OPTION, NULL);
        mg_rows_add(rows, -1 - MG_LEVEL_F, MG_STYLE_AS_TYPED, f, NULL);
        mg_rows_add(rows, -1 - MG_LEVEL_G, MG_STYLE_AS_TYPED, g, NULL);
        rows->places = list_levels(study);
        rows->n_rows = rows->places->len;
    }
    for (gsize i = 0; i < rows->columns->len; i++)
        mg_set_text(&mg_rows_column(rows, i)->title, mg_rows_column(rows, i)->key);
    return rows;
}
