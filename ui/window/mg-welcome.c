#include "window/mg-welcome.h"

#include "common/mg-widgets.h"
#include "window/mg-recent.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *name, *title, *about;
} examples[] = {
    {"workshop", N_("Workshop"), N_("Three items with typed tables")},
    {"fleet-spares", N_("Fleet spares"), N_("Parts against today’s stock")},
    {"help-desks", N_("Help desks"), N_("Staff for the shortest queues")},
    {"call-centre", N_("Call centre"), N_("Calls answered in time")},
    {"survey", N_("Survey"), N_("A sample shared among strata")},
    {"power-supply", N_("Power supply"), N_("Redundancy for reliability")},
    {"portfolio", N_("Portfolio"), N_("Which projects to fund")},
    {"advertising", N_("Advertising"), N_("A formula of your own")},
};

GMenu *mg_welcome_list_examples(void)
{
    GMenu *menu = g_menu_new();
    for (gsize i = 0; i < G_N_ELEMENTS(examples); i++)
        mg_menu_add_text(menu, _(examples[i].title), "win.example",
                         g_variant_new_string(examples[i].name));
    return menu;
}

static void add_card(GtkWidget *grid, int index, int n_columns, const char *title,
                     const char *about, const char *action, GVariant *target)
{
    GtkWidget *lines = mg_box_new(GTK_ORIENTATION_VERTICAL, 2, NULL);
    mg_label_set(mg_box_add(lines, mg_short_label_new("heading")), title);
    mg_label_set(mg_box_add(lines, mg_short_label_new("caption dim-label")), about);
    GtkWidget *card = g_object_new(GTK_TYPE_BUTTON, "child", lines, "action-target", target,
                                   "action-name", action, NULL);
    gtk_widget_add_css_class(card, "card");
    mg_widget_set_name(card, title);
    gtk_grid_attach(GTK_GRID(grid), card, index % n_columns, index / n_columns, 1, 1);
}

static GtkWidget *add_section(GtkWidget *page, const char *heading)
{
    gtk_widget_set_margin_top(mg_box_add(page, mg_label_new(heading, "heading")), 16);
    return mg_box_add(page, g_object_new(GTK_TYPE_GRID, "row-spacing", 10, "column-spacing", 10,
                                         "column-homogeneous", TRUE, NULL));
}

static void add_recent(GtkWidget *page)
{
    g_auto(GStrv) paths = mg_recent_list();
    GtkWidget *grid = *paths ? add_section(page, _("Recent")) : NULL;
    int count = 0;
    for (; paths[count] && count < 4; count++) {
        g_autofree char *name = g_filename_display_basename(paths[count]);
        g_autofree char *folder = g_path_get_dirname(paths[count]);
        g_autofree char *place = g_filename_display_name(folder);
        add_card(grid, count, 4, name, place, "win.open-path",
                 g_variant_new_bytestring(paths[count]));
    }
    for (; grid && count < 4; count++)
        gtk_grid_attach(GTK_GRID(grid), gtk_box_new(GTK_ORIENTATION_VERTICAL, 0), count, 0, 1, 1);
}

static void add_start(GtkWidget *row, const char *label, const char *tooltip, const char *action,
                      gboolean is_suggested)
{
    GtkWidget *button = mg_box_add(row, mg_text_button_new(label, tooltip, action));
    gtk_widget_add_css_class(button, "pill");
    mg_widget_set_class(button, "suggested-action", is_suggested);
}

GtkWidget *mg_welcome_new(void)
{
    GtkWidget *page = mg_box_new(GTK_ORIENTATION_VERTICAL, 8, "welcome");
    gtk_widget_set_valign(page, GTK_ALIGN_CENTER);
    mg_box_add(page, g_object_new(GTK_TYPE_IMAGE, "icon-name", MG_APP_ID, "pixel-size", 112,
                                  "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
    gtk_widget_set_halign(
        mg_box_add(page, mg_label_new(_("Get the most from a budget"), "title-1")),
        GTK_ALIGN_CENTER);
    GtkWidget *about = mg_box_add(page, mg_wrapped_label_new("dim-label"));
    mg_label_set(
        about, _("How much of each item for the money, and what a little more or less would buy."));
    gtk_widget_set_halign(about, GTK_ALIGN_CENTER);

    GtkWidget *row = mg_box_add(page, mg_box_new(GTK_ORIENTATION_HORIZONTAL, 12, NULL));
    g_object_set(row, "halign", GTK_ALIGN_CENTER, "homogeneous", TRUE, "margin-top", 14, NULL);
    add_start(row, _("Open a File…"), _("A project, CSV, xlsx or ods"), "win.open", TRUE);
    add_start(row, _("Paste a Table"), _("Copied from a spreadsheet, with its headers"),
              "win.paste-table", FALSE);
    add_start(row, _("New Project"), _("Type the items yourself"), "win.new::table", FALSE);
    add_recent(page);
    GtkWidget *grid = add_section(page, _("Invented examples"));
    for (int i = 0; i < (int)G_N_ELEMENTS(examples); i++)
        add_card(grid, i, 4, _(examples[i].title), _(examples[i].about), "win.example",
                 g_variant_new_string(examples[i].name));
    return mg_scrolled_new(g_object_new(ADW_TYPE_CLAMP, "child", page, "maximum-size", 960,
                                        "tightening-threshold", 960, NULL));
}
