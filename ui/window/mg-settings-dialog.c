#include "base/mg-format.h"
#include "common/mg-dialog.h"
#include "common/mg-widgets.h"
#include "io/read/mg-number-reader.h"
#include "project/mg-table-extras.h"
#include "text/mg-words.h"
#include "window/mg-project-dialogs.h"

#include <glib/gi18n-lib.h>

#define MG_TYPE_SETTINGS_DIALOG (mg_settings_dialog_get_type())
G_DECLARE_FINAL_TYPE(MgSettingsDialog, mg_settings_dialog, MG, SETTINGS_DIALOG, MgDialog)

struct _MgSettingsDialog {
    MgDialog parent_instance;
    MgDocument *document;
    GtkWidget *title, *f_name, *f_unit, *g_name, *g_unit, *min, *max, *from_current;
};

G_DEFINE_FINAL_TYPE(MgSettingsDialog, mg_settings_dialog, MG_TYPE_DIALOG)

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

static void check(MgSettingsDialog *self)
{
    gboolean is_min_right = check_level(self->min);
    adw_message_dialog_set_response_enabled(ADW_MESSAGE_DIALOG(self), "apply",
                                            check_level(self->max) && is_min_right);
}

static void mg_settings_dialog_answered(MgDialog *dialog, const char *response)
{
    MgSettingsDialog *self = MG_SETTINGS_DIALOG(dialog);
    if (!g_str_equal(response, "apply"))
        return;
    g_autoptr(MgProject) project = mg_document_begin(self->document);
    mg_set_text(&project->title, get_text(self->title));
    mg_set_text(&project->f_name, get_text(self->f_name));
    mg_set_text(&project->f_unit, get_text(self->f_unit));
    mg_set_text(&project->g_name, get_text(self->g_name));
    mg_set_text(&project->g_unit, get_text(self->g_unit));
    project->settings.default_min = mg_cell_from_typing(get_text(self->min)).number;
    project->settings.default_max = mg_cell_from_typing(get_text(self->max)).number;
    project->settings.from_current =
        gtk_check_button_get_active(GTK_CHECK_BUTTON(self->from_current));
    mg_document_commit(self->document, project, _("Change Settings"));
}

static void mg_settings_dialog_finalize(GObject *object)
{
    g_object_unref(MG_SETTINGS_DIALOG(object)->document);
    G_OBJECT_CLASS(mg_settings_dialog_parent_class)->finalize(object);
}

static void mg_settings_dialog_class_init(MgSettingsDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_settings_dialog_finalize;
    MG_DIALOG_CLASS(class)->answered = mg_settings_dialog_answered;
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/window/mg-settings-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, MgSettingsDialog, title);
    gtk_widget_class_bind_template_child(widget_class, MgSettingsDialog, f_name);
    gtk_widget_class_bind_template_child(widget_class, MgSettingsDialog, f_unit);
    gtk_widget_class_bind_template_child(widget_class, MgSettingsDialog, g_name);
    gtk_widget_class_bind_template_child(widget_class, MgSettingsDialog, g_unit);
    gtk_widget_class_bind_template_child(widget_class, MgSettingsDialog, min);
    gtk_widget_class_bind_template_child(widget_class, MgSettingsDialog, max);
    gtk_widget_class_bind_template_child(widget_class, MgSettingsDialog, from_current);
    gtk_widget_class_bind_template_callback(widget_class, check);
}

static void mg_settings_dialog_init(MgSettingsDialog *self)
{
    mg_widget_init_template(self);
}

/* Takes `usual`, which stands in while the entry is blank. */
static void show_name(GtkWidget *entry, const char *name, char *usual)
{
    mg_entry_set(entry, name);
    gtk_entry_set_placeholder_text(GTK_ENTRY(entry), usual);
    g_free(usual);
}

void mg_settings_dialog_show(GtkWindow *parent, MgWorkspace *workspace)
{
    MgSettingsDialog *self = g_object_new(MG_TYPE_SETTINGS_DIALOG, "transient-for", parent, NULL);
    const MgProject *project = mg_workspace_get_project(workspace);
    const MgSettings *settings = &project->settings;
    self->document = g_object_ref(mg_workspace_get_document(workspace));
    show_name(self->title, project->title, mg_words_title(project));
    show_name(self->f_name, project->f_name, mg_words_f_name(project, FALSE));
    show_name(self->g_name, project->g_name, mg_words_g_name(project, FALSE));
    mg_entry_set(self->f_unit, project->f_unit);
    mg_entry_set(self->g_unit, project->g_unit);
    mg_entry_set(self->min, mg_format_fixed(settings->default_min, 0).text);
    mg_entry_set(self->max, mg_format_fixed(settings->default_max, 0).text);
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->from_current), settings->from_current);
    gtk_widget_set_sensitive(self->from_current,
                             settings->from_current || mg_table_find_today(project->items) >= 0);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(self->title);
}
