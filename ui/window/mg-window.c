#include "base/mg-memory.h"
#include "common/mg-widgets.h"
#include "text/mg-words.h"
#include "window/mg-welcome.h"
#include "window/mg-window-private.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE(MgWindow, mg_window, ADW_TYPE_APPLICATION_WINDOW)

MgWorkspace *mg_window_get_workspace(MgWindow *self)
{
    return self->workspace;
}

static void show_title(MgWindow *self)
{
    MgDocument *document = self->document;
    const MgProject *project = mg_document_get_project(document);
    const char *path = mg_document_get_path(document);
    g_autofree char *file = path ? g_filename_display_basename(path) : NULL;
    g_autofree char *name =
        project->title || !file ? mg_words_title(project) : g_steal_pointer(&file);
    g_autofree char *title =
        !self->workbench ? g_strdup("Marginal")
                         : g_strconcat(mg_document_is_modified(document) ? "• " : "", name, NULL);
    adw_window_title_set_subtitle(self->title, file ? file : "");
    if (g_strcmp0(gtk_window_get_title(GTK_WINDOW(self)), title) != 0)
        gtk_window_set_title(GTK_WINDOW(self), title);
}

static void show_message(MgWindow *self, const char *text)
{
    if (!gtk_widget_get_realized(GTK_WIDGET(self)))
        return;
    g_autofree char *markup = g_markup_escape_text(text, -1);
    AdwToast *toast = adw_toast_new(markup);
    adw_toast_set_timeout(toast, 3 + (guint)strlen(text) / 30);
    adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

static void refresh(gpointer data)
{
    show_title(data);
    mg_window_update_actions(data);
}

/* Pages are made when they are first needed, so that the window opens at once. */
static gpointer add_page(MgWindow *self, GType type)
{
    GtkWidget *page = g_object_new(type, "workspace", self->workspace, NULL);
    gtk_stack_add_child(self->stack, page);
    return page;
}

void mg_window_show_project(MgWindow *self)
{
    if (!self->workbench) {
        self->workbench = add_page(self, MG_TYPE_WORKBENCH);
        if (self->settings)
            mg_workbench_restore(self->workbench, self->settings);
        gtk_widget_show(self->project_buttons);
    }
    mg_window_set_presenting(self, FALSE);
    mg_workspace_notify(self->workspace);
    if (mg_item_list_count(mg_workspace_get_list(self->workspace)) == 0)
        mg_workbench_focus(self->workbench, "items");
}

gboolean mg_window_is_presenting(const MgWindow *self)
{
    return !gtk_widget_get_visible(self->header);
}

void mg_window_set_presenting(MgWindow *self, gboolean is_presenting)
{
    if (is_presenting && !self->presentation)
        self->presentation = add_page(self, MG_TYPE_PRESENTATION);
    if (is_presenting != mg_window_is_presenting(self))
        (is_presenting ? gtk_window_fullscreen : gtk_window_unfullscreen)(GTK_WINDOW(self));
    gtk_widget_set_visible(self->header, !is_presenting);
    mg_stack_show_only(self->stack, is_presenting ? GTK_WIDGET(self->presentation)
                                                  : GTK_WIDGET(self->workbench));
    if (is_presenting)
        mg_presentation_begin(self->presentation);
    else
        mg_workbench_focus(self->workbench, "chart");
}

/* The program may run from its build folder, where the schema lies beside it. */
static GSettings *find_settings(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : ".");
    g_autofree char *beside = g_build_filename(folder, "..", "data", NULL);
    GSettingsSchemaSource *installed = g_settings_schema_source_get_default();
    GSettingsSchemaSource *built =
        g_settings_schema_source_new_from_directory(beside, installed, FALSE, NULL);
    g_autoptr(GSettingsSchema) schema =
        built || installed
            ? g_settings_schema_source_lookup(built ? built : installed, MG_APP_ID, TRUE)
            : NULL;
    g_clear_pointer(&built, g_settings_schema_source_unref);
    return schema ? g_settings_new_full(schema, NULL, NULL) : NULL;
}

static void restore_layout(MgWindow *self)
{
    if (!self->settings)
        return;
    gtk_window_set_default_size(GTK_WINDOW(self),
                                g_settings_get_int(self->settings, "window-width"),
                                g_settings_get_int(self->settings, "window-height"));
    if (g_settings_get_boolean(self->settings, "window-maximized"))
        gtk_window_maximize(GTK_WINDOW(self));
}

static void save_layout(MgWindow *self)
{
    int width = 0;
    int height = 0;
    if (!self->settings || gtk_window_is_fullscreen(GTK_WINDOW(self)))
        return;
    gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
    g_settings_set_int(self->settings, "window-width", width);
    g_settings_set_int(self->settings, "window-height", height);
    g_settings_set_boolean(self->settings, "window-maximized",
                           gtk_window_is_maximized(GTK_WINDOW(self)));
    if (self->workbench)
        mg_workbench_save(self->workbench, self->settings);
}

static void close_now(MgWindow *self)
{
    save_layout(self);
    gtk_window_destroy(GTK_WINDOW(self));
}

void mg_window_abandon(MgWindow *self)
{
    mg_workspace_commit_edits(self->workspace);
    self->keeps_draft = TRUE;
    close_now(self);
}

static gboolean mg_window_close_request(GtkWindow *window)
{
    mg_window_secure_work(MG_WINDOW(window), close_now);
    return TRUE;
}

static void on_autosave_failed(const GError *error, gpointer data)
{
    mg_workspace_toast(MG_WINDOW(data)->workspace, _("No draft could be kept: %s"), error->message);
}

static void mg_window_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    MgWindow *self = MG_WINDOW(widget);
    if (self->workbench)
        mg_workbench_fit(self->workbench, width);
    GTK_WIDGET_CLASS(mg_window_parent_class)->size_allocate(widget, width, height, baseline);
}

/* A window that is destroyed is unrealized at once, whoever still holds it. */
static void mg_window_unrealize(GtkWidget *widget)
{
    MgWindow *self = MG_WINDOW(widget);
    if (self->autosave)
        mg_autosave_free(g_steal_pointer(&self->autosave), self->keeps_draft);
    mg_document_stop(self->document);
    g_clear_object(&self->chooser);
    GTK_WIDGET_CLASS(mg_window_parent_class)->unrealize(widget);
}

static void mg_window_finalize(GObject *object)
{
    MgWindow *self = MG_WINDOW(object);
    mg_arrival_clear(&self->arrival);
    g_bytes_unref(self->pasted);
    g_object_unref(self->workspace);
    g_clear_object(&self->settings);
    G_OBJECT_CLASS(mg_window_parent_class)->finalize(object);
}

static void mg_window_class_init(MgWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    mg_memory_keep_freed();
    G_OBJECT_CLASS(class)->finalize = mg_window_finalize;
    widget_class->size_allocate = mg_window_size_allocate;
    widget_class->unrealize = mg_window_unrealize;
    GTK_WINDOW_CLASS(class)->close_request = mg_window_close_request;
    g_type_ensure(MG_TYPE_WELCOME);
    g_type_ensure(G_TYPE_FILE);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/window/mg-window.ui");
    gtk_widget_class_bind_template_child(widget_class, MgWindow, header);
    gtk_widget_class_bind_template_child(widget_class, MgWindow, project_buttons);
    gtk_widget_class_bind_template_child(widget_class, MgWindow, undo);
    gtk_widget_class_bind_template_child(widget_class, MgWindow, redo);
    gtk_widget_class_bind_template_child(widget_class, MgWindow, open_button);
    gtk_widget_class_bind_template_child(widget_class, MgWindow, scenarios_button);
    gtk_widget_class_bind_template_child(widget_class, MgWindow, export_button);
    gtk_widget_class_bind_template_child(widget_class, MgWindow, main_button);
    gtk_widget_class_bind_template_child(widget_class, MgWindow, title);
    gtk_widget_class_bind_template_child(widget_class, MgWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, MgWindow, stack);
    gtk_widget_class_bind_template_callback(widget_class, mg_window_take_drop);
}

static void add_shortcuts(MgWindow *self)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource("/org/marginal/Marginal/window/mg-shortcuts.ui");
    static const char *const ids[] = {"shortcuts", "early_shortcuts"};
    for (gsize i = 0; i < G_N_ELEMENTS(ids); i++)
        gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(g_object_ref(
                                                        gtk_builder_get_object(builder, ids[i]))));
}

static void mg_window_init(MgWindow *self)
{
    self->workspace = mg_workspace_new();
    self->document = mg_workspace_get_document(self->workspace);
    self->autosave = mg_autosave_new(self->document, on_autosave_failed, self);
    self->settings = find_settings();
    mg_widget_init_template(self);
    mg_window_attach_menu(self->open_button, "open");
    mg_window_attach_menu(self->scenarios_button, "scenarios");
    mg_window_attach_menu(self->export_button, "export");
    mg_window_attach_menu(self->main_button, "main");
    mg_window_add_actions(self);
    mg_window_add_open_actions(self);
    mg_window_add_save_actions(self);
    add_shortcuts(self);
    restore_layout(self);
    g_signal_connect_object(self->workspace, "message", G_CALLBACK(show_message), self,
                            G_CONNECT_SWAPPED);
    mg_workspace_follow(self->workspace, GTK_WIDGET(self), refresh);
    refresh(self);
}

MgWindow *mg_window_new(GtkApplication *application)
{
    return g_object_new(MG_TYPE_WINDOW, "application", application, NULL);
}
