/* The header bar, the chart's tools and their menus. */
#include "common/mg-widgets.h"
#include "text/mg-words.h"
#include "window/mg-recent.h"
#include "window/mg-shortcuts.h"
#include "window/mg-welcome.h"
#include "window/mg-window-private.h"

#include <glib/gi18n-lib.h>

static void add(GMenu *menu, const char *label, const char *action)
{
    g_autoptr(GMenuItem) item = g_menu_item_new(label, action);
    const char *keys = mg_shortcuts_find(action);
    if (keys)
        g_menu_item_set_attribute(item, "accel", "s", keys);
    g_menu_append_item(menu, item);
}

static void fill_open_menu(GtkMenuButton *button, gpointer unused)
{
    g_autoptr(GMenu) menu = g_menu_new();
    g_autoptr(GMenu) examples = mg_welcome_list_examples();
    GMenu *start = mg_menu_add_section(menu, NULL);
    add(start, _("_Open…"), "win.open");
    add(start, _("_New Project"), "win.new::table");
    add(start, _("New from _Pasted Table"), "win.paste-table");
    g_menu_append_submenu(start, _("_Examples"), G_MENU_MODEL(examples));
    GMenu *source = mg_menu_add_section(menu, NULL);
    add(source, _("_Reload Items from Source"), "win.reload");
    add(source, _("Replace _Items from File…"), "win.replace-items");

    g_auto(GStrv) paths = mg_recent_list();
    GMenu *recent = mg_menu_add_section(menu, *paths ? _("Recent") : NULL);
    for (char **path = paths; *path; path++) {
        g_autofree char *name = g_filename_display_basename(*path);
        mg_menu_add_text(recent, name, "win.open-path", g_variant_new_bytestring(*path));
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void fill_export_menu(GtkMenuButton *button, gpointer unused)
{
    g_autoptr(GMenu) menu = g_menu_new();
    GMenu *whole = mg_menu_add_section(menu, NULL);
    add(whole, _("_Report (PDF)…"), "win.export::report");
    add(whole, _("_Workbook (xlsx)…"), "win.export::workbook");
    add(whole, _("_Print Report…"), "win.export::print");
    GMenu *chart = mg_menu_add_section(menu, NULL);
    add(chart, _("C_hart (PNG, SVG, PDF)…"), "win.export::chart");
    add(chart, _("C_opy Chart"), "win.export::copy-chart");
    GMenu *tables = mg_menu_add_section(menu, NULL);
    add(tables, _("_Allocation (CSV)…"), "win.export::allocation");
    add(tables, _("Allocation (_JSON)…"), "win.export::json");
    add(tables, _("_Curve (CSV)…"), "win.export::curve");
    add(tables, _("Ranked _Steps (CSV)…"), "win.export::steps");
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void fill_main_menu(GtkMenuButton *button, gpointer unused)
{
    g_autoptr(GMenu) menu = g_menu_new();
    GMenu *project = mg_menu_add_section(menu, NULL);
    add(project, _("_Save"), "win.save");
    add(project, _("Save _As…"), "win.save-as");
    add(project, _("_Project Settings…"), "win.settings");
    GMenu *style = mg_menu_add_section(menu, NULL);
    add(style, _("_Dark Style"), "win.dark");
    GMenu *help = mg_menu_add_section(menu, NULL);
    add(help, _("_Keyboard Shortcuts"), "win.shortcuts");
    add(help, _("_Help"), "win.help");
    add(help, _("A_bout Marginal"), "win.about");
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void add_layer(GMenu *menu, const char *label, MgLayers layer)
{
    g_autofree char *action = g_strdup_printf("win.layer-%d", layer);
    add(menu, label, action);
}

static void fill_view_menu(GtkMenuButton *button, gpointer data)
{
    const MgStudy *study = mg_document_get_study(MG_WINDOW(data)->workspace->document);
    g_autoptr(GMenu) menu = g_menu_new();
    GMenu *layers = mg_menu_add_section(menu, NULL);
    add_layer(layers, _("_Point Cloud"), MG_LAYER_CLOUD);
    add_layer(layers, _("Convex _Hull"), MG_LAYER_HULL);
    add_layer(layers, _("_Efficient Curve"), MG_LAYER_CURVE);
    add_layer(layers, _("Exact _Optimum"), MG_LAYER_OPTIMUM);
    add_layer(layers, _("_Undominated Staircase"), MG_LAYER_STAIRCASE);
    add_layer(layers, _("_Today’s Plan"), MG_LAYER_TODAY);
    add_layer(layers, _("Pi_ns"), MG_LAYER_PINS);
    add_layer(layers, _("Other _Scenarios"), MG_LAYER_SCENARIOS);
    GMenu *axis = mg_menu_add_section(menu, NULL);
    if (study && study->measure) {
        g_autofree char *label = g_strdup_printf(_("%s on the _Axis"), _(study->measure->name));
        add(axis, label, "win.in-measure");
    }
    add(axis, _("_Logarithmic Axis"), "win.logarithmic");
    GMenu *zoom = mg_menu_add_section(menu, NULL);
    add(zoom, _("Zoom _In"), "win.zoom(1)");
    add(zoom, _("_Zoom Out"), "win.zoom(-1)");
    add(zoom, _("_Fit"), "win.fit");
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void fill_scenario_menu(GtkMenuButton *button, gpointer data)
{
    const MgProject *project = mg_document_get_project(MG_WINDOW(data)->workspace->document);
    g_autoptr(GMenu) menu = g_menu_new();
    GMenu *choices = mg_menu_add_section(menu, NULL);
    for (int index = -1; project->scenarios->len && index < (int)project->scenarios->len; index++) {
        const MgScenario *scenario = mg_project_get_scenario(project, index);
        mg_menu_add_text(choices, scenario ? scenario->name : _("Base"), "win.scenario",
                         g_variant_new_int32(index));
    }
    GMenu *commands = mg_menu_add_section(menu, NULL);
    add(commands, _("_New Scenario…"), "win.new-scenario");
    add(commands, _("_Edit Scenario…"), "win.edit-scenario");
    add(commands, _("_Delete Scenario"), "win.delete-scenario");
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

/* Menus are made when they open: they are then up to date, and cost nothing at the start. */
static GtkWidget *new_menu_button(MgWindow *self, const char *icon, const char *label,
                                  const char *tooltip, GtkMenuButtonCreatePopupFunc fill)
{
    GtkWidget *button = mg_menu_button_new(icon, label, tooltip, NULL);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), fill, self, NULL);
    return button;
}

GtkWidget *mg_window_build_header(MgWindow *self)
{
    AdwHeaderBar *header = ADW_HEADER_BAR(adw_header_bar_new());
    self->title = adw_window_title_new("", "");
    adw_header_bar_set_title_widget(header, self->title);
    adw_header_bar_pack_start(
        header,
        new_menu_button(self, NULL, _("Open"), _("Open or Start a Project"), fill_open_menu));
    GtkWidget *start = self->project_buttons[0] = mg_box_new(GTK_ORIENTATION_HORIZONTAL, 6, NULL);
    mg_box_add(start, mg_icon_button_new("document-save-symbolic", _("Save"), "win.save"));
    self->undo = mg_box_add(start, mg_icon_button_new("edit-undo-symbolic", _("Undo"), "win.undo"));
    self->redo = mg_box_add(start, mg_icon_button_new("edit-redo-symbolic", _("Redo"), "win.redo"));
    adw_header_bar_pack_start(header, start);

    GtkWidget *main_menu =
        new_menu_button(self, "open-menu-symbolic", NULL, _("Main Menu"), fill_main_menu);
    gtk_menu_button_set_primary(GTK_MENU_BUTTON(main_menu), TRUE);
    adw_header_bar_pack_end(header, main_menu);
    GtkWidget *end = self->project_buttons[1] = mg_box_new(GTK_ORIENTATION_HORIZONTAL, 6, NULL);
    self->scenarios =
        mg_box_add(end, new_menu_button(self, NULL, _("Scenarios"),
                                        _("Try Variations of the Inputs"), fill_scenario_menu));
    mg_box_add(end,
               new_menu_button(self, NULL, _("Export"), _("Export or Print"), fill_export_menu));
    gtk_widget_add_css_class(
        mg_box_add(
            end, mg_text_button_new(_("Present"), _("Present on Full Screen (F5)"), "win.present")),
        "suggested-action");
    adw_header_bar_pack_end(header, end);
    return GTK_WIDGET(header);
}

GtkWidget *mg_window_build_chart_tools(MgWindow *self)
{
    GtkWidget *tools = mg_box_new(GTK_ORIENTATION_HORIZONTAL, 0, NULL);
    mg_box_add(tools, mg_icon_button_new("view-pin-symbolic", _("Pin This Allocation"), "win.pin"));
    mg_box_add(tools, mg_icon_button_new("zoom-fit-best-symbolic", _("Fit Chart"), "win.fit"));
    mg_box_add(tools, new_menu_button(self, NULL, _("View"), _("Layers and Axes"), fill_view_menu));
    return tools;
}
