#include "io/read/mg-layout.h"

#include "io/read/mg-duration-reader.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-words.h"
#include "models/mg-engine.h"
#include "project/mg-project-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    ROWS_SAMPLED = 100
};

static void clear_added(gpointer data)
{
    g_free(((MgAddedColumn *)data)->formula);
}

void mg_layout_init(MgLayout *layout, const MgGrid *sheet, const MgReading *reading)
{
    *layout = (MgLayout){
        .reading = reading,
        .options = reading->options,
        .findings = g_ptr_array_new_with_free_func((GDestroyNotify)mg_finding_free),
        .sheet = sheet,
        .grid = sheet,
        .decimal = reading->options->read.decimal,

        .first_period = -1,
        .last_period = -1,
        .period_length = NAN,
        .added = g_array_new(FALSE, FALSE, sizeof(MgAddedColumn)),
        .derivations = g_array_new(FALSE, FALSE, sizeof(MgDerivation)),
        .exclusive_sets = -1,
        .used = g_hash_table_new(NULL, NULL),
    };
    g_array_set_clear_func(layout->added, clear_added);
}

void mg_layout_clear(MgLayout *layout)
{
    g_clear_pointer(&layout->findings, g_ptr_array_unref);
    g_clear_pointer(&layout->view, mg_grid_free);
    g_clear_pointer(&layout->columns, g_array_unref);
    g_clear_pointer(&layout->is_left_out, g_free);
    g_clear_pointer(&layout->headings, g_array_unref);
    g_clear_pointer(&layout->added, g_array_unref);
    g_clear_pointer(&layout->derivations, g_array_unref);
    g_clear_pointer(&layout->interval_lengths, g_free);
    g_clear_pointer(&layout->used, g_hash_table_unref);
}

gssize mg_layout_find(const MgLayout *layout, const char *role)
{
    for (gsize i = 0; i < layout->columns->len; i++)
        if (mg_column_is(mg_layout_column(layout, i), role))
            return (gssize)i;
    return -1;
}

gboolean mg_layout_has(const MgLayout *layout, const char *role)
{
    for (guint i = 0; i < layout->added->len; i++)
        if (g_str_equal(g_array_index(layout->added, MgAddedColumn, i).key, role))
            return TRUE;
    return mg_layout_find(layout, role) >= 0 ||
           (layout->first_period >= 0 && g_str_equal(role, MG_KEY_DEMAND_RATE)) ||
           mg_read_options_supply(&layout->options->read, role);
}

void mg_layout_add_column(MgLayout *layout, const char *key, const char *formula, double time_unit)
{
    MgAddedColumn added = {key, g_strdup(formula), time_unit};
    g_array_append_val(layout->added, added);
}

MgDerivation *mg_layout_derive(MgLayout *layout, gssize index, const char *header)
{
    GArray *all = layout->derivations;
    guint at = 0;
    while (at < all->len && g_array_index(all, MgDerivation, at).terms[0] != index)
        at++;
    if (at == all->len)
        g_array_append_vals(all, &(MgDerivation){NULL, {index}, 1, -1, -1, 1}, 1);
    g_array_index(all, MgDerivation, at).header = header;
    return &g_array_index(all, MgDerivation, at);
}

const MgModel *mg_layout_get_wanted_model(const MgLayout *layout)
{
    return mg_options_want_formula(layout->options) ? mg_model_with(MG_TRAIT_FORMULAS)
                                                    : mg_model_find(layout->options->model);
}

gboolean mg_model_takes(const MgModel *model, const char *key)
{
    for (int i = 0; model && key && i < model->n_inputs; i++)
        if (g_str_equal(key, model->inputs[i].key))
            return TRUE;
    return FALSE;
}

gboolean mg_layout_computes_with(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (!column->header || mg_role_is(column->role, MG_ROLE_TEXT))
        return FALSE;
    return layout->kind == MG_LAYOUT_COLUMN_PER_ITEM || !isnan(column->level) || column->is_input ||
           mg_role_is(column->role, MG_ROLE_ANY_MODEL | MG_ROLE_OF_LEVELS) ||
           mg_model_takes(layout->model, column->role);
}

static gboolean is_needed(const MgLayout *layout, const MgColumn *column)
{
    for (int i = 0; i < layout->model->n_inputs; i++)
        if (mg_column_is(column, layout->model->inputs[i].key))
            return layout->model->inputs[i].alternative >= 0;
    if (layout->kind == MG_LAYOUT_ROW_PER_LEVEL)
        return mg_column_is(column, MG_KEY_F);
    return mg_column_is(column, MG_KEY_UNIT_COST) ||
           (column->is_input && mg_options_name_column(layout->options, column->name));
}

gboolean mg_layout_is_complete(const MgLayout *layout, gsize row)
{
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        const char *text = mg_grid_text(layout->grid, row, i);
        if ((column->role || column->is_input) && !strpbrk(text, G_CSET_DIGITS "#") &&
            is_needed(layout, column))
            return FALSE;
    }
    return mg_grid_count_filled(layout->grid, row) > 1;
}

gsize mg_layout_next_row(const MgLayout *layout, gsize row)
{
    row = MAX(row, layout->header_row + 1);
    while (row < layout->grid->rows->len && layout->is_left_out && layout->is_left_out[row])
        row++;
    return row;
}

gsize mg_layout_next_sample(const MgLayout *layout, gsize row)
{
    row = mg_layout_next_row(layout, row + 1);
    return row < MIN(layout->grid->rows->len, layout->header_row + ROWS_SAMPLED) ? row : 0;
}

double mg_layout_read_roughly(const MgLayout *layout, gsize row, gsize index)
{
    char first = layout->decimal ? layout->decimal : layout->grid->delimiter == ';' ? ',' : '.';
    MgCell cell = mg_grid_read(layout->grid, row, index, first);
    if (cell.text)
        cell = mg_grid_read(layout->grid, row, index, first == '.' ? ',' : '.');
    double value = NAN;
    return cell.text && mg_number_read_scaled(cell.text, layout->decimal, &value) ? value
                                                                                  : cell.number;
}

/* An error, or a formula without a result. */
static gboolean is_fault(const MgGrid *grid, gsize row, gsize index)
{
    const char *text = mg_grid_text(grid, row, index);
    return mg_grid_get_note(grid, row, index).kind == MG_GRID_FAULT ||
           (*text == '#' && (g_str_has_suffix(text, "!") || g_str_has_suffix(text, "?") ||
                             g_str_equal(text, "#N/A") || g_str_has_prefix(text, "###")));
}

gboolean mg_layout_holds_text(const MgLayout *layout, gsize index)
{
    int balance = 0, n_numbers = 0, n_closed = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        const char *text = mg_grid_text(layout->grid, row, index);
        if (mg_grid_may_be_number(layout->grid, row, index) && !mg_number_is_code(text))
            n_numbers++;
        else if (mg_text_says_closed(text))
            n_closed++;
        else if (*text && !mg_text_means_none(text) && !is_fault(layout->grid, row, index))
            balance += 2;
    }
    /* Among numbers, "closed" stands for one. Alone it is a status. */
    return n_numbers > 0 ? balance > n_numbers : balance + n_closed > 0;
}

static gboolean is_value(const MgGrid *grid, gsize row, gsize index)
{
    const char *text = mg_grid_text(grid, row, index);
    double value = 0;
    MgDuration duration;
    return (mg_grid_may_be_number(grid, row, index) && !mg_number_is_code(text)) ||
           mg_number_read_scaled(text, '.', &value) || mg_number_read_scaled(text, ',', &value) ||
           mg_duration_read(text, '.', &duration);
}

gboolean mg_layout_holds_values(const MgLayout *layout, gsize index)
{
    int n_values = 0, n_others = 0;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        const char *text = mg_grid_text(layout->grid, row, index);
        if (!*text || mg_text_means_none(text) || mg_text_says_closed(text))
            continue;
        if (is_value(layout->grid, row, index) || is_fault(layout->grid, row, index))
            n_values++;
        else
            n_others++;
    }
    return n_values > 0 && n_values >= n_others;
}

MgFinding *mg_layout_conclude(MgLayout *layout, const char *name, MgFindingWeight weight,
                              const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    MgFinding *finding = mg_finding_new(name, g_strdup_vprintf(format, arguments));
    va_end(arguments);
    finding->weight = weight;
    /* A later rule may know better. */
    g_ptr_array_remove(layout->findings, mg_layout_get_finding(layout, name));
    g_ptr_array_add(layout->findings, finding);
    return finding;
}

void mg_layout_offer_go_on(const MgLayout *layout, MgFinding *finding)
{
    mg_finding_offer(finding, "ignore", _("Go On"),
                     mg_layout_is_answered(layout, finding->name, "ignore"));
}

gboolean mg_layout_lists_projects(const MgLayout *layout)
{
    return layout->kind == MG_LAYOUT_INPUTS && mg_model_takes(layout->model, MG_KEY_BENEFIT);
}

MgFinding *mg_layout_get_finding(const MgLayout *layout, const char *name)
{
    for (guint i = 0; i < layout->findings->len; i++)
        if (g_str_equal(((MgFinding *)layout->findings->pdata[i])->name, name))
            return layout->findings->pdata[i];
    return NULL;
}

const char *mg_layout_get_choice(const MgLayout *layout, const char *name)
{
    const MgFinding *finding = mg_layout_get_finding(layout, name);
    return finding && finding->chosen >= 0
               ? mg_finding_get_choice(finding, (guint)finding->chosen)->value
               : NULL;
}

gboolean mg_layout_is_answered(const MgLayout *layout, const char *name, const char *value)
{
    return g_strcmp0(mg_read_options_get_answer(&layout->options->read, name), value) == 0;
}

void mg_layout_use(const MgLayout *layout, const char *text)
{
    g_hash_table_add(layout->used, (gpointer)text);
}

gboolean mg_layout_is_used(const MgLayout *layout, const char *text)
{
    return g_hash_table_contains(layout->used, text);
}

gboolean mg_layout_fail_on(MgFinding *question, const char *hint, GError **error)
{
    mg_set_text(&question->hint, hint);
    return mg_reading_fail(error, MG_ERROR_AMBIGUOUS, hint, "%s", question->sentence);
}
