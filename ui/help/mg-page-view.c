#include "help/mg-page-view.h"

#include "help/mg-markdown.h"

#include <glib/gi18n-lib.h>

enum {
    MARGIN = 32,
    INDENT = 26,
    DEEPEST_LIST = 3,
    WIDEST_PAGE = 800,
    LAYOUT_MS = 150,
};

static const char style[] =
    "pageview { background: @view_bg_color; }"
    "pageview textview { font-size: 1.05em; }"
    "pageview grid label { padding: 6px 10px; font-size: 0.95em;"
    "  border-bottom: 1px solid alpha(currentColor, 0.12); }"
    "pageview grid label.head { font-weight: bold; background: alpha(currentColor, 0.06); }"
    "pageview label.code { padding: 10px 14px; border-radius: 8px; font-size: 0.88em;"
    "  font-family: monospace; background: alpha(currentColor, 0.06); }";

struct _MgPageView {
    AdwBin parent_instance;
    GtkTextView *view;
    GtkTextBuffer *buffer;
    GtkTextTag *link_style;
    GPtrArray *panels;   /* the tables and code blocks, which the view owns */
    GtkTextMark *wanted; /* to scroll to, once the panels have their size */
    int fitted_width;
    guint fitting;
};

G_DEFINE_FINAL_TYPE(MgPageView, mg_page_view, ADW_TYPE_BIN)

static guint follow_signal;

/* A text view gives its child widgets their least size, so they are told the width of a line. */
static gboolean fit_panels(gpointer data)
{
    MgPageView *self = data;
    int width = gtk_widget_get_width(GTK_WIDGET(self));
    int margin = MARGIN + MAX(width - WIDEST_PAGE, 0) / 2;
    self->fitting = 0;
    if (width == 0)
        return G_SOURCE_REMOVE;
    gtk_widget_set_margin_start(GTK_WIDGET(self->view), margin - MARGIN);
    gtk_text_view_set_right_margin(self->view, margin);
    for (guint i = 0; i < self->panels->len; i++)
        gtk_widget_set_size_request(self->panels->pdata[i], MAX(width - 2 * margin - 2, 1), -1);
    gboolean was_fitted = self->fitted_width == width;
    self->fitted_width = width;
    if (self->wanted && !was_fitted)
        self->fitting = g_timeout_add(LAYOUT_MS, fit_panels, self);
    else if (self->wanted)
        gtk_text_view_scroll_to_mark(self->view, g_steal_pointer(&self->wanted), 0, TRUE, 0, 0.04);
    return G_SOURCE_REMOVE;
}

static void queue_fitting(MgPageView *self)
{
    if (!self->fitting)
        self->fitting = g_idle_add(fit_panels, self);
}

static const char *find_link(const GtkTextIter *place)
{
    g_autoptr(GSList) tags = gtk_text_iter_get_tags(place);
    for (GSList *tag = tags; tag; tag = tag->next)
        if (g_object_get_data(tag->data, "target"))
            return g_object_get_data(tag->data, "target");
    return NULL;
}

static const char *find_link_at(MgPageView *self, double x, double y)
{
    int across = 0;
    int down = 0;
    GtkTextIter place;
    gtk_text_view_window_to_buffer_coords(self->view, GTK_TEXT_WINDOW_WIDGET, (int)x, (int)y,
                                          &across, &down);
    return gtk_text_view_get_iter_at_location(self->view, &place, across, down) ? find_link(&place)
                                                                                : NULL;
}

static gboolean follow(MgPageView *self, const char *target)
{
    if (target)
        g_signal_emit(self, follow_signal, 0, target);
    return target != NULL;
}

static void on_released(MgPageView *self, int n_presses, double x, double y)
{
    if (!gtk_text_buffer_get_has_selection(self->buffer))
        follow(self, find_link_at(self, x, y));
}

static void on_motion(MgPageView *self, double x, double y)
{
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->view),
                                    find_link_at(self, x, y) ? "pointer" : "text");
}

static gboolean on_key(MgPageView *self, guint key)
{
    /* The arrows scroll, until one of these asks for a cursor to reach the links with. */
    if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        gtk_text_view_set_cursor_visible(self->view, TRUE);
    GtkTextIter place;
    gtk_text_buffer_get_iter_at_mark(self->buffer, &place,
                                     gtk_text_buffer_get_insert(self->buffer));
    return (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && follow(self, find_link(&place));
}

/* Text tags take no colours from the style sheet. */
static void colour_links(MgPageView *self)
{
    gboolean is_dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    g_object_set(self->link_style, "foreground", is_dark ? "#78aeed" : "#1a5fb4", NULL);
}

static void create_tags(MgPageView *self)
{
    static const double scales[] = {1.9, 1.35, 1.1};
    for (int level = 1; level <= (int)G_N_ELEMENTS(scales); level++) {
        g_autofree char *name = g_strdup_printf("heading-%d", level);
        gtk_text_buffer_create_tag(self->buffer, name, "scale", scales[level - 1], "weight",
                                   PANGO_WEIGHT_BOLD, "pixels-above-lines", level > 1 ? 14 : 0,
                                   NULL);
    }
    PangoTabArray *tabs = pango_tab_array_new_with_positions(1, TRUE, PANGO_TAB_LEFT, INDENT);
    for (int level = 1; level <= DEEPEST_LIST; level++) {
        g_autofree char *item = g_strdup_printf("item-%d", level);
        g_autofree char *inside = g_strdup_printf("inside-%d", level);
        gtk_text_buffer_create_tag(self->buffer, item, "left-margin", MARGIN + (level - 1) * INDENT,
                                   "indent", -INDENT, "tabs", tabs, "pixels-below-lines", 7, NULL);
        gtk_text_buffer_create_tag(self->buffer, inside, "left-margin", MARGIN + level * INDENT,
                                   NULL);
    }
    pango_tab_array_free(tabs);
    self->link_style =
        gtk_text_buffer_create_tag(self->buffer, NULL, "underline", PANGO_UNDERLINE_SINGLE, NULL);
}

static void add_links(MgPageView *self, const GArray *links, int offset)
{
    for (guint i = 0; i < links->len; i++) {
        const MgLink *link = &g_array_index(links, MgLink, i);
        GtkTextTag *tag = gtk_text_buffer_create_tag(self->buffer, NULL, NULL);
        GtkTextIter start;
        GtkTextIter end;
        g_object_set_data_full(G_OBJECT(tag), "target", g_strdup(link->target), g_free);
        gtk_text_buffer_get_iter_at_offset(self->buffer, &start, offset + (int)link->start);
        gtk_text_buffer_get_iter_at_offset(self->buffer, &end, offset + (int)link->end);
        gtk_text_buffer_apply_tag(self->buffer, tag, &start, &end);
        gtk_text_buffer_apply_tag(self->buffer, self->link_style, &start, &end);
    }
}

static void add_text(MgPageView *self, const MgBlock *block)
{
    GtkTextIter start;
    GtkTextIter end;
    int offset = gtk_text_buffer_get_char_count(self->buffer);
    gtk_text_buffer_get_end_iter(self->buffer, &end);
    if (block->kind == MG_BLOCK_HEADING) {
        g_autofree char *anchor = mg_markdown_anchor(block->text->str);
        g_autofree char *name = g_strconcat("#", anchor, NULL);
        if (!gtk_text_buffer_get_mark(self->buffer, name))
            gtk_text_buffer_create_mark(self->buffer, name, &end, TRUE);
    }
    gtk_text_buffer_insert_markup(self->buffer, &end, block->markup->str, -1);
    gtk_text_buffer_insert(self->buffer, &end, "\n", 1);
    gtk_text_buffer_get_iter_at_offset(self->buffer, &start, offset);
    g_autofree char *tag = g_strdup_printf("%s-%u",
                                           block->kind == MG_BLOCK_HEADING     ? "heading"
                                           : block->kind == MG_BLOCK_LIST_ITEM ? "item"
                                                                               : "inside",
                                           MIN(block->level, DEEPEST_LIST));
    if (block->level > 0)
        gtk_text_buffer_apply_tag_by_name(self->buffer, tag, &start, &end);
    add_links(self, block->links, offset);
}

static GtkWidget *add_panel(MgPageView *self, GtkWidget *panel)
{
    GtkTextIter end;
    gtk_text_buffer_get_end_iter(self->buffer, &end);
    gtk_text_view_add_child_at_anchor(self->view, panel,
                                      gtk_text_buffer_create_child_anchor(self->buffer, &end));
    gtk_text_buffer_insert(self->buffer, &end, "\n", 1);
    g_ptr_array_add(self->panels, panel);
    return panel;
}

static GtkWidget *new_label(MgPageView *self, const MgBlock *block)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign",
                     (double)block->alignment, "valign", GTK_ALIGN_BASELINE, "hexpand", TRUE, NULL);
    gtk_label_set_markup(GTK_LABEL(label), block->markup->str);
    g_signal_connect_swapped(label, "activate-link", G_CALLBACK(follow), self);
    if (block->kind == MG_BLOCK_CODE) {
        gtk_label_set_selectable(GTK_LABEL(label), TRUE);
        gtk_widget_add_css_class(label, "code");
    } else if (block->row == 0) {
        gtk_widget_add_css_class(label, "head");
    }
    return label;
}

GtkWidget *mg_page_view_new(const GPtrArray *blocks)
{
    MgPageView *self = g_object_new(MG_TYPE_PAGE_VIEW, NULL);
    GtkWidget *table = NULL;
    for (guint i = 0; i < blocks->len; i++) {
        const MgBlock *block = blocks->pdata[i];
        if (block->kind == MG_BLOCK_CELL) {
            if (block->row == 0 && block->column == 0)
                table = add_panel(self, gtk_grid_new());
            gtk_grid_attach(GTK_GRID(table), new_label(self, block), block->column, block->row, 1,
                            1);
            gtk_grid_set_row_baseline_position(GTK_GRID(table), block->row,
                                               GTK_BASELINE_POSITION_TOP);
        } else if (block->kind == MG_BLOCK_CODE) {
            add_panel(self, new_label(self, block));
        } else {
            add_text(self, block);
        }
    }
    mg_page_view_scroll_to(self, "");
    return GTK_WIDGET(self);
}

void mg_page_view_scroll_to(MgPageView *self, const char *anchor)
{
    g_autofree char *name = g_strconcat("#", anchor, NULL);
    GtkTextMark *heading = gtk_text_buffer_get_mark(self->buffer, name);
    GtkTextIter place;
    if (heading)
        gtk_text_buffer_get_iter_at_mark(self->buffer, &place, heading);
    else
        gtk_text_buffer_get_start_iter(self->buffer, &place);
    gtk_text_buffer_place_cursor(self->buffer, &place);
    self->wanted = heading;
    if (!heading)
        gtk_adjustment_set_value(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->view)), 0);
    queue_fitting(self);
}

static void mg_page_view_dispose(GObject *object)
{
    MgPageView *self = MG_PAGE_VIEW(object);
    G_OBJECT_CLASS(mg_page_view_parent_class)->dispose(object);
    g_clear_handle_id(&self->fitting, g_source_remove);
    g_clear_pointer(&self->panels, g_ptr_array_unref);
}

static void mg_page_view_class_init(MgPageViewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = mg_page_view_dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "pageview");
    follow_signal = g_signal_new("follow", MG_TYPE_PAGE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
    gtk_css_provider_load_from_data(provider, style, -1);
    gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                               GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void add_input(MgPageView *self, gpointer controller, const char *signal, GCallback handler)
{
    g_signal_connect_swapped(controller, signal, handler, self);
    gtk_widget_add_controller(GTK_WIDGET(self->view), controller);
}

static void mg_page_view_init(MgPageView *self)
{
    self->panels = g_ptr_array_new();
    self->view =
        g_object_new(GTK_TYPE_TEXT_VIEW, "editable", FALSE, "cursor-visible", FALSE, "wrap-mode",
                     GTK_WRAP_WORD_CHAR, "left-margin", MARGIN, "right-margin", MARGIN,
                     "top-margin", 24, "pixels-below-lines", 12, "pixels-inside-wrap", 3, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Help page"), -1);
    self->buffer = gtk_text_view_get_buffer(self->view);
    create_tags(self);
    colour_links(self);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(colour_links), self, G_CONNECT_SWAPPED);
    add_input(self, gtk_gesture_click_new(), "released", G_CALLBACK(on_released));
    add_input(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    add_input(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));

    GtkScrolledWindow *scroller = GTK_SCROLLED_WINDOW(gtk_scrolled_window_new());
    gtk_scrolled_window_set_policy(scroller, GTK_POLICY_EXTERNAL, GTK_POLICY_AUTOMATIC);
    gtk_scrolled_window_set_child(scroller, GTK_WIDGET(self->view));
    g_signal_connect_object(gtk_scrolled_window_get_hadjustment(scroller), "changed",
                            G_CALLBACK(queue_fitting), self, G_CONNECT_SWAPPED);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(scroller));
}
