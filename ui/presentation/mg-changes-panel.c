#include "presentation/mg-changes-panel.h"

#include "common/mg-widgets.h"
#include "study/mg-shift.h"
#include "study/sites/mg-stocking.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

struct _MgChangesPanel {
    MgPane parent_instance;
    GtkWidget *choice, *since_today, *nothing, *gains_title, *gains, *losses_title, *losses;
    GtkWidget *sites_title, *sites;
    MgPlan *before;
    MgPlan *from, *to;     /* that are listed */
    MgPlan *revalued;      /* `from` at the prices of `to` */
    MgStocking *placed[2]; /* `revalued` and `to` as last listed, so that a drag places few parts */
};

G_DEFINE_FINAL_TYPE(MgChangesPanel, mg_changes_panel, MG_TYPE_PANE)

enum {
    MOST_NAMED = 40
};

typedef struct {
    gsize item;
    double cost;
} Change;

static int compare_by_size(gconstpointer a, gconstpointer b)
{
    double first = fabs(((const Change *)a)->cost);
    double second = fabs(((const Change *)b)->cost);
    return (first < second) - (first > second);
}

/* Rows are kept and refilled, since a drag changes them in every frame. */
static GtkWidget *show_row(GtkWidget *list, GtkWidget *row, const char *name, const char *levels,
                           const char *cost)
{
    if (!row) {
        row = mg_box_add(list, mg_box_new(GTK_ORIENTATION_HORIZONTAL, 10, "change"));
        mg_box_add(row, mg_caption_new(1, NULL));
        gtk_label_set_max_width_chars(GTK_LABEL(mg_box_add(row, mg_short_label_new("hint"))), 16);
        g_object_set(mg_box_add(row, mg_label_new("", NULL)), "xalign", 1.0F, "width-chars", 8,
                     NULL);
    }
    mg_label_set(gtk_widget_get_first_child(row), name);
    mg_label_set(gtk_widget_get_prev_sibling(gtk_widget_get_last_child(row)), levels);
    mg_label_set(gtk_widget_get_last_child(row), cost);
    gtk_widget_show(row);
    return gtk_widget_get_next_sibling(row);
}

static MgNumberText format_change(double cost)
{
    return mg_format_signed(cost, mg_format_cost(fabs(cost)));
}

static GtkWidget *show_change(const MgChangesPanel *self, GtkWidget *list, GtkWidget *row,
                              Change change)
{
    const MgProblem *problem = self->to->problem;
    /* The room is short, and the end is cut off first. */
    const char *description = mg_words_explain_code(problem->items, change.item);
    g_autofree char *code = mg_words_name(problem->items, change.item);
    g_autofree char *start =
        mg_words_add_site(problem->items, change.item, description ? description : code);
    g_autofree char *name = g_strjoin(" · ", start, description ? code : NULL, NULL);
    g_autofree char *from = mg_words_level(problem, change.item, self->from->x[change.item]);
    g_autofree char *to = mg_words_level(problem, change.item, self->to->x[change.item]);
    g_autofree char *levels = g_strdup_printf(_("%s → %s"), from, to);
    return show_row(list, row, name, levels, format_change(change.cost).text);
}

/* Lists those whose level goes in `direction`, the largest sums first. Returns how many they are.
 */
static guint show_side(const MgChangesPanel *self, GtkWidget *title, GtkWidget *list, int direction)
{
    g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(Change));
    double total = 0;
    for (gsize item = 0; self->from && item < self->to->problem->n_items; item++) {
        Change change = {item, self->to->points[item].g - self->revalued->points[item].g};
        if (direction * (self->to->x[item] - self->from->x[item]) <= 0)
            continue;
        g_array_append_val(changes, change);
        total += change.cost;
    }
    g_array_sort(changes, compare_by_size);
    g_autofree char *heading =
        g_strdup_printf(direction > 0 ? ngettext("%u gains: %s", "%u gain: %s", changes->len)
                                      : ngettext("%u loses: %s", "%u lose: %s", changes->len),
                        changes->len, format_change(total).text);
    mg_label_set(title, heading);
    gtk_widget_set_visible(title, changes->len > 0);

    GtkWidget *row = gtk_widget_get_first_child(list);
    for (guint i = 0; self->from && i < MIN(changes->len, MOST_NAMED); i++) {
        row = show_change(self, list, row, g_array_index(changes, Change, i));
        total -= g_array_index(changes, Change, i).cost;
    }
    if (changes->len > MOST_NAMED) {
        g_autofree char *rest =
            g_strdup_printf(_("and %s more"), mg_format(changes->len - MOST_NAMED).text);
        row = show_row(list, row, rest, "", format_change(total).text);
    }
    for (; row; row = gtk_widget_get_next_sibling(row))
        gtk_widget_hide(row);
    return changes->len;
}

static MgSiteTotal *sum_sites(MgStocking **placed, const MgPlan *plan)
{
    gboolean is_near = *placed && (*placed)->plan->problem == plan->problem;
    MgStocking *stocking = mg_stocking_new(plan, is_near ? *placed : NULL);
    mg_unref(*placed);
    *placed = stocking;
    return mg_stocking_sum_sites(stocking);
}

/* Lists the sites whose stock changes in number or value. Returns how many they are. */
static guint show_sites(MgChangesPanel *self)
{
    const MgSites *sites = self->from ? self->to->problem->sites : NULL;
    GtkWidget *row = gtk_widget_get_first_child(self->sites);
    guint count = 0;
    if (sites && self->revalued->problem->sites == sites) {
        g_autofree MgSiteTotal *before = sum_sites(&self->placed[0], self->revalued);
        g_autofree MgSiteTotal *after = sum_sites(&self->placed[1], self->to);
        for (guint site = 0; site <= sites->names->len; site++) {
            if (before[site].units == after[site].units && before[site].cost == after[site].cost)
                continue;
            g_autofree char *units =
                g_strdup_printf(_("%s → %s"), mg_format(before[site].units).text,
                                mg_format(after[site].units).text);
            row = show_row(self->sites, row, site ? sites->names->pdata[site - 1] : _("Depot"),
                           units, format_change(after[site].cost - before[site].cost).text);
            count++;
        }
    }
    for (; row; row = gtk_widget_get_next_sibling(row))
        gtk_widget_hide(row);
    gtk_widget_set_visible(self->sites_title, count > 0);
    return count;
}

static void mg_changes_panel_refresh(MgPane *pane)
{
    MgChangesPanel *self = MG_CHANGES_PANEL(pane);
    const MgStudy *study = mg_pane_get_study(self);
    const MgPlan *to = study && study->efficient
                           ? mg_workspace_get_plan(mg_pane_get_workspace(self), study)
                           : NULL;
    gboolean is_against_today =
        !self->before || gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->since_today));
    const MgPlan *from = !to                                ? NULL
                         : is_against_today && study->today ? study->today
                                                            : self->before;
    if (from && from->problem->n_items != to->problem->n_items)
        from = NULL;
    gtk_widget_set_visible(self->choice, to && study->today && self->before);
    if (from && from == self->from && to == self->to)
        return;
    mg_replace(&self->from, from);
    mg_replace(&self->to, to);
    g_autoptr(MgPlan) revalued = from ? mg_shift_revalue(study, from) : NULL;
    mg_replace(&self->revalued, revalued);
    guint count = show_side(self, self->gains_title, self->gains, 1);
    count += show_side(self, self->losses_title, self->losses, -1);
    count += show_sites(self);
    mg_label_set(self->nothing, !from    ? _("Move the budget to see who gains and who loses.")
                                : !count ? _("Nothing changes.")
                                         : _("Against today’s plan:"));
    gtk_widget_set_visible(self->nothing, !count || !self->before);
}

static void mg_changes_panel_finalize(GObject *object)
{
    MgChangesPanel *self = MG_CHANGES_PANEL(object);
    mg_unref(self->before);
    mg_unref(self->from);
    mg_unref(self->to);
    mg_unref(self->revalued);
    mg_unref(self->placed[0]);
    mg_unref(self->placed[1]);
    G_OBJECT_CLASS(mg_changes_panel_parent_class)->finalize(object);
}

static void mg_changes_panel_class_init(MgChangesPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_changes_panel_finalize;
    MG_PANE_CLASS(class)->refresh = mg_changes_panel_refresh;
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/presentation/mg-changes-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, MgChangesPanel, choice);
    gtk_widget_class_bind_template_child(widget_class, MgChangesPanel, since_today);
    gtk_widget_class_bind_template_child(widget_class, MgChangesPanel, nothing);
    gtk_widget_class_bind_template_child(widget_class, MgChangesPanel, gains_title);
    gtk_widget_class_bind_template_child(widget_class, MgChangesPanel, gains);
    gtk_widget_class_bind_template_child(widget_class, MgChangesPanel, losses_title);
    gtk_widget_class_bind_template_child(widget_class, MgChangesPanel, losses);
    gtk_widget_class_bind_template_child(widget_class, MgChangesPanel, sites_title);
    gtk_widget_class_bind_template_child(widget_class, MgChangesPanel, sites);
    gtk_widget_class_bind_template_callback(widget_class, mg_changes_panel_refresh);
}

static void mg_changes_panel_init(MgChangesPanel *self)
{
    mg_widget_init_template(self);
}

void mg_changes_panel_set_before(MgChangesPanel *self, const MgPlan *before)
{
    if (self->before == before)
        return;
    mg_replace(&self->before, before);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        mg_changes_panel_refresh(MG_PANE(self));
}
