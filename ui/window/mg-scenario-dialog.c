#include "common/mg-dialogs.h"
#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "document/mg-goals.h"
#include "io/read/mg-number-reader.h"
#include "project/mg-columns.h"
#include "project/mg-scenario.h"
#include "text/mg-words.h"
#include "window/mg-project-dialogs.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_LISTED = 300
};

typedef struct {
    MgWorkspace *workspace;
    MgProject *project;
    MgScenario *scenario; /* in `project` */
    AdwMessageDialog *dialog;
    GtkWidget *name, *list, *what, *whom, *value, *add, *hint;
    GPtrArray *keys; /* for each entry of `what`; NULL locks */
    GArray *targets; /* an MgChange with `item` and `group` for each entry of `whom` */
} Form;

static const char *get_text(GtkWidget *entry)
{
    return gtk_editable_get_text(GTK_EDITABLE(entry));
}

/* "+20%" and "-10%" scale; a plain number is the new value. */
static gboolean read_change(const Form *form, MgChange *change)
{
    const char *text = get_text(form->value);
    double number = mg_cell_from_typing(text).number;
    *change = g_array_index(form->targets, MgChange,
                            gtk_drop_down_get_selected(GTK_DROP_DOWN(form->whom)));
    change->key = form->keys->pdata[gtk_drop_down_get_selected(GTK_DROP_DOWN(form->what))];
    change->kind = !change->key        ? MG_CHANGE_LOCK
                   : strchr(text, '%') ? MG_CHANGE_SCALE
                                       : MG_CHANGE_SET;
    change->value = change->kind == MG_CHANGE_SCALE ? 1 + number : number;
    if (change->kind == MG_CHANGE_LOCK)
        return number >= 0 && number == floor(number) && !strchr(text, '%');
    /* "+20" and "20%" could each mean more than one thing. */
    return !isnan(number) &&
           (change->kind == MG_CHANGE_SCALE ? number < 0 || strchr(text, '+') : !strchr(text, '+'));
}

static void check(Form *form)
{
    MgChange change;
    gboolean is_right = read_change(form, &change);
    gboolean is_blank = !*get_text(form->value);
    mg_widget_set_class(form->value, "error", !is_right && !is_blank);
    gtk_widget_set_sensitive(form->add, is_right);
    g_autofree char *words = is_right ? mg_change_describe(&change, form->project->items) : NULL;
    mg_label_set(form->hint, words ? words
                             : change.key
                                 ? _("Type a change with its sign, such as +20%, or a new value.")
                                 : _("Type the level, or 0 to lock out."));
    gtk_entry_set_placeholder_text(GTK_ENTRY(form->value),
                                   change.key ? _("+20% or 35") : _("level"));
    adw_message_dialog_set_response_enabled(form->dialog, "apply", is_right || is_blank);
}

static void show_changes(Form *form);

static void remove_change(GtkWidget *button, Form *form)
{
    g_array_remove_index(form->scenario->changes,
                         GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "index")));
    gtk_widget_grab_focus(form->value);
    show_changes(form);
}

static void show_changes(Form *form)
{
    for (GtkWidget *row = NULL; (row = gtk_widget_get_first_child(form->list));)
        gtk_box_remove(GTK_BOX(form->list), row);
    for (guint i = 0; i < MIN(form->scenario->changes->len, MOST_LISTED); i++) {
        g_autofree char *words = mg_change_describe(
            &g_array_index(form->scenario->changes, MgChange, i), form->project->items);
        GtkWidget *row = mg_box_add(form->list, mg_box_new(GTK_ORIENTATION_HORIZONTAL, 6, NULL));
        mg_label_set(mg_box_add(row, mg_caption_new(1, NULL)), words);
        GtkWidget *button =
            mg_box_add(row, mg_icon_button_new("edit-delete-symbolic", _("Remove Change"), NULL));
        g_object_set_data(G_OBJECT(button), "index", GUINT_TO_POINTER(i));
        g_signal_connect(button, "clicked", G_CALLBACK(remove_change), form);
    }
    gtk_widget_set_visible(gtk_widget_get_ancestor(form->list, GTK_TYPE_SCROLLED_WINDOW),
                           form->scenario->changes->len > 0);
}

static void add_change(Form *form)
{
    MgChange change;
    if (!read_change(form, &change))
        return;
    mg_scenario_add(form->scenario, &change);
    gtk_widget_grab_focus(form->value);
    mg_entry_set(form->value, "");
    show_changes(form);
}

static void on_response(const char *response, gpointer data)
{
    Form *form = data;
    MgChange change;
    if (!g_str_equal(response, "apply"))
        return;
    if (read_change(form, &change))
        mg_scenario_add(form->scenario, &change);
    g_autofree char *name = g_strstrip(g_strdup(get_text(form->name)));
    if (!*name && form->scenario->changes->len) {
        g_free(name);
        name = mg_change_describe(&g_array_index(form->scenario->changes, MgChange, 0),
                                  form->project->items);
    }
    if (*name)
        mg_set_text(&form->scenario->name, name);
    mg_document_hold_goal(form->workspace->document, form->project);
    form->project->view.layers |= MG_LAYER_SCENARIOS;
    mg_document_commit(form->workspace->document, form->project, _("Edit Scenario"));
}

static GtkWidget *new_drop_down(const char *name, GtkStringList *labels)
{
    GtkWidget *drop_down = gtk_drop_down_new(
        G_LIST_MODEL(labels), gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string"));
    gtk_drop_down_set_enable_search(GTK_DROP_DOWN(drop_down),
                                    g_list_model_get_n_items(G_LIST_MODEL(labels)) > 12);
    gtk_widget_set_hexpand(drop_down, TRUE);
    mg_widget_set_name(drop_down, name);
    return drop_down;
}

static void add_label(GtkStringList *labels, const char *text)
{
    g_autofree char *shortened = mg_text_clip(text, 28);
    gtk_string_list_append(labels, shortened);
}

static GtkWidget *list_subjects(Form *form)
{
    const MgTable *items = form->project->items;
    GtkStringList *labels = gtk_string_list_new(NULL);
    for (int column = 1; column < mg_table_count_columns(items); column++) {
        if (mg_column_holds_text(mg_table_get_key(items, column)) ||
            mg_table_get(items, 0, column).text)
            continue;
        add_label(labels, mg_table_get_header(items, column));
        g_ptr_array_add(form->keys, g_strdup(mg_table_get_key(items, column)));
    }
    for (int i = 0; i < 2 && g_str_equal(form->project->settings.model, "table"); i++) {
        g_autofree char *name = (i ? mg_words_g_name : mg_words_f_name)(form->project, FALSE);
        add_label(labels, name);
        g_ptr_array_add(form->keys, g_strdup(i ? "g" : "f"));
    }
    add_label(labels, _("Lock at level"));
    g_ptr_array_add(form->keys, NULL);
    return new_drop_down(_("What changes"), labels);
}

static void add_target(Form *form, GtkStringList *labels, const char *label, MgItemId item,
                       const char *group)
{
    MgChange target = {.item = item, .group = (char *)group};
    g_array_append_val(form->targets, target);
    add_label(labels, label);
}

static GtkWidget *list_targets(Form *form)
{
    const MgTable *items = form->project->items;
    GtkStringList *labels = gtk_string_list_new(NULL);
    g_autoptr(GHashTable) groups = g_hash_table_new(g_str_hash, g_str_equal);
    int column = mg_table_find_column(items, "group");
    add_target(form, labels, _("All items"), 0, NULL);
    for (gsize row = 0; column >= 0 && row < mg_table_count_rows(items); row++) {
        const char *group = mg_table_get(items, row, column).text;
        if (group && g_hash_table_size(groups) < MOST_LISTED &&
            g_hash_table_add(groups, (gpointer)group)) {
            g_autofree char *label = g_strdup_printf(_("Group: %s"), group);
            add_target(form, labels, label, 0, group);
        }
    }
    /* Among thousands, the one to change is found in the table and not in this list. */
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        MgItemId id = mg_table_get_id(items, row);
        if (mg_table_count_rows(items) > MOST_LISTED && id != form->workspace->selected)
            continue;
        g_autofree char *name = mg_words_item(items, row);
        add_target(form, labels, name, id, NULL);
    }
    return new_drop_down(_("For which items"), labels);
}

static void free_form(gpointer data)
{
    Form *form = data;
    mg_unref(form->project);
    g_ptr_array_unref(form->keys);
    g_array_unref(form->targets);
    g_free(form);
}

void mg_scenario_dialog_show(GtkWidget *window, MgWorkspace *workspace, int scenario)
{
    GtkWidget *root = mg_box_new(GTK_ORIENTATION_VERTICAL, 10, NULL);
    MgProject *project = mg_document_begin(workspace->document);
    g_autofree char *usual_name = g_strdup_printf(_("Scenario %u"), project->scenarios->len + 1);
    Form *form = mg_widget_own(root, g_new(Form, 1), free_form);
    *form = (Form){workspace, project,
                   scenario < 0 ? mg_edit_add_scenario(project, usual_name)
                                : mg_edit_scenario(project, scenario),
                   .keys = g_ptr_array_new_with_free_func(g_free),
                   .targets = g_array_new(FALSE, FALSE, sizeof(MgChange))};
    project->active_scenario = scenario < 0 ? (int)project->scenarios->len - 1 : scenario;

    form->name = mg_box_add(root, mg_entry_new(_("Scenario name"), 20));
    g_object_set(form->name, "placeholder-text", _("Name"), "activates-default", scenario >= 0,
                 NULL);
    mg_entry_set(form->name, scenario < 0 ? "" : form->scenario->name);
    form->list = mg_box_new(GTK_ORIENTATION_VERTICAL, 0, NULL);
    g_object_set(mg_box_add(root, mg_scrolled_new(form->list)), "propagate-natural-height", TRUE,
                 "max-content-height", 200, "vexpand", FALSE, NULL);
    GtkWidget *row = mg_box_add(root, mg_box_new(GTK_ORIENTATION_HORIZONTAL, 6, NULL));
    form->what = mg_box_add(row, list_subjects(form));
    form->whom = mg_box_add(row, list_targets(form));
    form->value = mg_box_add(row, mg_entry_new(_("Change"), 10));
    gtk_entry_set_activates_default(GTK_ENTRY(form->value), TRUE);
    form->add =
        mg_box_add(row, mg_icon_button_new("list-add-symbolic", _("Add Another Change"), NULL));

    form->hint = mg_box_add(root, mg_caption_new(1, "caption dim-label"));

    form->dialog = mg_dialog_new(
        window, scenario < 0 ? _("New Scenario") : _("Edit Scenario"),
        _("A scenario keeps only its changes, so corrections to the base carry through. "
          "While it is shown, numbers typed among the items become its changes too."),
        on_response, form);
    mg_dialog_add(form->dialog, "apply", scenario < 0 ? _("C_reate") : _("_Apply"),
                  ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_extra_child(form->dialog, root);
    g_signal_connect_swapped(form->value, "changed", G_CALLBACK(check), form);
    g_signal_connect_swapped(form->what, "notify::selected", G_CALLBACK(check), form);
    g_signal_connect_swapped(form->whom, "notify::selected", G_CALLBACK(check), form);
    if (scenario < 0)
        g_signal_connect_swapped(form->name, "activate", G_CALLBACK(gtk_widget_grab_focus),
                                 form->value);
    g_signal_connect_swapped(form->add, "clicked", G_CALLBACK(add_change), form);
    check(form);
    show_changes(form);
    gtk_window_present(GTK_WINDOW(form->dialog));
    gtk_widget_grab_focus(form->name);
}
