#include "common/mg-item-picker.h"

#include "common-resources.h"
#include "common/mg-widgets.h"

struct _MgItemPicker {
    MgPane parent_instance;
    GtkWidget *entry, *matches;
    GtkSingleSelection *selection;
    MgItemList *list; /* the selection's: not the workspace's, whose tables keep their rows */
    MgItemId item;
    gboolean is_editing;
    gboolean is_browsed; /* with the arrows or a click, since it was shown */
};

G_DEFINE_FINAL_TYPE(MgItemPicker, mg_item_picker, MG_TYPE_PANE)

enum {
    SELECTED,
    ACTIVATE,
    CLICKED,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

static void on_selected(MgItemPicker *self)
{
    MgItem *item = gtk_single_selection_get_selected_item(self->selection);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || self->is_editing)
        return;
    self->item = item ? mg_item_get_id(item) : 0;
    g_signal_emit(self, signals[SELECTED], 0);
}

static void on_activate(MgItemPicker *self)
{
    if (self->item)
        g_signal_emit(self, signals[ACTIVATE], 0);
}

static void select_match(MgItemPicker *self, gssize position)
{
    if (position < 0 || (gsize)position >= mg_item_list_count(self->list))
        return;
    gtk_single_selection_set_selected(self->selection, (guint)position);
    gtk_widget_activate_action(self->matches, "list.scroll-to-item", "u", (guint)position);
}

static void search(MgItemPicker *self)
{
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entry))));
    if (!self->list)
        return;
    mg_item_list_search_parts(self->list, text);
    mg_widget_set_class(GTK_WIDGET(self), "settled",
                        g_list_model_get_n_items(G_LIST_MODEL(self->selection)) <= 1);
    select_match(self, mg_item_list_find_best(self->list, text));
}

static gboolean on_key(MgItemPicker *self, guint key)
{
    if (key != GDK_KEY_Up && key != GDK_KEY_Down)
        return FALSE;
    self->is_browsed = TRUE;
    select_match(self, (gssize)gtk_single_selection_get_selected(self->selection) +
                           (key == GDK_KEY_Down ? 1 : -1));
    return TRUE;
}

static void on_click(GtkListItem *match, int n_presses, double x, double y,
                     GtkEventController *click)
{
    MgItemPicker *self = MG_ITEM_PICKER(
        gtk_widget_get_ancestor(gtk_event_controller_get_widget(click), MG_TYPE_ITEM_PICKER));
    self->is_browsed = TRUE;
    select_match(self, gtk_list_item_get_position(match));
    g_signal_emit(self, signals[CLICKED], 0);
}

static void set_up_match(MgItemPicker *self, GtkListItem *match)
{
    GtkWidget *text = mg_caption_new(1, NULL);
    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect_object(click, "released", G_CALLBACK(on_click), match, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(text, GTK_EVENT_CONTROLLER(click));
    gtk_list_item_set_child(match, text);
}

static void show_match(MgItemPicker *self, GtkListItem *match)
{
    MgItem *item = gtk_list_item_get_item(match);
    const char *name = mg_item_get_name(item);
    g_autofree char *text = g_strjoin(" · ", name ? name : "", mg_item_get_description(item), NULL);
    mg_label_set(gtk_list_item_get_child(match), text);
}

/* An edit renews the list's items, which must not change the one that is being talked about. */
static void before_edit(MgItemPicker *self)
{
    self->is_editing = TRUE;
}

static void after_edit(MgItemPicker *self)
{
    if (self->list)
        select_match(self, mg_item_list_find(self->list, self->item));
    self->is_editing = FALSE;
}

static void mg_item_picker_bind(MgPane *pane, MgWorkspace *workspace)
{
    MgDocument *document = mg_workspace_get_document(workspace);
    g_signal_connect_object(document, "edited", G_CALLBACK(before_edit), pane, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "edited", G_CALLBACK(after_edit), pane,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void mg_item_picker_map(GtkWidget *widget)
{
    MgItemPicker *self = MG_ITEM_PICKER(widget);
    GTK_WIDGET_CLASS(mg_item_picker_parent_class)->map(widget);
    self->is_browsed = FALSE;
    self->list = mg_item_list_new(mg_pane_get_document(self));
    mg_item_list_search_parts(self->list, "");
    gtk_single_selection_set_model(self->selection, G_LIST_MODEL(self->list));
    g_object_unref(self->list);
    mg_entry_set(self->entry, "");
}

static void mg_item_picker_unmap(GtkWidget *widget)
{
    MgItemPicker *self = MG_ITEM_PICKER(widget);
    GTK_WIDGET_CLASS(mg_item_picker_parent_class)->unmap(widget);
    gtk_single_selection_set_model(self->selection, NULL);
    self->list = NULL;
}

static gboolean mg_item_picker_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(MG_ITEM_PICKER(widget)->entry);
}

static void mg_item_picker_class_init(MgItemPickerClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    MG_PANE_CLASS(class)->bind = mg_item_picker_bind;
    widget_class->map = mg_item_picker_map;
    widget_class->unmap = mg_item_picker_unmap;
    widget_class->grab_focus = mg_item_picker_grab_focus;
    static const char *const names[N_SIGNALS] = {"selected", "activate", "clicked"};
    for (int i = 0; i < N_SIGNALS; i++)
        signals[i] = g_signal_new(names[i], MG_TYPE_ITEM_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    mg_common_register_resource();
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/marginal/Marginal/common/mg-item-picker.ui");
    gtk_widget_class_bind_template_child(widget_class, MgItemPicker, entry);
    gtk_widget_class_bind_template_child(widget_class, MgItemPicker, matches);
    gtk_widget_class_bind_template_child(widget_class, MgItemPicker, selection);
    gtk_widget_class_bind_template_callback(widget_class, search);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_bind_template_callback(widget_class, on_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_activate);
    gtk_widget_class_bind_template_callback(widget_class, set_up_match);
    gtk_widget_class_bind_template_callback(widget_class, show_match);
}

static void mg_item_picker_init(MgItemPicker *self)
{
    mg_widget_init_template(self);
}

MgItemId mg_item_picker_get_item(MgItemPicker *self)
{
    return self->item;
}

gboolean mg_item_picker_is_sought(MgItemPicker *self)
{
    return self->is_browsed || *gtk_editable_get_text(GTK_EDITABLE(self->entry));
}
