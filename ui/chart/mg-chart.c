#include "chart/mg-chart-private.h"
#include "common/mg-widgets.h"
#include "text/mg-risk-words.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    PROP_WORKSPACE = 1,
    PROP_PRESENTING,
    N_PROPERTIES,
};

G_DEFINE_FINAL_TYPE(MgChart, mg_chart, GTK_TYPE_WIDGET)

const MgStudy *mg_chart_get_live_study(MgChart *self)
{
    return self->drawn && self->workspace ? mg_workspace_get_fresh_study(self->workspace) : NULL;
}

static void mg_chart_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    MgChart *self = MG_CHART(widget);
    MgWorkspace *workspace = self->workspace;
    const MgStudy *study = workspace ? mg_workspace_get_study(workspace) : NULL;
    int width = gtk_widget_get_width(widget);
    int height = gtk_widget_get_height(widget);
    mg_replace(&self->drawn, study);
    if (!study || width < 1 || height < 1)
        return;

    MgTheme theme = mg_theme_of(widget);
    theme.names_method = !self->is_presenting;
    if (self->is_presenting)
        theme.size = MAX(theme.size, round(MIN(width / 62.0, height / 26.0)));
    MgDocument *document = mg_workspace_get_document(workspace);
    MgItemId selected = self->is_presenting ? 0 : mg_workspace_get_selected(workspace);
    const MgPlan *inspected = mg_workspace_get_inspected(workspace);
    gssize item = selected ? mg_problem_find_owner(study->problem, selected, selected - 1) : -1;
    self->plot.item = study->problem->n_items > 1 ? item : -1;
    self->plot.inspected = inspected ? inspected->total : (MgPoint){NAN, NAN};
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, width, height));
    mg_plot_paint(&self->plot, cr, study, &theme, width, height,
                  gtk_widget_get_scale_factor(widget));
    if (mg_document_get_error(document) || !mg_document_is_current(document)) {
        gboolean is_stale = mg_document_get_error(document) || mg_document_is_stopped(document);
        mg_colour_use(cr, theme.palette->background, is_stale ? 0.65 : 0);
        cairo_paint(cr);
    }
    cairo_destroy(cr);
    gtk_widget_snapshot_child(widget, self->card, snapshot);
}

static void mg_chart_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    MgChart *self = MG_CHART(widget);
    GtkRequisition size;
    if (!gtk_widget_get_visible(self->card))
        return;
    gtk_widget_get_preferred_size(self->card, NULL, &size);
    int x = (int)self->pointer_x + 14;
    int y = (int)self->pointer_y - 14 - size.height;
    GtkAllocation place = {x + size.width > width ? MAX(x - 28 - size.width, 0) : x,
                           y < 0 ? y + 32 + size.height : y, size.width, size.height};
    gtk_widget_size_allocate(self->card, &place, -1);
}

void mg_chart_show_hit(MgChart *self, MgHit hit)
{
    g_autofree char *text = self->drawn ? mg_hit_describe(hit, self->drawn) : NULL;
    if (!text && !gtk_widget_get_visible(self->card))
        return;
    self->plot.hovered = text ? hit.point : (MgPoint){NAN, NAN};
    gtk_label_set_text(GTK_LABEL(self->card), text ? text : "");
    gtk_widget_set_visible(self->card, text != NULL);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void mg_chart_show_box(MgChart *self, const MgAxes *axes, MgBox box)
{
    MgRange range = mg_axes_range_of(axes, box);
    /* Nothing lies left of the cheapest allocation. */
    double emptiness = MAX(mg_result_get_point(self->drawn, 0).g - range.g_low, 0);
    range.g_low += emptiness;
    range.g_high += emptiness;
    /* Beyond these, doubles can no longer tell one pixel from the next. */
    if (!(range.g_high - range.g_low > 1e-10 * fabs(range.g_high)) ||
        !(range.f_high - range.f_low > 1e-10 * fabs(range.f_high)) ||
        !(fabs(range.g_high - range.g_low) + fabs(range.f_high - range.f_low) < 1e300))
        return;
    g_autoptr(MgProject) project = mg_document_begin(mg_workspace_get_document(self->workspace));
    project->view.zoomed = TRUE;
    project->view.range = range;
    mg_document_commit_gesture(mg_workspace_get_document(self->workspace), project,
                               _("Change View"));
}

void mg_chart_zoom_at(MgChart *self, double factor, double x, double y)
{
    MgBox box = self->plot.axes.box;
    const MgStudy *study = mg_chart_get_live_study(self);
    if (!study)
        return;
    /* Wheel events can come faster than frames. */
    MgAxes axes;
    mg_axes_fit(&axes, study);
    axes.box = box;
    axes.inset = self->plot.axes.inset;
    x = CLAMP(x, box.x, box.x + box.width);
    y = CLAMP(y, box.y, box.y + box.height);
    mg_chart_show_box(self, &axes,
                      (MgBox){x - (x - box.x) / factor, y - (y - box.y) / factor,
                              box.width / factor, box.height / factor});
}

void mg_chart_zoom(MgChart *self, double factor)
{
    const MgStudy *study = mg_chart_get_live_study(self);
    const MgAxes *axes = &self->plot.axes;
    if (study && study->efficient)
        mg_chart_zoom_at(self, factor, mg_axes_x(axes, study->efficient->plan->total.g),
                         mg_axes_y(axes, study->efficient->plan->total.f));
    else
        mg_chart_zoom_at(self, factor, axes->box.x + axes->box.width / 2,
                         axes->box.y + axes->box.height / 2);
}

void mg_chart_fit(MgChart *self)
{
    g_autoptr(MgProject) project = mg_document_begin(mg_workspace_get_document(self->workspace));
    project->view.zoomed = FALSE;
    project->view.range = (MgRange){0};
    mg_document_commit(mg_workspace_get_document(self->workspace), project, _("Fit Chart"));
}

static char *describe(const MgStudy *study)
{
    const MgAnswer *chosen = mg_study_get_chosen(study);
    if (!chosen)
        return mg_words_refusal(study);
    g_autofree char *goal = mg_words_goal(study);
    g_autofree char *g_name = mg_words_g_name(study->project, FALSE);
    g_autofree char *f_name = mg_words_result_name(study, FALSE);
    g_autofree char *band = mg_risk_describe_band(study);
    return g_strdup_printf(_("%s. %s%sChosen: %s %s, %s %s."), goal, band ? band : "",
                           band ? " " : "", g_name, mg_format_cost(chosen->plan->total.g).text,
                           f_name, mg_words_result(study, chosen->plan->total.f).text);
}

static void refresh(gpointer data)
{
    MgChart *self = data;
    if (!self->workspace)
        return;
    const MgStudy *study = mg_workspace_get_study(self->workspace);
    g_autofree char *description = study ? describe(study) : g_strdup("");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   description, -1);
    if (study && self->drawn && study->project != self->drawn->project)
        mg_chart_show_hit(self, (MgHit){0});
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void mg_chart_dispose(GObject *object)
{
    MgChart *self = MG_CHART(object);
    g_clear_pointer(&self->card, gtk_widget_unparent);
    g_clear_pointer(&self->drawn, mg_unref);
    mg_plot_clear(&self->plot);
    g_clear_object(&self->workspace);
    G_OBJECT_CLASS(mg_chart_parent_class)->dispose(object);
}

static void mg_chart_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    MgChart *self = MG_CHART(object);
    if (id == PROP_WORKSPACE)
        g_value_set_object(value, self->workspace);
    else if (id == PROP_PRESENTING)
        g_value_set_boolean(value, self->is_presenting);
    else
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
}

static void set_workspace(MgChart *self, MgWorkspace *workspace)
{
    if (!workspace || workspace == self->workspace)
        return;
    g_return_if_fail(!self->workspace);
    self->workspace = g_object_ref(workspace);
    mg_workspace_follow(workspace, GTK_WIDGET(self), refresh);
}

static void mg_chart_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    MgChart *self = MG_CHART(object);
    if (id == PROP_WORKSPACE)
        set_workspace(self, g_value_get_object(value));
    else if (id == PROP_PRESENTING)
        self->is_presenting = g_value_get_boolean(value);
    else
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void mg_chart_class_init(MgChartClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->dispose = mg_chart_dispose;
    object_class->get_property = mg_chart_get_property;
    object_class->set_property = mg_chart_set_property;
    GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;
    GParamSpec *properties[N_PROPERTIES] = {
        [PROP_WORKSPACE] = g_param_spec_object("workspace", NULL, NULL, MG_TYPE_WORKSPACE, flags),
        [PROP_PRESENTING] = g_param_spec_boolean("presenting", NULL, NULL, FALSE, flags),
    };
    for (guint id = 1; id < N_PROPERTIES; id++)
        g_object_class_install_property(object_class, id, properties[id]);
    widget_class->snapshot = mg_chart_snapshot;
    widget_class->size_allocate = mg_chart_size_allocate;
    gtk_widget_class_set_css_name(widget_class, "chart");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    g_signal_new("gesture-begun", MG_TYPE_CHART, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void mg_chart_init(MgChart *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->plot = MG_PLOT_INIT;
    self->card = mg_label_new("", "hover-card");
    g_object_set(self->card, "visible", FALSE, "can-target", FALSE, "max-width-chars", 60,
                 "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
    gtk_widget_set_parent(self->card, widget);
    g_object_set(self, "focusable", TRUE, "hexpand", TRUE, "vexpand", TRUE, "width-request", 320,
                 "height-request", 200, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
    mg_widget_set_name(widget, _("Trade-off chart"));
    mg_widget_follow_colours(widget);
    mg_chart_add_controllers(self);
}
