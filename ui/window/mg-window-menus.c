/* The menus of mg-menus.ui. They are made when they open: they are then up to date, and cost
 * nothing at the start. */
#include "common/mg-widgets.h"
#include "window/mg-recent.h"
#include "window/mg-welcome.h"
#include "window/mg-window-private.h"

#include <glib/gi18n-lib.h>

static void list_recent(GMenu *place)
{
    g_auto(GStrv) paths = mg_recent_list();
    GMenu *recent = *paths ? mg_menu_add_section(place, _("Recent")) : NULL;
    for (char **path = paths; *path; path++) {
        g_autofree char *name = g_filename_display_basename(*path);
        mg_menu_add_text(recent, name, "win.open-path", g_variant_new_bytestring(*path));
    }
}

static void offer_measure(GMenu *axis, const MgStudy *study)
{
    if (!study || !study->measure)
        return;
    g_autofree char *label = g_strdup_printf(_("%s on the _Axis"), _(study->measure->name));
    g_menu_prepend(axis, label, "win.in-measure");
}

static void list_scenarios(GMenu *choices, const MgProject *project)
{
    for (int index = -1; project->scenarios->len && index < (int)project->scenarios->len; index++) {
        const MgScenario *scenario = mg_project_get_scenario(project, index);
        mg_menu_add_text(choices, scenario ? scenario->name : _("Base"), "win.scenario",
                         g_variant_new_int32(index));
    }
}

static GMenu *get_menu(GtkBuilder *builder, const char *id)
{
    return G_MENU(gtk_builder_get_object(builder, id));
}

static void make_menu(GtkMenuButton *button, gpointer id)
{
    MgWorkspace *workspace = MG_WINDOW(gtk_widget_get_root(GTK_WIDGET(button)))->workspace;
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource("/org/marginal/Marginal/window/mg-menus.ui");
    mg_welcome_list_examples(get_menu(builder, "examples"));
    if (g_str_equal(id, "open"))
        list_recent(get_menu(builder, "open"));
    offer_measure(get_menu(builder, "axis"), mg_workspace_get_study(workspace));
    list_scenarios(get_menu(builder, "scenario_choices"), mg_workspace_get_project(workspace));
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(get_menu(builder, id)));
}

void mg_window_attach_menu(GtkMenuButton *button, const char *id)
{
    gtk_menu_button_set_create_popup_func(button, make_menu, (gpointer)id, NULL);
}
