#include "base/mg-memory.h"
#include "chart/mg-chart.h"
#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "text/mg-words.h"
#include "window/mg-presentation.h"
#include "window/mg-shortcuts.h"
#include "window/mg-welcome.h"
#include "window/mg-window-private.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE(MgWindow, mg_window, ADW_TYPE_APPLICATION_WINDOW)

enum {
    SIDE_WIDTH = 440,
    LEVELS_HEIGHT = 262,
};

MgWorkspace *mg_window_get_workspace(MgWindow *self)
{
    return self->workspace;
}

static void show_title(MgWindow *self)
{
    MgDocument *document = self->workspace->document;
    const MgProject *project = mg_document_get_project(document);
    const char *path = mg_document_get_path(document);
    g_autofree char *file = path ? g_filename_display_basename(path) : NULL;
    g_autofree char *name =
        project->title || !file ? mg_words_title(project) : g_steal_pointer(&file);
    g_autofree char *title =
        !self->has_project ? g_strdup("Marginal")
                           : g_strconcat(mg_document_is_modified(document) ? "• " : "", name, NULL);
    adw_window_title_set_title(ADW_WINDOW_TITLE(self->title), title);
    adw_window_title_set_subtitle(ADW_WINDOW_TITLE(self->title), file ? file : "");
    if (g_strcmp0(gtk_window_get_title(GTK_WINDOW(self)), title) != 0)
        gtk_window_set_title(GTK_WINDOW(self), title);
}

static void refresh(gpointer data)
{
    show_title(data);
    mg_window_update_actions(data);
}

/* A narrow handle takes the clicks from 25 pixels around it, so the style sheet thins a wide one.
 */
static GtkPaned *new_paned(GtkOrientation orientation, GtkWidget *start, GtkWidget *end)
{
    return g_object_new(GTK_TYPE_PANED, "orientation", orientation, "start-child", start,
                        "end-child", end, "wide-handle", TRUE, "shrink-start-child", FALSE,
                        "shrink-end-child", FALSE, NULL);
}

/* Until it is dragged, a lower pane takes the height that it asks for, and the upper one the rest.
 */
static GtkPaned *new_stacked(GtkWidget *top, GtkWidget *bottom)
{
    GtkPaned *paned = new_paned(GTK_ORIENTATION_VERTICAL, top, bottom);
    gtk_paned_set_resize_end_child(paned, FALSE);
    gtk_paned_set_shrink_end_child(paned, TRUE);
    return paned;
}

static GtkWidget *build_results(MgWindow *self)
{
    MgWorkspace *workspace = self->workspace;
    GtkWidget *top = mg_box_new(GTK_ORIENTATION_VERTICAL, 0, "view");
    GtkWidget *bar = mg_box_add(top, mg_box_new(GTK_ORIENTATION_HORIZONTAL, 16, "goal-bar"));
    self->goal = mg_box_add(bar, mg_goal_field_new(workspace));
    mg_box_add(bar, mg_figures_new(workspace, FALSE));
    mg_box_add(bar, mg_window_build_chart_tools(self));
    mg_box_add(top, mg_answer_bar_new(workspace));
    mg_box_add(top, mg_warnings_new(workspace));
    self->chart = mg_chart_new(workspace, FALSE);
    GtkWidget *overlay =
        mg_box_add(top, g_object_new(GTK_TYPE_OVERLAY, "child", self->chart, NULL));
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), mg_notice_new(workspace));
    self->details = mg_details_new(workspace);
    self->details_pane = new_stacked(top, self->details);
    return GTK_WIDGET(self->details_pane);
}

static void restore_pane(MgWindow *self, GtkPaned *paned, const char *key, int usual)
{
    int position = self->settings ? g_settings_get_int(self->settings, key) : -1;
    if (position >= 0 || usual >= 0)
        gtk_paned_set_position(paned, position >= 0 ? position : usual);
}

static void build_workspace(MgWindow *self)
{
    self->items = mg_items_pane_new(self->workspace, mg_window_take_paste, self);
    self->levels = mg_levels_pane_new(self->workspace);
    gtk_widget_set_size_request(self->levels, -1, LEVELS_HEIGHT);
    self->levels_pane = new_stacked(self->items, self->levels);
    self->side_pane =
        new_paned(GTK_ORIENTATION_HORIZONTAL, GTK_WIDGET(self->levels_pane), build_results(self));
    gtk_paned_set_resize_start_child(self->side_pane, FALSE);
    restore_pane(self, self->side_pane, "side-pane", SIDE_WIDTH);
    restore_pane(self, self->levels_pane, "levels-pane", -1);
    restore_pane(self, self->details_pane, "details-pane", -1);
    gtk_stack_add_named(self->stack, GTK_WIDGET(self->side_pane), "workspace");
}

void mg_window_show_project(MgWindow *self)
{
    if (!self->items)
        build_workspace(self);
    self->has_project = TRUE;
    mg_window_set_presenting(self, FALSE);
    mg_workspace_notify(self->workspace);
    if (mg_item_list_count(self->workspace->list) == 0)
        mg_items_pane_focus(self->items, NULL);
}

/* Screen readers find the pages behind the top one too, unless they are hidden. */
static void show_only(GtkStack *stack, GtkWidget *shown)
{
    gtk_widget_show(shown);
    gtk_stack_set_visible_child(stack, shown);
    for (GtkWidget *page = gtk_widget_get_first_child(GTK_WIDGET(stack)); page;
         page = gtk_widget_get_next_sibling(page))
        gtk_widget_set_visible(page, page == shown);
}

void mg_window_set_presenting(MgWindow *self, gboolean is_presenting)
{
    if (is_presenting && !self->presentation) {
        self->presentation = mg_presentation_new(self->workspace);
        gtk_stack_add_named(self->stack, self->presentation, "presentation");
    }
    if (is_presenting == gtk_widget_get_visible(self->header))
        (is_presenting ? gtk_window_fullscreen : gtk_window_unfullscreen)(GTK_WINDOW(self));
    gtk_widget_set_visible(self->header, !is_presenting);
    show_only(self->stack, is_presenting ? self->presentation : GTK_WIDGET(self->side_pane));
    if (is_presenting)
        mg_presentation_begin(self->presentation);
    else
        gtk_widget_grab_focus(self->chart);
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

static void save_pane(MgWindow *self, GtkPaned *paned, const char *key)
{
    gboolean is_set = FALSE;
    if (paned)
        g_object_get(paned, "position-set", &is_set, NULL);
    if (is_set)
        g_settings_set_int(self->settings, key, gtk_paned_get_position(paned));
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
    save_pane(self, self->side_pane, "side-pane");
    save_pane(self, self->levels_pane, "levels-pane");
    save_pane(self, self->details_pane, "details-pane");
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

static void show_message(AdwToastOverlay *toasts, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    AdwToast *toast = adw_toast_new(markup);
    adw_toast_set_timeout(toast, 3 + (guint)strlen(text) / 30);
    adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
    adw_toast_overlay_add_toast(toasts, toast);
}

/* A window that is destroyed is unrealized at once, whoever still holds it. */
static void mg_window_unrealize(GtkWidget *widget)
{
    MgWindow *self = MG_WINDOW(widget);
    if (self->autosave)
        mg_autosave_free(g_steal_pointer(&self->autosave), self->keeps_draft);
    g_signal_handlers_destroy(self->workspace);
    mg_document_stop(self->workspace->document);
    g_clear_object(&self->chooser);
    GTK_WIDGET_CLASS(mg_window_parent_class)->unrealize(widget);
}

static void mg_window_finalize(GObject *object)
{
    MgWindow *self = MG_WINDOW(object);
    mg_arrival_clear(&self->arrival);
    g_object_unref(self->workspace);
    g_clear_object(&self->settings);
    G_OBJECT_CLASS(mg_window_parent_class)->finalize(object);
}

static void mg_window_class_init(MgWindowClass *class)
{
    mg_memory_keep_freed();
    G_OBJECT_CLASS(class)->finalize = mg_window_finalize;
    GTK_WIDGET_CLASS(class)->unrealize = mg_window_unrealize;
    GTK_WINDOW_CLASS(class)->close_request = mg_window_close_request;
}

static void mg_window_init(MgWindow *self)
{
    GtkWidget *content = mg_box_new(GTK_ORIENTATION_VERTICAL, 0, NULL);
    self->stack = g_object_new(GTK_TYPE_STACK, "hhomogeneous", FALSE, "vhomogeneous", FALSE, NULL);
    GtkWidget *toasts =
        g_object_new(ADW_TYPE_TOAST_OVERLAY, "child", self->stack, "vexpand", TRUE, NULL);
    self->workspace = mg_workspace_new();
    g_signal_connect_object(self->workspace, "message", G_CALLBACK(show_message), toasts,
                            G_CONNECT_SWAPPED);
    self->autosave = mg_autosave_new(self->workspace->document, on_autosave_failed, self);
    mg_window_add_actions(self);
    mg_window_add_open_actions(self);
    mg_window_add_save_actions(self);
    mg_shortcuts_install(GTK_WIDGET(self));
    self->header = mg_box_add(content, mg_window_build_header(self));
    mg_box_add(content, toasts);
    adw_application_window_set_content(ADW_APPLICATION_WINDOW(self), content);
    gtk_stack_add_named(self->stack, mg_welcome_new(), "welcome");

    GSettings *settings = self->settings = find_settings();
    gtk_window_set_default_size(GTK_WINDOW(self),
                                settings ? g_settings_get_int(settings, "window-width") : 1280,
                                settings ? g_settings_get_int(settings, "window-height") : 720);
    if (settings && g_settings_get_boolean(settings, "window-maximized"))
        gtk_window_maximize(GTK_WINDOW(self));
    mg_workspace_watch(self->workspace, NULL, refresh, self);
    refresh(self);
}

MgWindow *mg_window_new(GtkApplication *application)
{
    return g_object_new(MG_TYPE_WINDOW, "application", application, NULL);
}
