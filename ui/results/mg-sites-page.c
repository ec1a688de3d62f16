#include "results/mg-sites-page.h"

#include "common/mg-widgets.h"
#include "models/mg-engine.h"
#include "results/mg-rows-view.h"
#include "text/mg-rows-sites.h"
#include "text/mg-site-words.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

struct _MgSitesPage {
    MgPage parent_instance;
    MgRowsView *view;
    GtkWidget *note;
    GtkCheckButton *totals;
};

G_DEFINE_FINAL_TYPE(MgSitesPage, mg_sites_page, MG_TYPE_PAGE)

static void decorate(const MgRows *rows, gsize row, const MgRowsColumn *column, MgSheetCell *cell,
                     gpointer self)
{
    if (row == (rows->is_by_item ? 0 : rows->n_rows - 1))
        cell->style = MG_SHEET_STRONG;
    if (!rows->is_by_item)
        return;
    const MgStocking *stocking = rows->source;
    gint64 change = mg_rows_get_site_change(rows, row, column->field);
    gssize base = mg_rows_find_base(rows, row, column->field);
    double units = rows->get(rows, row, column->field).number;
    if (base >= 0)
        g_string_printf(cell->tooltip, _("Backorders here: %s. "),
                        mg_format(stocking->backorders[base]).text);
    if (change != 0) {
        g_string_prepend(cell->text, change > 0 ? "↑\u2002" : "↓\u2002");
        g_string_append_printf(cell->tooltip, _("Today: %s."),
                               mg_format(units - (double)change).text);
    } else if (column->style == MG_STYLE_COUNT && units == 0) {
        cell->style = MG_SHEET_DIM;
    }
}

static char *write_note(MgSitesPage *self, const MgStocking *stocking)
{
    const MgProblem *problem = stocking->plan->problem;
    MgItemId selected = mg_workspace_get_selected(mg_pane_get_workspace(self));
    gssize part = selected ? mg_problem_find_owner(problem, selected, selected - 1) : -1;
    if (!problem->has_current)
        return g_strdup(_("Units at each site. A blank is a base that does not use the part."));
    if (part < 0 || gtk_check_button_get_active(self->totals))
        return g_strdup(gtk_check_button_get_active(self->totals)
                            ? _("Units that arrive are bought or come from another site.")
                            : _("Units at each site. Arrows mark more or fewer than today."));
    g_autofree char *name = mg_words_mention(problem->items, (gsize)part);
    g_autofree char *orders = mg_words_restock(stocking, (gsize)part);
    return orders ? g_strdup_printf("%s: %s.", name, orders)
                  : g_strdup_printf(_("%s stays as it is today."), name);
}

static void refresh(MgPane *pane)
{
    MgSitesPage *self = MG_SITES_PAGE(pane);
    const MgStudy *study = mg_page_get_answered_study(self);
    const MgStocking *stocking = mg_workspace_get_stocking(mg_pane_get_workspace(self));
    gboolean has_rows = study && stocking;
    mg_rows_view_show(self->view, !has_rows ? NULL
                                  : gtk_check_button_get_active(self->totals)
                                      ? mg_rows_new_site_totals(study, stocking)
                                      : mg_rows_new_site_grid(study, stocking));
    g_autofree char *note = has_rows ? write_note(self, stocking) : g_strdup("");
    gtk_label_set_text(GTK_LABEL(self->note), note);
    gtk_widget_set_tooltip_text(self->note, note);
}

static gboolean applies(MgPage *page)
{
    return mg_settings_have(&mg_pane_get_project(page)->settings, MG_TRAIT_SITES);
}

static void mg_sites_page_class_init(MgSitesPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_PANE_CLASS(class)->refresh = refresh;
    MG_PAGE_CLASS(class)->applies = applies;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/results/mg-sites-page.ui");
    gtk_widget_class_bind_template_child(widget_class, MgSitesPage, view);
    gtk_widget_class_bind_template_child(widget_class, MgSitesPage, note);
    gtk_widget_class_bind_template_child(widget_class, MgSitesPage, totals);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
}

static void mg_sites_page_init(MgSitesPage *self)
{
    g_type_ensure(MG_TYPE_ROWS_VIEW);
    mg_widget_init_template(self);
    mg_rows_view_set_decorator(self->view, decorate, self);
}
