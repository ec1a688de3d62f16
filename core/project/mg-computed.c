#include "project/mg-computed.h"

#include "base/mg-decimal.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"
#include "project/mg-formula.h"
#include "project/mg-history.h"
#include "project/mg-project-columns.h"
#include "project/mg-scenario.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* A constant, if `formula` is NULL. */
typedef struct {
    MgCell constant;
    MgFormula *formula;
} Filler;

static void filler_clear(Filler *filler)
{
    mg_formula_free(filler->formula);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Filler, filler_clear)

/* The filler borrows `text`. */
static gboolean filler_init(Filler *filler, const char *text, const char *key, const MgTable *table,
                            GError **error)
{
    double number = NAN;
    gboolean is_number = mg_amount_read_plain(text, &number);
    gboolean holds_text = mg_column_holds_text(key);
    *filler = (Filler){holds_text || (mg_key_is_bound(key) && !isnan(mg_percentage_read(text)))
                           ? mg_cell_text(text)
                           : mg_cell_number(number)};
    if (is_number)
        return TRUE;
    if (!holds_text && mg_formula_text_names(text, MG_KEY_X)) {
        g_set_error_literal(error, MG_ERROR, MG_ERROR_INPUT,
                            _("a column has one value for each item, so it cannot use x"));
        return FALSE;
    }
    filler->formula = mg_formula_new(text, table, NULL, holds_text ? NULL : error);
    return filler->formula || holds_text;
}

static gboolean is_read_by(const char *text, const MgTable *table, int column)
{
    g_autoptr(MgFormula) formula = mg_formula_new(text, table, NULL, NULL);
    return mg_formula_uses_column(formula, column);
}

static MgComputed *computed_at(const MgSettings *settings, guint index)
{
    return &g_array_index(settings->computed, MgComputed, index);
}

const MgComputed *mg_settings_find_formula(const MgSettings *settings, const char *key)
{
    for (guint i = settings->computed->len; i-- > 0;)
        if (g_str_equal(computed_at(settings, i)->key, key))
            return computed_at(settings, i);
    return NULL;
}

gboolean mg_settings_compute(const MgSettings *settings, const char *key)
{
    return mg_settings_find_formula(settings, key) || mg_history_fills(settings, key);
}

static gboolean check_formula(const MgTable *items, const char *header, const char *key,
                              const char *formula, GError **error)
{
    g_auto(Filler) filler = {0};
    g_autoptr(GError) cause = NULL;
    if (g_str_equal(key, MG_KEY_ITEM))
        g_set_error(error, MG_ERROR, MG_ERROR_USAGE,
                    _("“%s” holds the items’ names, and cannot be computed."), header);
    else if (!filler_init(&filler, formula, key, items, &cause))
        g_set_error(error, MG_ERROR, MG_ERROR_USAGE, _("The formula for “%s” is wrong: %s."),
                    header, cause->message);
    else
        return TRUE;
    return FALSE;
}

/* Cells that no formula needs make way, so that what is typed there later can win. */
static void insert_formula(MgProject *project, guint at, int column, const char *formula)
{
    MgTable *items = project->items;
    MgSettings *settings = &project->settings;
    MgComputed computed = {g_strdup(mg_table_get_key(items, column)), g_strdup(formula),
                           is_read_by(formula, items, column)};
    for (guint i = 0; i < at; i++)
        computed.reads_cells |= is_read_by(computed_at(settings, i)->formula, items, column);
    for (gsize row = 0; !computed.reads_cells && row < mg_table_count_rows(items); row++)
        if (!mg_cell_is_blank(mg_table_get(items, row, column)))
            mg_table_set(items, row, column, mg_cell_blank());
    g_array_insert_val(settings->computed, at, computed);
    mg_project_record_additions(project);
}

/* "20s" for a duration becomes a number in `unit`, or in its own unit if that is NaN. Returns the
 * unit that the text is then in; NaN if it is no such constant. */
static double convert_duration(char **text, const char *key, double unit)
{
    const MgRole *role = mg_role_find(key);
    char *rest = NULL;
    double number = g_ascii_strtod(*text, &rest);
    if (!role || role->unit != MG_UNIT_DURATION || !g_ascii_isdigit(**text) || !isfinite(number))
        return NAN;
    rest += strspn(rest, " ");
    double own = g_ascii_isalpha(*rest) ? mg_time_unit_read(rest) : NAN;
    if (isnan(own))
        return NAN;
    char written[MG_DECIMAL_SIZE];
    mg_decimal_write(isnan(unit) ? number : number * own / unit, written);
    mg_set_text(text, written);
    return isnan(unit) ? own : unit;
}

static void keep_unit(MgProject *project, int column, double unit)
{
    if (!isnan(unit) && isnan(mg_column_get_time_unit(project->items, column)))
        mg_project_set_time_unit(project, column, unit);
}

int mg_project_add_formula(MgProject *project, const char *header, const char *formula,
                           GError **error)
{
    MgTable *items = project->items;
    g_autofree char *text = g_strstrip(g_strdup(formula));
    int column = mg_column_find(items, header);
    g_autofree char *key = column >= 0 ? g_strdup(mg_table_get_key(items, column))
                                       : mg_column_key_for(items, header, -1);
    const MgRole *role = mg_role_find(key);
    double stated = role ? mg_time_unit_find(header, role->unit) : NAN;
    double unit = convert_duration(
        &text, key, isnan(stated) && column >= 0 ? mg_column_get_time_unit(items, column) : stated);
    if (!check_formula(items, header, key, text, error))
        return -1;
    gboolean brings_unit = column >= 0 && !isnan(stated);
    if (column < 0)
        column = mg_table_add_column(items, header, key);
    insert_formula(project, project->settings.computed->len, column, text);
    if (brings_unit && !g_str_equal(header, mg_table_get_header(items, column))) {
        mg_project_set_time_unit(project, column, NAN);
        mg_project_change_column(project, column, header, key);
    }
    keep_unit(project, column, unit);
    return column;
}

gboolean mg_project_set_formula(MgProject *project, int column, const char *formula, GError **error)
{
    MgSettings *settings = &project->settings;
    const char *key = mg_table_get_key(project->items, column);
    g_autofree char *text = g_strstrip(g_strdup(formula));
    double unit = convert_duration(&text, key, mg_column_get_time_unit(project->items, column));
    if (!check_formula(project->items, mg_table_get_header(project->items, column), key, text,
                       error))
        return FALSE;
    const MgComputed *old = mg_settings_find_formula(settings, key);
    guint at = old ? (guint)(old - computed_at(settings, 0)) : settings->computed->len;
    if (old)
        g_array_remove_index(settings->computed, at);
    /* It must come after the computed columns that it reads. */
    for (guint i = at; i < settings->computed->len; i++) {
        int other = mg_table_find_column(project->items, computed_at(settings, i)->key);
        if (other >= 0 && is_read_by(text, project->items, other))
            at = i + 1;
    }
    insert_formula(project, at, column, text);
    keep_unit(project, column, unit);
    return TRUE;
}

void mg_project_drop_formula(MgProject *project, int column)
{
    MgSettings *settings = &project->settings;
    for (guint i = settings->computed->len; i-- > 0;)
        if (g_str_equal(computed_at(settings, i)->key, mg_table_get_key(project->items, column)))
            g_array_remove_index(settings->computed, i);
    mg_project_record_additions(project);
}

static const char *header_of(const MgTable *items, const char *key)
{
    int column = mg_table_find_column(items, key);
    return column < 0 ? key : mg_table_get_header(items, column);
}

void mg_project_record_additions(MgProject *project)
{
    const MgSettings *settings = &project->settings;
    MgReadOptions *options = &project->source_options;
    g_clear_pointer(&options->history, g_free);
    if (settings->history) {
        const char *last = settings->history[g_strv_length(settings->history) - 1];
        options->history = g_strconcat(header_of(project->items, settings->history[0]), ":",
                                       header_of(project->items, last), NULL);
    }
    g_strfreev(options->sets);
    options->sets = g_new0(char *, settings->computed->len + 1);
    for (guint i = 0; i < settings->computed->len; i++) {
        const MgComputed *computed = computed_at(settings, i);
        const char *header = header_of(project->items, computed->key);
        g_autofree char *name = mg_column_normalise(header);
        /* Under a header that does not tell its role, the column would come back without it. */
        gboolean needs_key = mg_role_find(computed->key) &&
                             g_strcmp0(mg_column_role(name, NULL), computed->key) != 0;
        options->sets[i] =
            g_strconcat(needs_key ? computed->key : header, "=", computed->formula, NULL);
    }
}

static MgCell compute_cell(const Filler *filler, const MgTable *table, const GArray *inputs,
                           gsize row)
{
    if (!filler->formula)
        return filler->constant;
    gboolean has_blank = FALSE;
    for (guint i = 0; i < inputs->len; i++) {
        MgCell cell = mg_table_get(table, row, g_array_index(inputs, int, i));
        if (cell.text)
            return mg_cell_text(MG_NOT_A_VALUE);
        has_blank |= mg_cell_is_blank(cell);
    }
    if (has_blank)
        return mg_cell_blank();
    mg_formula_bind(filler->formula, table, row);
    double value = mg_formula_evaluate(filler->formula, 0);
    return isfinite(value) ? mg_cell_number(value) : mg_cell_text(MG_NOT_FINITE);
}

static void fill_column(const MgComputed *computed, const MgTable *base, MgTable *table,
                        MgFaults *faults)
{
    int column = mg_table_find_column(table, computed->key);
    g_auto(Filler) filler = {0};
    g_autoptr(GError) error = NULL;
    if (column <= 0)
        return;
    if (!filler_init(&filler, computed->formula, computed->key, table, &error)) {
        mg_faults_add(faults, -1, -1, -1, _("The formula for “%s” is wrong: %s."),
                      mg_table_get_header(table, column), error->message);
        return;
    }
    g_autoptr(GArray) inputs = g_array_new(FALSE, FALSE, sizeof(int));
    for (int input = 0; input < mg_table_count_columns(table); input++)
        if (mg_formula_uses_column(filler.formula, input))
            g_array_append_val(inputs, input);
    int typed = computed->reads_cells ? -1 : mg_table_find_column(base, computed->key);
    for (gsize row = 0; row < mg_table_count_rows(table); row++) {
        if (!mg_cell_is_blank(mg_table_get(base, row, typed)))
            continue;
        MgCell cell = compute_cell(&filler, table, inputs, row);
        if (mg_key_is_bound(computed->key) && mg_cell_is_number(cell))
            cell.number = mg_bound_round_inwards(computed->key, cell.number);
        mg_table_set(table, row, column, cell);
    }
}

guint mg_settings_find_stage(const MgSettings *settings, const char *key)
{
    const MgComputed *last = mg_settings_find_formula(settings, key);
    return last ? (guint)(last - computed_at(settings, 0)) + 2
                : (guint)mg_history_fills(settings, key);
}

static guint find_stage(const MgSettings *settings, const MgChange *change)
{
    return change->kind == MG_CHANGE_LOCK ? settings->computed->len + 1
                                          : mg_settings_find_stage(settings, change->key);
}

MgTable *mg_project_compute_items(const MgProject *project, int scenario, MgFaults *faults,
                                  MgFaults *warnings)
{
    return mg_project_compute_stages(project, scenario, NULL, NULL, faults, warnings);
}

MgTable *mg_project_compute_stages(const MgProject *project, int scenario, MgStageFunc after,
                                   gpointer data, MgFaults *faults, MgFaults *warnings)
{
    const MgSettings *settings = &project->settings;
    const MgScenario *chosen = mg_project_get_scenario(project, scenario);
    MgTable *table = mg_table_copy(project->items);
    gboolean computes_bounds =
        mg_settings_compute(settings, MG_KEY_MIN) || mg_settings_compute(settings, MG_KEY_MAX);
    for (guint stage = 0; stage < settings->computed->len + 2; stage++) {
        if (stage == 1)
            mg_history_compute(settings, table);
        else if (stage > 1)
            fill_column(computed_at(settings, stage - 2), project->items, table, faults);
        for (guint i = 0; chosen && i < chosen->changes->len; i++) {
            const MgChange *change = &g_array_index(chosen->changes, MgChange, i);
            gboolean is_plain_lock = change->kind == MG_CHANGE_LOCK && !computes_bounds;
            if (stage == (is_plain_lock ? 0 : find_stage(settings, change)))
                mg_scenario_apply_change(chosen, change, table, warnings);
        }
        if (after)
            after(table, stage, data);
    }
    return table;
}
