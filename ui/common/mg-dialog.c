#include "common/mg-dialog.h"

#include "common-resources.h"
#include "common/mg-widgets.h"

typedef struct {
    GtkLabel *text;
    AdwBin *content;
} MgDialogPrivate;

G_DEFINE_TYPE_WITH_PRIVATE(MgDialog, mg_dialog, ADW_TYPE_MESSAGE_DIALOG)

enum {
    PROP_TEXT = 1,
    PROP_CONTENT,
    N_PROPERTIES
};

static GParamSpec *properties[N_PROPERTIES];
static guint answered_signal;

static void on_response(GtkWindow *dialog, const char *response)
{
    GtkWindow *parent = gtk_window_get_transient_for(dialog);
    /* The answer may close the parent, which libadwaita 1.2 would go on using. */
    gtk_window_set_transient_for(dialog, NULL);
    if (parent && !gtk_widget_in_destruction(GTK_WIDGET(parent)))
        g_signal_emit(dialog, answered_signal, 0, response);
}

static void name_after_title(GtkWindow *dialog)
{
    mg_widget_set_name(GTK_WIDGET(dialog), gtk_window_get_title(dialog));
}

static void mg_dialog_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    const MgDialogPrivate *private = mg_dialog_get_instance_private(MG_DIALOG(object));
    if (id == PROP_TEXT)
        g_value_set_string(value, gtk_label_get_text(private->text));
    else if (id == PROP_CONTENT)
        g_value_set_object(value, adw_bin_get_child(private->content));
    else
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
}

static void mg_dialog_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    if (id == PROP_TEXT)
        mg_dialog_set_text(MG_DIALOG(object), g_value_get_string(value));
    else if (id == PROP_CONTENT)
        mg_dialog_set_content(MG_DIALOG(object), g_value_get_object(value));
    else
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
}

static void mg_dialog_class_init(MgDialogClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = mg_dialog_get_property;
    object_class->set_property = mg_dialog_set_property;
    const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
    properties[PROP_TEXT] = g_param_spec_string("text", NULL, NULL, "", flags);
    properties[PROP_CONTENT] = g_param_spec_object("content", NULL, NULL, GTK_TYPE_WIDGET, flags);
    g_object_class_install_properties(object_class, N_PROPERTIES, properties);
    answered_signal = g_signal_new("answered", MG_TYPE_DIALOG, G_SIGNAL_RUN_LAST,
                                   G_STRUCT_OFFSET(MgDialogClass, answered), NULL, NULL, NULL,
                                   G_TYPE_NONE, 1, G_TYPE_STRING);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    mg_common_register_resource();
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/common/mg-dialog.ui");
    gtk_widget_class_bind_template_child_private(widget_class, MgDialog, text);
    gtk_widget_class_bind_template_child_private(widget_class, MgDialog, content);
}

static void mg_dialog_init(MgDialog *self)
{
    MgDialogPrivate *private = mg_dialog_get_instance_private(self);
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    gtk_accessible_update_relation(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_RELATION_DESCRIBED_BY,
                                   private->text, NULL, -1);
    g_signal_connect(self, "notify::title", G_CALLBACK(name_after_title), NULL);
    g_signal_connect(self, "response", G_CALLBACK(on_response), NULL);
}

void mg_dialog_set_text(MgDialog *self, const char *text)
{
    g_return_if_fail(MG_IS_DIALOG(self));
    const MgDialogPrivate *private = mg_dialog_get_instance_private(self);
    text = text ? text : "";
    if (g_str_equal(gtk_label_get_text(private->text), text))
        return;
    gtk_label_set_text(private->text, text);
    gtk_widget_set_visible(GTK_WIDGET(private->text), *text != '\0');
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_TEXT]);
}

void mg_dialog_set_content(MgDialog *self, GtkWidget *content)
{
    g_return_if_fail(MG_IS_DIALOG(self));
    const MgDialogPrivate *private = mg_dialog_get_instance_private(self);
    if (adw_bin_get_child(private->content) == content)
        return;
    adw_bin_set_child(private->content, content);
    gtk_widget_set_visible(GTK_WIDGET(private->content), content != NULL);
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_CONTENT]);
}
