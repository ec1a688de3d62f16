#include "window/mg-welcome.h"

#include "common/mg-widgets.h"
#include "window/mg-recent.h"

#include <glib/gi18n-lib.h>

struct _MgWelcome {
    AdwBin parent_instance;
    GtkWidget *recent, *examples;
};

G_DEFINE_FINAL_TYPE(MgWelcome, mg_welcome, ADW_TYPE_BIN)

enum {
    N_COLUMNS = 4
};

static const struct {
    const char *name, *title, *about;
} examples[] = {
    {"workshop", N_("Workshop"), N_("Typed tables")},
    {"fleet-spares", N_("Fleet spares"), N_("Parts to stock")},
    {"tram-sheds", N_("Tram sheds"), N_("Depot and bases")},
    {"help-desks", N_("Help desks"), N_("Staff and queues")},
    {"call-centre", N_("Call centre"), N_("Service level")},
    {"survey", N_("Survey"), N_("Samples by stratum")},
    {"power-supply", N_("Power supply"), N_("Redundancy")},
    {"portfolio", N_("Portfolio"), N_("Projects to fund")},
    {"marketing-mix", N_("Marketing mix"), N_("Spend by channel")},
    {"media-budget", N_("Media budget"), N_("Elasticities")},
    {"advertising", N_("Advertising"), N_("Your own formula")},
};

void mg_welcome_list_examples(GMenu *menu)
{
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++)
        mg_menu_add_text(menu, _(examples[i].title), "win.example",
                         g_variant_new_string(examples[i].name));
}

static void add_card(GtkWidget *grid, int index, const char *title, const char *about,
                     const char *action, GVariant *target)
{
    GtkWidget *lines = mg_box_new(GTK_ORIENTATION_VERTICAL, 2, NULL);
    mg_label_set(mg_box_add(lines, mg_short_label_new("heading")), title);
    mg_label_set(mg_box_add(lines, mg_short_label_new("caption dim-label")), about);
    GtkWidget *card = g_object_new(GTK_TYPE_BUTTON, "child", lines, "action-target", target,
                                   "action-name", action, NULL);
    gtk_widget_add_css_class(card, "card");
    mg_widget_set_name(card, title);
    gtk_grid_attach(GTK_GRID(grid), card, index % N_COLUMNS, index / N_COLUMNS, 1, 1);
}

static void add_recent(GtkWidget *grid)
{
    g_auto(GStrv) paths = mg_recent_list();
    gtk_widget_set_visible(grid, *paths != NULL);
    int count = 0;
    for (; paths[count] && count < N_COLUMNS; count++) {
        g_autofree char *name = g_filename_display_basename(paths[count]);
        g_autofree char *folder = g_path_get_dirname(paths[count]);
        g_autofree char *place = g_filename_display_name(folder);
        add_card(grid, count, name, place, "win.open-path", g_variant_new_bytestring(paths[count]));
    }
    for (; count < N_COLUMNS; count++)
        gtk_grid_attach(GTK_GRID(grid), gtk_box_new(GTK_ORIENTATION_VERTICAL, 0), count, 0, 1, 1);
}

static void mg_welcome_class_init(MgWelcomeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/window/mg-welcome.ui");
    gtk_widget_class_bind_template_child(widget_class, MgWelcome, recent);
    gtk_widget_class_bind_template_child(widget_class, MgWelcome, examples);
}

static void mg_welcome_init(MgWelcome *self)
{
    mg_widget_init_template(self);
    add_recent(self->recent);
    for (int i = 0; i < (int)G_N_ELEMENTS(examples); i++)
        add_card(self->examples, i, _(examples[i].title), _(examples[i].about), "win.example",
                 g_variant_new_string(examples[i].name));
}
