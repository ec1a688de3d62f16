#include "io/read/mg-constants.h"

#include "base/mg-decimal.h"
#include "io/read/mg-constant-parts.h"
#include "io/read/mg-duration-reader.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-sheets.h"
#include "io/read/mg-table-area.h"
#include "io/read/mg-worded-settings.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    ROWS_SEARCHED = 30, /* above the table, and at each of its ends */
    COLUMNS_SEARCHED = 60,
    MOST_LIST_COLUMNS = 4,
};

static const struct {
    const char *key;
    const char *company; /* a role that the table must have */
    double usual_unit;   /* for a bare number */
} constants[] = {
    {MG_KEY_SERVICE_TIME, MG_KEY_ARRIVAL_RATE, 1},
    {MG_KEY_ANSWER_WITHIN, MG_KEY_ARRIVAL_RATE, 1},
    {MG_KEY_INTERVAL, MG_KEY_ARRIVAL_RATE, MG_MINUTE},
    {MG_KEY_SHRINKAGE, MG_KEY_ARRIVAL_RATE, NAN},
    {MG_KEY_MAX_OCCUPANCY, MG_KEY_ARRIVAL_RATE, NAN},
    {MG_KEY_LEAD_TIME, MG_KEY_DEMAND_RATE, MG_DAY},
};

typedef struct {
    const char *label, *value, *after;
    gboolean is_above;
    const MgGrid *companion; /* that has the row; NULL for the table's own sheet */
    guint32 number;          /* of the row */
} Pair;

typedef struct {
    gboolean is_wanted[G_N_ELEMENTS(constants)];
    GArray *loose;        /* of MgConstantPart */
    gboolean is_in_doubt; /* the sheet's name does not say that it holds settings */
} Search;

static gsize find_constant(const char *key)
{
    gsize i = 0;
    while (!g_str_equal(constants[i].key, key))
        i++;
    return i;
}

/* "Shrinkage factor | 1.3" multiplies the staff, and 0.7 divides them. Neither is the share. */
static gboolean read_shrinkage_factor(Pair pair, double factor, MgConstantValue *value)
{
    g_autofree char *name = mg_name_with_brackets(pair.label);
    if (strchr(pair.label, '%') || strchr(pair.after, '%') || mg_name_has(name, "pct percent"))
        return FALSE;
    gboolean is_factor = mg_name_has(name, "factor multiplier");
    gboolean multiplies = factor > 1 && factor <= 2 && (is_factor || mg_name_is(name, "shrinkage"));
    if (!multiplies && !(is_factor && factor > 0.5 && factor <= 1))
        return FALSE;
    *value =
        (MgConstantValue){multiplies ? 1 - 1 / factor : mg_decimal_tidy(1 - factor, 1), NAN, TRUE};
    return TRUE;
}

static gboolean read_value(const MgLayout *layout, Pair pair, gsize constant,
                           MgConstantValue *value)
{
    const char *key = constants[constant].key;
    char decimal = strchr(pair.value, ',') && layout->grid->delimiter != ',' ? ',' : '.';
    gboolean is_number = mg_number_read(pair.value, decimal, &value->number);
    if (isnan(constants[constant].usual_unit)) {
        if (is_number && g_str_equal(key, MG_KEY_SHRINKAGE) && !strchr(pair.value, '%') &&
            read_shrinkage_factor(pair, value->number, value))
            return TRUE;
        *value = (MgConstantValue){
            value->number > 1 ? mg_amount_shift(value->number, -2) : value->number, NAN};
        return is_number && !mg_domain_complain(mg_role_find(key)->domain, value->number);
    }
    MgDuration duration = {0};
    if (is_number) {
        value->unit = mg_time_unit_find(pair.label, MG_UNIT_DURATION);
        value->unit = isnan(value->unit) ? mg_time_unit_read(pair.after) : value->unit;
        value->is_assumed = isnan(value->unit);
        value->unit = value->is_assumed ? constants[constant].usual_unit : value->unit;
        return value->number > 0;
    }
    if (!mg_duration_read(pair.value, decimal, &duration))
        return FALSE;
    gboolean is_of_call = constants[constant].usual_unit == 1;
    if (duration.form == MG_DURATION_TWO_PARTS && !is_of_call)
        duration.seconds *= MG_MINUTE;
    /* A spreadsheet has taken 04:15 for hours, or 00:20 for minutes. */
    gboolean is_shifted =
        is_of_call && duration.form == MG_DURATION_THREE_PARTS &&
        fmod(duration.seconds, MG_MINUTE) == 0 &&
        duration.seconds >= (g_str_equal(key, MG_KEY_SERVICE_TIME) ? MG_HOUR : 600);
    double unit =
        duration.form == MG_DURATION_WORDED ? duration.unit : constants[constant].usual_unit;
    *value =
        (MgConstantValue){duration.seconds / (is_shifted ? MG_MINUTE : 1) / unit, unit, is_shifted};
    return value->number > 0;
}

static void take(MgLayout *layout, Pair pair, const char *key, MgConstantValue value)
{
    g_autofree char *name = g_strconcat("constant:", key, NULL);
    gboolean is_used = !mg_layout_is_answered(layout, name, "ignore");
    char number[MG_DECIMAL_SIZE];
    mg_decimal_write(value.number, number);
    g_autofree char *unit = isnan(value.unit) ? NULL : mg_time_unit_to_text(value.unit);
    g_autofree char *shown = unit ? g_strconcat(number, " ", unit, NULL)
                                  : mg_percentage_to_text(round(value.number * 1e4) / 1e4);
    MgFindingWeight weight = value.is_assumed ? MG_FINDING_QUESTION : MG_FINDING_NOTICE;
    MgFinding *finding =
        pair.companion
            ? mg_layout_conclude(
                  layout, name, weight,
                  is_used ? _("“%s” on the sheet “%s” was read as %s, and is used for every item.")
                          : _("“%s” on the sheet “%s” was read as %s, but is not used."),
                  mg_excerpt(pair.label).text, mg_excerpt(pair.companion->name).text, shown)
            : mg_layout_conclude(
                  layout, name, weight,
                  is_used ? _("“%s” in row %u was read as %s, and is used for every item.")
                          : _("“%s” in row %u was read as %s, but is not used."),
                  mg_excerpt(pair.label).text, pair.number, shown);
    mg_finding_offer_use(finding, is_used);
    if (pair.is_above)
        g_ptr_array_remove(layout->findings, mg_layout_get_finding(layout, "above"));
    if (is_used)
        mg_layout_add_column(layout, key, number, value.unit);
}

/* Returns (transfer none) the time in a service level such as "80/20" or "80% in 20 s", or NULL. */
static const char *find_time_of_service_level(const char *text)
{
    const char *rest = text + strspn(text, G_CSET_DIGITS);
    const char *time = strpbrk(rest, G_CSET_DIGITS);
    return rest - text == 2 && time && *rest && strchr("/% ", *rest) ? time : NULL;
}

static gboolean keep_if_loose(const MgLayout *layout, Pair pair, const char *name, Search *search)
{
    MgConstantPart loose = {MG_PART_OF_SHRINKAGE};
    g_autofree char *core = mg_name_without(
        name, "avg average mean time call work up s sec secs seconds min mins minutes");
    if (mg_name_is(core, "talk att"))
        loose.kind = MG_PART_OF_TALK;
    else if (mg_name_is(core, "hold wrap wrapup acw after"))
        loose.kind = MG_PART_OF_AFTER_TALK;
    else if (mg_name_has(name, "uplift growth buffer contingency increase"))
        loose.kind = MG_PART_OF_GROWTH;
    else if (!mg_hint_is_part_of_shrinkage(name))
        return FALSE;
    gboolean is_time = loose.kind == MG_PART_OF_TALK || loose.kind == MG_PART_OF_AFTER_TALK;
    gsize constant = find_constant(is_time ? MG_KEY_SERVICE_TIME : MG_KEY_SHRINKAGE);
    if ((loose.kind != MG_PART_OF_GROWTH && !search->is_wanted[constant]) ||
        !read_value(layout, pair, constant, &loose.value) || loose.value.number == 0)
        return FALSE;
    /* "Lunch | 30" may be minutes. */
    if (loose.kind == MG_PART_OF_SHRINKAGE && !mg_name_has(name, "shrinkage shrink pct percent") &&
        !strchr(pair.label, '%') && !strchr(pair.value, '%') && *pair.value != '0')
        return FALSE;
    g_strlcpy(loose.label, pair.label, sizeof loose.label);
    g_array_append_val(search->loose, loose);
    return TRUE;
}

static const char *find_role(const char *name)
{
    return mg_name_has(name, "occupancy occ") && mg_name_has(name, "cap max maximum limit ceiling")
               ? MG_KEY_MAX_OCCUPANCY
               : mg_column_role(name, NULL);
}

/* It may be a target or what was achieved. */
static gboolean is_answer_time(const char *name)
{
    g_autofree char *core = mg_name_without(name, "s sec secs seconds in");
    return mg_name_is(core, "answer_time time_to_answer threshold");
}

/* Among settings it is most likely the cap, but it may be what was achieved. */
static gboolean is_bare_occupancy(Pair pair)
{
    g_autofree char *name = mg_name_with_brackets(pair.label);
    g_autofree char *core = mg_name_without(name, "agent agents rate pct percent max");
    return mg_name_is(core, "occupancy") && !g_ascii_isdigit(*pair.after);
}

static gboolean names_constant(const char *name, const char *key)
{
    return g_strcmp0(find_role(name), key) == 0 || mg_hint_rate(name, key) == MG_HINT_USUAL ||
           (g_str_equal(key, MG_KEY_ANSWER_WITHIN) && is_answer_time(name));
}

gboolean mg_constants_is_setting(const char *label, const char *value)
{
    if (!g_ascii_isdigit(*value) || strlen(label) > MG_LONGEST_LABEL)
        return FALSE;
    g_autofree char *name = mg_column_normalise(label);
    gboolean is_setting = mg_name_has(name, "sl sla") || strstr(name, "service_level");
    for (gsize i = 0; i < G_N_ELEMENTS(constants) && !is_setting; i++)
        is_setting = g_str_equal(constants[i].company, MG_KEY_ARRIVAL_RATE) &&
                     names_constant(name, constants[i].key);
    return is_setting;
}

/* Returns whether the pair is a constant. */
static gboolean judge(MgLayout *layout, Pair pair, gboolean is_in_table, Search *search)
{
    g_autofree char *name = mg_column_normalise(pair.label);
    /* In the table, "Training" may be a queue. */
    if ((!is_in_table || mg_name_has(name, "shrinkage")) &&
        keep_if_loose(layout, pair, name, search))
        return TRUE;
    const char *time =
        mg_name_has(name, "sl sla level gos grade") ? find_time_of_service_level(pair.value) : NULL;
    /* A second value may be another queue's. */
    gboolean has_rival = pair.companion && g_ascii_isdigit(*pair.after);
    if (time)
        pair = (Pair){pair.label, time, "s", pair.is_above, pair.companion, pair.number};
    for (gsize i = 0; i < G_N_ELEMENTS(constants); i++) {
        const char *key = constants[i].key;
        MgConstantValue value = {0};
        gboolean may_be_cap = g_str_equal(key, MG_KEY_MAX_OCCUPANCY) && !is_in_table &&
                              !names_constant(name, key) && is_bare_occupancy(pair);
        if (search->is_wanted[i] && !mg_layout_has(layout, key) &&
            (!pair.companion || g_str_equal(constants[i].company, MG_KEY_ARRIVAL_RATE)) &&
            (time ? g_str_equal(key, MG_KEY_ANSWER_WITHIN)
                  : may_be_cap || names_constant(name, key)) &&
            read_value(layout, pair, i, &value)) {
            value.is_assumed |=
                has_rival || may_be_cap || search->is_in_doubt || is_answer_time(name);
            take(layout, pair, key, value);
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean is_all(const MgGrid *grid, gsize row, gboolean figures)
{
    for (gsize i = 0; i < MIN(mg_grid_row(grid, row)->n_cells, COLUMNS_SEARCHED); i++)
        if (mg_grid_place(grid, row, i) && g_ascii_isdigit(*mg_grid_text(grid, row, i)) != figures)
            return FALSE;
    return TRUE;
}

/* Whether the row has labels, and the next one, alone of those before `end`, their values. */
static gboolean has_values_under(const MgGrid *grid, gsize row, gsize end)
{
    return row + 1 < end && mg_grid_count_filled(grid, row) > 1 && is_all(grid, row, FALSE) &&
           is_all(grid, row + 1, TRUE) &&
           (row + 2 == end ||
            !g_ascii_isdigit(*mg_grid_text(grid, row + 2, mg_grid_first_filled(grid, row + 1))));
}

static void search_row(MgLayout *layout, gsize row, Search *search)
{
    const MgGrid *grid = layout->grid;
    gboolean is_over_values = has_values_under(grid, row, layout->header_top);
    for (gsize i = 0; i < MIN(mg_grid_row(grid, row)->n_cells, COLUMNS_SEARCHED); i++) {
        const char *text = mg_grid_text(grid, row, i);
        gboolean is_in_table = mg_layout_column(layout, i)->header && row >= layout->header_top;
        if (!g_unichar_isalpha(g_utf8_get_char(text)) || strlen(text) > MG_LONGEST_LABEL ||
            (is_in_table && (row <= layout->header_row || i != mg_grid_first_filled(grid, row))))
            continue;
        const char *colon = strstr(text, ": ");
        g_autofree char *label = g_strndup(text, colon ? (gsize)(colon - text) : strlen(text));
        Pair pair = {label,
                     colon ? colon + 2 : mg_grid_text(grid, row, i + 1),
                     mg_grid_text(grid, row, i + 2),
                     row < layout->header_top,
                     NULL,
                     mg_grid_row(grid, row)->number};
        if (is_over_values && !colon) {
            pair.value = mg_grid_text(grid, row + 1, i);
            pair.after = "";
        }
        if (!judge(layout, pair, is_in_table, search))
            continue;
        if (is_over_values)
            mg_layout_use(layout, pair.value);
        mg_layout_use(layout, text);
        layout->is_left_out[row] |= is_in_table;
    }
}

/* With calls among them, the labels head a table of one queue. */
static gboolean has_settings_under(const MgGrid *grid, gsize row)
{
    if (!has_values_under(grid, row, grid->rows->len))
        return FALSE;
    int count = 0;
    for (gsize i = 0; i < MIN(mg_grid_row(grid, row)->n_cells, COLUMNS_SEARCHED); i++) {
        const char *label = mg_grid_text(grid, row, i);
        g_autofree char *name = mg_column_normalise(label);
        if (mg_constants_is_setting(label, mg_grid_text(grid, row + 1, i)))
            count++;
        else if (names_constant(name, MG_KEY_ARRIVAL_RATE))
            return FALSE;
    }
    return count > 1;
}

static void search_companion(MgLayout *layout, const MgGrid *grid, Search *search)
{
    for (gsize row = 0; row < MIN(grid->rows->len, 2 * (gsize)ROWS_SEARCHED); row++) {
        gboolean is_over_values = has_settings_under(grid, row);
        for (gsize i = 0; i < MIN(mg_grid_row(grid, row)->n_cells, COLUMNS_SEARCHED); i++) {
            Pair pair = {mg_grid_text(grid, row, i), mg_grid_text(grid, row, i + 1),
                         mg_grid_text(grid, row, i + 2), FALSE, grid};
            if (is_over_values) {
                pair.value = mg_grid_text(grid, row + 1, i);
                pair.after = "";
            }
            if (g_unichar_isalpha(g_utf8_get_char(pair.label)) &&
                strlen(pair.label) <= MG_LONGEST_LABEL && judge(layout, pair, FALSE, search)) {
                mg_layout_use(layout, pair.label);
                if (is_over_values)
                    mg_layout_use(layout, pair.value);
            }
        }
    }
}

gboolean mg_constants_fill_sheet(const MgGrid *grid)
{
    /* Labels over their values, perhaps under a title. */
    if ((grid->rows->len == 2 || grid->rows->len == 3) &&
        has_settings_under(grid, grid->rows->len - 2))
        return TRUE;
    if (grid->n_columns > MOST_LIST_COLUMNS || grid->rows->len > 2 * ROWS_SEARCHED)
        return FALSE;
    int count = 0;
    for (gsize row = 0; row < grid->rows->len; row++) {
        gsize first = mg_grid_first_filled(grid, row);
        count += mg_constants_is_setting(mg_grid_text(grid, row, first),
                                         mg_grid_text(grid, row, first + 1)) &&
                 !g_ascii_isdigit(*mg_grid_text(grid, row, first + 2));
    }
    return count > 1;
}

/* They stand above or under a table that was turned. */
static void search_notes(MgLayout *layout, Search *search)
{
    const MgGrid *sheet = layout->sheet;
    for (gsize row = 0; row < sheet->rows->len; row++) {
        if (!mg_table_area_is_note(layout, row))
            continue;
        gsize i = mg_grid_first_filled(sheet, row);
        const char *text = mg_grid_text(sheet, row, i), *colon = strstr(text, ": ");
        g_autofree char *label = g_strndup(text, colon ? (gsize)(colon - text) : strlen(text));
        Pair pair = {label, colon ? colon + 2 : mg_grid_text(sheet, row, i + 1),
                     mg_grid_text(sheet, row, i + 2), .number = mg_grid_row(sheet, row)->number};
        if (strlen(text) <= MG_LONGEST_LABEL && judge(layout, pair, FALSE, search))
            mg_layout_use(layout, text);
    }
}

/* NULL for a statement on the table's own sheet. */
static const MgGrid *find_companion(const MgLayout *layout, const MgStatement *statement)
{
    const GPtrArray *companions = layout->sheet->companions;
    for (guint i = 0; statement->place == MG_PLACE_SHEET && i < companions->len; i++) {
        const MgGrid *other = companions->pdata[i];
        if (g_str_equal(other->name, statement->sheet))
            return other;
    }
    return NULL;
}

/* Two sentences that differ are about different rows, so neither is taken. The table's own sheet
 * comes first, and overrules the others. */
static void take_sentence(MgLayout *layout, const GArray *statements, const char *key)
{
    const MgStatement *found = NULL;
    double number = NAN, other = NAN;
    for (guint i = 0; i < statements->len; i++) {
        const MgStatement *statement = &g_array_index(statements, MgStatement, i);
        if (statement->place == MG_PLACE_SHEET &&
            ((found && found->place != MG_PLACE_SHEET) || mg_sheet_is_own_export(layout->sheet)))
            break;
        if (g_strcmp0(mg_worded_setting_read(statement, &other), key) != 0)
            continue;
        if (found && other != number)
            return;
        found = statement;
        number = other;
    }
    if (found)
        take(layout,
             (Pair){found->quote, .is_above = found->place == MG_PLACE_ABOVE,
                    .companion = find_companion(layout, found), .number = found->row},
             key,
             (MgConstantValue){number, constants[find_constant(key)].usual_unit,
                               found->place == MG_PLACE_SHEET});
}

static void search_sentences(MgLayout *layout, const Search *search)
{
    static const char *const keys[] = {MG_KEY_SERVICE_TIME, MG_KEY_ANSWER_WITHIN, MG_KEY_SHRINKAGE,
                                       MG_KEY_MAX_OCCUPANCY};
    g_autoptr(GArray) statements = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *name = g_strconcat("constant:", keys[i], NULL);
        if (!search->is_wanted[find_constant(keys[i])] || mg_layout_get_finding(layout, name) ||
            mg_roles_may_have(layout, MG_KEY_SERVICE_TIME) ==
                g_str_equal(keys[i], MG_KEY_SERVICE_TIME))
            continue;
        statements = statements ? statements : mg_statements_list(layout);
        take_sentence(layout, statements, keys[i]);
    }
}

void mg_constants_find(MgLayout *layout)
{
    g_autoptr(GArray) loose = g_array_new(FALSE, FALSE, sizeof(MgConstantPart));
    Search search = {.loose = loose};
    gboolean any_is_wanted = FALSE;
    const MgModel *model = mg_layout_get_wanted_model(layout);
    for (gsize i = 0; i < G_N_ELEMENTS(constants); i++) {
        search.is_wanted[i] = (!model || mg_model_takes(model, constants[i].company)) &&
                              mg_roles_may_have(layout, constants[i].company) &&
                              !mg_roles_may_have(layout, constants[i].key);
        any_is_wanted |= search.is_wanted[i];
    }
    gsize n_rows = layout->grid->rows->len;
    for (gsize row = layout->header_top - MIN(layout->header_top, ROWS_SEARCHED);
         any_is_wanted && row < n_rows; row++) {
        if (row == layout->header_row + ROWS_SEARCHED)
            row = MAX(row, n_rows - ROWS_SEARCHED);
        search_row(layout, row, &search);
    }
    if (any_is_wanted && layout->is_sideways)
        search_notes(layout, &search);
    const GPtrArray *companions = layout->sheet->companions;
    for (guint i = 0; any_is_wanted && companions && i < companions->len; i++)
        if (mg_sheet_get_companion_kind(companions->pdata[i]) == MG_COMPANION_ASSUMPTIONS)
            search_companion(layout, companions->pdata[i], &search);
    search.is_in_doubt = TRUE;
    for (guint i = 0; any_is_wanted && companions && i < companions->len; i++) {
        const MgGrid *other = companions->pdata[i];
        if (!mg_sheet_get_companion_kind(other) && !mg_sheet_is_own_export(layout->sheet) &&
            !g_str_equal(other->name, layout->sheet->name) && mg_constants_fill_sheet(other))
            search_companion(layout, other, &search);
    }
    mg_constant_parts_add_up(layout, loose);
    search_sentences(layout, &search);
}
