#include "io/read/mg-layout.h"

#include "io/read/mg-model-choice.h"
#include "io/read/mg-number-reader.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    ROWS_SAMPLED = 100,
    FIRST_YEAR = 1900,
    LAST_YEAR = 2200,
};

void mg_layout_clear(MgLayout *layout)
{
    g_clear_pointer(&layout->columns, g_array_unref);
    g_clear_pointer(&layout->is_left_out, g_free);
}

gssize mg_layout_find(const MgLayout *layout, const char *role)
{
    for (gsize i = 0; i < layout->columns->len; i++)
        if (g_strcmp0(mg_layout_column(layout, i)->role, role) == 0)
            return (gssize)i;
    return -1;
}

const char *mg_layout_trim(const char *text, GString *buffer)
{
    if (!*text || (*text != ' ' && text[strlen(text) - 1] != ' '))
        return text;
    return g_strstrip(g_string_assign(buffer, text)->str);
}

static gboolean computes_with_role(const MgLayout *layout, const char *role)
{
    static const char *const common[] = {"unit_cost", "min", "max", "current", "x", "f", "g", NULL};
    for (int i = 0; layout->model && i < layout->model->n_inputs; i++)
        if (g_str_equal(role, layout->model->inputs[i].key))
            return TRUE;
    return g_strv_contains(common, role);
}

gboolean mg_layout_computes_with(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (!column->header || mg_column_holds_text(column->role))
        return FALSE;
    return layout->kind == MG_LAYOUT_COLUMN_PER_ITEM || !isnan(column->level) ||
           (column->role && computes_with_role(layout, column->role));
}

static gboolean holds_text(const MgLayout *layout, gsize index)
{
    const MgGrid *grid = layout->grid;
    int balance = 0;
    for (gsize row = layout->header_row + 1;
         row < MIN(grid->rows->len, layout->header_row + ROWS_SAMPLED); row++) {
        const char *text = mg_grid_text(grid, row, index);
        if (*text)
            balance += mg_grid_may_be_number(grid, row, index) && !mg_number_is_code(text) ? -1 : 2;
    }
    return balance > 0;
}

static gboolean is_spare(const MgColumn *column)
{
    return column->header && isnan(column->level) &&
           (!column->role || mg_role_is(column->role, MG_ROLE_MAY_NAME)) &&
           column->claim != MG_CLAIM_MAPPED;
}

/* The first text column; or else a first column of numbers, unless a formula may need it. */
static void choose_names(MgLayout *layout, const MgOpenOptions *options)
{
    if (mg_layout_find(layout, "item") >= 0)
        return;
    MgColumn *first = NULL;
    for (gsize i = 0; i < layout->columns->len; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (is_spare(column) && holds_text(layout, i)) {
            column->role = "item";
            return;
        }
        first = first || !column->header ? first : column;
    }
    if (first && is_spare(first) && !mg_options_want_formula(options))
        first->role = "item";
}

/* Bare numbers are not levels beside "f0" and "f1", nor are "2024, 2025" over a history of demand.
 */
static void dismiss_bare_numbers(MgLayout *layout, gboolean wants_table)
{
    gboolean are_years = !wants_table;
    gboolean has_lettered = FALSE;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        are_years &= !(column->level < FIRST_YEAR || column->level > LAST_YEAR);
        has_lettered |= !isnan(column->level) && !column->is_bare && column->field == MG_LEVEL_F;
    }
    for (gsize i = 0; i < layout->columns->len; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if ((are_years || has_lettered) && column->is_bare && column->claim != MG_CLAIM_MAPPED)
            column->level = NAN;
    }
}

static gboolean is_column_per_item(const MgLayout *layout, gsize *x_column)
{
    const MgGrid *grid = layout->grid;
    gsize first = 0;
    while (!mg_layout_column(layout, first)->header)
        first++;
    *x_column = first;
    const MgColumn *corner = mg_layout_column(layout, first);
    if (g_strcmp0(corner->role, "x") != 0 && !corner->is_unnamed)
        return FALSE;
    /* The row of costs stands at the top or at the foot. */
    for (gsize row = layout->header_row + 1; row < grid->rows->len; row++)
        if ((row < layout->header_row + ROWS_SAMPLED || row + ROWS_SAMPLED > grid->rows->len) &&
            g_strcmp0(mg_header_role(mg_grid_text(grid, row, first)), "unit_cost") == 0)
            return TRUE;
    for (gsize i = first + 1; i < layout->columns->len; i++)
        if (mg_layout_column(layout, i)->role || holds_text(layout, i))
            return FALSE;
    return !corner->is_unnamed && first + 1 < layout->columns->len;
}

static void settle_column_per_item(MgLayout *layout, gsize x_column)
{
    layout->kind = MG_LAYOUT_COLUMN_PER_ITEM;
    layout->model = mg_model_find("table");
    for (gsize i = 0; i < layout->columns->len; i++) {
        mg_layout_column(layout, i)->role = i == x_column ? "x" : NULL;
        mg_layout_column(layout, i)->level = NAN;
    }
}

/* With a row per level, "benefit" stands for f and "cost" for g. An option has no units to price.
 */
static void settle_row_per_level(MgLayout *layout)
{
    gboolean has_g = mg_layout_find(layout, "g") >= 0;
    gboolean has_x = mg_layout_find(layout, "x") >= 0;
    layout->maximize = mg_layout_find(layout, "f") < 0;
    for (gsize i = 0; i < layout->columns->len; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (layout->maximize && g_strcmp0(column->role, "benefit") == 0)
            column->role = "f";
        if (!has_g && g_strcmp0(column->role, "unit_cost") == 0 &&
            g_str_equal(column->name, "cost"))
            column->role = "g";
    }
    has_g = mg_layout_find(layout, "g") >= 0;
    for (gsize i = 0; i < layout->columns->len && !has_g && !has_x; i++)
        if (g_strcmp0(mg_layout_column(layout, i)->role, "unit_cost") == 0)
            mg_layout_column(layout, i)->role = "g";
}

static void settle_roles(MgLayout *layout)
{
    if (layout->kind == MG_LAYOUT_ROW_PER_LEVEL)
        settle_row_per_level(layout);
    for (gsize i = 0; i < layout->columns->len; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (layout->kind != MG_LAYOUT_ROW_PER_LEVEL && mg_column_is_level_role(column->role))
            column->role = NULL;
        if (layout->kind != MG_LAYOUT_ROW_PER_ITEM)
            column->level = NAN;
        layout->maximize |= !isnan(column->level) && column->is_benefit;
    }
}

/* Leaves each role to the column with the best claim. A tie that changes the answer is asked about.
 */
static gboolean settle_rivals(MgLayout *layout, GError **error)
{
    g_autoptr(GHashTable) holders = g_hash_table_new(g_str_hash, g_str_equal);
    for (int claim = MG_CLAIM_MAPPED; claim >= MG_CLAIM_OTHER_NAME; claim--) {
        for (gsize i = 0; i < layout->columns->len; i++) {
            MgColumn *column = mg_layout_column(layout, i);
            if (!column->role || (int)column->claim != claim)
                continue;
            const MgColumn *holder = g_hash_table_lookup(holders, column->role);
            if (holder && holder->claim == column->claim &&
                computes_with_role(layout, column->role))
                return mg_reading_fail(
                    error, MG_ERROR_AMBIGUOUS,
                    _("Choose one with --map THEIRS=OURS, or set one aside with --map THEIRS=."),
                    _("The columns “%s” and “%s” could both be %s."),
                    mg_excerpt(holder->label).text, mg_excerpt(column->label).text, column->role);
            if (holder)
                column->role = NULL;
            else
                g_hash_table_insert(holders, (gpointer)column->role, column);
        }
    }
    return TRUE;
}

static gboolean read_header(MgLayout *layout, const MgOpenOptions *options, GError **error)
{
    if (layout->grid->rows->len == 0)
        return mg_reading_fail(error, MG_ERROR_INPUT, NULL,
                               layout->grid->name ? _("The sheet is empty.")
                                                  : _("The file is empty."));
    gssize row = mg_header_find(layout->grid, options, &layout->n_known);
    if (row < 0)
        return mg_reading_fail(error, MG_ERROR_INPUT, NULL,
                               _("The table has no header. Put a row above it that names the "
                                 "columns, such as item, mean, unit_cost."));
    layout->header_row = (gsize)row;
    layout->columns = mg_header_read(layout->grid, layout->header_row);
    return mg_header_map(layout->columns, options, error);
}

gboolean mg_layout_recognise(MgLayout *layout, const MgGrid *grid, const MgReading *reading,
                             GError **error)
{
    const MgOpenOptions *options = reading->options;
    layout->grid = grid;
    if (!read_header(layout, options, error))
        return FALSE;

    gboolean wants_table = g_strcmp0(options->model, "table") == 0;
    gsize x_column = 0;
    if ((wants_table || (!options->model && !mg_options_want_formula(options))) &&
        is_column_per_item(layout, &x_column)) {
        settle_column_per_item(layout, x_column);
        return TRUE;
    }
    dismiss_bare_numbers(layout, wants_table);
    choose_names(layout, options);
    if (!mg_model_choose(layout, reading, error))
        return FALSE;
    settle_roles(layout);
    return settle_rivals(layout, error);
}
