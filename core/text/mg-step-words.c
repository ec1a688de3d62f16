#include "text/mg-step-words.h"

#include "text/mg-site-words.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    CHANGES_NAMED = 3
};

typedef char *(*Namer)(const MgProblem *problem, MgItemChange change);

char *mg_step_name_change(const MgProblem *problem, MgItemChange change, gboolean is_made)
{
    const MgModelWords *words = mg_terms_of(problem);
    g_autofree char *name = mg_words_mention(problem->items, change.item);
    if (change.to > change.from && mg_terms_is_yes_or_no(problem, change.item))
        return g_strdup_printf("%s %s", _(words->choosing), name);
    if (change.to != change.from + 1 || words->x_is_amount || words->chosen ||
        mg_problem_get_option(problem, change.item, change.to)) {
        g_autofree char *from = mg_words_level(problem, change.item, change.from);
        g_autofree char *to = mg_words_level(problem, change.item, change.to);
        return g_strdup_printf(_("Taking %s from %s to %s"), name, from, to);
    }
    g_autofree char *unit =
        words->x_one ? g_strdup_printf(_("%s for %s"), _(words->x_one), name) : g_strdup(name);
    return g_strdup_printf(change.from == 0 ? _("One %s")
                           : is_made        ? _("The last %s")
                                            : _("One more %s"),
                           unit);
}

static char *name_item(const MgProblem *problem, MgItemChange change)
{
    return mg_words_mention(problem->items, change.item);
}

static char *name_levels(const MgProblem *problem, MgItemChange change)
{
    g_autofree char *name = name_item(problem, change);
    g_autofree char *before = mg_words_level(problem, change.item, change.from);
    g_autofree char *after = mg_words_level(problem, change.item, change.to);
    return g_strdup_printf(_("%s from %s to %s"), name, before, after);
}

static char *name_order(const MgProblem *problem, MgItemChange change)
{
    if (change.to > 1 || !mg_terms_is_yes_or_no(problem, change.item))
        return name_levels(problem, change);
    g_autofree char *name = name_item(problem, change);
    return g_strdup_printf("%s %s", mg_terms_get_label(problem, change.item, change.to), name);
}

/* "A, B and C", or "A, B, C and 4 more". */
static char *join(const MgProblem *problem, const MgItemChange *changes, guint count, Namer namer)
{
    guint named = count == CHANGES_NAMED + 1 ? count : MIN(count, CHANGES_NAMED);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < named; i++) {
        g_autofree char *words = namer(problem, changes[i]);
        g_string_append(text, i == 0 ? "" : i + 1 < count ? ", " : _(" and "));
        g_string_append(text, words);
    }
    if (named < count)
        g_string_append_printf(text, _(" and %s more"), mg_format(count - named).text);
    return g_string_free(text, FALSE);
}

static int put_raised_first(gconstpointer a, gconstpointer b)
{
    const MgItemChange *first = a;
    const MgItemChange *second = b;
    return (first->to < first->from) - (second->to < second->from);
}

static GArray *list_changes(const MgStudy *study, gsize step)
{
    GArray *changes = mg_result_list_changes(study, step);
    g_array_sort(changes, put_raised_first);
    return changes;
}

char *mg_step_name(const MgStudy *study, gsize step, gboolean is_made)
{
    const MgProblem *problem = study->problem;
    g_autoptr(GArray) list = list_changes(study, step);
    const MgItemChange *changes = (const MgItemChange *)list->data;
    if (list->len == 1)
        return mg_step_name_change(problem, changes[0], is_made);
    guint n_raised = 0;
    gboolean is_yes_or_no = TRUE;
    for (guint i = 0; i < list->len; i++) {
        n_raised += changes[i].to > changes[i].from;
        is_yes_or_no = is_yes_or_no && mg_terms_is_yes_or_no(problem, changes[i].item);
    }
    if (!is_yes_or_no || n_raised == 0) {
        g_autofree char *all = join(problem, changes, list->len, name_levels);
        return g_strdup_printf(_("Taking %s"), all);
    }
    const char *choosing = _(mg_terms_of(problem)->choosing);
    g_autofree char *in = join(problem, changes, n_raised, name_item);
    g_autofree char *out = join(problem, changes + n_raised, list->len - n_raised, name_item);
    return *out ? g_strdup_printf(_("%s %s in place of %s"), choosing, in, out)
                : g_strdup_printf("%s %s", choosing, in);
}

char *mg_words_step(const MgStudy *study, gsize step)
{
    g_autoptr(GArray) changes = list_changes(study, step);
    const MgItemChange *first = (const MgItemChange *)changes->data;
    g_autofree char *words = join(study->problem, first, changes->len, name_order);
    g_autofree char *sites =
        changes->len == 1 ? mg_words_step_sites(study->problem, first->item, first->from, first->to)
                          : NULL;
    return sites ? g_strdup_printf("%s (%s)", words, sites) : g_steal_pointer(&words);
}
