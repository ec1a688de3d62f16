#include "goal/mg-figures.h"

#include "common/mg-widgets.h"
#include "goal/mg-figure.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_FIGURES = 4,
    GAP = 8,
};

enum {
    PROP_PRESENTING = 1
};

struct _MgFigures {
    MgPane parent_instance;
    gboolean is_presenting;
    MgFigure *figures[MOST_FIGURES];
    int count;
};

G_DEFINE_FINAL_TYPE(MgFigures, mg_figures, MG_TYPE_PANE)

static void add(MgFigures *self, const char *name, MgNumberText value, char *change)
{
    g_autofree char *owned = change;
    mg_figure_show(self->figures[self->count++], name, value.text,
                   !self->is_presenting ? NULL
                   : change             ? change
                                        : "");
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

static void add_all(MgFigures *self, const MgStudy *study, MgPoint total)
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

static void refresh(MgPane *pane)
{
    MgFigures *self = MG_FIGURES(pane);
    const MgStudy *study = mg_pane_get_study(self);
    self->count = 0;
    if (study && study->efficient)
        add_all(self, study,
                self->is_presenting
                    ? mg_workspace_get_plan(mg_pane_get_workspace(self), study)->total
                    : mg_study_get_chosen(study)->plan->total);
    /* Empty figures keep their room, so that nothing moves when the goal cannot be met. */
    gtk_widget_set_opacity(GTK_WIDGET(self), !self->count ? 0
                                             : mg_document_get_error(mg_pane_get_document(self))
                                                 ? 0.4
                                                 : 1);
    for (int i = 0; i < MOST_FIGURES && self->count; i++)
        gtk_widget_set_visible(GTK_WIDGET(self->figures[i]), i < self->count);
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    *minimum = *natural = 0;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child)) {
        int least = 0, wanted = 0;
        gtk_widget_measure(child, orientation, -1, &least, &wanted, NULL, NULL);
        *minimum = MAX(*minimum, least);
        *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? *natural + wanted + GAP
                                                             : MAX(*natural, wanted);
    }
}

/* A number cut short reads as another, so where room is short the last figures go instead. */
static void allocate(GtkWidget *widget, int width, int height, int baseline)
{
    MgFigure **figures = MG_FIGURES(widget)->figures;
    GtkRequestedSize sizes[MOST_FIGURES];
    int count = 0, spare = width + GAP;
    for (; count < MOST_FIGURES && gtk_widget_get_visible(GTK_WIDGET(figures[count])); count++) {
        gtk_widget_measure(GTK_WIDGET(figures[count]), GTK_ORIENTATION_HORIZONTAL, -1,
                           &sizes[count].minimum_size, &sizes[count].natural_size, NULL, NULL);
        if (count > 0 && sizes[count].minimum_size + GAP > spare)
            break;
        spare -= sizes[count].minimum_size + GAP;
    }
    spare = gtk_distribute_natural_allocation(MAX(spare, 0), (guint)count, sizes);
    for (int i = 0, x = 0; i < MOST_FIGURES; i++) {
        gtk_widget_set_child_visible(GTK_WIDGET(figures[i]), i < count);
        if (i >= count)
            continue;
        GtkAllocation area = {x, 0, sizes[i].minimum_size + spare / count, height};
        gtk_widget_size_allocate(GTK_WIDGET(figures[i]), &area, -1);
        x += area.width + GAP;
    }
}

static void mg_figures_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, MG_FIGURES(object)->is_presenting);
}

static void mg_figures_set_property(GObject *object, guint id, const GValue *value,
                                    GParamSpec *spec)
{
    MG_FIGURES(object)->is_presenting = g_value_get_boolean(value);
}

static void mg_figures_class_init(MgFiguresClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->get_property = mg_figures_get_property;
    G_OBJECT_CLASS(class)->set_property = mg_figures_set_property;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_PRESENTING,
        g_param_spec_boolean("presenting", NULL, NULL, FALSE,
                             G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
    MG_PANE_CLASS(class)->refresh = refresh;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/goal/mg-figures.ui");
}

static void mg_figures_init(MgFigures *self)
{
    g_type_ensure(MG_TYPE_FIGURE);
    mg_widget_init_template(self);
    GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self));
    for (int i = 0; i < MOST_FIGURES; i++, child = gtk_widget_get_next_sibling(child))
        self->figures[i] = MG_FIGURE(child);
    gtk_widget_set_layout_manager(GTK_WIDGET(self), gtk_custom_layout_new(NULL, measure, allocate));
}
