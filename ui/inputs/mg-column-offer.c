#include "inputs/mg-column-offer.h"

#include "common/mg-widgets.h"
#include "project/mg-columns.h"

enum {
    PROP_ENTRY = 1,
    MOST_OFFERED = 200,
};

struct _MgColumnOffer {
    MgPane parent_instance;
    GtkMenuButton *button;
    GtkEditable *entry; /* a neighbour in the same template */
};

G_DEFINE_FINAL_TYPE(MgColumnOffer, mg_column_offer, MG_TYPE_PANE)

static void insert(GtkWidget *widget, const char *action, GVariant *name)
{
    GtkEditable *entry = MG_COLUMN_OFFER(widget)->entry;
    gtk_editable_delete_selection(entry);
    int position = gtk_editable_get_position(entry);
    gtk_editable_insert_text(entry, g_variant_get_string(name, NULL), -1, &position);
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(entry));
    gtk_editable_set_position(entry, position);
}

/* Returns (transfer full) the column as a formula names it. */
static char *name_column(const MgTable *items, int column)
{
    const char *header = mg_table_get_header(items, column);
    const char *key = mg_table_get_key(items, column);
    gboolean can_bracket = !strpbrk(header, "[]\n") && mg_column_find(items, header) == column;
    return can_bracket && !g_str_equal(header, key) ? g_strdup_printf("[%s]", header)
                                                    : g_strdup(key);
}

static void fill_menu(GtkMenuButton *button, gpointer self)
{
    const MgTable *items = mg_pane_get_project(self)->items;
    g_autoptr(GMenu) menu = g_menu_new();
    for (int column = 1; column < MIN(mg_table_count_columns(items), MOST_OFFERED); column++) {
        if (mg_column_holds_text(mg_table_get_key(items, column)) ||
            (mg_table_count_rows(items) && mg_table_get(items, 0, column).text))
            continue;
        mg_menu_add_text(menu, mg_table_get_header(items, column), "offer.insert",
                         g_variant_new_take_string(name_column(items, column)));
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void mg_column_offer_set_property(GObject *object, guint id, const GValue *value,
                                         GParamSpec *spec)
{
    MG_COLUMN_OFFER(object)->entry = g_value_get_object(value);
}

static void mg_column_offer_class_init(MgColumnOfferClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->set_property = mg_column_offer_set_property;
    g_object_class_install_property(G_OBJECT_CLASS(class), PROP_ENTRY,
                                    g_param_spec_object("entry", NULL, NULL, GTK_TYPE_ENTRY,
                                                        G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
    gtk_widget_class_install_action(widget_class, "offer.insert", "s", insert);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/inputs/mg-column-offer.ui");
    gtk_widget_class_bind_template_child(widget_class, MgColumnOffer, button);
}

static void mg_column_offer_init(MgColumnOffer *self)
{
    mg_widget_init_template(self);
    gtk_menu_button_set_create_popup_func(self->button, fill_menu, self, NULL);
}
