#include "goal/mg-advice-row.h"

#include "common/mg-widgets.h"

struct _MgAdviceRow {
    GtkBox parent_instance;
    GtkWidget *icon, *text;
};

G_DEFINE_FINAL_TYPE(MgAdviceRow, mg_advice_row, GTK_TYPE_BOX)

static void mg_advice_row_class_init(MgAdviceRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/goal/mg-advice-row.ui");
    gtk_widget_class_bind_template_child(widget_class, MgAdviceRow, icon);
    gtk_widget_class_bind_template_child(widget_class, MgAdviceRow, text);
}

static void mg_advice_row_init(MgAdviceRow *self)
{
    mg_widget_init_template(self);
}

static GtkWidget *new_button(GMenuModel *choices, int index)
{
    g_autofree char *label = NULL, *action = NULL;
    g_menu_model_get_item_attribute(choices, index, G_MENU_ATTRIBUTE_LABEL, "s", &label);
    g_autoptr(GMenuModel) more = g_menu_model_get_item_link(choices, index, G_MENU_LINK_SUBMENU);
    if (more)
        return g_object_new(GTK_TYPE_MENU_BUTTON, "label", label, "menu-model", more, "valign",
                            GTK_ALIGN_CENTER, NULL);
    g_menu_model_get_item_attribute(choices, index, G_MENU_ATTRIBUTE_ACTION, "s", &action);
    g_autoptr(GVariant) target =
        g_menu_model_get_item_attribute_value(choices, index, G_MENU_ATTRIBUTE_TARGET, NULL);
    return g_object_new(GTK_TYPE_BUTTON, "label", label, "action-target", target, "action-name",
                        action, "valign", GTK_ALIGN_CENTER, NULL);
}

GtkWidget *mg_advice_row_new(const MgAdvice *advice, int most_lines)
{
    MgAdviceRow *self = g_object_new(MG_TYPE_ADVICE_ROW, NULL);
    GMenuModel *choices = G_MENU_MODEL(advice->choices);
    if (!advice->is_doubt)
        gtk_image_set_from_icon_name(GTK_IMAGE(self->icon), "dialog-information-symbolic");
    if (most_lines > 0)
        g_object_set(self->text, "lines", most_lines, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    mg_label_set(self->text, advice->sentence);
    for (int i = 0; i < g_menu_model_get_n_items(choices); i++)
        gtk_box_append(GTK_BOX(self), new_button(choices, i));
    return GTK_WIDGET(self);
}
