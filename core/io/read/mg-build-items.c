#include "io/read/mg-build-items.h"

#include "io/project/mg-file.h"
#include "io/read/mg-cell-reading.h"
#include "io/read/mg-cost-guess.h"
#include "io/read/mg-measures.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-statements.h"
#include "io/read/mg-words.h"
#include "models/mg-model-words.h"
#include "project/mg-columns.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    MAX_ITEM_COLUMNS = 1000
};

/* Returns the cell as a name, in which a workbook's time of day has no seconds. It lasts until
 * `buffer` changes. */
static const char *read_name(const MgGrid *grid, gsize row, gsize column, GString *buffer)
{
    const char *text = mg_grid_text(grid, row, column);
    MgGridKind kind =
        g_ascii_isdigit(*text) ? mg_grid_get_note(grid, row, column).kind : MG_GRID_PLAIN;
    if ((kind != MG_GRID_CLOCK && kind != MG_GRID_DURATION) || !g_str_has_suffix(text, ":00"))
        return text;
    g_string_printf(buffer, "%s%.*s", text[1] == ':' ? "0" : "", (int)strlen(text) - 3, text);
    return buffer->str;
}

MgCell mg_builder_read(const MgBuilder *self, gsize row, gsize column)
{
    const MgTarget *target = &self->targets[column];
    const char *text = mg_grid_text(self->grid, row, column);
    if (target->column == 0)
        return mg_cell_text(read_name(self->grid, row, column, self->buffer));
    if (target->is_text || (!target->is_computed && self->keeps_codes && mg_number_is_code(text)))
        return mg_cell_text(text);
    if (mg_layout_column(self->layout, column)->blank_is_zero && (!*text || mg_text_is_dash(text)))
        return mg_cell_number(0);
    if (!isnan(target->own_unit) && mg_grid_may_be_number(self->grid, row, column)) {
        MgCell cell = mg_grid_read(self->grid, row, column, self->layout->decimal);
        return cell.text ? cell : mg_cells_convert(target->source, cell.number, target->own_unit);
    }
    const MgColumn *own = mg_layout_column(self->layout, column);
    if (own == target->source || own->end || !mg_column_is(target->source, MG_KEY_SERVICE_TIME))
        return mg_cells_read(self->layout, target->source, row, column, self->buffer);
    /* A part of a call takes the talk time's unit, but is written in its own way. */
    MgColumn part = *target->source;
    part.hours_are_minutes = own->hours_are_minutes;
    part.refuses_numbers &= isnan(own->time_unit);
    return mg_cells_read(self->layout, &part, row, column, self->buffer);
}

/* An end or a part of another column is brought to that column's unit of time. */
static double find_own_unit(const MgColumn *column, const MgColumn *base)
{
    const MgRole *role = mg_role_find(base->role);
    double unit = role && column != base ? mg_time_unit_find(column->header, role->unit) : NAN;
    unit = isnan(unit) && role && column != base && !column->end ? column->time_unit : unit;
    return isnan(base->time_unit) || unit == base->time_unit ? NAN : unit;
}

static char *make_header(const MgColumn *column, const MgTarget *target)
{
    if (isnan(target->own_unit))
        return g_strdup(column->header);
    g_autofree char *words = mg_name_with_brackets(column->header);
    g_autofree char *stem = g_strdelimit(mg_time_unit_strip(words), "_", ' ');
    g_autofree char *unit = mg_time_unit_to_text(target->source->time_unit);
    *stem = g_ascii_toupper(*stem);
    return g_strdup_printf("%s (%s)", stem, unit);
}

static gboolean is_derived_from(const MgLayout *layout, gsize index)
{
    for (guint i = 0; i < layout->derivations->len; i++)
        if (g_array_index(layout->derivations, MgDerivation, i).terms[0] == (gssize)index)
            return TRUE;
    return FALSE;
}

/* The ends of a range are found by their base's key, unless a formula knows them by another. */
static void give_keys_to_ends(const MgBuilder *self)
{
    for (gsize i = 0; i < self->layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(self->layout, i);
        int base = column->end ? self->targets[column->base].column : -1;
        if (base < 0 || self->targets[i].column < 0 ||
            mg_options_name_column(self->layout->options, column->name))
            continue;
        g_autofree char *key =
            g_strconcat(mg_table_get_key(self->items, base), "_", column->end, NULL);
        g_autofree char *header =
            g_strdup(mg_table_get_header(self->items, self->targets[i].column));
        if (mg_table_find_column(self->items, key) < 0)
            mg_table_rename_column(self->items, self->targets[i].column, header, key);
    }
}

static gboolean add_columns(MgBuilder *self, GError **error)
{
    const MgLayout *layout = self->layout;
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *source = mg_layout_column(layout, i);
        MgTarget *target = &self->targets[i];
        *target =
            (MgTarget){-1, mg_column_holds_text(source->role), mg_layout_computes_with(layout, i),
                       source->base < 0 ? source : mg_layout_column(layout, source->base)};
        target->own_unit = find_own_unit(source, target->source);
        if (!source->header || !isnan(source->level) || mg_column_is_level_role(source->role))
            continue;
        if (mg_column_is(source, MG_KEY_ITEM)) {
            target->column = 0;
            mg_table_rename_column(self->items, 0, source->is_unnamed ? _("Item") : source->header,
                                   MG_KEY_ITEM);
            continue;
        }
        if (mg_table_count_columns(self->items) == MAX_ITEM_COLUMNS)
            return mg_reading_fail(error, MG_ERROR_LIMIT, NULL,
                                   _("The items have more than the limit of %d columns."),
                                   MAX_ITEM_COLUMNS);
        gboolean has_role = source->role && !is_derived_from(layout, i);
        g_autofree char *key =
            has_role ? g_strdup(source->role) : mg_column_plain_key(self->items, source->name, -1);
        g_autofree char *header = make_header(source, target);
        target->column = mg_table_add_column(self->items, header, key);
        if (has_role && !isnan(source->time_unit) &&
            source->time_unit != mg_column_get_time_unit(self->items, target->column))
            mg_table_set_time_unit(self->items, target->column, source->time_unit);
    }
    give_keys_to_ends(self);
    if (layout->headings && mg_table_find_column(self->items, MG_KEY_GROUP) < 0)
        self->sections = mg_table_add_column(self->items, _("Section"), MG_KEY_GROUP);
    return TRUE;
}

gsize mg_builder_add_item(MgBuilder *self, gsize row)
{
    gsize item = mg_table_count_rows(self->items);
    mg_table_insert_rows(self->items, item, 1);
    mg_table_set_source_row(self->items, item, mg_grid_row(self->grid, row)->number);
    const GArray *headings = self->layout->headings;
    while (self->sections >= 0 && self->heading < headings->len &&
           g_array_index(headings, gsize, self->heading) < row)
        self->heading++;
    if (self->heading > 0) {
        gsize above = g_array_index(headings, gsize, self->heading - 1);
        g_autofree char *name = mg_statement_name_section(
            self->layout, mg_grid_text(self->grid, above, mg_grid_first_filled(self->grid, above)));
        mg_table_set(self->items, item, self->sections, mg_cell_text(name));
    }
    return item;
}

/* Rows that are the alternatives of one choice are named by their header. */
static void name_items(MgBuilder *self)
{
    gssize options = mg_layout_find(self->layout, MG_KEY_OPTION);
    for (gsize item = 0; item < mg_table_count_rows(self->items); item++) {
        g_autofree char *name = options >= 0
                                    ? g_strdup(mg_layout_column(self->layout, options)->header)
                                    : g_strdup_printf(_("Item %zu"), item + 1);
        mg_table_set(self->items, item, 0, mg_cell_text(name));
    }
}

void mg_builder_set_level(const MgBuilder *self, MgLevelTable *levels, gsize index, gsize row,
                          double x)
{
    levels->rows[index].source_row = mg_grid_row(self->grid, row)->number;
    mg_level_table_set(levels, index, MG_LEVEL_X, mg_cell_number(x));
    if (self->g_is_x)
        mg_level_table_set(levels, index, MG_LEVEL_G, mg_cell_number(x));
}

/* For each column such as "f3", the column "g3" or -1. Returns NULL if there is no such column. */
static gssize *pair_costs(const MgLayout *layout)
{
    g_autoptr(GHashTable) costs = g_hash_table_new(g_double_hash, g_double_equal);
    for (gsize i = 0; i < layout->columns->len; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (!isnan(column->level) && column->field == MG_LEVEL_G)
            g_hash_table_insert(costs, &column->level, GSIZE_TO_POINTER(i + 1));
    }
    if (g_hash_table_size(costs) == 0)
        return NULL;
    gssize *pairs = g_new(gssize, layout->columns->len);
    for (gsize i = 0; i < layout->columns->len; i++) {
        gpointer found = g_hash_table_lookup(costs, &mg_layout_column(layout, i)->level);
        pairs[i] = (gssize)GPOINTER_TO_SIZE(found) - 1;
    }
    return pairs;
}

static gboolean has_level_at(const MgBuilder *self, gsize row, gsize index, const gssize *costs)
{
    const MgColumn *column = mg_layout_column(self->layout, index);
    return !isnan(column->level) && column->field == MG_LEVEL_F &&
           (mg_grid_place(self->grid, row, index) ||
            (costs && mg_grid_place(self->grid, row, (gsize)costs[index])));
}

static void add_levels_of_row(MgBuilder *self, gsize item, gsize row, const gssize *costs)
{
    gsize n_cells = mg_grid_row(self->grid, row)->n_cells;
    gsize count = 0;
    for (gsize i = 0; i < n_cells; i++)
        count += has_level_at(self, row, i, costs);
    g_autoptr(MgLevelTable) levels = mg_level_table_new(count);
    for (gsize i = 0, index = 0; i < n_cells; i++) {
        if (!has_level_at(self, row, i, costs))
            continue;
        mg_builder_set_level(self, levels, index, row, mg_layout_column(self->layout, i)->level);
        mg_level_table_set(levels, index, MG_LEVEL_F, mg_builder_read(self, row, i));
        if (costs)
            mg_level_table_set(levels, index, MG_LEVEL_G,
                               mg_builder_read(self, row, (gsize)costs[i]));
        index++;
    }
    mg_table_set_levels(self->items, item, levels);
}

/* "Mon" and "09:00" give "Mon 09:00". `latest` has the last row that filled each column. */
static void join_name(MgBuilder *self, gsize item, gsize row, gsize *latest)
{
    g_autoptr(GString) name = g_string_new(NULL);
    for (int i = 0; i < self->layout->n_name_parts; i++) {
        gsize column = (gsize)self->layout->name_parts[i];
        latest[i] = mg_grid_place(self->grid, row, column) ? row : latest[i];
        if (latest[i])
            g_string_append(g_string_append(name, name->len ? " " : ""),
                            read_name(self->grid, latest[i], column, self->buffer));
    }
    mg_table_set(self->items, item, 0, mg_cell_text(name->str));
}

static gboolean add_item_for_each_row(MgBuilder *self, GError **error)
{
    gsize n_rows = self->grid->rows->len;
    gsize n_items = 0;
    for (gsize row = 0; row < n_rows; row++)
        n_items += !self->layout->is_left_out[row];
    if (!mg_file_check_item_count(n_items, error))
        return FALSE;

    gboolean has_sums = self->layout->derivations->len > 0;
    gsize name_parts[MG_MAX_NAME_PARTS] = {0};
    g_autofree gssize *costs = pair_costs(self->layout);
    for (gsize row = 0; row < n_rows; row++) {
        if (!mg_reading_step(self->layout->reading, n_rows + row, 2 * n_rows, error))
            return FALSE;
        if (self->layout->is_left_out[row])
            continue;
        gsize item = mg_builder_add_item(self, row);
        gsize n_cells =
            has_sums ? self->layout->columns->len : mg_grid_row(self->grid, row)->n_cells;
        for (gsize i = 0; i < n_cells; i++)
            if (self->targets[i].column >= 0 && (mg_grid_place(self->grid, row, i) ||
                                                 mg_layout_column(self->layout, i)->blank_is_zero))
                mg_table_set(self->items, item, self->targets[i].column,
                             mg_builder_read(self, row, i));
        if (self->layout->n_name_parts > 0)
            join_name(self, item, row, name_parts);
        if (self->layout->kind == MG_LAYOUT_ROW_PER_ITEM)
            add_levels_of_row(self, item, row, costs);
    }
    return TRUE;
}

/* Returns (transfer full) the "€" of "Spend in €", or NULL. */
static char *copy_currency_sign(const char *text)
{
    const char *sign = mg_text_find_currency_sign(text);
    /* The "$" of "A$" is another currency's. */
    return sign && (sign == text || !g_ascii_isalpha(sign[-1])) ? g_utf8_substring(sign, 0, 1)
                                                                : NULL;
}

/* Returns (transfer full) the "€" of "€m" or the "EUR" of "kEUR", or NULL. */
static char *copy_bare_currency(const char *header)
{
    for (const char *at = header; *at; at++) {
        gsize length = strspn(at, G_CSET_A_2_Z);
        g_autofree char *code = length >= 3 ? g_strndup(at + length - 3, 3) : NULL;
        if (code && mg_text_has_currency(code))
            return g_steal_pointer(&code);
    }
    return mg_text_copy_currency_sign(header);
}

static char *unit_of(const MgLayout *layout, const char *role)
{
    gssize index = mg_layout_find(layout, role);
    if (index < 0)
        return NULL;
    const char *header = mg_layout_column(layout, (gsize)index)->header;
    if (mg_header_find_scale(header) && mg_spending_is_in_ones(layout, index))
        return copy_bare_currency(header);
    char *stated = mg_column_unit(header);
    g_autofree char *words = mg_name_with_brackets(stated ? stated : "");
    /* These say which figure it is, not what it is counted in. */
    if (stated &&
        (mg_text_is_period(stated) ||
         mg_name_is(words, "pv npv net gross est estimate estimated total discounted "
                           "saturation saturated asymptote ceiling incremental attributed")))
        g_clear_pointer(&stated, g_free);
    if (stated)
        return stated;
    /* The cells of "Cost £k" may be shown with a plain £. */
    g_autofree char *bare = mg_column_bare_unit(header, NULL);
    /* "Benefit (NPV) €k" has it after the brackets. */
    if (!bare && strrchr(header, ')'))
        bare = mg_column_bare_unit(strrchr(header, ')'), NULL);
    int scale = mg_header_find_scale(header);
    if (bare && scale && mg_header_find_scale(bare) == scale)
        return g_steal_pointer(&bare);
    stated = mg_cost_find_currency(layout, (gsize)index);
    return stated || scale ? stated : bare ? g_steal_pointer(&bare) : copy_currency_sign(header);
}

/* Where the level is what is spent, any column of levels may tell the currency. */
static char *find_currency_of_levels(const MgLayout *layout)
{
    for (gsize i = 0; i < layout->columns->len; i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        const MgRole *role = mg_role_find(column->role);
        g_autofree char *unit = !isnan(column->level) ? copy_currency_sign(column->header)
                                : role && role->unit == MG_UNIT_LEVEL ? unit_of(layout, role->key)
                                                                      : NULL;
        if (unit && (isnan(column->level) ? mg_text_has_currency(unit)
                                          : g_str_has_prefix(column->header, unit) ||
                                                g_str_has_suffix(column->header, unit)))
            return g_steal_pointer(&unit);
    }
    return NULL;
}

/* What the user calls f or g, if not by a word of Marginal's. */
static char *name_of(const MgLayout *layout, const char *role)
{
    gssize index = mg_layout_find(layout, role);
    const MgColumn *column = index < 0 ? NULL : mg_layout_column(layout, (gsize)index);
    if (!column || column->is_unnamed || mg_role_find(column->own_name))
        return NULL;
    g_autofree char *name = g_strstrip(g_strndup(column->header, strcspn(column->header, "([")));
    return *name ? g_steal_pointer(&name) : NULL;
}

MgProject *mg_build_items(MgLayout *layout, GError **error)
{
    g_autoptr(MgProject) project = mg_project_new();
    g_autofree MgTarget *targets = g_new0(MgTarget, layout->columns->len);
    g_autoptr(GString) buffer = g_string_new(NULL);
    MgBuilder self = {
        .layout = layout,
        .grid = layout->grid,
        .items = project->items,
        .targets = targets,
        .g_is_x = !mg_layout_has(layout, MG_KEY_G) && !mg_layout_has(layout, MG_KEY_UNIT_COST),
        .keeps_codes = !mg_options_want_formula(layout->options),
        .buffer = buffer,
        .sections = -1,
    };
    mg_set_text(&project->settings.model, layout->model->name);
    project->settings.maximize = layout->maximize || layout->model->maximizes;
    project->view.in_measure = mg_model_leads_with_measure(layout->model);
    if (layout->kind == MG_LAYOUT_COLUMN_PER_ITEM) {
        if (!mg_build_items_by_column(layout, project->items, error))
            return NULL;
    } else {
        if (!add_columns(&self, error) ||
            !(layout->kind == MG_LAYOUT_ROW_PER_LEVEL ? mg_build_items_by_level(&self, error)
                                                      : add_item_for_each_row(&self, error)) ||
            !mg_build_added_columns(&self, project, error))
            return NULL;
        if (mg_layout_find(layout, MG_KEY_ITEM) < 0)
            name_items(&self);
    }
    project->f_name = name_of(layout, MG_KEY_F);
    project->g_name = name_of(layout, MG_KEY_G);
    gboolean is_spending = mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT);
    project->g_unit = unit_of(layout, mg_layout_has(layout, MG_KEY_G) ? MG_KEY_G
                                      : is_spending && self.g_is_x    ? MG_KEY_CURRENT
                                                                      : MG_KEY_UNIT_COST);
    if (!project->g_unit && self.g_is_x && project->settings.maximize)
        project->g_unit = find_currency_of_levels(layout);
    project->f_unit = unit_of(layout, is_spending ? mg_spending_find_result_key(layout)
                                      : layout->model->maximizes ? MG_KEY_BENEFIT
                                                                 : MG_KEY_F);
    return g_steal_pointer(&project);
}
