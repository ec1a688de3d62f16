/* What a model asks for beside its columns: formulas, the direction of f, the size of the fleet. */
#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "io/read/mg-number-reader.h"
#include "project/mg-formula.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

typedef struct {
    MgWorkspace *workspace;
    MgProject *shown;
    GtkWidget *formulas, *entries[2], *complaint;
    GtkWidget *maximize;
    GtkWidget *fleet, *fleet_entry;
} Fields;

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

static void check_formulas(Fields *fields)
{
    const MgTable *items = mg_document_get_project(fields->workspace->document)->items;
    g_autofree char *about_f = check_formula(fields->entries[0], items);
    g_autofree char *about_g = check_formula(fields->entries[1], items);
    mg_label_set(fields->complaint, about_f ? about_f : about_g);
    gtk_widget_set_visible(fields->complaint, about_f || about_g);
}

static void on_formula_done(Fields *fields)
{
    g_autoptr(MgProject) project = mg_document_begin(fields->workspace->document);
    mg_set_text(&project->settings.f_formula,
                gtk_editable_get_text(GTK_EDITABLE(fields->entries[0])));
    mg_set_text(&project->settings.g_formula,
                gtk_editable_get_text(GTK_EDITABLE(fields->entries[1])));
    mg_document_commit(fields->workspace->document, project, _("Edit Formula"));
}

static void on_maximize(Fields *fields)
{
    g_autoptr(MgProject) project = mg_document_begin(fields->workspace->document);
    project->settings.maximize = gtk_check_button_get_active(GTK_CHECK_BUTTON(fields->maximize));
    mg_document_commit(fields->workspace->document, project, _("Change Direction"));
}

static void on_fleet_done(Fields *fields)
{
    MgCell size = mg_cell_from_typing(gtk_editable_get_text(GTK_EDITABLE(fields->fleet_entry)));
    gboolean is_wrong = size.text || size.number <= 0;
    mg_widget_set_class(fields->fleet_entry, "error", is_wrong);
    if (is_wrong) {
        mg_workspace_toast(fields->workspace, _("The fleet size must be a number above 0"));
        return;
    }
    g_autoptr(MgProject) project = mg_document_begin(fields->workspace->document);
    project->fleet_size = size.number;
    mg_document_commit(fields->workspace->document, project, _("Set Fleet Size"));
}

static void refresh(gpointer data)
{
    Fields *fields = data;
    const MgProject *project = mg_document_get_project(fields->workspace->document);
    const MgModel *model = mg_model_find(project->settings.model);
    g_autoptr(MgProject) before = fields->shown;
    fields->shown = mg_ref(project);
    if (!before ||
        !mg_cell_equal(mg_cell_number(before->fleet_size), mg_cell_number(project->fleet_size))) {
        mg_entry_set(fields->fleet_entry, isnan(project->fleet_size)
                                              ? ""
                                              : mg_format_editable(project->fleet_size).text);
        gtk_widget_remove_css_class(fields->fleet_entry, "error");
    }
    if (before && mg_project_same_base(before, project))
        return;
    gboolean has_formulas = g_str_equal(project->settings.model, "formula");
    gtk_widget_set_visible(fields->formulas, has_formulas);
    gtk_widget_set_visible(fields->maximize,
                           (model && !model->span) ||
                               (project->settings.maximize && model && !model->maximizes));
    gtk_widget_set_visible(fields->fleet, model && model->measure && model->measure->needs_scale &&
                                              !model->measure->scale_key);
    gtk_check_button_set_active(GTK_CHECK_BUTTON(fields->maximize), project->settings.maximize);
    mg_entry_set(fields->entries[0], project->settings.f_formula);
    mg_entry_set(fields->entries[1], project->settings.g_formula);
    if (has_formulas)
        check_formulas(fields);
    if (has_formulas && !project->settings.f_formula && before &&
        !g_str_equal(before->settings.model, "formula"))
        gtk_widget_grab_focus(fields->entries[0]);
}

static GtkWidget *new_formula_row(Fields *fields, int index, const char *symbol, const char *name,
                                  const char *placeholder)
{
    GtkWidget *row = mg_box_new(GTK_ORIENTATION_HORIZONTAL, 6, NULL);
    gtk_label_set_width_chars(GTK_LABEL(mg_box_add(row, mg_label_new(symbol, "dim-label"))), 5);
    GtkWidget *entry = fields->entries[index] = mg_box_add(row, mg_entry_new(name, 10));
    g_object_set(entry, "hexpand", TRUE, "placeholder-text", placeholder, "tooltip-text",
                 _("Use x, the columns’ names, + − * / ^ and functions such as exp, sqrt and log. "
                   "Unlike in a spreadsheet, log is the natural logarithm and -2^2 is −4."),
                 NULL);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(check_formulas), fields);
    mg_entry_on_done(entry, G_CALLBACK(on_formula_done), fields);
    return row;
}

static void free_fields(gpointer data)
{
    mg_unref(((Fields *)data)->shown);
    g_free(data);
}

GtkWidget *mg_model_fields_new(MgWorkspace *workspace)
{
    GtkWidget *root = mg_box_new(GTK_ORIENTATION_VERTICAL, 0, "model-fields");
    Fields *fields = mg_widget_own(root, g_new0(Fields, 1), free_fields);
    fields->workspace = workspace;
    fields->formulas = mg_box_add(root, mg_box_new(GTK_ORIENTATION_VERTICAL, 4, NULL));
    mg_box_add(fields->formulas,
               new_formula_row(fields, 0, "f(x) =", _("Formula for f"), _("such as weight/(x+1)")));
    mg_box_add(fields->formulas,
               new_formula_row(fields, 1, "g(x) =", _("Formula for g"), "unit_cost*x"));
    fields->complaint = mg_box_add(fields->formulas, mg_wrapped_label_new("caption error"));

    fields->maximize =
        mg_box_add(root, gtk_check_button_new_with_label(_("f is a benefit: more is better")));
    g_signal_connect_swapped(fields->maximize, "toggled", G_CALLBACK(on_maximize), fields);

    fields->fleet = mg_box_add(root, mg_box_new(GTK_ORIENTATION_HORIZONTAL, 8, NULL));
    mg_box_add(fields->fleet, mg_label_new(_("Fleet size"), NULL));
    fields->fleet_entry = mg_box_add(fields->fleet, mg_entry_new(_("Fleet size"), 5));
    gtk_editable_set_alignment(GTK_EDITABLE(fields->fleet_entry), 1);
    mg_label_set(mg_box_add(fields->fleet, mg_short_label_new("caption dim-label")),
                 _("the machines served, for availability"));
    mg_entry_on_done(fields->fleet_entry, G_CALLBACK(on_fleet_done), fields);
    mg_workspace_watch(workspace, root, refresh, fields);
    return root;
}
