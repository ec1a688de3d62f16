#include "common/mg-widgets.h"

#include "base/mg-format.h"

static GtkWidget *add_classes(GtkWidget *widget, const char *classes)
{
    g_auto(GStrv) names = g_strsplit(classes ? classes : "", " ", -1);
    for (char **name = names; *name; name++)
        gtk_widget_add_css_class(widget, *name);
    return widget;
}

GtkWidget *mg_box_new(GtkOrientation orientation, int spacing, const char *classes)
{
    return add_classes(gtk_box_new(orientation, spacing), classes);
}

GtkWidget *mg_label_new(const char *text, const char *classes)
{
    GtkWidget *label = gtk_label_new(text);
    gtk_label_set_xalign(GTK_LABEL(label), 0);
    return add_classes(label, classes);
}

GtkWidget *mg_short_label_new(const char *classes)
{
    GtkWidget *label = mg_label_new("", classes);
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    gtk_label_set_single_line_mode(GTK_LABEL(label), TRUE);
    return label;
}

GtkWidget *mg_wrapped_label_new(const char *classes)
{
    GtkWidget *label = mg_label_new("", classes);
    gtk_label_set_wrap(GTK_LABEL(label), TRUE);
    gtk_label_set_wrap_mode(GTK_LABEL(label), PANGO_WRAP_WORD_CHAR);
    return label;
}

GtkWidget *mg_caption_new(guint n_lines, const char *classes)
{
    return add_classes(g_object_new(GTK_TYPE_INSCRIPTION, "text", "", "min-lines", n_lines,
                                    "nat-lines", n_lines, "hexpand", TRUE, "text-overflow",
                                    GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL),
                       classes);
}

static GtkWidget *set_up_button(GtkWidget *button, const char *tooltip, const char *action)
{
    gtk_widget_set_tooltip_text(button, tooltip);
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    if (action)
        gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    return button;
}

GtkWidget *mg_icon_button_new(const char *icon, const char *tooltip, const char *action)
{
    GtkWidget *button = add_classes(gtk_button_new_from_icon_name(icon), "flat");
    mg_widget_set_name(button, tooltip);
    return set_up_button(button, tooltip, action);
}

/* Ctrl+Z belongs to the document. GTK's own commands take the keys even while they do nothing. */
static void release_undo_keys(GtkWidget *text)
{
    gtk_widget_action_set_enabled(text, "text.undo", FALSE);
    gtk_widget_action_set_enabled(text, "text.redo", FALSE);
}

GtkWidget *mg_entry_new(const char *name, int width_in_characters)
{
    GtkWidget *entry = gtk_entry_new();
    gtk_editable_set_width_chars(GTK_EDITABLE(entry), width_in_characters);
    gtk_editable_set_max_width_chars(GTK_EDITABLE(entry), width_in_characters);
    gtk_editable_set_enable_undo(GTK_EDITABLE(entry), FALSE);
    release_undo_keys(GTK_WIDGET(gtk_editable_get_delegate(GTK_EDITABLE(entry))));
    gtk_widget_set_valign(entry, GTK_ALIGN_CENTER);
    mg_widget_set_name(entry, name);
    return entry;
}

GtkWidget *mg_box_add(GtkWidget *box, GtkWidget *child)
{
    gtk_box_append(GTK_BOX(box), child);
    return child;
}

void mg_widget_set_name(GtkWidget *widget, const char *name)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    /* These keep the focus on a button of their own. */
    if (GTK_IS_MENU_BUTTON(widget) || GTK_IS_DROP_DOWN(widget))
        mg_widget_set_name(gtk_widget_get_first_child(widget), name);
}

void mg_widget_set_class(GtkWidget *widget, const char *class, gboolean is_set)
{
    (is_set ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, class);
}

static const char *get_text(GtkWidget *label)
{
    return GTK_IS_INSCRIPTION(label) ? gtk_inscription_get_text(GTK_INSCRIPTION(label))
                                     : gtk_label_get_text(GTK_LABEL(label));
}

static gboolean show_whole_text(GtkWidget *label, int x, int y, gboolean by_key,
                                GtkTooltip *tooltip)
{
    const char *text = get_text(label);
    gtk_tooltip_set_text(tooltip, text);
    return text && *text;
}

void mg_label_set(GtkWidget *label, const char *text)
{
    text = text ? text : "";
    gboolean is_caption = GTK_IS_INSCRIPTION(label);
    if (g_strcmp0(get_text(label), text) == 0)
        return;
    g_object_set(label, is_caption ? "text" : "label", text, NULL);
    if (is_caption)
        mg_widget_set_name(label, text);
    /* Setting a tooltip's text asks the display where the pointer is, which slows a drag. */
    if (!gtk_widget_get_has_tooltip(label) &&
        (is_caption || gtk_label_get_ellipsize(GTK_LABEL(label)) != PANGO_ELLIPSIZE_NONE)) {
        gtk_widget_set_has_tooltip(label, TRUE);
        g_signal_connect(label, "query-tooltip", G_CALLBACK(show_whole_text), NULL);
    }
}

void mg_entry_set(GtkWidget *entry, const char *text)
{
    text = text ? text : "";
    if (!g_str_equal(gtk_editable_get_text(GTK_EDITABLE(entry)), text))
        gtk_editable_set_text(GTK_EDITABLE(entry), text);
}

void mg_drop_down_fill(GtkWidget *drop_down, GtkStringList *labels)
{
    g_autoptr(GListModel) model = G_LIST_MODEL(labels);
    g_autoptr(GtkExpression) text =
        gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string");
    g_object_set(drop_down, "expression", text, "model", model, "enable-search",
                 g_list_model_get_n_items(model) > 12, NULL);
}

void mg_entry_on_done(GtkWidget *entry, GCallback func, gpointer data)
{
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", func, data);
    g_signal_connect_swapped(entry, "activate", func, data);
    gtk_widget_add_controller(entry, focus);
}

GActionMap *mg_widget_add_actions(GtkWidget *widget, const char *prefix,
                                  const GActionEntry *entries, int n_entries, gpointer data)
{
    g_autoptr(GSimpleActionGroup) group = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(group), entries, n_entries, data);
    gtk_widget_insert_action_group(widget, prefix, G_ACTION_GROUP(group));
    return G_ACTION_MAP(group);
}

void mg_action_enable(GActionMap *map, const char *name, gboolean is_enabled)
{
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(map, name)), is_enabled);
}

GMenu *mg_menu_add_section(GMenu *menu, const char *label)
{
    g_autoptr(GMenu) section = g_menu_new();
    g_menu_append_section(menu, label, G_MENU_MODEL(section));
    return section;
}

void mg_menu_add_text(GMenu *menu, const char *text, const char *action, GVariant *target)
{
    g_autofree char *shortened = mg_text_clip(text, 60);
    g_autoptr(GString) label = g_string_new(shortened);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target_value(item, action, target);
    g_menu_append_item(menu, item);
}

MgTheme mg_theme_of(GtkWidget *widget)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    PangoContext *context = gtk_widget_get_pango_context(widget);
    const PangoFontDescription *font = pango_context_get_font_description(context);
    double size = pango_units_to_double(pango_font_description_get_size(font));
    double resolution = pango_cairo_context_get_resolution(context);
    if (!pango_font_description_get_size_is_absolute(font))
        size *= (resolution > 0 ? resolution : 96) / 72;
    return (MgTheme){mg_palette_get(adw_style_manager_get_dark(style),
                                    adw_style_manager_get_high_contrast(style)),
                     g_intern_string(pango_font_description_get_family(font)), 0.95 * size, FALSE};
}

void mg_widget_follow_colours(GtkWidget *widget)
{
    g_signal_connect_object(adw_style_manager_get_default(), "notify",
                            G_CALLBACK(gtk_widget_queue_draw), widget, G_CONNECT_SWAPPED);
}

/* Without a compositor, the room around an arrow is painted black. */
static void drop_arrow(GtkMenuButton *button)
{
    GtkPopover *popover = gtk_menu_button_get_popover(button);
    if (popover && !gdk_display_is_composited(gtk_widget_get_display(GTK_WIDGET(button))))
        gtk_popover_set_has_arrow(popover, FALSE);
}

static void finish_controls(GtkWidget *widget)
{
    const char *tooltip = gtk_widget_get_tooltip_text(widget);
    if (GTK_IS_MENU_BUTTON(widget)) {
        GtkMenuButton *button = GTK_MENU_BUTTON(widget);
        const char *name =
            gtk_menu_button_get_icon_name(button) ? tooltip : gtk_menu_button_get_label(button);
        if (name)
            mg_widget_set_name(widget, name);
        g_signal_connect(button, "notify::popover", G_CALLBACK(drop_arrow), NULL);
        drop_arrow(button);
    } else if (GTK_IS_BUTTON(widget) && tooltip && gtk_button_get_icon_name(GTK_BUTTON(widget))) {
        mg_widget_set_name(widget, tooltip);
    } else if (GTK_IS_TEXT(widget) && !gtk_editable_get_enable_undo(GTK_EDITABLE(widget))) {
        release_undo_keys(widget);
    }
    /* Marginal's own widgets have seen to their children. */
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        if (!g_str_has_prefix(G_OBJECT_TYPE_NAME(child), "Mg"))
            finish_controls(child);
}

void mg_widget_init_template(gpointer widget)
{
    gtk_widget_init_template(widget);
    finish_controls(widget);
}

void mg_stack_show_only(GtkStack *stack, GtkWidget *shown)
{
    gtk_widget_show(shown);
    gtk_stack_set_visible_child(stack, shown);
    for (GtkWidget *page = gtk_widget_get_first_child(GTK_WIDGET(stack)); page;
         page = gtk_widget_get_next_sibling(page))
        gtk_widget_set_visible(page, page == shown);
}
