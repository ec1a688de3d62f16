#include "inputs/mg-range-menu.h"

#include "common/mg-widgets.h"
#include "inputs/mg-range-form.h"
#include "project/mg-entries.h"
#include "study/risk/mg-range-text.h"

#include <glib/gi18n-lib.h>

/* The column that the menu was last filled for. The pane holds it. */
typedef struct {
    MgPane *pane;
    GActionMap *actions;
    char *key, *title;
} Subject;

static void free_subject(gpointer data)
{
    Subject *subject = data;
    g_free(subject->key);
    g_free(subject->title);
    g_free(subject);
}

/* 30 for ±30%; 0 for no range, or for one that is not so many whole per cent either way. */
static int get_percent(const MgInputRange *range)
{
    double percent = range ? round(100 * (1 - range->low)) : 0;
    return range && fabs(100 * (range->high - 1) - percent) < 1e-6 &&
                   fabs(100 * (1 - range->low) - percent) < 1e-6
               ? (int)percent
               : 0;
}

static void choose(GSimpleAction *action, GVariant *chosen, gpointer data)
{
    const Subject *subject = data;
    gboolean is_together = g_str_equal(g_action_get_name(G_ACTION(action)), "together");
    g_autoptr(MgProject) project = mg_workspace_begin_edit(mg_pane_get_workspace(subject->pane));
    int percent = g_variant_get_int32(chosen);
    if (percent == get_percent(mg_project_find_range(project, subject->key, is_together)))
        percent = 0;
    mg_project_set_range(project, &(MgInputRange){subject->key, (100 - percent) / 100.0,
                                                  (100 + percent) / 100.0, is_together});
    mg_document_commit(mg_pane_get_document(subject->pane), project,
                       percent ? _("Set Range") : _("Remove Range"));
}

static void ask(GSimpleAction *action, GVariant *unused, gpointer data)
{
    const Subject *subject = data;
    mg_range_form_ask(subject->pane, subject->key, subject->title);
}

static void clear(GSimpleAction *action, GVariant *unused, gpointer data)
{
    const Subject *subject = data;
    g_autoptr(MgProject) project = mg_workspace_begin_edit(mg_pane_get_workspace(subject->pane));
    mg_project_set_range(project, &(MgInputRange){subject->key, 1, 1, FALSE});
    mg_project_set_range(project, &(MgInputRange){subject->key, 1, 1, TRUE});
    mg_document_commit(mg_pane_get_document(subject->pane), project, _("Remove Range"));
}

static Subject *get_subject(MgPane *pane)
{
    static const char name[] = "mg-range-subject";
    static const GActionEntry entries[] = {{"apart", choose, "i", "0"},
                                           {"together", choose, "i", "0"},
                                           {"other", ask},
                                           {"clear", clear}};
    Subject *subject = g_object_get_data(G_OBJECT(pane), name);
    if (subject)
        return subject;
    subject = g_new0(Subject, 1);
    subject->pane = pane;
    subject->actions =
        mg_widget_add_actions(GTK_WIDGET(pane), "range", entries, G_N_ELEMENTS(entries), subject);
    g_object_set_data_full(G_OBJECT(pane), name, subject, free_subject);
    return subject;
}

/* A row of buttons, so that the usual ranges are one click from the header's menu. */
static void add_row(GMenu *menu, const Subject *subject, const MgInputRange *range,
                    const char *action, const char *heading)
{
    static const int percents[] = {10, 20, 30, 50};
    g_autoptr(GMenu) row = g_menu_new();
    g_autofree char *detailed = g_strconcat("range.", action, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(percents); i++) {
        g_autofree char *label = g_strdup_printf("±%d%%", percents[i]);
        mg_menu_add_text(row, label, detailed, g_variant_new_int32(percents[i]));
    }
    g_autoptr(GMenuItem) section = g_menu_item_new_section(heading, G_MENU_MODEL(row));
    g_menu_item_set_attribute(section, "display-hint", "s", "horizontal-buttons");
    g_menu_append_item(menu, section);
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(subject->actions, action)),
                              g_variant_new_int32(get_percent(range)));
}

void mg_range_menu_fill(MgPane *pane, GMenu *section, const char *key, const char *title)
{
    g_menu_remove_all(section);
    if (!key)
        return;
    Subject *subject = get_subject(pane);
    mg_set_text(&subject->key, key);
    mg_set_text(&subject->title, title);
    const MgInputRange *apart = mg_project_find_range(mg_pane_get_project(pane), key, FALSE);
    const MgInputRange *together = mg_project_find_range(mg_pane_get_project(pane), key, TRUE);
    add_row(section, subject, apart, "apart", _("Range, each item apart"));
    add_row(section, subject, together, "together", _("Range, all items together"));
    g_menu_append(section, _("_Other Range…"), "range.other");
    if (apart || together)
        g_menu_append(section, _("No Ran_ge"), "range.clear");
}

char *mg_range_mark(const MgProject *project, const char *key)
{
    GString *mark = g_string_new(NULL);
    for (int is_together = 0; is_together < 2; is_together++) {
        const MgInputRange *range = mg_project_find_range(project, key, is_together);
        g_autofree char *text = range ? mg_range_to_text(range->low, range->high) : NULL;
        if (text && mark->len)
            g_string_append(mark, ", ");
        if (text)
            g_string_append_printf(mark, is_together ? _("%s\u00a0all") : "%s", text);
    }
    return g_string_free(mark, FALSE);
}

void mg_range_explain(const MgProject *project, const char *key, GString *tooltip)
{
    for (int is_together = 0; is_together < 2; is_together++) {
        const MgInputRange *range = mg_project_find_range(project, key, is_together);
        g_autofree char *text = range ? mg_range_to_text(range->low, range->high) : NULL;
        if (text)
            g_string_append_printf(g_string_append(tooltip, tooltip->len ? "\n" : ""),
                                   is_together ? _("May be out by %s, all items together")
                                               : _("May be out by %s, each item apart"),
                                   text);
    }
}
