#include "inputs/mg-model-fields.h"

#include "common/mg-widgets.h"
#include "inputs/mg-column-offer.h"
#include "inputs/mg-each.h"
#include "io/read/mg-number-reader.h"
#include "models/mg-engine.h"
#include "project/mg-formula.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

struct _MgModelFields {
    MgPane parent_instance;
    GtkWidget *formulas, *f_entry, *g_entry, *complaint;
    GtkWidget *maximize;
    GtkWidget *fleet, *fleet_entry;
    GtkWidget *each, *each_text;
    MgProject *shown;
};

G_DEFINE_FINAL_TYPE(MgModelFields, mg_model_fields, MG_TYPE_PANE)

/* Underlines the entry from its fault on. Returns (transfer full) the reason, or NULL. */
static char *check_formula(GtkWidget *entry, const MgTable *items)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));
    g_autoptr(PangoAttrList) marks = pango_attr_list_new();
    g_autoptr(GError) error = NULL;
    int position = 0;
    if (*text)
        mg_formula_free(mg_formula_new(text, items, &position, &error));
    if (error) {
        PangoAttribute *mark = pango_attr_underline_new(PANGO_UNDERLINE_ERROR);
        const char *start =
            g_utf8_offset_to_pointer(text, MIN(position, g_utf8_strlen(text, -1) - 1));
        const char *end = g_utf8_next_char(start);
        while (g_ascii_isalnum(*start) && (g_ascii_isalnum(*end) || *end == '_'))
            end++;
        mark->start_index = (guint)(start - text);
        mark->end_index = (guint)(end - text);
        pango_attr_list_insert(marks, mark);
    }
    gtk_entry_set_attributes(GTK_ENTRY(entry), marks);
    mg_widget_set_class(entry, "error", error != NULL);
    return error ? g_strdup_printf("%c%s.", g_ascii_toupper(*error->message), error->message + 1)
                 : NULL;
}

static void check_formulas(MgModelFields *self)
{
    const MgTable *items = mg_pane_get_project(self)->items;
    g_autofree char *about_f = check_formula(self->f_entry, items);
    g_autofree char *about_g = check_formula(self->g_entry, items);
    mg_label_set(self->complaint, about_f ? about_f : about_g);
    gtk_widget_set_visible(self->complaint, about_f || about_g);
}

static void on_formula_done(MgModelFields *self)
{
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    mg_set_text(&project->settings.f_formula, gtk_editable_get_text(GTK_EDITABLE(self->f_entry)));
    mg_set_text(&project->settings.g_formula, gtk_editable_get_text(GTK_EDITABLE(self->g_entry)));
    mg_document_commit(mg_pane_get_document(self), project, _("Edit Formula"));
}

static void on_maximize(MgModelFields *self)
{
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    project->settings.maximize = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->maximize));
    mg_document_commit(mg_pane_get_document(self), project, _("Change Direction"));
}

static void on_fleet_done(MgModelFields *self)
{
    MgCell size = mg_cell_from_typing(gtk_editable_get_text(GTK_EDITABLE(self->fleet_entry)));
    gboolean is_wrong = size.text || size.number <= 0;
    mg_widget_set_class(self->fleet_entry, "error", is_wrong);
    if (is_wrong) {
        mg_workspace_toast(mg_pane_get_workspace(self),
                           _("The fleet size must be a number above 0"));
        return;
    }
    g_autoptr(MgProject) project = mg_document_begin(mg_pane_get_document(self));
    project->fleet_size = size.number;
    mg_document_commit(mg_pane_get_document(self), project, _("Set Fleet Size"));
}

static void drop_each(MgModelFields *self)
{
    mg_each_set(MG_PANE(self), NAN, FALSE);
}

/* By itself it stands in the goal's field. */
static void show_each(MgModelFields *self, const MgProject *project)
{
    const MgItemMeasure *measure = mg_each_find_measure(project);
    gboolean is_shown = measure && project->goal.kind && !isnan(project->settings.each);
    gtk_widget_set_visible(self->each, is_shown);
    if (!is_shown)
        return;
    g_autofree char *text = g_strdup_printf(
        measure->is_share ? _("%s: at least %s for each item") : _("%s: at most %s for each item"),
        _(measure->name), mg_each_format(project, project->settings.each).text);
    mg_label_set(self->each_text, text);
}

static void refresh(MgPane *pane)
{
    MgModelFields *self = MG_MODEL_FIELDS(pane);
    const MgProject *project = mg_pane_get_project(self);
    const MgModel *model = mg_model_find(project->settings.model);
    g_autoptr(MgProject) before = self->shown;
    self->shown = mg_ref(project);
    show_each(self, project);
    if (!before ||
        !mg_cell_equal(mg_cell_number(before->fleet_size), mg_cell_number(project->fleet_size))) {
        mg_entry_set(self->fleet_entry, isnan(project->fleet_size)
                                            ? ""
                                            : mg_format_editable(project->fleet_size).text);
        gtk_widget_remove_css_class(self->fleet_entry, "error");
    }
    if (before && mg_project_same_base(before, project))
        return;
    gboolean has_formulas = mg_settings_have(&project->settings, MG_TRAIT_FORMULAS);
    gtk_widget_set_visible(self->formulas, has_formulas);
    gtk_widget_set_visible(self->maximize,
                           (model && !mg_model_has(model, MG_TRAIT_BUILT_IN)) ||
                               (project->settings.maximize && model && !model->maximizes));
    gtk_widget_set_visible(self->fleet, model && model->measure && model->measure->needs_scale &&
                                            !model->measure->scale_key);
    gtk_check_button_set_active(GTK_CHECK_BUTTON(self->maximize), project->settings.maximize);
    mg_entry_set(self->f_entry, project->settings.f_formula);
    mg_entry_set(self->g_entry, project->settings.g_formula);
    if (has_formulas)
        check_formulas(self);
    if (has_formulas && !project->settings.f_formula && before &&
        !mg_settings_have(&before->settings, MG_TRAIT_FORMULAS))
        gtk_widget_grab_focus(self->f_entry);
}

static void mg_model_fields_finalize(GObject *object)
{
    MgModelFields *self = MG_MODEL_FIELDS(object);
    mg_unref(self->shown);
    G_OBJECT_CLASS(mg_model_fields_parent_class)->finalize(object);
}

static void mg_model_fields_class_init(MgModelFieldsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = mg_model_fields_finalize;
    MG_PANE_CLASS(class)->refresh = refresh;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/inputs/mg-model-fields.ui");
    gtk_widget_class_bind_template_child(widget_class, MgModelFields, formulas);
    gtk_widget_class_bind_template_child(widget_class, MgModelFields, f_entry);
    gtk_widget_class_bind_template_child(widget_class, MgModelFields, g_entry);
    gtk_widget_class_bind_template_child(widget_class, MgModelFields, complaint);
    gtk_widget_class_bind_template_child(widget_class, MgModelFields, maximize);
    gtk_widget_class_bind_template_child(widget_class, MgModelFields, fleet);
    gtk_widget_class_bind_template_child(widget_class, MgModelFields, fleet_entry);
    gtk_widget_class_bind_template_child(widget_class, MgModelFields, each);
    gtk_widget_class_bind_template_child(widget_class, MgModelFields, each_text);
    gtk_widget_class_bind_template_callback(widget_class, drop_each);
    gtk_widget_class_bind_template_callback(widget_class, check_formulas);
    gtk_widget_class_bind_template_callback(widget_class, on_formula_done);
    gtk_widget_class_bind_template_callback(widget_class, on_maximize);
    gtk_widget_class_bind_template_callback(widget_class, on_fleet_done);
}

static void mg_model_fields_init(MgModelFields *self)
{
    g_type_ensure(MG_TYPE_COLUMN_OFFER);
    mg_widget_init_template(self);
}
