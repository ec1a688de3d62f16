#include "dialogs/import/mg-choice.h"

#include "common/mg-widgets.h"
#include "dialogs/import/mg-import-template.h"

struct _MgChoice {
    GtkBox parent_instance;
    GtkLabel *title;
    GtkDropDown *list;
    GtkStringList *labels;
    GPtrArray *values;
    gboolean is_being_set;
};

G_DEFINE_FINAL_TYPE(MgChoice, mg_choice, GTK_TYPE_BOX)

enum {
    PROP_TITLE = 1,
    PROP_SHOWS_TITLE
};

enum {
    TALLEST_LIST = 290
};

static guint chosen_signal;

/* A screen reader lands on the button inside, which GTK leaves without a name. */
static void name_button(MgChoice *self)
{
    GtkStringObject *item = gtk_drop_down_get_selected_item(self->list);
    const char *title = gtk_label_get_text(self->title);
    g_autofree char *name =
        g_strdup_printf("%s: %s", title, item ? gtk_string_object_get_string(item) : "");
    mg_widget_set_name(GTK_WIDGET(self->list), title);
    mg_widget_set_name(gtk_widget_get_first_child(GTK_WIDGET(self->list)), name);
}

static void on_selected(MgChoice *self)
{
    guint index = gtk_drop_down_get_selected(self->list);
    if (!self->is_being_set && index < self->values->len) {
        name_button(self);
        g_autofree char *value = g_strdup(self->values->pdata[index]);
        g_signal_emit(self, chosen_signal, 0, value);
    }
}

static guint find(const MgChoice *self, const char *value)
{
    guint index = 0;
    while (index < self->values->len && g_strcmp0(self->values->pdata[index], value) != 0)
        index++;
    return index;
}

void mg_choice_clear(MgChoice *self)
{
    self->is_being_set = TRUE;
    gtk_string_list_splice(self->labels, 0, self->values->len, NULL);
    g_ptr_array_set_size(self->values, 0);
    self->is_being_set = FALSE;
}

void mg_choice_add(MgChoice *self, const char *value, const char *label)
{
    if (find(self, value) < self->values->len)
        return;
    self->is_being_set = TRUE;
    g_ptr_array_add(self->values, g_strdup(value));
    gtk_string_list_append(self->labels, label);
    self->is_being_set = FALSE;
}

void mg_choice_select(MgChoice *self, const char *value)
{
    mg_choice_add(self, value, value ? value : "");
    self->is_being_set = TRUE;
    gtk_drop_down_set_selected(self->list, find(self, value));
    self->is_being_set = FALSE;
    name_button(self);
}

static void mg_choice_set_property(GObject *object, guint id, const GValue *value,
                                   GParamSpec *property)
{
    MgChoice *self = MG_CHOICE(object);
    if (id == PROP_SHOWS_TITLE) {
        gtk_widget_set_visible(GTK_WIDGET(self->title), g_value_get_boolean(value));
        gtk_label_set_use_underline(self->title, g_value_get_boolean(value));
    } else {
        gtk_label_set_label(self->title, g_value_get_string(value));
    }
    /* The mnemonic would name the button by the title alone. */
    gtk_accessible_reset_relation(
        GTK_ACCESSIBLE(gtk_widget_get_first_child(GTK_WIDGET(self->list))),
        GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    name_button(self);
}

static void mg_choice_finalize(GObject *object)
{
    g_ptr_array_unref(MG_CHOICE(object)->values);
    G_OBJECT_CLASS(mg_choice_parent_class)->finalize(object);
}

static void mg_choice_class_init(MgChoiceClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->set_property = mg_choice_set_property;
    object_class->finalize = mg_choice_finalize;
    const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
    g_object_class_install_property(object_class, PROP_TITLE,
                                    g_param_spec_string("title", NULL, NULL, "", flags));
    g_object_class_install_property(object_class, PROP_SHOWS_TITLE,
                                    g_param_spec_boolean("shows-title", NULL, NULL, FALSE, flags));
    chosen_signal = mg_import_class_add_signal(class, "chosen", TRUE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    mg_import_class_set_template(class, "mg-choice");
    gtk_widget_class_bind_template_child(widget_class, MgChoice, title);
    gtk_widget_class_bind_template_child(widget_class, MgChoice, list);
    gtk_widget_class_bind_template_child(widget_class, MgChoice, labels);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
}

/* GTK lets the list grow taller than the room above or below it on a small screen. */
static void limit_height(GtkWidget *widget)
{
    if (GTK_IS_SCROLLED_WINDOW(widget)) {
        gtk_scrolled_window_set_max_content_height(GTK_SCROLLED_WINDOW(widget), TALLEST_LIST);
        gtk_scrolled_window_set_overlay_scrolling(GTK_SCROLLED_WINDOW(widget), FALSE);
        return;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        limit_height(child);
}

static void mg_choice_init(MgChoice *self)
{
    self->values = g_ptr_array_new_with_free_func(g_free);
    gtk_widget_init_template(GTK_WIDGET(self));
    limit_height(GTK_WIDGET(self->list));
    gtk_label_set_mnemonic_widget(self->title, gtk_widget_get_first_child(GTK_WIDGET(self->list)));
}
