#include "base/mg-format.h"
#include "common/mg-dialogs.h"
#include "common/mg-widgets.h"
#include "io/read/mg-number-reader.h"
#include "text/mg-words.h"
#include "window/mg-project-dialogs.h"

#include <glib/gi18n-lib.h>

typedef struct {
    MgWorkspace *workspace;
    AdwMessageDialog *dialog;
    GtkWidget *title, *f_name, *f_unit, *g_name, *g_unit, *min, *max, *from_current;
} Form;

static const char *get_text(GtkWidget *entry)
{
    return gtk_editable_get_text(GTK_EDITABLE(entry));
}

static gboolean check_level(GtkWidget *entry)
{
    MgCell cell = mg_cell_from_typing(get_text(entry));
    gboolean is_level = mg_cell_is_blank(cell) || (cell.number >= 0 && cell.number <= 1e15 &&
                                                   cell.number == floor(cell.number));
    mg_widget_set_class(entry, "error", !is_level);
    return is_level;
}

static void check(Form *form)
{
    gboolean is_min_right = check_level(form->min);
    adw_message_dialog_set_response_enabled(form->dialog, "apply",
                                            check_level(form->max) && is_min_right);
}

static void on_response(const char *response, gpointer data)
{
    Form *form = data;
    if (!g_str_equal(response, "apply"))
        return;
    g_autoptr(MgProject) project = mg_document_begin(form->workspace->document);
    mg_set_text(&project->title, get_text(form->title));
    mg_set_text(&project->f_name, get_text(form->f_name));
    mg_set_text(&project->f_unit, get_text(form->f_unit));
    mg_set_text(&project->g_name, get_text(form->g_name));
    mg_set_text(&project->g_unit, get_text(form->g_unit));
    project->settings.default_min = mg_cell_from_typing(get_text(form->min)).number;
    project->settings.default_max = mg_cell_from_typing(get_text(form->max)).number;
    project->settings.from_current =
        gtk_check_button_get_active(GTK_CHECK_BUTTON(form->from_current));
    mg_document_commit(form->workspace->document, project, _("Change Settings"));
}

/* Column 0 has the row's label, which the first entry of the row gives. */
static GtkWidget *add_entry(GtkGrid *grid, int row, int column, const char *name, const char *text,
                            const char *placeholder)
{
    GtkWidget *entry = mg_entry_new(name, column == 1 ? 18 : 10);
    g_object_set(entry, "placeholder-text", placeholder, "activates-default", TRUE, "hexpand", TRUE,
                 NULL);
    mg_entry_set(entry, text);
    if (column == 1)
        gtk_grid_attach(grid, mg_label_new(name, NULL), 0, row, 1, 1);
    gtk_grid_attach(grid, entry, column, row, row == 0 ? 2 : 1, 1);
    return entry;
}

void mg_settings_dialog_show(GtkWidget *window, MgWorkspace *workspace)
{
    const MgProject *project = mg_document_get_project(workspace->document);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 8, "column-spacing", 10, NULL);
    Form *form = mg_widget_own(GTK_WIDGET(grid), g_new0(Form, 1), g_free);
    g_autofree char *title = mg_words_title(project);
    g_autofree char *f_name = mg_words_f_name(project, FALSE);
    g_autofree char *g_name = mg_words_g_name(project, FALSE);
    form->workspace = workspace;
    form->title = add_entry(grid, 0, 1, _("Title"), project->title, title);
    form->f_name = add_entry(grid, 1, 1, _("Name of f"), project->f_name, f_name);
    form->f_unit = add_entry(grid, 1, 2, _("Unit of f"), project->f_unit, _("unit"));
    form->g_name = add_entry(grid, 2, 1, _("Name of g"), project->g_name, g_name);
    form->g_unit = add_entry(grid, 2, 2, _("Unit of g"), project->g_unit, _("currency"));
    form->min = add_entry(grid, 3, 1, _("Default min"),
                          mg_format_fixed(project->settings.default_min, 0).text, _("none"));
    form->max = add_entry(grid, 4, 1, _("Default max"),
                          mg_format_fixed(project->settings.default_max, 0).text, _("none"));
    form->from_current =
        gtk_check_button_new_with_label(_("Today’s levels are paid for: plan only new spending"));
    gtk_check_button_set_active(GTK_CHECK_BUTTON(form->from_current),
                                project->settings.from_current);
    gtk_widget_set_sensitive(form->from_current,
                             project->settings.from_current ||
                                 mg_table_find_column(project->items, "current") >= 0);
    gtk_grid_attach(grid, form->from_current, 0, 5, 3, 1);

    form->dialog = mg_dialog_new(window, _("Project Settings"), "", on_response, form);
    mg_dialog_add(form->dialog, "apply", _("_Apply"), ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_extra_child(form->dialog, GTK_WIDGET(grid));
    g_signal_connect_swapped(form->min, "changed", G_CALLBACK(check), form);
    g_signal_connect_swapped(form->max, "changed", G_CALLBACK(check), form);
    gtk_window_present(GTK_WINDOW(form->dialog));
    gtk_widget_grab_focus(form->title);
}
