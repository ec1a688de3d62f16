#include "io/read/mg-unit-note.h"

#include "io/read/mg-measures.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-spending-amounts.h"
#include "io/read/mg-table-area.h"
#include "io/read/mg-words.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    LONGEST_LINE = 200
};

#define CODES "eur usd gbp chf sek nok dkk pln czk jpy cny inr cad aud nzd brl mxn zar"
#define COSTS "cost costs capex investment investments"
#define ALL "amounts figures values numbers money financials"
#define NOISE                                                                                      \
    "all are in of the and shown stated expressed unless otherwise noted s us k m mm mn bn 000 "   \
    "000s thousand* million* billion* euro euros dollars pounds"

/* Returns (transfer full) a unit such as "$k" or "EUR m". */
static char *write_unit(const char *phrase, const char *words)
{
    int power = mg_header_find_scale(phrase);
    const char *letter = power == 3 ? "k" : power == 6 ? "m" : "bn";
    g_autofree char *sign = mg_text_copy_currency_sign(phrase);
    if (sign)
        return g_strconcat(sign, letter, NULL);
    g_auto(GStrv) parts = g_strsplit(words, "_", -1);
    for (GStrv part = parts; *part; part++)
        if (mg_name_is(*part, CODES)) {
            g_autofree char *code = g_ascii_strup(*part, -1);
            return g_strjoin(" ", code, letter, NULL);
        }
    return g_strdup(power == 3 ? "thousands" : power == 6 ? "millions" : "billions");
}

/* Returns (transfer full) the unit if a phrase of the line says nothing else, or NULL. */
static char *read_line(const char *line, gboolean *is_for_costs_alone)
{
    g_auto(GStrv) phrases = g_strsplit_set(line, "()[];:,.|", -1);
    char *unit = NULL;
    for (GStrv phrase = phrases; *phrase; phrase++) {
        g_autofree char *words = mg_name_with_brackets(*phrase);
        g_autofree char *rest = mg_name_without(words, NOISE " " CODES " " COSTS " " ALL);
        /* The "000" of "£4,000" is no unit. */
        gboolean is_unit = !*rest && mg_header_find_scale(*phrase) &&
                           (mg_text_has_currency(*phrase) || mg_name_has(words, "in"));
        /* "Budget (£m): 4" speaks of that figure, and two units leave it open which is whose. */
        if (unit && (mg_header_find_scale(*phrase) || g_ascii_isdigit(*words))) {
            g_free(unit);
            return NULL;
        }
        if (is_unit) {
            unit = write_unit(*phrase, words);
            *is_for_costs_alone = mg_name_has(words, COSTS) && !mg_name_has(words, ALL);
        }
    }
    return unit;
}

/* A cell such as "1.2M" has been multiplied out. */
static gboolean takes_unit(const MgLayout *layout, const char *key, const char *own,
                           const char *unit)
{
    gssize index = mg_layout_find(layout, key);
    if (index < 0 || (own && !g_str_has_prefix(unit, own)) ||
        mg_header_find_scale(mg_layout_column(layout, (gsize)index)->header))
        return FALSE;
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));) {
        const char *text = mg_grid_text(layout->grid, row, (gsize)index);
        double amount = NAN;
        if (mg_number_read_scaled(text, '.', &amount) || mg_number_read_scaled(text, ',', &amount))
            return FALSE;
    }
    return TRUE;
}

static gboolean is_result_money(const MgLayout *layout, const char *key)
{
    /* The header as written: a score is not money for having been chosen as the benefit. */
    g_autofree char *name =
        mg_name_with_brackets(mg_layout_column(layout, (gsize)mg_layout_find(layout, key))->header);
    return mg_name_has(
               name, "npv pv benefit* value return* saving* profit payoff revenue sales margin") &&
           !mg_name_has(name, "score* points index rating strategic");
}

void mg_unit_note_apply(MgLayout *layout, MgProject *project)
{
    gboolean is_spending = mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT);
    gboolean has_points =
        layout->kind == MG_LAYOUT_ROW_PER_LEVEL && mg_layout_get_finding(layout, "between");
    if (!is_spending && !has_points && !mg_model_takes(layout->model, MG_KEY_BENEFIT))
        return;
    const char *cost = is_spending ? MG_KEY_CURRENT : MG_KEY_UNIT_COST;
    const char *result = is_spending ? mg_spending_find_result_key(layout) : MG_KEY_BENEFIT;
    if (has_points) {
        cost = mg_layout_has(layout, MG_KEY_G) ? MG_KEY_G : MG_KEY_X;
        result = mg_layout_has(layout, MG_KEY_F) ? MG_KEY_F : MG_KEY_BENEFIT;
    }
    const char *line = NULL;
    g_autofree char *unit = NULL;
    gboolean is_for_costs_alone = FALSE;
    const MgGrid *grid = layout->grid;
    for (gsize row = layout->header_top; !unit && row-- > 0;) {
        if (mg_grid_count_filled(grid, row) != 1)
            continue;
        line = mg_grid_text(grid, row, mg_grid_first_filled(grid, row));
        unit = strlen(line) <= LONGEST_LINE ? read_line(line, &is_for_costs_alone) : NULL;
    }
    for (gsize row = 0; !unit && layout->is_sideways && row < layout->sheet->rows->len; row++) {
        if (mg_grid_count_filled(layout->sheet, row) != 1 || !mg_table_area_is_note(layout, row))
            break;
        line = mg_grid_text(layout->sheet, row, mg_grid_first_filled(layout->sheet, row));
        unit = strlen(line) <= LONGEST_LINE ? read_line(line, &is_for_costs_alone) : NULL;
    }
    /* Under the items, a bare "£k" may belong to a second table. */
    for (gsize row = grid->rows->len;
         !unit && --row > layout->header_row && layout->is_left_out[row];) {
        if (mg_grid_count_filled(grid, row) != 1)
            continue;
        line = mg_grid_text(grid, row, mg_grid_first_filled(grid, row));
        if (strlen(line) <= LONGEST_LINE && g_ascii_strncasecmp(line, "all ", strlen("all ")) == 0)
            unit = read_line(line, &is_for_costs_alone);
    }
    if (!unit || !takes_unit(layout, cost, project->g_unit, unit))
        return;
    /* A line with more in it may hold a rule too. */
    if (!strpbrk(line, ";:,|(") && !strstr(line, ". "))
        mg_layout_use(layout, line);
    gboolean is_used = !mg_layout_is_answered(layout, "unit-note", "ignore");
    MgFinding *finding =
        is_used
            ? mg_layout_conclude(layout, "unit-note", MG_FINDING_PLAIN,
                                 _("Costs are in %s, going by “%s”."), unit, mg_excerpt(line).text)
            : mg_layout_conclude(layout, "unit-note", MG_FINDING_PLAIN, _("“%s” plays no part."),
                                 mg_excerpt(line).text);
    mg_finding_offer_use(finding, is_used);
    if (!is_used)
        return;
    mg_set_text(&project->g_unit, unit);
    if (!is_for_costs_alone && takes_unit(layout, result, project->f_unit, unit) &&
        is_result_money(layout, result))
        mg_set_text(&project->f_unit, unit);
}
