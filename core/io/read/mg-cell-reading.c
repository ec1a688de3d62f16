#include "io/read/mg-cell-reading.h"

#include "io/read/mg-duration-reader.h"
#include "io/read/mg-measures.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-spending-headers.h"
#include "io/read/mg-words.h"
#include "models/mg-engine.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"
#include "project/mg-time-unit.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static gboolean shows_percent(const MgGrid *grid, gsize row, gsize index)
{
    const char *text = mg_grid_text(grid, row, index);
    return strchr(text, '%') || strstr(text, "％") ||
           g_strcmp0(mg_grid_get_note(grid, row, index).unit, "%") == 0;
}

static gboolean means_no_bound(const char *text)
{
    g_autofree char *name = mg_column_normalise(text);
    return mg_text_means_none(text) || strstr(text, "∞") ||
           mg_name_is(name, "inf infinity infinite unlimited no_limit unbegrenzt illimité");
}

/* A min of -20% and a max of +20% are changes from today. */
static MgCell read_bound(const MgLayout *layout, const MgColumn *column, gsize row, gsize index,
                         GString *buffer)
{
    MgCell cell = mg_grid_read(layout->grid, row, index, layout->decimal);
    gboolean is_shown = shows_percent(layout->grid, row, index);
    if (!mg_cell_is_number(cell) || (!is_shown && !column->is_percent))
        return cell.text && means_no_bound(cell.text) ? mg_cell_blank() : cell;
    double percent =
        is_shown || column->is_fraction ? mg_amount_shift(cell.number, 2) : cell.number;
    if (percent < 0 || strchr(mg_grid_text(layout->grid, row, index), '+'))
        percent += 100;
    g_autofree char *text = mg_percentage_to_text(mg_amount_shift(percent, -2));
    return mg_cell_text(g_string_assign(buffer, text)->str);
}

static MgCell read_duration(const MgLayout *layout, const MgColumn *column, gsize row, gsize index)
{
    const char *text = mg_grid_text(layout->grid, row, index);
    MgDuration duration = {0};
    if (!mg_duration_read(text, layout->decimal ? layout->decimal : '.', &duration))
        return mg_text_is_dash(text) ? mg_cell_blank() : mg_cell_text(text);
    MgGridNote note = mg_grid_get_note(layout->grid, row, index);
    double seconds = duration.seconds;
    /* A fraction of a day is seldom exactly the seconds that were typed. */
    if (note.kind == MG_GRID_DURATION || note.kind == MG_GRID_CLOCK)
        seconds = round(note.seconds * 1e6) / 1e6;
    if (duration.form == MG_DURATION_TWO_PARTS && column->two_parts_are_hours)
        seconds *= MG_MINUTE;
    if (duration.form == MG_DURATION_THREE_PARTS && column->hours_are_minutes)
        seconds /= MG_MINUTE;
    return mg_cell_number(seconds / column->time_unit);
}

gboolean mg_cells_is_closed(const MgLayout *layout, const char *text)
{
    return mg_text_says_closed(text) && !mg_layout_is_answered(layout, "closed", "fault");
}

/* While the lines are closed there are no calls, no staff and no handle time. */
static gboolean may_be_closed(const MgLayout *layout, const MgColumn *column)
{
    return layout->model && mg_model_takes(layout->model, MG_KEY_ARRIVAL_RATE) &&
           (mg_column_is(column, MG_KEY_ARRIVAL_RATE) ||
            mg_column_is(column, MG_KEY_SERVICE_TIME) || mg_column_is(column, MG_KEY_ROSTERED) ||
            mg_column_is(column, MG_KEY_CURRENT));
}

static MgCell read_text(const MgLayout *layout, const MgColumn *column, gsize row, gsize index)
{
    const char *text = mg_grid_text(layout->grid, row, index);
    const MgRole *role = mg_role_find(column->role);
    double value = 0;
    if (may_be_closed(layout, column) && mg_cells_is_closed(layout, text))
        return mg_column_is(column, MG_KEY_SERVICE_TIME) ? mg_cell_blank() : mg_cell_number(0);
    if (column->none_is_blank && mg_text_means_none(text) &&
        !(column->dash_is_zero && mg_text_is_dash(text)))
        return mg_cell_blank();
    if (role && role->unit == MG_UNIT_DURATION)
        return !isnan(column->time_unit) ? read_duration(layout, column, row, index)
               : mg_text_is_dash(text)   ? mg_cell_blank()
                                         : mg_cell_text(text);
    if (column->dash_is_zero && mg_text_is_dash(text))
        return mg_cell_number(0);
    if (mg_column_is(column, MG_KEY_CURRENT) && mg_model_takes(layout->model, MG_KEY_BENEFIT) &&
        mg_cell_read_yes_or_no(mg_cell_text(text)) >= 0)
        return mg_cell_number(mg_cell_read_yes_or_no(mg_cell_text(text)));
    if (mg_column_is(column, MG_KEY_CURRENT_RESULT) && mg_column_is_return(column) &&
        mg_return_read(text, &value))
        return mg_cell_number(value);
    if (mg_column_is(column, MG_KEY_ELASTICITY) && mg_spending_names_marginal(column->own_name) &&
        mg_return_read(text, &value))
        return mg_cell_number(value);
    if (!role && column->is_input && mg_change_read(text, &value))
        return mg_cell_number(value);
    if (column->takes_scale && mg_number_read_scaled(text, layout->decimal, &value))
        return mg_cell_number(value);
    return mg_cell_text(text);
}

MgCell mg_cells_convert(const MgColumn *column, double number, double unit)
{
    const MgRole *role = mg_role_find(column->role);
    return mg_cell_number(role && role->unit == MG_UNIT_RATE ? number * column->time_unit / unit
                                                             : number * unit / column->time_unit);
}

MgCell mg_cells_read(const MgLayout *layout, const MgColumn *column, gsize row, gsize index,
                     GString *buffer)
{
    MgCell cell = column->is_bound ? read_bound(layout, column, row, index, buffer)
                                   : mg_grid_read(layout->grid, row, index, layout->decimal);
    if (cell.text)
        return cell.text == buffer->str ? cell : read_text(layout, column, row, index);
    double own_unit =
        column->unit_column < 0
            ? NAN
            : mg_duration_read_unit(mg_grid_text(layout->grid, row, column->unit_column));
    if (!isnan(own_unit))
        return mg_cells_convert(column, cell.number, own_unit);
    if ((column->refuses_numbers || column->unit_column >= 0) && cell.number > 0) {
        g_string_printf(buffer, _("%s without a unit"), mg_grid_text(layout->grid, row, index));
        return mg_cell_text(buffer->str);
    }
    if (column->is_percent && mg_cell_is_number(cell) && !shows_percent(layout->grid, row, index))
        return mg_cell_number(mg_amount_shift(cell.number, -2));
    return cell;
}

static gboolean is_share(const MgColumn *column)
{
    const MgRole *role = mg_role_find(column->role);
    return role && (role->domain == MG_DOMAIN_PROBABILITY || role->domain == MG_DOMAIN_SHARE ||
                    role->domain == MG_DOMAIN_BELOW_ONE);
}

/* Under "Shrinkage (%)", 30 is 30%; but 0.3 is too, so the largest number decides. */
static void judge_percent(MgLayout *layout, gsize index)
{
    MgColumn *column = mg_layout_column(layout, index);
    if (!strchr(column->header, '%') && !mg_name_has(column->own_name, "pct percent") &&
        !strstr(column->header, "ercent"))
        return;
    double largest = 0;
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1))
        if (!shows_percent(layout->grid, row, index))
            largest =
                fmax(largest, fabs(mg_grid_read(layout->grid, row, index, layout->decimal).number));
    if (largest == 0 || (!column->is_bound && largest <= 1))
        return;
    g_autofree char *name = g_strconcat("percent:", column->role, NULL);
    column->is_percent = !mg_layout_is_answered(layout, name, "no");
    gboolean is_small = column->is_bound && largest <= 3;
    /* Nobody means a bound of 0.9% of today's level. */
    gboolean may_be_fraction = is_small && (largest <= 1 || mg_column_is(column, MG_KEY_MAX));
    column->is_fraction =
        may_be_fraction && column->is_percent && !mg_layout_is_answered(layout, name, "yes");
    MgFinding *finding = mg_layout_conclude(
        layout, name, is_small ? MG_FINDING_QUESTION : MG_FINDING_PLAIN,
        !column->is_percent ? _("“%s” is read as plain numbers.")
        : column->is_fraction
            ? _("“%s” is read as shares of today’s level: 1 is the same as today.")
        : column->is_bound
            ? _("“%s” is read in per cent of today’s level: 100 is the same as today.")
            : _("“%s” is read in per cent."),
        mg_excerpt(column->label).text);
    if (may_be_fraction)
        mg_finding_offer(finding, "shares", _("Shares of Today"), column->is_fraction);
    mg_finding_offer(finding, "yes", _("Per Cent"), column->is_percent && !column->is_fraction);
    mg_finding_offer(finding, "no", _("Plain Numbers"), !column->is_percent);
}

/* Under "Capex (€k)", a cell 400k would mean something else than its neighbour 250. */
static gboolean states_scale(const MgColumn *column)
{
    g_autofree char *name = mg_name_with_brackets(column->header);
    return mg_header_find_scale(column->header) || mg_name_has(name, "k m");
}

static gssize find_dash(const MgLayout *layout, gsize index)
{
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = mg_grid_text(layout->grid, row, index);
        if (*text && !g_ascii_isalnum(*text) && mg_text_is_dash(text))
            return (gssize)row;
    }
    return -1;
}

/* Accounts write 0 as a dash. A price or a typed level with a dash is more likely missing. */
static void judge_dashes(MgLayout *layout, gsize index)
{
    MgColumn *column = mg_layout_column(layout, index);
    const MgRole *role = mg_role_find(column->role);
    if (column->is_bound || column->blank_is_zero || !isnan(column->level) ||
        (role && role->unit == MG_UNIT_DURATION))
        return;
    gssize row = find_dash(layout, index);
    if (row < 0)
        return;
    gboolean is_price = mg_column_is(column, MG_KEY_UNIT_COST);
    const char *name = is_price ? "dashes:" MG_KEY_UNIT_COST : "dashes";
    column->dash_is_zero = is_price ? mg_layout_is_answered(layout, name, "zero")
                                    : !mg_layout_is_answered(layout, name, "fault");
    if (mg_layout_get_finding(layout, name))
        return;
    g_autofree char *place = mg_grid_cite_row(layout->grid, (gsize)row);
    MgFinding *finding = mg_layout_conclude(
        layout, name, is_price ? MG_FINDING_QUESTION : MG_FINDING_NOTICE,
        column->dash_is_zero ? _("A dash, as in row %s of “%s”, is read as 0.")
                             : _("A dash, as in row %s of “%s”, is read as a missing value."),
        place, mg_excerpt(column->label).text);
    mg_finding_offer(finding, "zero", _("It Is 0"), column->dash_is_zero);
    mg_finding_offer(finding, "fault", _("It Is Missing"), !column->dash_is_zero);
}

/* Rule "closed". */
static void judge_closed(MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (!may_be_closed(layout, column) || mg_layout_get_finding(layout, "closed"))
        return;
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = mg_grid_text(layout->grid, row, index);
        if (!mg_text_says_closed(text))
            continue;
        gboolean is_zero = mg_cells_is_closed(layout, text);
        MgFinding *finding = mg_layout_conclude(
            layout, "closed", MG_FINDING_NOTICE,
            is_zero ? _("“%s”, as in row %u of “%s”, is read as none.")
                    : _("“%s”, as in row %u of “%s”, is read as a missing value."),
            mg_excerpt(text).text, mg_grid_row(layout->grid, row)->number,
            mg_excerpt(column->label).text);
        mg_finding_offer(finding, "zero", _("It Is 0"), is_zero);
        mg_finding_offer(finding, "fault", _("It Is Missing"), !is_zero);
        return;
    }
}

void mg_cells_decide(MgLayout *layout)
{
    for (gsize i = 0; i < layout->columns->len && layout->kind != MG_LAYOUT_COLUMN_PER_ITEM; i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (!mg_layout_computes_with(layout, i) || !isnan(column->level))
            continue;
        const MgRole *role = mg_role_find(column->role);
        column->is_bound = mg_key_is_bound(column->role);
        column->takes_scale = role && role->unit != MG_UNIT_RATE && role->unit != MG_UNIT_NONE
                                  ? !states_scale(column)
                                  : mg_text_has_currency(column->header) && !states_scale(column);
        if (column->is_bound || is_share(column))
            judge_percent(layout, i);
        /* A part's price stands on one of its rows, and the depot has no demand of its own. */
        gboolean is_by_site = mg_model_has(layout->model, MG_TRAIT_SITES);
        column->none_is_blank = is_by_site || column->is_period;
        if (!is_by_site || mg_column_is(column, MG_KEY_DEMAND_RATE) ||
            mg_column_is(column, MG_KEY_CURRENT))
            judge_dashes(layout, i);
        judge_closed(layout, i);
    }
}
