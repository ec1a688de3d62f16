#include "goal/mg-headline.h"

#include "common/mg-widgets.h"

enum {
    MOST_CHARACTERS = 30,
    USUAL_CHARACTERS = 7,
};

struct _MgHeadline {
    GtkBox parent_instance;
    GtkWidget *name, *value, *change;
};

G_DEFINE_FINAL_TYPE(MgHeadline, mg_headline, GTK_TYPE_BOX)

void mg_headline_show(MgHeadline *self, const char *name, const char *value, const char *change)
{
    g_autofree char *spoken = g_strdup_printf("%s %s", name, value);
    guint length = (guint)g_utf8_strlen(value, -1);
    mg_label_set(self->name, name);
    /* Room is counted in digits, which are wider than most letters. */
    gtk_inscription_set_nat_chars(GTK_INSCRIPTION(self->name),
                                  MIN(g_utf8_strlen(name, -1) * 7 / 8 + 1, MOST_CHARACTERS));
    mg_label_set(self->value, value);
    gtk_inscription_set_min_chars(GTK_INSCRIPTION(self->value),
                                  length + (strchr(value, '%') != NULL));
    gtk_inscription_set_nat_chars(GTK_INSCRIPTION(self->value), MAX(length + 1, USUAL_CHARACTERS));
    mg_widget_set_name(GTK_WIDGET(self), spoken);
    mg_label_set(self->change, change);
    gtk_widget_set_visible(self->change, change != NULL);
}

static void mg_headline_class_init(MgHeadlineClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_STATUS);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/goal/mg-headline.ui");
    gtk_widget_class_bind_template_child(widget_class, MgHeadline, name);
    gtk_widget_class_bind_template_child(widget_class, MgHeadline, value);
    gtk_widget_class_bind_template_child(widget_class, MgHeadline, change);
}

static void mg_headline_init(MgHeadline *self)
{
    mg_widget_init_template(self);
}
