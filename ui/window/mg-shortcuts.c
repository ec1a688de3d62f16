#include "window/mg-shortcuts.h"

#include <glib/gi18n-lib.h>

/* Without keys, an entry begins a group. Without an action, some widget handles the keys itself.
 * Without a title, it is a second way to do what the entry before it does. */
static const struct {
    const char *title, *keys, *action;
} shortcuts[] = {
    {N_("Project")},
    {N_("New project"), "<Control>n", "win.new::table"},
    {N_("Open"), "<Control>o", "win.open"},
    {N_("Reload items from source"), "<Control>r", "win.reload"},
    {N_("Save"), "<Control>s", "win.save"},
    {N_("Save as"), "<Control><Shift>s", "win.save-as"},
    {N_("Undo"), "<Control>z", "win.undo"},
    {N_("Redo"), "<Control><Shift>z", "win.redo"},
    {NULL, "<Control>y", "win.redo"},
    {NULL, "<Control>v", "win.paste"},
    {N_("Project settings"), "<Control>comma", "win.settings"},
    {N_("Help"), "F1", "win.help"},
    {N_("Keyboard shortcuts"), "<Control>question", "win.shortcuts"},
    {N_("Close"), "<Control>q", "win.close"},
    {NULL, "<Control>w", "win.close"},

    {N_("Hand Over")},
    {N_("Export the allocation"), "<Control>e", "win.export::allocation"},
    {N_("Export a workbook"), "<Control><Shift>e", "win.export::workbook"},
    {N_("Save the report"), "<Control><Shift>p", "win.export::report"},
    {N_("Print the report"), "<Control>p", "win.export::print"},
    {N_("Copy the chart"), "<Control><Alt>c", "win.export::copy-chart"},

    {N_("Tables")},
    {N_("Next pane"), "F6", "win.go::next"},
    {N_("Go to the items"), "<Control>1", "win.go::items"},
    {N_("Go to the levels"), "<Control>2", "win.go::levels"},
    {N_("Search items"), "<Control>f", "win.go::search"},
    {N_("Edit the cell"), "F2"},
    {N_("Fill down"), "<Control>d"},
    {N_("Commands on rows and columns"), "<Shift>F10"},
    {N_("Leave the table"), "<Control>Tab"},

    {N_("Chart")},
    {N_("Go to the budget"), "<Control>b", "win.go::goal"},
    {N_("Go to the chart"), "<Control>3", "win.go::chart"},
    {N_("Step between efficient points"), "Left Right"},
    {N_("Longer strides"), "Page_Up Page_Down"},
    {N_("Pan"), "<Control>Left <Control>Right"},
    {N_("Zoom in"), "<Control>plus", "win.zoom(1)"},
    {NULL, "<Control>equal", "win.zoom(1)"},
    {N_("Zoom out"), "<Control>minus", "win.zoom(-1)"},
    {N_("Fit"), "<Control>0", "win.fit"},
    {N_("Pin the allocation"), "<Control>k", "win.pin"},

    {N_("Presenting")},
    {N_("Start or leave"), "F5", "win.present"},
    {N_("Cut or raise the budget by 10%"), "minus plus"},
    {N_("Today’s budget"), "t"},
    {N_("Walk the pins or the points"), "p"},
    {N_("Play the steps"), "space"},
    {N_("Leave"), "Escape"},
};

void mg_shortcuts_install(GtkWidget *window)
{
    GtkEventController *controller = gtk_shortcut_controller_new();
    for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
        g_autofree char *name = NULL;
        g_autoptr(GVariant) target = NULL;
        if (!shortcuts[i].action ||
            !g_action_parse_detailed_name(shortcuts[i].action, &name, &target, NULL))
            continue;
        GtkShortcut *shortcut = gtk_shortcut_new(
            gtk_shortcut_trigger_parse_string(shortcuts[i].keys), gtk_named_action_new(name));
        gtk_shortcut_set_arguments(shortcut, target);
        /* A paned would take F6 for itself. */
        GtkEventController *owner =
            g_str_equal(shortcuts[i].keys, "F6") ? gtk_shortcut_controller_new() : controller;
        gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(owner), shortcut);
        if (owner != controller) {
            gtk_event_controller_set_propagation_phase(owner, GTK_PHASE_CAPTURE);
            gtk_widget_add_controller(window, owner);
        }
    }
    gtk_widget_add_controller(window, controller);
}

const char *mg_shortcuts_find(const char *action)
{
    for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++)
        if (g_strcmp0(shortcuts[i].action, action) == 0)
            return shortcuts[i].keys;
    return NULL;
}

/* GTK 4.8 can fill a shortcuts window only from a builder's description. */
void mg_shortcuts_show(GtkWindow *parent)
{
    g_autoptr(GString) xml =
        g_string_new("<interface><object class='GtkShortcutsWindow' id='window'>"
                     "<child><object class='GtkShortcutsSection'>"
                     "<property name='max-height'>12</property>");
    for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
        if (!shortcuts[i].title)
            continue;
        g_autofree char *part =
            shortcuts[i].keys
                ? g_markup_printf_escaped(
                      "<child><object class='GtkShortcutsShortcut'><property "
                      "name='title'>%s</property>"
                      "<property name='accelerator'>%s</property></object></child>",
                      _(shortcuts[i].title), shortcuts[i].keys)
                : g_markup_printf_escaped("<child><object class='GtkShortcutsGroup'><property "
                                          "name='title'>%s</property>",
                                          _(shortcuts[i].title));
        g_string_append_printf(xml, "%s%s", i > 0 && !shortcuts[i].keys ? "</object></child>" : "",
                               part);
    }
    g_string_append(xml, "</object></child></object></child></object></interface>");
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_string(xml->str, -1);
    GObject *window = gtk_builder_get_object(builder, "window");
    g_object_set(window, "transient-for", parent, "modal", TRUE, "destroy-with-parent", TRUE, NULL);
    gtk_window_present(GTK_WINDOW(window));
}
