#include "io/read/mg-stated-target.h"

#include "io/read/mg-measures.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "project/mg-computed.h"
#include "text/mg-words.h"

#include <string.h>

enum {
    FAR = 20 /* times today's result */
};

#define AIMS "target goal objective"
#define FILLER                                                                                     \
    "the our a is of for total overall annual plan value amount fy* cy* 19* 20* k m mn bn 000 "    \
    "000s eur usd gbp chf"

static gboolean names_target(const MgStatement *statement, const char *result)
{
    g_autofree char *label = g_strjoin(" ", statement->label, statement->header, NULL);
    g_autofree char *words = mg_statement_read_words(label);
    g_autofree char *subject = mg_name_without(words, AIMS " " FILLER " s");
    g_autoptr(GString) rest = g_string_new(subject);
    g_string_replace(rest, "next_year_", "", 1);
    g_string_replace(rest, "_next_year", "", 1);
    return statement->number > 0 && !statement->is_used && !strchr(statement->quote, '%') &&
           mg_name_has(words, AIMS) &&
           (g_str_equal(rest->str, result) || (mg_name_is(rest->str, "revenue sales") &&
                                               mg_name_is(result, "revenue sales response")));
}

/* Today's result, or else the most that the channels can bring. */
static double add_up_results(const MgProject *project)
{
    MgFaults ignored = {0};
    g_autoptr(MgTable) items = mg_project_compute_items(project, -1, &ignored, &ignored);
    mg_faults_clear(&ignored);
    int column = mg_table_find_column(items, MG_KEY_CURRENT_RESULT);
    column = column < 0 ? mg_table_find_column(items, MG_KEY_CEILING) : column;
    double total = 0;
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        total += fmax(0, mg_table_get(items, row, column).number);
    return total;
}

/* Returns NaN for another currency, or an amount out of all proportion. */
static double fit_amount(const MgProject *project, const MgStatement *statement, double usual)
{
    const char *currency = mg_text_name_currency(statement->quote);
    const char *own = project->f_unit ? mg_text_name_currency(project->f_unit) : NULL;
    if (currency && own && currency != own)
        return NAN;
    g_autofree char *label = g_strjoin(" ", statement->label, statement->header, NULL);
    const char *unit = mg_scale_of_results(project);
    int power = statement->is_short ? 0 : mg_header_find_scale(label);
    double amount = statement->number;
    if (power || statement->is_short || amount > FAR * usual)
        amount = mg_amount_shift(amount, power - (unit ? mg_header_find_scale(unit) : 0));
    return amount <= FAR * usual && amount * FAR >= usual ? amount : NAN;
}

MgStatement *mg_stated_target_find(const MgLayout *layout, const MgProject *project,
                                   GArray *statements, double *value)
{
    if (statements->len == 0 || !mg_model_takes(layout->model, MG_KEY_CURRENT_RESULT))
        return NULL;
    g_autofree char *name = mg_words_f_name(project, FALSE);
    g_autofree char *result = mg_name_with_brackets(name);
    MgStatement *found = NULL;
    for (guint i = 0; i < statements->len; i++) {
        MgStatement *statement = &g_array_index(statements, MgStatement, i);
        if (!names_target(statement, result))
            continue;
        if (found && found->number != statement->number)
            return NULL;
        found = found ? found : statement;
    }
    *value = found ? fit_amount(project, found, add_up_results(project)) : NAN;
    return isnan(*value) ? NULL : found;
}
