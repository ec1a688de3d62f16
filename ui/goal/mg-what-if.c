#include "goal/mg-what-if.h"

#include "common/mg-widgets.h"
#include "text/mg-agreed-words.h"
#include "text/mg-risk-words.h"

#include <glib/gi18n-lib.h>

struct _MgWhatIf {
    MgPane parent_instance;
    GtkWidget *risk, *agreed;
};

G_DEFINE_FINAL_TYPE(MgWhatIf, mg_what_if, MG_TYPE_PANE)

/* Takes the text. Without one, the line keeps its place and fades, so that a drag moves nothing. */
static void show_line(GtkWidget *line, gboolean applies, char *text, const char *waiting)
{
    gtk_widget_set_visible(line, applies);
    if (text || !applies || !*gtk_label_get_text(GTK_LABEL(line)))
        mg_label_set(line, text ? text : applies ? waiting : NULL);
    mg_widget_set_class(line, "outdated", !text);
    g_free(text);
}

static void refresh(MgPane *pane)
{
    MgWhatIf *self = MG_WHAT_IF(pane);
    const MgStudy *study = mg_pane_get_study(self);
    gboolean is_current = study && mg_document_is_current(mg_pane_get_document(self));
    const GError *refusal = study ? mg_result_get_risk_error(study) : NULL;
    gboolean has_risk = study && study->efficient && mg_project_has_ranges(study->project);
    g_autofree char *agreed = is_current ? mg_words_agreed(study) : NULL;
    gboolean has_agreed = study && study->project->active_scenario >= 0 &&
                          (agreed || !is_current || !(study->parts & MG_PART_AGREED));
    show_line(self->risk, has_risk,
              !is_current ? NULL
              : refusal   ? g_strdup(refusal->message)
                          : mg_risk_headline(study),
              _("Drawing from the ranges…"));
    mg_widget_set_class(self->risk, "error", refusal != NULL);
    show_line(self->agreed, has_agreed, g_steal_pointer(&agreed), _("Valuing the agreed plan…"));
    gtk_widget_set_visible(GTK_WIDGET(self), has_risk || has_agreed);
}

static void mg_what_if_class_init(MgWhatIfClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_PANE_CLASS(class)->refresh = refresh;
    MG_PANE_CLASS(class)->follows_while_hidden = TRUE;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/goal/mg-what-if.ui");
    gtk_widget_class_bind_template_child(widget_class, MgWhatIf, risk);
    gtk_widget_class_bind_template_child(widget_class, MgWhatIf, agreed);
}

static void mg_what_if_init(MgWhatIf *self)
{
    mg_widget_init_template(self);
}
