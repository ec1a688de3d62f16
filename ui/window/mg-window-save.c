/* Saving, and the questions that keep work from being lost. */
#include "common/mg-dialogs.h"
#include "text/mg-words.h"
#include "window/mg-recent.h"
#include "window/mg-window-private.h"

#include <glib/gi18n-lib.h>

static void save_as(MgWindow *self);

typedef struct {
    MgWindow *window;
    void (*chosen)(MgWindow *self, const char *path);
} Choice;

static void on_chooser_response(GtkFileChooser *chooser, int response, Choice *choice)
{
    MgWindow *self = choice->window;
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    g_autofree char *path = file ? g_file_get_path(file) : NULL;
    if (path)
        choice->chosen(self, path);
    else if (file)
        mg_dialog_tell(GTK_WIDGET(self), _("Not a Local File"),
                       _("Choose a file on this computer."));
    if (self->chooser == (GtkFileChooserNative *)chooser)
        g_clear_object(&self->chooser);
}

static void free_choice(gpointer choice, GClosure *closure)
{
    g_free(choice);
}

void mg_window_run_chooser(MgWindow *self, GtkFileChooserNative *chooser,
                           void (*chosen)(MgWindow *self, const char *path))
{
    g_clear_object(&self->chooser);
    self->chooser = chooser;
    g_signal_connect_data(chooser, "response", G_CALLBACK(on_chooser_response),
                          g_memdup2(&(Choice){self, chosen}, sizeof(Choice)), free_choice, 0);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void save_to(MgWindow *self, const char *path, gboolean force);

static void on_conflict_answer(const char *response, gpointer window)
{
    MgWindow *self = window;
    if (g_str_equal(response, "overwrite"))
        save_to(self, mg_document_get_path(self->document), TRUE);
    else if (g_str_equal(response, "elsewhere"))
        save_as(self);
}

static void save_to(MgWindow *self, const char *path, gboolean force)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(path);
    if (mg_document_save(self->document, path, force, &error)) {
        mg_recent_add(mg_document_get_path(self->document));
        if (self->after_saving)
            self->after_saving(self);
    } else if (g_error_matches(error, MG_ERROR, MG_ERROR_CHANGED)) {
        g_autofree char *body = g_strdup_printf(_("“%s” was changed by someone else after you "
                                                  "opened it. Overwriting it loses their changes."),
                                                name);
        AdwMessageDialog *dialog = mg_dialog_new(GTK_WIDGET(self), _("The File Has Changed"), body,
                                                 on_conflict_answer, self);
        mg_dialog_add(dialog, "overwrite", _("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE);
        mg_dialog_add(dialog, "elsewhere", _("Save _As…"), ADW_RESPONSE_SUGGESTED);
        gtk_window_present(GTK_WINDOW(dialog));
    } else {
        g_autofree char *heading = g_strdup_printf(_("Could Not Save “%s”"), name);
        mg_dialog_tell(GTK_WIDGET(self), heading, error->message);
    }
}

/* Slides and reports need a title, and the file's name is the best one to hand. */
static void name_after_file(MgWindow *self, const char *path)
{
    g_autoptr(MgProject) project = mg_document_begin(self->document);
    if (project->title || project->source_path)
        return;
    project->title = g_filename_display_basename(path);
    *strrchr(project->title, '.') = '\0';
    if (*project->title)
        mg_document_commit(self->document, project, _("Change Settings"));
}

static void on_name_chosen(MgWindow *self, const char *path)
{
    g_autofree char *whole =
        g_str_has_suffix(path, ".marginal") ? g_strdup(path) : g_strconcat(path, ".marginal", NULL);
    name_after_file(self, whole);
    /* The chooser only asked about replacing the name as it was typed. */
    if (!g_str_equal(whole, path) && g_file_test(whole, G_FILE_TEST_EXISTS)) {
        g_autofree char *name = g_filename_display_basename(whole);
        g_autofree char *body = g_strdup_printf(
            _("“%s” already exists. Choose it by its whole name to replace it."), name);
        mg_dialog_tell(GTK_WIDGET(self), _("Not Saved"), body);
        return;
    }
    save_to(self, whole, TRUE);
}

static void save_as(MgWindow *self)
{
    const MgProject *project = mg_document_get_project(self->document);
    const char *path = mg_document_get_path(self->document);
    const char *near = path ? path : project->source_path;
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        _("Save Project"), GTK_WINDOW(self), GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
    g_autofree char *title = g_strdelimit(mg_words_title(project), "/\n", '-');
    g_autofree char *name =
        path ? g_filename_display_basename(path) : g_strconcat(title, ".marginal", NULL);
    g_autofree char *folder_path = near ? g_path_get_dirname(near) : NULL;
    g_autoptr(GFile) folder = folder_path && g_file_test(folder_path, G_FILE_TEST_IS_DIR)
                                  ? g_file_new_for_path(folder_path)
                                  : NULL;
    if (folder)
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
    mg_window_run_chooser(self, chooser, on_name_chosen);
}

static void save(MgWindow *self)
{
    const char *path = mg_document_get_path(self->document);
    if (path)
        save_to(self, path, FALSE);
    else
        save_as(self);
}

static void on_unsaved_answer(const char *response, gpointer window)
{
    MgWindow *self = window;
    if (g_str_equal(response, "save"))
        save(self);
    else if (g_str_equal(response, "discard"))
        self->after_saving(self);
}

void mg_window_secure_work(MgWindow *self, MgWindowStep step)
{
    mg_workspace_commit_edits(self->workspace);
    if (!mg_document_is_modified(self->document)) {
        step(self);
        return;
    }
    self->after_saving = step;
    g_autofree char *title = mg_words_title(mg_document_get_project(self->document));
    g_autofree char *body = g_strdup_printf(_("“%s” has changes that are not saved."), title);
    AdwMessageDialog *dialog =
        mg_dialog_new(GTK_WIDGET(self), _("Save Changes?"), body, on_unsaved_answer, self);
    mg_dialog_add(dialog, "discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
    mg_dialog_add(dialog, "save", _("_Save"), ADW_RESPONSE_SUGGESTED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_save(GSimpleAction *action, GVariant *unused, gpointer window)
{
    MgWindow *self = window;
    mg_workspace_commit_edits(self->workspace);
    self->after_saving = NULL;
    (g_str_equal(g_action_get_name(G_ACTION(action)), "save") ? save : save_as)(self);
}

void mg_window_add_save_actions(MgWindow *self)
{
    static const GActionEntry entries[] = {{"save", on_save}, {"save-as", on_save}};
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
