#include "goal/mg-figures.h"

#include "common/mg-widgets.h"
#include "goal/mg-headline.h"
#include "inputs/mg-each.h"
#include "study/items/mg-item-figures.h"
#include "text/mg-each-words.h"
#include "text/mg-headcount.h"
#include "text/mg-rows.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_FIGURES = 5,
    MOST_PRESENTED = 4,
    GAP = 8,
    MOST_ITEMS_AT_ONCE = 2000, /* with more, the fill rate waits for a pause */
    PAUSE_MS = 200,
};

/* In the order that figures get room. */
typedef enum {
    ANSWER,
    CONDITION,
    DETAIL,
    REMAINDER,
    EXTRA,
    N_RANKS
} Rank;

enum {
    PROP_PRESENTING = 1
};

struct _MgFigures {
    MgPane parent_instance;
    gboolean is_presenting;
    MgHeadline *figures[MOST_FIGURES];
    Rank ranks[MOST_FIGURES];
    int count;

    MgPlan *rated; /* that the fill rate is of, or will be after the pause */
    double fill_rate;
    MgPlan *rated_today;
    double fill_rate_today;
    guint pause;
};

G_DEFINE_FINAL_TYPE(MgFigures, mg_figures, MG_TYPE_PANE)

static void add(MgFigures *self, Rank rank, const char *name, MgNumberText value, char *change)
{
    g_autofree char *owned = change;
    if (self->is_presenting && self->count == MOST_PRESENTED)
        return;
    self->ranks[self->count] = rank;
    mg_headline_show(self->figures[self->count++], name, value.text,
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

static void refresh(MgPane *pane);

static gboolean on_pause(gpointer data)
{
    MgFigures *self = data;
    self->pause = 0;
    self->fill_rate = mg_plan_get_fill_rate(self->rated);
    refresh(MG_PANE(self));
    return G_SOURCE_REMOVE;
}

static char *state_fill_rate_today(MgFigures *self, const MgStudy *study)
{
    if (!self->is_presenting || !study->today || self->pause)
        return NULL;
    if (study->today != self->rated_today) {
        mg_replace(&self->rated_today, study->today);
        self->fill_rate_today = mg_plan_get_fill_rate(study->today);
    }
    return isnan(self->fill_rate_today)
               ? NULL
               : g_strdup_printf(_("today %s"), mg_words_share(self->fill_rate_today).text);
}

static void add_fill_rate(MgFigures *self, const MgStudy *study, const MgPlan *plan)
{
    const MgItemMeasure *measure = mg_each_find_measure(study->project);
    if (!measure || !measure->weight)
        return;
    if (plan != self->rated) {
        mg_replace(&self->rated, plan);
        g_clear_handle_id(&self->pause, g_source_remove);
        if (plan->problem->n_items > MOST_ITEMS_AT_ONCE)
            self->pause = g_timeout_add(PAUSE_MS, on_pause, self);
        else
            self->fill_rate = mg_plan_get_fill_rate(plan);
    }
    const MgRowsColumn share = {.style = MG_STYLE_SHARE};
    if (self->pause || !isnan(self->fill_rate))
        add(self, study->measure ? EXTRA : DETAIL, _(measure->name),
            self->pause ? (MgNumberText){"…"} : mg_rows_format(&share, self->fill_rate),
            state_fill_rate_today(self, study));
}

static void add_all(MgFigures *self, const MgStudy *study, const MgPlan *plan)
{
    MgPoint total = plan->total;
    MgPoint today = study->today ? study->today->total : (MgPoint){NAN, NAN};
    gboolean is_budget = study->aim.kind == MG_GOAL_BUDGET && !mg_each_is_the_goal(study);
    gboolean shows_measure = mg_study_shows_measure(study);
    Rank of_result = is_budget ? ANSWER : CONDITION;
    g_autofree char *g_name = mg_words_g_name(study->project, TRUE);
    g_autofree char *f_name = mg_words_f_name(study->project, TRUE);
    g_autofree char *measure_name = study->measure ? mg_words_measure_name(study, TRUE) : NULL;
    if (self->is_presenting && is_budget)
        add(self, ANSWER, _("Budget"), mg_format_cost(study->aim.value),
            compare_with_today(study->aim.value, today.g));
    add(self, is_budget ? CONDITION : ANSWER, g_name, mg_format_cost(total.g),
        compare_with_today(total.g, today.g));
    gboolean measure_leads = shows_measure && mg_terms_of(study->problem)->leads_with_measure;
    if (!measure_leads)
        add(self, shows_measure ? DETAIL : of_result, f_name, mg_format(total.f),
            compare_with_today(total.f, today.f));
    if (study->measure)
        add(self, shows_measure ? of_result : DETAIL, measure_name,
            mg_words_measure(study, total.f),
            study->today ? g_strdup_printf(_("today %s"), mg_words_measure(study, today.f).text)
                         : NULL);
    if (measure_leads)
        add(self, DETAIL, f_name, mg_format(total.f), compare_with_today(total.f, today.f));
    add_fill_rate(self, study, plan);
    double unspent = study->aim.value - total.g;
    if (is_budget)
        add(self, REMAINDER, mg_headcount_or_money(study->project, _("Left over"), _("Unspent")),
            mg_format_cost(unspent > 1e-11 * fabs(total.g) ? unspent : 0), NULL);
}

static void refresh(MgPane *pane)
{
    MgFigures *self = MG_FIGURES(pane);
    const MgStudy *study = mg_pane_get_study(self);
    self->count = 0;
    if (study && study->efficient)
        add_all(self, study,
                self->is_presenting ? mg_workspace_get_plan(mg_pane_get_workspace(self), study)
                                    : mg_study_get_chosen(study)->plan);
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

/* A number cut short reads as another, so where room is short the lesser figures go instead. An
 * extra one takes only the room that no other has a use for. Returns what is left of `spare`. */
static int choose_figures(MgFigures *self, const GtkRequestedSize *sizes, int spare,
                          gboolean *is_shown)
{
    int unclaimed = spare;
    gboolean is_first = TRUE;
    for (Rank rank = 0; rank < N_RANKS; rank++) {
        for (int i = 0; i < MOST_FIGURES; i++) {
            if (self->ranks[i] != rank || !gtk_widget_get_visible(GTK_WIDGET(self->figures[i])))
                continue;
            if (!is_first && sizes[i].minimum_size + GAP > (rank == EXTRA ? unclaimed : spare))
                return spare;
            spare -= sizes[i].minimum_size + GAP;
            unclaimed -= sizes[i].natural_size + GAP;
            is_shown[i] = TRUE;
            is_first = FALSE;
        }
    }
    return spare;
}

static void allocate(GtkWidget *widget, int width, int height, int baseline)
{
    MgHeadline **figures = MG_FIGURES(widget)->figures;
    GtkRequestedSize sizes[MOST_FIGURES];
    gboolean is_shown[MOST_FIGURES] = {FALSE};
    for (int i = 0; i < MOST_FIGURES; i++) {
        sizes[i].data = figures[i];
        gtk_widget_measure(GTK_WIDGET(figures[i]), GTK_ORIENTATION_HORIZONTAL, -1,
                           &sizes[i].minimum_size, &sizes[i].natural_size, NULL, NULL);
    }
    int spare = choose_figures(MG_FIGURES(widget), sizes, width + GAP, is_shown);
    int count = 0;
    for (int i = 0; i < MOST_FIGURES; i++) {
        gtk_widget_set_child_visible(GTK_WIDGET(figures[i]), is_shown[i]);
        if (is_shown[i])
            sizes[count++] = sizes[i];
    }
    spare = gtk_distribute_natural_allocation(MAX(spare, 0), (guint)count, sizes);
    for (int i = 0, x = 0; i < count; i++) {
        GtkAllocation area = {x, 0, sizes[i].minimum_size + spare / count, height};
        gtk_widget_size_allocate(sizes[i].data, &area, -1);
        x += area.width + GAP;
    }
}

static void mg_figures_unmap(GtkWidget *widget)
{
    MgFigures *self = MG_FIGURES(widget);
    g_clear_handle_id(&self->pause, g_source_remove);
    g_clear_pointer(&self->rated, mg_unref);
    g_clear_pointer(&self->rated_today, mg_unref);
    GTK_WIDGET_CLASS(mg_figures_parent_class)->unmap(widget);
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
    widget_class->unmap = mg_figures_unmap;
    MG_PANE_CLASS(class)->refresh = refresh;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/goal/mg-figures.ui");
}

static void mg_figures_init(MgFigures *self)
{
    g_type_ensure(MG_TYPE_HEADLINE);
    mg_widget_init_template(self);
    GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self));
    for (int i = 0; i < MOST_FIGURES; i++, child = gtk_widget_get_next_sibling(child))
        self->figures[i] = MG_HEADLINE(child);
    gtk_widget_set_layout_manager(GTK_WIDGET(self), gtk_custom_layout_new(NULL, measure, allocate));
}
