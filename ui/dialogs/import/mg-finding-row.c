#include "dialogs/import/mg-finding-row.h"

#include "common/mg-widgets.h"
#include "dialogs/import/mg-choice.h"
#include "dialogs/import/mg-import-template.h"

#include <glib/gi18n-lib.h>

struct _MgFindingRow {
    GtkBox parent_instance;
    GtkWidget *icon, *sentence;
    MgChoice *choice;
    char *name;
};

G_DEFINE_FINAL_TYPE(MgFindingRow, mg_finding_row, GTK_TYPE_BOX)

static guint chosen_signal;

static void on_chosen(MgFindingRow *self, const char *value)
{
    g_signal_emit(self, chosen_signal, 0, value);
}

void mg_finding_row_show(MgFindingRow *self, const MgFinding *finding)
{
    static const char *const icons[] = {[MG_FINDING_PLAIN] = "object-select-symbolic",
                                        [MG_FINDING_NOTICE] = "dialog-information-symbolic",
                                        [MG_FINDING_QUESTION] = "dialog-question-symbolic"};
    mg_set_text(&self->name, finding->name);
    gtk_image_set_from_icon_name(GTK_IMAGE(self->icon), icons[finding->weight]);
    mg_widget_set_class(self->icon, "dim-label", finding->weight == MG_FINDING_PLAIN);
    mg_widget_set_class(self->icon, "accent", finding->weight != MG_FINDING_PLAIN);
    gtk_label_set_text(GTK_LABEL(self->sentence), finding->sentence);

    gtk_widget_set_visible(GTK_WIDGET(self->choice),
                           finding->choices->len > (finding->chosen >= 0));
    g_object_set(self->choice, "title", finding->sentence, NULL);
    mg_choice_clear(self->choice);
    if (finding->chosen < 0)
        mg_choice_add(self->choice, NULL, _("Choose…"));
    for (guint i = 0; i < finding->choices->len; i++)
        mg_choice_add(self->choice, mg_finding_get_choice(finding, i)->value,
                      mg_finding_get_choice(finding, i)->label);
    mg_choice_select(
        self->choice,
        finding->chosen < 0 ? NULL : mg_finding_get_choice(finding, (guint)finding->chosen)->value);
}

const char *mg_finding_row_get_name(MgFindingRow *self)
{
    return self->name;
}

static void mg_finding_row_finalize(GObject *object)
{
    g_free(MG_FINDING_ROW(object)->name);
    G_OBJECT_CLASS(mg_finding_row_parent_class)->finalize(object);
}

static void mg_finding_row_class_init(MgFindingRowClass *class)
{
    G_OBJECT_CLASS(class)->finalize = mg_finding_row_finalize;
    chosen_signal = mg_import_class_add_signal(class, "chosen", TRUE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    mg_import_class_set_template(class, "mg-finding-row");
    gtk_widget_class_bind_template_child(widget_class, MgFindingRow, icon);
    gtk_widget_class_bind_template_child(widget_class, MgFindingRow, sentence);
    gtk_widget_class_bind_template_child(widget_class, MgFindingRow, choice);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
}

static void mg_finding_row_init(MgFindingRow *self)
{
    g_type_ensure(MG_TYPE_CHOICE);
    gtk_widget_init_template(GTK_WIDGET(self));
}
