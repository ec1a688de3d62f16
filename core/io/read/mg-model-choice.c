#include "io/read/mg-model-choice.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const MgModel *model;
    MgLayoutKind kind;
    int n_used;
    const char *missing; /* a column that it needs, or NULL */
} Fit;

static gboolean has(const MgLayout *layout, const char *role)
{
    return mg_layout_find(layout, role) >= 0;
}

static Fit fit_inputs(const MgLayout *layout, const MgModel *model)
{
    g_autoptr(MgTable) keys = mg_table_new();
    for (int i = 0; i < model->n_inputs; i++)
        if (has(layout, model->inputs[i].key))
            mg_table_add_column(keys, "", model->inputs[i].key);
    int columns[MG_MAX_INPUTS];
    const MgInput *missing = mg_model_bind(model, keys, columns);
    Fit fit = {model, MG_LAYOUT_INPUTS, 0, missing ? missing->key : NULL};
    for (int i = 0; i < model->n_inputs; i++)
        fit.n_used += columns[i] >= 0;
    return fit;
}

static Fit fit_table(const MgLayout *layout, gboolean is_wanted)
{
    const MgModel *model = mg_model_find("table");
    int n_levels = 0;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        n_levels += !isnan(column->level) && column->field == MG_LEVEL_F;
    }
    gboolean has_f = has(layout, "f") || has(layout, "benefit");
    int n_labels = has(layout, "x") + has(layout, "option");
    if (n_levels >= (is_wanted ? 1 : 2) && !(has_f && n_labels))
        return (Fit){model, MG_LAYOUT_ROW_PER_ITEM, n_levels, NULL};
    Fit fit = {model, MG_LAYOUT_ROW_PER_LEVEL, has_f + n_labels + has(layout, "g"), NULL};
    if (!has_f)
        fit.missing = "f";
    else if (!n_labels && !is_wanted)
        fit.missing = "x";
    return fit;
}

static gboolean has_row_per_name(const MgLayout *layout)
{
    gssize names = mg_layout_find(layout, "item");
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (gsize row = layout->header_row + 1; row < layout->grid->rows->len; row++) {
        const char *name = mg_grid_text(layout->grid, row, (gsize)names);
        if (!*name || !g_hash_table_add(seen, (gpointer)name))
            return FALSE;
    }
    return TRUE;
}

/* Returns where the results of an exported allocation start, or the number of columns. */
static gsize find_results(const MgLayout *layout)
{
    static const char *const backwards[] = {"change", "g", "f", "option", "x"};
    gsize start = layout->columns->len;
    for (gsize i = 0; i < G_N_ELEMENTS(backwards); i++) {
        if (start > 1 && g_strcmp0(mg_layout_column(layout, start - 1)->header, backwards[i]) == 0)
            start--;
        else if (!backwards[i][1])
            return layout->columns->len;
    }
    return start;
}

/* They would be out of date at the first edit, and doubled at the next export. */
static void leave_out_results(MgLayout *layout)
{
    for (gsize i = find_results(layout); i < layout->columns->len; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (column->claim == MG_CLAIM_MAPPED)
            continue;
        g_clear_pointer(&column->header, g_free);
        column->role = NULL;
    }
}

static gboolean is_better(Fit a, Fit b)
{
    return !a.missing != !b.missing ? !a.missing : a.n_used > b.n_used;
}

static Fit fit_best(const MgLayout *layout, Fit *rival)
{
    Fit best = {.missing = ""};
    for (const MgModel *const *model = mg_model_list(); *model; model++) {
        Fit fit = fit_inputs(layout, *model);
        if ((*model)->n_inputs > 0 && !is_better(best, fit)) {
            *rival = best;
            best = fit;
        }
    }
    /* One row for each item is not a table of levels, even with a column "Qty" or "x". */
    Fit table = fit_table(layout, FALSE);
    if (table.kind == MG_LAYOUT_ROW_PER_LEVEL && !table.missing && !best.missing &&
        (!has(layout, "option") || find_results(layout) < layout->columns->len) &&
        has_row_per_name(layout))
        return best;
    if (is_better(best, table))
        return best;
    *rival = best;
    return table;
}

static gboolean fail_unknown(const MgLayout *layout, GError **error)
{
    enum {
        LISTED = 8
    };
    g_autoptr(GString) found = g_string_new(NULL);
    int count = 0;
    for (gsize i = 0; i < layout->columns->len && count <= LISTED; i++) {
        const char *header = mg_layout_column(layout, i)->header;
        if (header && count++ == LISTED)
            g_string_append(found, ", …");
        else if (header)
            g_string_append_printf(found, "%s“%s”", count > 1 ? ", " : "", mg_excerpt(header).text);
    }
    return mg_reading_fail(error, MG_ERROR_AMBIGUOUS,
                           _("Say what they are with --map THEIRS=OURS, such as --map Usage=mean, "
                             "or give a formula with --f."),
                           _("No model knows the columns of row %u: %s."),
                           mg_grid_row(layout->grid, layout->header_row)->number, found->str);
}

gboolean mg_model_choose(MgLayout *layout, const MgReading *reading, GError **error)
{
    const MgOpenOptions *options = reading->options;
    const MgModel *wanted =
        mg_model_find(mg_options_want_formula(options) ? "formula" : options->model);
    Fit rival = {0};
    Fit fit = !wanted                              ? fit_best(layout, &rival)
              : g_str_equal(wanted->name, "table") ? fit_table(layout, TRUE)
                                                   : fit_inputs(layout, wanted);
    if (!wanted && fit.n_used == 0)
        return fail_unknown(layout, error);
    if (!fit.missing && rival.model && !is_better(fit, rival))
        return mg_reading_fail(error, MG_ERROR_AMBIGUOUS, _("Choose one with --model."),
                               _("The columns suit two models equally well: %s and %s."),
                               rival.model->name, fit.model->name);
    layout->model = fit.model;
    layout->kind = fit.kind;
    if (fit.missing) {
        g_autofree char *hint = g_strdup_printf(
            _("Name it with --map THEIRS=%s, or choose another model with --model or --f."),
            fit.missing);
        return mg_reading_fail(error, MG_ERROR_AMBIGUOUS, hint,
                               _("The model “%s” needs a column for %s, and row %u names none."),
                               fit.model->name, fit.missing,
                               mg_grid_row(layout->grid, layout->header_row)->number);
    }
    if (fit.kind == MG_LAYOUT_ROW_PER_ITEM && rival.model && !rival.missing)
        mg_reading_notice(
            reading,
            _("The numbered columns were read as levels. If they are not, choose the model “%s”."),
            rival.model->name);
    if (fit.kind == MG_LAYOUT_INPUTS)
        leave_out_results(layout);
    return TRUE;
}
