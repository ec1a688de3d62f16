/* The context menu. */
#include "sheet/mg-sheet-private.h"

#include <glib/gi18n-lib.h>

void mg_sheet_set_extra_menu(MgSheet *self, GMenuModel *menu)
{
    g_return_if_fail(MG_IS_SHEET(self));
    g_set_object(&self->extra_menu, menu);
}

void mg_sheet_set_header_menu(MgSheet *self, GMenuModel *menu)
{
    g_return_if_fail(MG_IS_SHEET(self));
    g_set_object(&self->header_menu, menu);
}

static GMenuModel *build_menu(const MgSheet *self)
{
    gboolean editable = self->first_editable >= 0;
    g_autoptr(GMenu) cells = g_menu_new();
    if (editable)
        g_menu_append(cells, _("Cu_t"), "sheet.cut");
    g_menu_append(cells, _("_Copy"), "sheet.copy");
    g_menu_append(cells, _("Copy with _Headers"), "sheet.copy-with-headers");
    if (editable) {
        g_menu_append(cells, _("_Paste"), "sheet.paste");
        g_menu_append(cells, _("Cl_ear"), "sheet.clear");
        g_menu_append(cells, _("_Fill Down"), "sheet.fill-down");
    } else {
        g_menu_append(cells, _("Select _All"), "sheet.select-all");
    }

    GMenu *menu = g_menu_new();
    g_menu_append_section(menu, NULL, G_MENU_MODEL(cells));
    for (int i = 0; self->extra_menu && i < g_menu_model_get_n_items(self->extra_menu); i++) {
        g_autoptr(GMenuItem) item = g_menu_item_new_from_model(self->extra_menu, i);
        g_menu_append_item(menu, item);
    }
    return G_MENU_MODEL(menu);
}

/* Left to itself, GTK gives the focus to the window's first widget. */
static void on_closed(MgSheet *self)
{
    if (!self->detached)
        gtk_widget_grab_focus(GTK_WIDGET(self));
}

void mg_sheet_menu_open(MgSheet *self, GdkRectangle target, gboolean is_on_header)
{
    GtkWidget *widget = GTK_WIDGET(self);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    if (self->source.menu_opening)
        self->source.menu_opening(self->data);
    g_autoptr(GMenuModel) model =
        is_on_header && self->header_menu ? g_object_ref(self->header_menu) : build_menu(self);
    self->menu = gtk_popover_menu_new_from_model(model);
    gtk_widget_set_parent(self->menu, widget);
    /* Beside its target a tall menu slides up to fit the screen; under it, it would be cut. */
    gtk_popover_set_position(GTK_POPOVER(self->menu), GTK_POS_RIGHT);
    gtk_widget_set_valign(self->menu, GTK_ALIGN_START);
    g_signal_connect_swapped(self->menu, "closed", G_CALLBACK(on_closed), self);

    /* The cursor may have been scrolled out of view. */
    target.x = CLAMP(target.x, 0, MAX(gtk_widget_get_width(widget) - target.width, 0));
    target.y = CLAMP(target.y, 0, MAX(gtk_widget_get_height(widget) - target.height, 0));
    gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &target);
    gtk_popover_popup(GTK_POPOVER(self->menu));
}
