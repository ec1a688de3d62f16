#include "dialogs/import/mg-choice.h"

#define STATE_KEY "mg-choice"

typedef struct {
    GPtrArray *values;
    char *name;
    MgChoiceFunc chosen;
    gpointer data;
    gboolean is_selecting;
} Choice;

static void free_state(gpointer data)
{
    Choice *state = data;
    g_ptr_array_unref(state->values);
    g_free(state->name);
    g_free(state);
}

/* A screen reader lands on the button inside, which GTK leaves without a name. */
static void name_button(GtkDropDown *list, const Choice *state)
{
    GtkStringObject *item = gtk_drop_down_get_selected_item(list);
    g_autofree char *name =
        g_strdup_printf("%s: %s", state->name, item ? gtk_string_object_get_string(item) : "");
    gtk_accessible_update_property(GTK_ACCESSIBLE(list), GTK_ACCESSIBLE_PROPERTY_LABEL, state->name,
                                   -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_first_child(GTK_WIDGET(list))),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static void on_selected(GtkDropDown *list, GParamSpec *property, Choice *state)
{
    guint index = gtk_drop_down_get_selected(list);
    if (index >= state->values->len)
        return;
    name_button(list, state);
    if (!state->is_selecting)
        state->chosen(GTK_WIDGET(list), state->values->pdata[index], state->data);
}

GtkWidget *mg_choice_new(const char *name, const char *first_title, MgChoiceFunc chosen,
                         gpointer data)
{
    GtkWidget *list = gtk_drop_down_new_from_strings((const char *const[]){first_title, NULL});
    Choice *state = g_new(Choice, 1);
    *state = (Choice){g_ptr_array_new_with_free_func(g_free), g_strdup(name), chosen, data};
    g_ptr_array_add(state->values, NULL);
    g_object_set_data_full(G_OBJECT(list), STATE_KEY, state, free_state);
    name_button(GTK_DROP_DOWN(list), state);
    g_signal_connect(list, "notify::selected", G_CALLBACK(on_selected), state);
    return list;
}

static guint find(const Choice *state, const char *value)
{
    guint index = 0;
    while (index < state->values->len && g_strcmp0(state->values->pdata[index], value) != 0)
        index++;
    return index;
}

void mg_choice_add(GtkWidget *choice, const char *value, const char *title)
{
    Choice *state = g_object_get_data(G_OBJECT(choice), STATE_KEY);
    if (find(state, value) < state->values->len)
        return;
    g_ptr_array_add(state->values, g_strdup(value));
    gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(choice))), title);
}

void mg_choice_select(GtkWidget *choice, const char *value)
{
    Choice *state = g_object_get_data(G_OBJECT(choice), STATE_KEY);
    mg_choice_add(choice, value, value);
    state->is_selecting = TRUE;
    gtk_drop_down_set_selected(GTK_DROP_DOWN(choice), find(state, value));
    state->is_selecting = FALSE;
}
