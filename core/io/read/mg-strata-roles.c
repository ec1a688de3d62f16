#include "io/read/mg-strata-roles.h"

#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    COLUMNS_SEARCHED = 300
};

static gsize count_searched(const MgLayout *layout)
{
    return MIN(layout->columns->len, COLUMNS_SEARCHED);
}

static gboolean holds_shares(const MgLayout *layout, gsize index)
{
    for (gsize row = 0; (row = mg_layout_next_sample(layout, row));)
        if (mg_layout_read_roughly(layout, row, index) > 1)
            return FALSE;
    return g_ascii_isalpha(*mg_layout_column(layout, index)->name) &&
           mg_layout_holds_values(layout, index);
}

/* Rule "variance": strata often come with that, or a proportion, in place of their standard
 * deviation. */
static void take_root_of_variance(MgLayout *layout)
{
    if (mg_layout_has(layout, MG_KEY_SD) || mg_options_want_formula(layout->options))
        return;
    for (gsize i = 0; i < count_searched(layout); i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (!mg_roles_is_spare(layout, i))
            continue;
        gboolean is_share =
            mg_name_has(column->name, "proportion prevalence") && holds_shares(layout, i);
        if ((!is_share &&
             !mg_name_is(column->name, "variance var stratum_variance varianz s2 s2_h")) ||
            mg_roles_rate_vacant(layout, MG_KEY_SD) || mg_layout_has(layout, MG_KEY_BENEFIT) ||
            mg_layout_has(layout, MG_KEY_LEAD_TIME) ||
            (!mg_layout_has(layout, MG_KEY_SIZE) &&
             mg_roles_rate_vacant(layout, MG_KEY_SIZE) < MG_HINT_USUAL))
            continue;
        gboolean is_used = !mg_layout_is_answered(layout, "variance", "ignore");
        MgFinding *finding = mg_layout_conclude(
            layout, "variance", is_share ? MG_FINDING_QUESTION : MG_FINDING_PLAIN,
            !is_used   ? _("“%s” plays no part.")
            : is_share ? _("Is “%s” the share that the survey is to estimate? The standard "
                           "deviation was worked out from it.")
                       : _("The standard deviation is the square root of “%s”."),
            mg_excerpt(column->label).text);
        mg_finding_offer_use(finding, is_used);
        g_autofree char *formula =
            is_share ? g_strdup_printf("sqrt(%s*(1-%s))", column->name, column->name)
                     : g_strdup_printf("sqrt(%s)", column->name);
        column->is_input = is_used;
        if (is_used)
            mg_layout_add_column(layout, MG_KEY_SD, formula, NAN);
        return;
    }
}

/* In a table of strata, N is the population and n the sample. */
static void tell_sample_from_population(MgLayout *layout)
{
    MgColumn *sample = NULL;
    gboolean has_population = FALSE;
    for (gsize i = 0; i < count_searched(layout); i++) {
        MgColumn *column = mg_layout_column(layout, i);
        if (!mg_roles_is_spare(layout, i) || !mg_name_is(column->name, "n nh n_h"))
            continue;
        sample = *column->header == 'n' ? column : sample;
        has_population |= *column->header == 'N';
    }
    if (sample && has_population && !mg_layout_has(layout, MG_KEY_CURRENT) &&
        !mg_layout_is_answered(layout, MG_KEY_CURRENT, "none")) {
        sample->role = MG_KEY_CURRENT;
        sample->claim = MG_CLAIM_GUESSED;
    }
}

void mg_strata_roles_prepare(MgLayout *layout)
{
    tell_sample_from_population(layout);
    take_root_of_variance(layout);
}
