#include "text/mg-forced-words.h"

#include "base/mg-format.h"
#include "project/mg-force.h"
#include "study/mg-forced.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_NAMED = 8
};

static char *spell_price(const MgStudy *study, double price)
{
    g_autofree char *amount = study->aim.kind == MG_GOAL_TARGET
                                  ? mg_words_cost(study->project, price)
                                  : g_strdup(mg_format(price).text);
    return mg_result_get_forced(study)->is_proved ? g_steal_pointer(&amount)
                                                  : g_strdup_printf(_("about %s"), amount);
}

static char *name_subject(const MgStudy *study, const MgForced *forced)
{
    const MgTable *items = study->problem->items;
    gsize n_in = 0;
    for (gsize item = 0; item < study->problem->n_items; item++)
        n_in += mg_table_get_force(items, item) == MG_FORCE_IN;
    g_autofree char *what =
        forced->count == 1
            ? mg_words_mention(items, g_array_index(forced->items, MgForcedItem, 0).item)
            : g_strdup_printf(_("%s items"), mg_format((double)forced->count).text);
    return g_strdup_printf(n_in == forced->count ? _("Making %s mandatory")
                           : n_in == 0           ? _("Leaving %s out")
                                                 : _("Forcing %s in or out"),
                           what);
}

static void append_each(GString *text, const MgStudy *study, const MgForced *forced)
{
    gsize n_named = 0, n_free = 0;
    for (guint i = 0; i < forced->items->len; i++) {
        const MgForcedItem *own = &g_array_index(forced->items, MgForcedItem, i);
        n_free += own->price == 0;
        if (own->price == 0 || n_named == MOST_NAMED)
            continue;
        g_autofree char *name = mg_words_mention(study->problem->items, own->item);
        g_autofree char *price = spell_price(study, own->price);
        g_string_append(text, n_named++ ? "; " : _(" Freeing one alone wins back: "));
        g_string_append_printf(text, "%s %s", name, price);
    }
    if (n_named == 0 && n_free == forced->count)
        g_string_append(text, _(" Freeing one alone wins nothing back."));
    else if (n_named > 0 && n_named + n_free < forced->count)
        g_string_append(text, _("; the others are not listed."));
    else if (n_named > 0)
        g_string_append(text, n_free > 0 ? _("; any other, nothing.") : ".");
}

char *mg_words_forced(const MgStudy *study)
{
    const MgForced *forced = mg_result_get_forced(study);
    if (!forced)
        return NULL;
    g_autofree char *subject = name_subject(study, forced);
    if (forced->price == 0)
        return g_strdup_printf(forced->is_proved ? _("%s costs nothing.")
                                                 : _("%s costs nothing, as far as was found."),
                               subject);
    g_autofree char *price = spell_price(study, forced->price);
    g_autofree char *name = mg_words_f_name(study->project, TRUE);
    g_autofree char *lower = mg_terms_lower(name);
    GString *text = g_string_new(NULL);
    if (study->aim.kind == MG_GOAL_TARGET)
        g_string_printf(text, _("%s makes the target dearer by %s."), subject, price);
    else
        g_string_printf(
            text, study->problem->maximizes ? _("%s lowers %s by %s.") : _("%s raises %s by %s."),
            subject, lower, price);
    if (forced->count > 1)
        append_each(text, study, forced);
    return g_string_free(text, FALSE);
}
