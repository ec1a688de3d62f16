#include "help/mg-help.h"

#include "help-resources.h"
#include "help/mg-markdown.h"
#include "help/mg-page-view.h"

#include <string.h>

#define MG_TYPE_HELP_WINDOW (mg_help_window_get_type())
G_DECLARE_FINAL_TYPE(MgHelpWindow, mg_help_window, MG, HELP_WINDOW, AdwWindow)

struct _MgHelpWindow {
    AdwWindow parent_instance;
    GtkStack *pages;
};

G_DEFINE_FINAL_TYPE(MgHelpWindow, mg_help_window, ADW_TYPE_WINDOW)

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

static void go_to(MgHelpWindow *self, const char *target)
{
    g_autofree char *name = get_page_name(target);
    const char *anchor = strchr(target, '#');
    GtkWidget *page = anchor == target ? gtk_stack_get_visible_child(self->pages)
                                       : gtk_stack_get_child_by_name(self->pages, name);
    if (!page)
        page = gtk_widget_get_first_child(GTK_WIDGET(self->pages));
    gtk_stack_set_visible_child(self->pages, page);
    mg_page_view_scroll_to(MG_PAGE_VIEW(page), anchor ? anchor + 1 : "");
}

static void add_page(MgHelpWindow *self, const char *name)
{
    g_autoptr(GBytes) text = load_page(name);
    g_autoptr(GPtrArray) blocks = mg_markdown_parse(g_bytes_get_data(text, NULL), is_in_manual);
    GtkWidget *page = mg_page_view_new(blocks);
    g_signal_connect_swapped(page, "follow", G_CALLBACK(go_to), self);
    gtk_stack_add_titled(self->pages, page, name,
                         blocks->len ? ((const MgBlock *)blocks->pdata[0])->text->str : name);
}

static void mg_help_window_class_init(MgHelpWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/help/mg-help-window.ui");
    gtk_widget_class_bind_template_child(widget_class, MgHelpWindow, pages);
}

static void mg_help_window_init(MgHelpWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_auto(GStrv) names = g_strsplit(MG_HELP_PAGES, " ", -1);
    for (char **name = names; *name; name++)
        add_page(self, *name);
}

void mg_help_show(GtkWindow *parent, const char *page)
{
    static MgHelpWindow *window; /* NULL while there is none */
    if (!window) {
        window = g_object_new(MG_TYPE_HELP_WINDOW, NULL);
        g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
    }
    gtk_window_set_transient_for(GTK_WINDOW(window), parent);
    go_to(window, page ? page : "");
    gtk_window_present(GTK_WINDOW(window));
}
