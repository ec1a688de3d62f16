/* Every way in: files, pasted text, examples, new projects and drafts. What is open is only given
 * up once its successor has been read. */
#include "common/mg-dialogs.h"
#include "dialogs/import/mg-import.h"
#include "document/mg-edit.h"
#include "io/read/mg-number-reader.h"
#include "models/mg-engine.h"
#include "project/mg-computed.h"
#include "project/mg-roles.h"
#include "window/mg-recent.h"
#include "window/mg-window-private.h"

#include <glib/gi18n-lib.h>

void mg_arrival_clear(MgArrival *arrival)
{
    mg_unref(arrival->project);
    g_free(arrival->path);
    g_clear_pointer(&arrival->notices, g_ptr_array_unref);
    g_clear_pointer(&arrival->draft, mg_draft_free);
    g_bytes_unref(arrival->pasted);
    *arrival = (MgArrival){0};
}

static void on_notices_read(const char *response, gpointer window)
{
    if (g_str_equal(response, "review"))
        g_action_group_activate_action(window, "review-reading", NULL);
}

/* Returns (transfer none) the header of the column whose role is all that the notice tells, or
 * NULL. */
static const char *find_role_told(const MgProject *project, const char *notice)
{
    for (guint i = 0; i < project->remarks->len; i++) {
        const MgRemark *remark = &g_array_index(project->remarks, MgRemark, i);
        int column =
            mg_role_find(remark->name) ? mg_table_find_column(project->items, remark->name) : -1;
        if (column >= 0 && !remark->is_doubt && g_str_has_prefix(notice, remark->sentence))
            return mg_table_get_header(project->items, column);
    }
    return NULL;
}

static gboolean is_doubt(const MgProject *project, const char *notice)
{
    for (guint i = 0; i < project->remarks->len; i++) {
        const MgRemark *remark = &g_array_index(project->remarks, MgRemark, i);
        if (remark->is_doubt && g_str_has_prefix(notice, remark->sentence))
            return TRUE;
    }
    return FALSE;
}

/* A notice's second line is about the command line's options. */
static void show_notices(MgWindow *self, const GPtrArray *notices)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) headers = g_string_new(NULL);
    for (guint i = 0; notices && i < notices->len; i++) {
        const char *notice = notices->pdata[i];
        /* The strip above the chart has these, with their buttons. */
        if (strstr(notice, "--upgrade") ||
            is_doubt(mg_document_get_project(self->document), notice))
            continue;
        const char *header = find_role_told(mg_document_get_project(self->document), notice);
        if (header)
            g_string_append_printf(headers, "%s“%s”", headers->len ? ", " : "", header);
        else
            g_string_append_printf(text, "%s%.*s", text->len ? "\n\n" : "",
                                   (int)strcspn(notice, "\n"), notice);
    }
    gboolean is_short = text->len < 140 && !strchr(text->str, '\n');
    if (text->len && is_short)
        mg_workspace_toast(self->workspace, "%s", text->str);
    if (headers->len)
        mg_workspace_toast(self->workspace, _("Also counted in the answer: %s"), headers->str);
    if (is_short)
        return;
    AdwMessageDialog *dialog = mg_dialog_new(GTK_WIDGET(self), _("How the Table Was Read"),
                                             text->str, on_notices_read, self);
    adw_message_dialog_set_response_label(dialog, "cancel", _("_Close"));
    adw_message_dialog_set_default_response(dialog, "cancel");
    mg_dialog_add(dialog, "review", _("_Review…"), ADW_RESPONSE_DEFAULT);
    gtk_window_present(GTK_WINDOW(dialog));
}

static GBytes *ref_pasted(const MgImportResult *result)
{
    return result->path ? NULL : g_bytes_ref(result->bytes);
}

/* The next reading makes its own, from what the source then says. */
static void drop_formulas_from_source(MgProject *project)
{
    GArray *computed = project->settings.computed;
    for (guint i = computed->len; i-- > 0;)
        if (g_array_index(computed, MgComputed, i).is_from_source)
            g_array_remove_index(computed, i);
    mg_project_record_additions(project);
}

static void admit(MgWindow *self)
{
    MgArrival *arrival = &self->arrival;
    if (!arrival->project)
        return;
    mg_workspace_load(self->workspace, arrival->project,
                      arrival->is_saved_there ? arrival->path : NULL, arrival->stamp,
                      arrival->is_unsaved);
    if (arrival->draft)
        mg_autosave_adopt(self->autosave, g_steal_pointer(&arrival->draft));
    g_bytes_unref(self->pasted);
    self->pasted = g_steal_pointer(&arrival->pasted);
    mg_window_show_project(self);
    if (arrival->path)
        mg_recent_add(arrival->path);
    show_notices(self, arrival->notices);
    mg_arrival_clear(arrival);
}

/* Takes what `arrival` holds. */
static void receive(MgWindow *self, MgArrival arrival)
{
    mg_arrival_clear(&self->arrival);
    self->arrival = arrival;
    mg_window_secure_work(self, admit);
}

/* Later lines of the message are about the command line's options. */
static gboolean report_failure(MgWindow *self, const MgImportResult *result, const GError *error)
{
    if (!error || g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return error != NULL;
    g_autofree char *name = result->path ? g_filename_display_basename(result->path) : NULL;
    g_autofree char *heading = name ? g_strdup_printf(_("Could Not Open “%s”"), name)
                                    : g_strdup(_("Could Not Read the Table"));
    g_autofree char *cause = g_strndup(error->message, strcspn(error->message, "\n"));
    mg_dialog_tell(GTK_WIDGET(self), heading, cause);
    return TRUE;
}

static void on_opened(const MgImportResult *result, gpointer window)
{
    MgWindow *self = window;
    MgAmendFunc amend = self->amend;
    self->amend = NULL;
    if (report_failure(self, result, result->error))
        return;
    g_autoptr(MgProject) project = mg_project_copy(result->project);
    g_autoptr(GError) error = NULL;
    /* A saved project keeps its own choice. */
    project->exact |= !result->is_project;
    if (amend && !amend(project, self->amend_data, &error) && report_failure(self, result, error))
        return;
    receive(self, (MgArrival){g_steal_pointer(&project), g_strdup(result->path), result->is_project,
                              !result->path, result->stamp,
                              result->notices ? g_ptr_array_ref(result->notices) : NULL,
                              .pasted = ref_pasted(result)});
}

static void on_items_read(const MgImportResult *result, gpointer window)
{
    MgWindow *self = window;
    if (report_failure(self, result, result->error))
        return;
    mg_workspace_commit_edits(self->workspace);
    g_autoptr(MgProject) project = mg_document_begin(self->document);
    gboolean was_empty = mg_table_count_rows(project->items) == 0;
    drop_formulas_from_source(project);
    mg_edit_replace_items(project, result->project);
    g_bytes_unref(self->pasted);
    self->pasted = ref_pasted(result);
    mg_document_commit(self->document, project, was_empty ? _("Paste") : _("Replace Items"));
    gsize count = mg_table_count_rows(project->items);
    if (!was_empty)
        mg_workspace_toast(self->workspace, ngettext("Read %zu item", "Read %zu items", count),
                           count);
    show_notices(self, result->notices);
}

void mg_window_open(MgWindow *self, const char *path, const MgOpenOptions *options,
                    MgAmendFunc amend, gpointer data)
{
    self->amend = amend;
    self->amend_data = data;
    mg_import_file(GTK_WINDOW(self), path, options, FALSE, on_opened, self);
}

static void open_path(MgWindow *self, const char *path)
{
    mg_window_open(self, path, NULL, NULL, NULL);
}

/* Reads a file, or else the pasted text, as the project's source was read. */
static void read_as_before(MgWindow *self, const char *path, MgImportMode mode)
{
    g_autoptr(MgProject) project = mg_project_copy(mg_document_get_project(self->document));
    drop_formulas_from_source(project);
    const MgSettings *settings = &project->settings;
    gboolean has_items = mg_table_count_rows(project->items) > 0;
    gboolean has_formulas = mg_settings_have(settings, MG_TRAIT_FORMULAS);
    MgOpenOptions options = {project->source_options, has_items ? settings->model : NULL,
                             has_formulas ? settings->f_formula : NULL,
                             has_formulas ? settings->g_formula : NULL};
    if (path)
        mg_import_file(GTK_WINDOW(self), path, &options, mode, on_items_read, self);
    else
        mg_import_bytes(GTK_WINDOW(self), self->pasted, &options, mode, on_items_read, self);
}

static void replace_items(MgWindow *self, const char *path)
{
    read_as_before(self, path, MG_IMPORT_QUIETLY);
}

static void review_reading(GSimpleAction *action, GVariant *unused, gpointer window)
{
    MgWindow *self = window;
    const MgProject *project = mg_document_get_project(self->document);
    if (project->source_path || self->pasted) {
        read_as_before(self, project->source_path, MG_IMPORT_REVIEW);
        return;
    }
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < project->remarks->len; i++)
        g_string_append_printf(text, "%s\n\n",
                               g_array_index(project->remarks, MgRemark, i).sentence);
    g_string_append(text, text->len ? _("To change that, paste the table again.")
                                    : _("These items have no table to read again."));
    mg_dialog_tell(window, _("How the Table Was Read"), text->str);
}

static void open_or_import(MgWindow *self, const char *path)
{
    const char *choice = gtk_file_chooser_get_choice(GTK_FILE_CHOOSER(self->chooser), "ask");
    self->amend = NULL;
    mg_import_file(GTK_WINDOW(self), path, NULL, g_strcmp0(choice, "true") == 0, on_opened, self);
}

static void choose_file(GSimpleAction *action, GVariant *unused, gpointer window)
{
    static const char *const suffixes[] = {"marginal", "csv",  "tsv", "txt",
                                           "xlsx",     "xlsm", "xls", "ods"};
    gboolean is_open = g_str_equal(g_action_get_name(G_ACTION(action)), "open");
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        is_open ? _("Open a Project or a Table") : _("Replace Items from File"), window,
        GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    g_autoptr(GtkFileFilter) known =
        g_object_new(GTK_TYPE_FILE_FILTER, "name", _("Projects and tables"), NULL);
    g_autoptr(GtkFileFilter) all = g_object_new(GTK_TYPE_FILE_FILTER, "name", _("All files"), NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++)
        gtk_file_filter_add_suffix(known, suffixes[i]);
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser), known);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser), all);
    if (is_open)
        gtk_file_chooser_add_choice(GTK_FILE_CHOOSER(chooser), "ask", _("Preview a table first"),
                                    NULL, NULL);
    mg_window_run_chooser(window, chooser, is_open ? open_or_import : replace_items);
}

static void open_recent(GSimpleAction *action, GVariant *path, gpointer window)
{
    open_path(window, g_variant_get_bytestring(path));
}

static void reload(GSimpleAction *action, GVariant *unused, gpointer window)
{
    replace_items(window, mg_document_get_project(MG_WINDOW(window)->document)->source_path);
}

static void start_new(GSimpleAction *action, GVariant *model, gpointer window)
{
    MgProject *project = mg_edit_new_project(g_variant_get_string(model, NULL));
    project->exact = TRUE;
    receive(window, (MgArrival){project});
}

static void open_example(GSimpleAction *action, GVariant *name, gpointer window)
{
    g_autofree char *path = g_strdup_printf("/org/marginal/Marginal/examples/%s.marginal",
                                            g_variant_get_string(name, NULL));
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, &error);
    MgProject *project = bytes ? mg_project_from_bytes(bytes, &error) : NULL;
    if (report_failure(window, &(MgImportResult){0}, error) || !project)
        return;
    receive(window, (MgArrival){project});
}

static void import_text(MgWindow *self, const char *text, MgImportFunc done)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    self->amend = NULL;
    mg_import_bytes(GTK_WINDOW(self), bytes, NULL, FALSE, done, self);
}

/* Rows of values have a number in their second cell; a header, or a title above one, has none. */
gboolean mg_window_take_paste(MgWindow *self, const char *text)
{
    g_autofree char *line = g_strndup(text, strcspn(text, "\r\n"));
    const char *rest = text + strlen(line);
    g_auto(GStrv) cells = g_strsplit(line, "\t", 3);
    gboolean has_columns = strchr(text, '\t') || strpbrk(line, ",;");
    if (!has_columns || !rest[strspn(rest, "\r\n")] ||
        (cells[0] && cells[1] && mg_cell_is_number(mg_cell_from_typing(cells[1]))))
        return FALSE;
    import_text(self, text, on_items_read);
    return TRUE;
}

static void on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(MgWindow) self = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (!gtk_widget_get_realized(GTK_WIDGET(self)))
        return;
    if (text && *text)
        import_text(self, text, on_opened);
    else
        mg_workspace_toast(self->workspace,
                           _("Copy a table with its headers in your spreadsheet first"));
}

static void paste_table(GSimpleAction *action, GVariant *unused, gpointer window)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(window), NULL, on_clipboard_read,
                                  g_object_ref(window));
}

/* Ctrl+V that no table or field took. */
static void paste_anywhere(GSimpleAction *action, GVariant *unused, gpointer window)
{
    if (mg_item_list_count(mg_workspace_get_list(MG_WINDOW(window)->workspace)) == 0)
        paste_table(action, NULL, window);
}

gboolean mg_window_take_drop(MgWindow *self, const GValue *file)
{
    g_autofree char *path = g_file_get_path(g_value_get_object(file));
    if (path)
        open_path(self, path);
    return path != NULL;
}

static void on_recovery_answer(const char *response, gpointer window)
{
    MgWindow *self = window;
    g_autoptr(MgDraft) draft = g_object_steal_data(window, "offered-draft");
    g_autoptr(GError) error = NULL;
    if (g_str_equal(response, "discard")) {
        mg_draft_discard(draft);
        mg_window_offer_recovery(self);
    } else if (g_str_equal(response, "recover")) {
        MgArrival arrival = {mg_draft_load(draft, &error), NULL, TRUE, TRUE,
                             mg_draft_get_stamp(draft)};
        if (error) {
            mg_dialog_tell(window, _("Could Not Recover"), error->message);
            return;
        }
        arrival.path = g_strdup(mg_draft_get_path(draft));
        arrival.draft = g_steal_pointer(&draft);
        receive(self, arrival);
    }
}

void mg_window_offer_recovery(MgWindow *self)
{
    g_autoptr(GPtrArray) drafts = mg_draft_list_abandoned();
    if (drafts->len == 0)
        return;
    MgDraft *draft = g_ptr_array_steal_index(drafts, 0);
    g_object_set_data_full(G_OBJECT(self), "offered-draft", draft, (GDestroyNotify)mg_draft_free);
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(mg_draft_get_time(draft));
    g_autofree char *when = time ? g_date_time_format(time, _("%e %B at %H:%M")) : g_strdup("");
    g_autofree char *file =
        mg_draft_get_path(draft) ? g_filename_display_basename(mg_draft_get_path(draft)) : NULL;
    const char *name = file                        ? file
                       : mg_draft_get_title(draft) ? mg_draft_get_title(draft)
                                                   : _("Untitled");
    g_autofree char *body =
        g_strdup_printf(_("Marginal ended before “%s” was saved. There is a draft from %s."), name,
                        g_strstrip(when));
    AdwMessageDialog *dialog =
        mg_dialog_new(GTK_WIDGET(self), _("Recover Unsaved Work?"), body, on_recovery_answer, self);
    adw_message_dialog_set_response_label(dialog, "cancel", _("_Later"));
    mg_dialog_add(dialog, "discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE);
    mg_dialog_add(dialog, "recover", _("_Recover"), ADW_RESPONSE_SUGGESTED);
    gtk_window_present(GTK_WINDOW(dialog));
}

void mg_window_add_open_actions(MgWindow *self)
{
    static const GActionEntry entries[] = {
        {"open", choose_file},
        {"replace-items", choose_file},
        {"open-path", open_recent, "ay"},
        {"reload", reload},
        {"review-reading", review_reading},
        {"new", start_new, "s"},
        {"example", open_example, "s"},
        {"paste-table", paste_table},
        {"paste", paste_anywhere},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
