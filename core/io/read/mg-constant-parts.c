#include "io/read/mg-constant-parts.h"

#include "base/mg-decimal.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>

static void append_term(GString *terms, const MgConstantPart *part)
{
    g_string_append_printf(terms, "%s“%s”", terms->len ? " + " : "", mg_excerpt(part->label).text);
}

static void add_up_handle_time(MgLayout *layout, const GArray *loose)
{
    g_autoptr(GString) terms = g_string_new(NULL);
    double seconds = 0;
    int n_talks = 0;
    gboolean is_assumed = FALSE;
    for (guint i = 0; i < loose->len; i++) {
        const MgConstantPart *part = &g_array_index(loose, MgConstantPart, i);
        if (part->kind != MG_PART_OF_TALK && part->kind != MG_PART_OF_AFTER_TALK)
            continue;
        append_term(terms, part);
        seconds += part->value.number * part->value.unit;
        n_talks += part->kind == MG_PART_OF_TALK;
        is_assumed |= part->value.is_assumed;
    }
    /* Two talk times are those of two queues. */
    if (n_talks != 1 || mg_layout_has(layout, MG_KEY_SERVICE_TIME))
        return;
    const char *name = "constant:" MG_KEY_SERVICE_TIME;
    gboolean is_used = !mg_layout_is_answered(layout, name, "ignore");
    char number[MG_DECIMAL_SIZE];
    mg_decimal_write(round(seconds * 1e6) / 1e6, number);
    MgFinding *finding =
        mg_layout_conclude(layout, name, is_assumed ? MG_FINDING_QUESTION : MG_FINDING_NOTICE,
                           is_used ? _("%s was read as a handle time of %s s for every item.")
                                   : _("%s was read as a handle time of %s s, but is not used."),
                           terms->str, number);
    mg_finding_offer_use(finding, is_used);
    if (is_used)
        mg_layout_add_column(layout, MG_KEY_SERVICE_TIME, number, 1);
}

static gboolean is_called_shrinkage(const MgConstantPart *part)
{
    g_autofree char *name = mg_column_normalise(part->label);
    return part->kind == MG_PART_OF_SHRINKAGE && mg_name_has(name, "shrinkage shrink");
}

/* A stated whole outranks its parts, and "Planned" with "Unplanned shrinkage" outrank theirs. */
static void add_up_shrinkage(MgLayout *layout, const GArray *loose)
{
    const char *name = "constant:" MG_KEY_SHRINKAGE;
    int n_called = 0, n_terms = 0;
    for (guint i = 0; i < loose->len; i++)
        n_called += is_called_shrinkage(&g_array_index(loose, MgConstantPart, i));
    g_autoptr(GString) terms = g_string_new(NULL);
    double sum = 0, left = 1;
    for (guint i = 0; i < loose->len; i++) {
        const MgConstantPart *part = &g_array_index(loose, MgConstantPart, i);
        if (part->kind != MG_PART_OF_SHRINKAGE || (n_called > 1 && !is_called_shrinkage(part)))
            continue;
        append_term(terms, part);
        n_terms++;
        sum += part->value.number;
        left *= 1 - part->value.number;
    }
    if (n_terms == 0)
        return;
    if (mg_layout_get_finding(layout, name)) {
        mg_layout_conclude(layout, "shrinkage-within", MG_FINDING_NOTICE,
                           _("%s is taken to be in the shrinkage already, and is not added to it."),
                           terms->str);
        return;
    }
    gboolean is_used = !mg_layout_is_answered(layout, name, "ignore");
    gboolean compounds = mg_layout_is_answered(layout, name, "compound");
    double share = round((compounds ? 1 - left : sum) * 1e9) / 1e9;
    g_autofree char *shown = mg_percentage_to_text(share);
    MgFinding *finding = mg_layout_conclude(
        layout, name, n_terms == 1 && n_called == 1 ? MG_FINDING_NOTICE : MG_FINDING_QUESTION,
        !is_used    ? _("%s was read as a shrinkage of %s, but is not used.")
        : compounds ? _("%s, each taken off what the others leave, is a shrinkage of %s.")
                    : _("%s was read as a shrinkage of %s for every item."),
        terms->str, shown);
    mg_finding_offer(finding, "use", _("Use It"), is_used && !compounds);
    if (n_terms > 1 || compounds)
        mg_finding_offer(finding, "compound", _("One After Another"), compounds);
    mg_finding_offer(finding, "ignore", _("Ignore It"), !is_used);
    char number[MG_DECIMAL_SIZE];
    mg_decimal_write(share, number);
    if (is_used)
        mg_layout_add_column(layout, MG_KEY_SHRINKAGE, number, NAN);
}

/* The sheet's own formulas may have put it into the calls already. */
static void mention_uplifts(MgLayout *layout, const GArray *loose)
{
    for (guint i = 0; i < loose->len; i++) {
        const MgConstantPart *uplift = &g_array_index(loose, MgConstantPart, i);
        g_autofree char *name = g_strconcat("uplift:", uplift->label, NULL);
        if (uplift->kind == MG_PART_OF_GROWTH && !mg_layout_get_finding(layout, name))
            mg_layout_conclude(layout, name, MG_FINDING_NOTICE,
                               _("“%s” is not applied: the calls are read as they stand. A "
                                 "scenario can raise them."),
                               mg_excerpt(uplift->label).text);
    }
}

void mg_constant_parts_add_up(MgLayout *layout, const GArray *loose)
{
    add_up_handle_time(layout, loose);
    if (!mg_roles_may_have(layout, MG_KEY_ARRIVAL_RATE) ||
        !mg_roles_may_have(layout, MG_KEY_SERVICE_TIME))
        return;
    add_up_shrinkage(layout, loose);
    mention_uplifts(layout, loose);
}
