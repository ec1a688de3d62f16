#include "help/mg-help.h"

#include "help-resources.h"
#include "help/mg-markdown.h"
#include "help/mg-page-view.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static struct {
    GtkWindow *window; /* NULL while there is none */
    GtkStack *pages;
} help;

/* Returns (transfer full) "files" for "files", "files.md" and "files.md#headers". */
static char *get_page_name(const char *target)
{
    char *name = g_strndup(target, strcspn(target, "#"));
    if (g_str_has_suffix(name, ".md"))
        name[strlen(name) - strlen(".md")] = '\0';
    return name;
}

static GBytes *load_page(const char *name)
{
    g_autofree char *path = g_strdup_printf("/org/marginal/Marginal/help/%s.md", name);
    return g_resource_lookup_data(mg_manual_get_resource(), path, 0, NULL);
}

static gboolean is_in_manual(const char *target)
{
    g_autofree char *name = get_page_name(target);
    g_autoptr(GBytes) text = load_page(name);
    return text || target[0] == '#';
}

static void go_to(const char *target)
{
    g_autofree char *name = get_page_name(target);
    const char *anchor = strchr(target, '#');
    GtkWidget *page = anchor == target ? gtk_stack_get_visible_child(help.pages)
                                       : gtk_stack_get_child_by_name(help.pages, name);
    if (!page)
        page = gtk_widget_get_first_child(GTK_WIDGET(help.pages));
    gtk_stack_set_visible_child(help.pages, page);
    mg_page_view_scroll_to(MG_PAGE_VIEW(page), anchor ? anchor + 1 : "");
}

static void on_follow(MgPageView *page, const char *target)
{
    go_to(target);
}

static void add_page(const char *name)
{
    g_autoptr(GBytes) text = load_page(name);
    g_autoptr(GPtrArray) blocks = mg_markdown_parse(g_bytes_get_data(text, NULL), is_in_manual);
    GtkWidget *page = mg_page_view_new(blocks);
    g_signal_connect(page, "follow", G_CALLBACK(on_follow), NULL);
    gtk_stack_add_titled(help.pages, page, name,
                         blocks->len ? ((const MgBlock *)blocks->pdata[0])->text->str : name);
}

static void add_closing_keys(GtkWidget *window)
{
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string("Escape|<Control>w"),
                         gtk_named_action_new("window.close")));
    gtk_widget_add_controller(window, keys);
}

static void create_window(void)
{
    help.pages = g_object_new(GTK_TYPE_STACK, "hexpand", TRUE, "vexpand", TRUE, NULL);
    g_auto(GStrv) names = g_strsplit(MG_HELP_PAGES, " ", -1);
    for (char **name = names; *name; name++)
        add_page(*name);

    GtkBox *body = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
    gtk_box_append(body, g_object_new(GTK_TYPE_STACK_SIDEBAR, "stack", help.pages, "width-request",
                                      210, NULL));
    gtk_box_append(body, GTK_WIDGET(help.pages));
    GtkBox *content = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    gtk_box_append(content, adw_header_bar_new());
    gtk_box_append(content, GTK_WIDGET(body));

    help.window = g_object_new(ADW_TYPE_WINDOW, "title", _("Marginal Help"), "content", content,
                               "default-width", 1020, "default-height", 680, "width-request", 600,
                               "height-request", 320, "destroy-with-parent", TRUE, NULL);
    g_object_add_weak_pointer(G_OBJECT(help.window), (gpointer *)&help.window);
    add_closing_keys(GTK_WIDGET(help.window));
}

void mg_help_show(GtkWindow *parent, const char *page)
{
    if (!help.window)
        create_window();
    gtk_window_set_transient_for(help.window, parent);
    go_to(page ? page : "");
    gtk_window_present(help.window);
}
