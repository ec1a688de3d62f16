#include "dialogs/import/mg-import-template.h"

#include "import-resources.h"

void mg_import_class_set_template(gpointer class, const char *name)
{
    static gboolean is_registered;
    if (!is_registered)
        mg_import_register_resource();
    is_registered = TRUE;
    g_autofree char *path = g_strdup_printf("/org/marginal/Marginal/import/%s.ui", name);
    gtk_widget_class_set_template_from_resource(class, path);
}

guint mg_import_class_add_signal(gpointer class, const char *name, gboolean with_text)
{
    return g_signal_new(name, G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                        G_TYPE_NONE, with_text ? 1 : 0, G_TYPE_STRING);
}
