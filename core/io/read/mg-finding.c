#include "io/read/mg-finding.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static void clear_choice(gpointer data)
{
    MgAlternative *choice = data;
    g_free(choice->value);
    g_free(choice->label);
}

MgFinding *mg_finding_new(const char *name, char *sentence)
{
    MgFinding *finding = g_new0(MgFinding, 1);
    finding->name = g_strdup(name);
    finding->sentence = sentence;
    finding->choices = g_array_new(FALSE, FALSE, sizeof(MgAlternative));
    g_array_set_clear_func(finding->choices, clear_choice);
    finding->chosen = -1;
    return finding;
}

void mg_finding_free(MgFinding *finding)
{
    if (!finding)
        return;
    g_free(finding->name);
    g_free(finding->sentence);
    g_free(finding->hint);
    g_array_unref(finding->choices);
    g_free(finding);
}

void mg_finding_offer(MgFinding *finding, const char *value, const char *label, gboolean is_chosen)
{
    if (is_chosen)
        finding->chosen = (int)finding->choices->len;
    MgAlternative choice = {g_strdup(value), g_strdup(label)};
    g_array_append_val(finding->choices, choice);
}

static gboolean is_about(const char *entry, const char *name)
{
    return g_str_has_prefix(entry, name) && entry[strlen(name)] == '=';
}

void mg_read_options_answer(MgReadOptions *options, const char *name, const char *value)
{
    GPtrArray *answers = g_ptr_array_new();
    for (GStrv entry = options->answers; entry && *entry; entry++)
        if (!is_about(*entry, name))
            g_ptr_array_add(answers, g_strdup(*entry));
    if (value)
        g_ptr_array_add(answers, g_strconcat(name, "=", value, NULL));
    gboolean is_empty = answers->len == 0;
    g_ptr_array_add(answers, NULL);
    g_strfreev(options->answers);
    options->answers = (GStrv)g_ptr_array_free(answers, is_empty);
}

const char *mg_read_options_get_answer(const MgReadOptions *options, const char *name)
{
    const char *answer = NULL;
    for (GStrv entry = options->answers; entry && *entry; entry++)
        if (is_about(*entry, name))
            answer = *entry + strlen(name) + 1;
    return answer;
}

void mg_finding_offer_obey(MgFinding *finding, guint count, gboolean is_used)
{
    mg_finding_offer(finding, "use", count > 1 ? _("Obey Them") : _("Obey It"), is_used);
    mg_finding_offer(finding, "ignore", count > 1 ? _("Ignore Them") : _("Ignore It"), !is_used);
}

void mg_finding_offer_use(MgFinding *finding, gboolean is_used)
{
    mg_finding_offer(finding, "use", _("Use It"), is_used);
    mg_finding_offer(finding, "ignore", _("Ignore It"), !is_used);
}
