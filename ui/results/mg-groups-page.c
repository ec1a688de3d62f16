#include "results/mg-groups-page.h"

#include "common/mg-widgets.h"
#include "project/mg-keys.h"
#include "results/mg-rows-view.h"

#include <glib/gi18n-lib.h>

struct _MgGroupsPage {
    MgPage parent_instance;
    MgRowsView *view;
    GMenuModel *menu;
    MgGroups *groups;
};

G_DEFINE_FINAL_TYPE(MgGroupsPage, mg_groups_page, MG_TYPE_PAGE)

static void decorate(const MgRows *rows, gsize row, const MgRowsColumn *column, MgSheetCell *cell,
                     gpointer self)
{
    const MgGroups *groups = ((const MgGroupsPage *)self)->groups;
    if (column->has_icons && row < groups->n_groups && *groups->names[row]) {
        cell->style = MG_SHEET_OFFERED;
        cell->icon = "list-add-symbolic";
        cell->icon_tooltip = _("Add a rule for this group");
    } else if (row == rows->n_rows - 1) {
        cell->style = MG_SHEET_STRONG;
    } else if (column->has_bars && mg_cell_is_number(rows->get(rows, row, column->field))) {
        cell->bar = rows->get(rows, row, column->field).number;
    }
}

static void refresh(MgPane *pane)
{
    MgGroupsPage *self = MG_GROUPS_PAGE(pane);
    const MgStudy *study = mg_page_get_answered_study(self);
    g_autoptr(MgGroups) old = mg_ref(self->groups);
    if (study && (!old || old->problem != study->problem)) {
        mg_unref(self->groups);
        self->groups = mg_groups_new(study->problem, FALSE);
    }
    mg_rows_view_show(self->view, study ? mg_rows_new_subtotals(study, self->groups) : NULL);
}

/* The total's row stands for all items. */
static void add_rule_for(MgGroupsPage *self, guint64 row)
{
    const char *group =
        self->groups && row < self->groups->n_groups ? self->groups->names[row] : "";
    g_autofree char *subject = g_strconcat("group:", group, NULL);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.add-rule", "s", subject);
}

static void add_rule(GtkWidget *widget, const char *action, GVariant *unused)
{
    MgGroupsPage *self = MG_GROUPS_PAGE(widget);
    add_rule_for(self, (guint64)mg_rows_view_get_cursor(self->view, NULL));
}

static gboolean applies(MgPage *page)
{
    return mg_table_find_column(mg_pane_get_project(page)->items, MG_KEY_GROUP) >= 0;
}

static void mg_groups_page_finalize(GObject *object)
{
    MgGroupsPage *self = MG_GROUPS_PAGE(object);
    mg_unref(self->groups);
    G_OBJECT_CLASS(mg_groups_page_parent_class)->finalize(object);
}

static void mg_groups_page_class_init(MgGroupsPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_groups_page_finalize;
    MG_PANE_CLASS(class)->refresh = refresh;
    MG_PAGE_CLASS(class)->applies = applies;
    gtk_widget_class_install_action(widget_class, "groups.add-rule", NULL, add_rule);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/results/mg-groups-page.ui");
    gtk_widget_class_bind_template_child(widget_class, MgGroupsPage, view);
    gtk_widget_class_bind_template_child(widget_class, MgGroupsPage, menu);
    gtk_widget_class_bind_template_callback(widget_class, add_rule_for);
}

static void mg_groups_page_init(MgGroupsPage *self)
{
    g_type_ensure(MG_TYPE_ROWS_VIEW);
    mg_widget_init_template(self);
    mg_rows_view_set_decorator(self->view, decorate, self);
    mg_sheet_set_extra_menu(mg_rows_view_get_sheet(self->view), self->menu);
}
