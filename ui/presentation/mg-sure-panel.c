#include "presentation/mg-sure-panel.h"

#include "common/mg-widgets.h"
#include "document/mg-goals.h"
#include "io/read/mg-layout.h"
#include "models/mg-engine.h"
#include "plot/mg-tornado.h"
#include "project/mg-entries.h"
#include "project/mg-roles.h"
#include "text/mg-risk-words.h"

#include <glib/gi18n-lib.h>

static const int percents[] = {10, 20, 30, 50};

enum {
    USUAL_RANGE = 1 /* of `percents` */
};

struct _MgSurePanel {
    MgPane parent_instance;
    GtkWidget *headline, *tornado, *basis, *input, *ranges, *together;
    GtkWidget *buttons[G_N_ELEMENTS(percents)];
    GPtrArray *keys; /* of the inputs in the menu */
    MgStudy *shown;  /* the last that had a risk, which stays while the next is drawn */
};

G_DEFINE_FINAL_TYPE(MgSurePanel, mg_sure_panel, MG_TYPE_PANE)

/* A share could not be 20% higher, and a standard is decided, not estimated. */
static gboolean is_estimate(const MgProblem *problem, int column)
{
    const MgTable *items = problem->project->items;
    const char *key = mg_table_get_key(items, column);
    const MgRole *role = mg_role_find(key);
    if (!role)
        return problem->project->settings.f_formula && problem->model->n_inputs == 0 &&
               strstr(problem->project->settings.f_formula, key) &&
               mg_cell_is_number(mg_table_get(items, 0, column));
    return mg_model_takes(problem->model, key) && !(role->flags & MG_ROLE_TEXT) &&
           !(role->flags & MG_ROLE_ANY_MODEL) && !g_str_equal(key, MG_KEY_ANSWER_WITHIN) &&
           !mg_domain_complain(role->domain, 1.5);
}

static gboolean select_input(MgSurePanel *self, const char *key)
{
    guint index = 0;
    if (!key || !g_ptr_array_find_with_equal_func(self->keys, key, g_str_equal, &index))
        return FALSE;
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->input), index);
    return TRUE;
}

/* The room has just doubted the input that its what-if changed last. */
static void select_doubted(MgSurePanel *self, const MgProject *project)
{
    const MgScenario *scenario = mg_project_get_scenario(project, project->active_scenario);
    for (guint i = scenario ? scenario->changes->len : 0; i-- > 0;)
        if (select_input(self, g_array_index(scenario->changes, MgChange, i).key))
            return;
}

static void list_inputs(MgSurePanel *self, const MgStudy *study)
{
    const MgTable *items = study->project->items;
    g_ptr_array_set_size(self->keys, 0);
    if (mg_model_has(study->problem->model, MG_TRAIT_TYPED))
        g_ptr_array_add(self->keys, g_strdup(MG_KEY_F));
    for (int column = 1; column < mg_table_count_columns(items); column++)
        if (is_estimate(study->problem, column))
            g_ptr_array_add(self->keys, g_strdup(mg_table_get_key(items, column)));
    if (mg_table_find_column(items, MG_KEY_UNIT_COST) >= 0)
        g_ptr_array_add(self->keys, g_strdup(MG_KEY_UNIT_COST));
    else if (mg_model_has(study->problem->model, MG_TRAIT_TYPED))
        g_ptr_array_add(self->keys, g_strdup(MG_KEY_G));

    GtkStringList *names = gtk_string_list_new(NULL);
    for (guint i = 0; i < self->keys->len; i++)
        gtk_string_list_take(names, mg_risk_name_input(study, self->keys->pdata[i]));
    mg_drop_down_fill(self->input, names);
    select_doubted(self, mg_pane_get_project(self));
    gtk_widget_set_visible(gtk_widget_get_parent(self->ranges), self->keys->len > 0);
}

/* Returns the range that the button would set; it borrows its key, which may be NULL. */
static MgInputRange get_range(const MgSurePanel *self, gsize button)
{
    guint input = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->input));
    return (MgInputRange){input < self->keys->len ? self->keys->pdata[input] : NULL,
                          (100 - percents[button]) / 100.0, (100 + percents[button]) / 100.0,
                          gtk_check_button_get_active(GTK_CHECK_BUTTON(self->together))};
}

static gboolean is_set(const MgProject *project, MgInputRange range)
{
    const MgInputRange *set =
        range.key ? mg_project_find_range(project, range.key, range.is_together) : NULL;
    return set && fabs(set->low - range.low) < 1e-9 && fabs(set->high - range.high) < 1e-9;
}

static void show_ranges(MgSurePanel *self)
{
    for (gsize i = 0; mg_pane_get_workspace(self) && i < G_N_ELEMENTS(percents); i++)
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->buttons[i]),
                                     is_set(mg_pane_get_project(self), get_range(self, i)));
}

static void on_range_clicked(MgSurePanel *self, GtkWidget *button)
{
    gsize pressed = 0;
    while (self->buttons[pressed] != button)
        pressed++;
    MgInputRange range = get_range(self, pressed);
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    gboolean removes = is_set(project, range);
    if (removes)
        range.low = range.high = 1;
    mg_document_hold_goal(mg_pane_get_document(self), project);
    mg_project_set_range(project, &range);
    mg_document_commit(mg_pane_get_document(self), project,
                       removes ? _("Remove Range") : _("Set Range"));
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const MgSurePanel *self = data;
    MgTheme theme = mg_theme_of(GTK_WIDGET(area));
    if (self->shown)
        mg_tornado_draw(cr, self->shown, &theme, (MgBox){0, 0, width, height});
}

static void show_risk(MgSurePanel *self, const MgStudy *study, const char *excuse)
{
    g_autofree char *headline = study ? mg_risk_headline(study) : g_strdup(excuse);
    g_autofree char *basis = study ? mg_risk_basis(study) : NULL;
    g_autofree char *bars = study ? mg_tornado_describe(study) : NULL;
    mg_replace(&self->shown, study);
    mg_label_set(self->headline, headline);
    mg_widget_set_class(self->headline, "heading", study != NULL);
    mg_label_set(self->basis, basis);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->tornado),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, bars ? bars : "", -1);
    gtk_widget_set_visible(self->tornado, study != NULL);
    gtk_widget_set_visible(self->basis, study != NULL);
    gtk_widget_queue_draw(self->tornado);
}

static void mg_sure_panel_refresh(MgPane *pane)
{
    MgSurePanel *self = MG_SURE_PANEL(pane);
    const MgStudy *study = mg_workspace_get_fresh_study(mg_pane_get_workspace(self));
    const GError *error = !study           ? mg_document_get_error(mg_pane_get_document(self))
                          : study->refusal ? study->refusal
                                           : mg_result_get_risk_error(study);
    gboolean has_risk = study && mg_result_get_risk(study);
    if (!mg_project_has_ranges(mg_pane_get_project(self)))
        show_risk(self, NULL, _("Every input is taken as exact. Say how far one may be out."));
    else if (error)
        show_risk(self, NULL, error->message);
    else if (has_risk && study != self->shown)
        show_risk(self, study, NULL);
    else if (!self->shown)
        show_risk(self, NULL, _("Trying the plan on other values…"));
    mg_widget_set_class(self->headline, "stale", self->shown && !has_risk);
    mg_widget_set_class(self->tornado, "stale", !has_risk);
    show_ranges(self);
}

static void mg_sure_panel_map(GtkWidget *widget)
{
    MgSurePanel *self = MG_SURE_PANEL(widget);
    g_clear_pointer(&self->shown, mg_unref);
    if (mg_pane_get_study(self))
        list_inputs(self, mg_pane_get_study(self));
    GTK_WIDGET_CLASS(mg_sure_panel_parent_class)->map(widget);
}

/* Enter sets a first range, but must not take one away that the analyst prepared. */
static gboolean mg_sure_panel_grab_focus(GtkWidget *widget)
{
    MgSurePanel *self = MG_SURE_PANEL(widget);
    return !mg_project_has_ranges(mg_pane_get_project(self)) &&
           gtk_widget_grab_focus(self->buttons[USUAL_RANGE]);
}

static void mg_sure_panel_finalize(GObject *object)
{
    MgSurePanel *self = MG_SURE_PANEL(object);
    g_ptr_array_unref(self->keys);
    mg_unref(self->shown);
    G_OBJECT_CLASS(mg_sure_panel_parent_class)->finalize(object);
}

static void mg_sure_panel_class_init(MgSurePanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_sure_panel_finalize;
    MG_PANE_CLASS(class)->refresh = mg_sure_panel_refresh;
    widget_class->map = mg_sure_panel_map;
    widget_class->grab_focus = mg_sure_panel_grab_focus;
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/marginal/Marginal/presentation/mg-sure-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, MgSurePanel, headline);
    gtk_widget_class_bind_template_child(widget_class, MgSurePanel, tornado);
    gtk_widget_class_bind_template_child(widget_class, MgSurePanel, basis);
    gtk_widget_class_bind_template_child(widget_class, MgSurePanel, input);
    gtk_widget_class_bind_template_child(widget_class, MgSurePanel, ranges);
    gtk_widget_class_bind_template_child(widget_class, MgSurePanel, together);
    gtk_widget_class_bind_template_callback(widget_class, show_ranges);
}

static void mg_sure_panel_init(MgSurePanel *self)
{
    self->keys = g_ptr_array_new_with_free_func(g_free);
    mg_widget_init_template(self);
    mg_widget_set_name(self->input, _("Uncertain input"));
    mg_widget_follow_colours(self->tornado);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->tornado), draw, self, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(percents); i++) {
        g_autofree char *label = g_strdup_printf("±%d%%", percents[i]);
        self->buttons[i] = mg_box_add(self->ranges, gtk_toggle_button_new_with_label(label));
        g_signal_connect_swapped(self->buttons[i], "clicked", G_CALLBACK(on_range_clicked), self);
    }
}
