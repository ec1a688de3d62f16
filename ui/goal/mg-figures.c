#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_FIGURES = 4,
    MOST_CHARACTERS = 30,
    FIGURE_CHARACTERS = 7,
};

typedef struct {
    GtkWidget *box, *name, *value, *change;
} Figure;

typedef struct {
    MgWorkspace *workspace;
    GtkWidget *root;
    gboolean is_presenting;
    Figure figures[MOST_FIGURES];
    int count;
} Figures;

static void add(Figures *self, const char *name, MgNumberText value, char *change)
{
    g_autofree char *owned = change;
    Figure *figure = &self->figures[self->count++];
    g_autofree char *spoken = g_strdup_printf("%s %s", name, value.text);
    mg_label_set(figure->name, name);
    /* Room is counted in digits, which are wider than most letters. */
    gtk_inscription_set_nat_chars(GTK_INSCRIPTION(figure->name),
                                  MIN(g_utf8_strlen(name, -1) * 7 / 8 + 1, MOST_CHARACTERS));
    mg_label_set(figure->value, value.text);
    gtk_inscription_set_nat_chars(GTK_INSCRIPTION(figure->value),
                                  MAX(strlen(value.text) + 1, FIGURE_CHARACTERS));
    mg_widget_set_name(figure->box, spoken);
    if (figure->change)
        mg_label_set(figure->change, change);
}

static char *compare_with_today(double value, double today)
{
    if (isnan(today) || today == 0)
        return NULL;
    double percent = 100 * (value - today) / fabs(today);
    if (fabs(percent) < 0.05)
        return g_strdup(_("as today"));
    return g_strdup_printf(_("%s%% from today"),
                           mg_format_signed(percent, mg_format_fixed(fabs(percent), 1)).text);
}

static void add_all(Figures *self, const MgStudy *study, MgPoint total)
{
    MgPoint today = study->today ? study->today->total : (MgPoint){NAN, NAN};
    gboolean is_budget = study->aim.kind == MG_GOAL_BUDGET;
    g_autofree char *g_name = mg_words_g_name(study->project, TRUE);
    g_autofree char *f_name = mg_words_f_name(study->project, TRUE);
    if (self->is_presenting && is_budget)
        add(self, _("Budget"), mg_format_cost(study->aim.value),
            compare_with_today(study->aim.value, today.g));
    add(self, g_name, mg_format_cost(total.g), compare_with_today(total.g, today.g));
    add(self, f_name, mg_format(total.f), compare_with_today(total.f, today.f));
    if (study->measure)
        add(self, _(study->measure->name), mg_words_measure(study, total.f),
            study->today ? g_strdup_printf(_("today %s"), mg_words_measure(study, today.f).text)
                         : NULL);
    double unspent = study->aim.value - total.g;
    if (is_budget && self->count < MOST_FIGURES)
        add(self, _("Unspent"), mg_format_cost(unspent > 1e-11 * fabs(total.g) ? unspent : 0),
            NULL);
}

static void refresh(gpointer data)
{
    Figures *self = data;
    const MgStudy *study = mg_document_get_study(self->workspace->document);
    self->count = 0;
    if (study && study->efficient)
        add_all(self, study,
                self->is_presenting ? mg_workspace_get_plan(self->workspace, study)->total
                                    : mg_study_get_chosen(study)->plan->total);
    /* Empty figures keep their room, so that nothing moves when the goal cannot be met. */
    gtk_widget_set_opacity(self->root, !self->count                                       ? 0
                                       : mg_document_get_error(self->workspace->document) ? 0.4
                                                                                          : 1);
    for (int i = 0; i < MOST_FIGURES && self->count; i++)
        gtk_widget_set_visible(self->figures[i].box, i < self->count);
}

GtkWidget *mg_figures_new(MgWorkspace *workspace, gboolean is_presenting)
{
    GtkWidget *root = mg_box_new(GTK_ORIENTATION_HORIZONTAL, 8, "figures");
    Figures *self = mg_widget_own(root, g_new(Figures, 1), g_free);
    *self = (Figures){workspace, root, is_presenting};
    gtk_widget_set_hexpand(root, TRUE);
    for (Figure *figure = self->figures; figure < self->figures + MOST_FIGURES; figure++) {
        figure->box =
            mg_box_add(root, g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                          "accessible-role", GTK_ACCESSIBLE_ROLE_STATUS, "valign",
                                          GTK_ALIGN_CENTER, NULL));
        figure->name = mg_box_add(figure->box, mg_caption_new(1, "figure-name"));
        figure->value = mg_box_add(figure->box, mg_caption_new(1, "figure-value"));
        if (is_presenting)
            figure->change = mg_box_add(figure->box, mg_caption_new(1, "figure-name"));
    }
    mg_workspace_watch(workspace, root, refresh, self);
    return root;
}
