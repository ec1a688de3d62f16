#include "chart/mg-chart.h"
#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "text/mg-words.h"
#include "window/mg-presentation-private.h"

#include <glib/gi18n-lib.h>

static gboolean on_key(MgPresentation *page, guint key, guint code, GdkModifierType held)
{
    gboolean is_on_button = key == GDK_KEY_space && !gtk_widget_has_focus(page->chart);
    return !(held & (GDK_CONTROL_MASK | GDK_ALT_MASK)) && !is_on_button &&
           mg_presentation_press(page, gdk_keyval_to_lower(key));
}

static void on_button(GObject *button, MgPresentation *page)
{
    mg_presentation_press(page, GPOINTER_TO_UINT(g_object_get_data(button, "key")));
}

static char *write_caption(const MgPresentation *page, const MgStudy *study)
{
    const MgAnswer *chosen = mg_study_get_chosen(study);
    if (!chosen)
        return g_strdup(study->refusal->message);
    if (page->timer && page->played == 0)
        return g_strdup(_("Start with the cheapest allocation."));
    if (page->before && page->before->problem->n_items == study->problem->n_items) {
        g_autofree char *move =
            mg_words_move(study, page->before, mg_workspace_get_plan(page->workspace, study));
        return page->workspace->inspected
                   ? g_strdup_printf(_("%s. %s"), page->workspace->inspected_note, move)
                   : g_steal_pointer(&move);
    }
    if (!study->today)
        return mg_words_next_step(study);
    g_autofree char *move = mg_words_move(study, study->today, chosen->plan);
    return g_strdup_printf(_("Against today’s plan. %s"), move);
}

static void refresh(gpointer data)
{
    MgPresentation *page = data;
    const MgStudy *study = mg_document_get_study(page->workspace->document);
    const GError *error = mg_document_get_error(page->workspace->document);
    if (!study)
        return;
    const MgScenario *scenario =
        mg_project_get_scenario(study->project, study->project->active_scenario);
    g_autofree char *name = mg_words_title(study->project);
    g_autofree char *title =
        scenario ? g_strdup_printf(_("%s: %s"), name, scenario->name) : g_strdup(name);
    g_autofree char *caption = error ? g_strdup(error->message) : write_caption(page, study);
    mg_label_set(page->title, title);
    mg_label_set(page->caption, caption);
    gtk_widget_set_visible(page->today, study->today != NULL);
    gtk_widget_set_visible(page->walks_pins, study->pins->len > 0);
    gtk_widget_set_visible(page->scenario, study->project->scenarios->len > 0);
}

static GtkWidget *add_button(MgPresentation *page, GtkWidget *bar, GtkWidget *button, guint key)
{
    gtk_widget_add_css_class(button, "flat");
    gtk_widget_set_focus_on_click(button, FALSE);
    g_object_set_data(G_OBJECT(button), "key", GUINT_TO_POINTER(key));
    if (key)
        g_signal_connect(button, "clicked", G_CALLBACK(on_button), page);
    return mg_box_add(bar, button);
}

static GtkWidget *build_controls(MgPresentation *page)
{
    GtkWidget *bar = mg_box_new(GTK_ORIENTATION_HORIZONTAL, 2, "controls");
    gtk_widget_set_halign(bar, GTK_ALIGN_CENTER);
    add_button(page, bar, mg_icon_button_new("go-previous-symbolic", _("Previous"), NULL),
               GDK_KEY_Page_Up);
    page->play = add_button(
        page, bar, mg_icon_button_new("media-playback-start-symbolic", _("Play the Steps"), NULL),
        GDK_KEY_space);
    add_button(page, bar, mg_icon_button_new("go-next-symbolic", _("Next"), NULL),
               GDK_KEY_Page_Down);
    page->walks_pins = add_button(page, bar, gtk_toggle_button_new_with_label(_("Walk Pins")), 0);
    add_button(page, bar, mg_text_button_new(_("−10%"), _("Cut the Budget (−)"), NULL),
               GDK_KEY_minus);
    add_button(page, bar, mg_text_button_new(_("+10%"), _("Raise the Budget (+)"), NULL),
               GDK_KEY_plus);
    page->today = add_button(
        page, bar,
        mg_text_button_new(_("Today’s Budget"), _("Spend What Today’s Plan Costs (T)"), NULL),
        GDK_KEY_t);
    page->scenario = add_button(
        page, bar, mg_text_button_new(_("Next Scenario"), _("Show the Next Scenario (S)"), NULL),
        GDK_KEY_s);
    add_button(page, bar,
               mg_icon_button_new("view-pin-symbolic", _("Pin This Allocation"), "win.pin"), 0);
    add_button(page, bar,
               mg_text_button_new(_("Report…"), _("Save the Report"), "win.export::report"), 0);
    add_button(page, bar,
               mg_text_button_new(_("Leave"), _("Leave the Presentation (Escape)"), NULL),
               GDK_KEY_Escape);
    return bar;
}

static void free_page(gpointer data)
{
    MgPresentation *page = data;
    g_object_unref(page->text_size);
    mg_unref(page->before);
    g_free(page);
}

GtkWidget *mg_presentation_new(MgWorkspace *workspace)
{
    GtkWidget *root = mg_box_new(GTK_ORIENTATION_VERTICAL, 0, "view presentation");
    MgPresentation *page = mg_widget_own(root, g_new(MgPresentation, 1), free_page);
    *page = (MgPresentation){workspace, root, .text_size = gtk_css_provider_new()};
    gtk_style_context_add_provider(gtk_widget_get_style_context(root),
                                   GTK_STYLE_PROVIDER(page->text_size),
                                   GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    page->title = mg_box_add(root, mg_caption_new(1, "headline"));
    mg_box_add(root, mg_figures_new(workspace, TRUE));
    page->chart = mg_box_add(root, mg_chart_new(workspace, TRUE));
    page->caption = mg_box_add(root, mg_caption_new(2, "story"));
    gtk_inscription_set_xalign(GTK_INSCRIPTION(page->caption), 0.5F);
    mg_box_add(root, build_controls(page));
    g_signal_connect_swapped(page->chart, "gesture-begun", G_CALLBACK(mg_presentation_begin_move),
                             page);
    g_signal_connect_swapped(root, "unmap", G_CALLBACK(mg_presentation_leave), page);

    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), page);
    gtk_widget_add_controller(root, keys);
    mg_workspace_watch(workspace, root, refresh, page);
    return root;
}

void mg_presentation_begin(GtkWidget *root)
{
    MgPresentation *page = mg_widget_get_owned(root);
    GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(root));
    GdkMonitor *monitor = gdk_display_get_monitor_at_surface(gtk_widget_get_display(root), surface);
    GdkRectangle screen = {0, 0, 1280, 720};
    if (monitor)
        gdk_monitor_get_geometry(monitor, &screen);
    g_autofree char *css =
        g_strdup_printf("* { font-size: %dpx; }", MIN(screen.height / 36, screen.width / 64));
    gtk_css_provider_load_from_data(page->text_size, css, -1);
    g_clear_pointer(&page->before, mg_unref);
    mg_workspace_inspect(page->workspace, NULL, NULL);
    refresh(page);
    gtk_widget_grab_focus(page->chart);
}

GtkWidget *mg_presentation_get_chart(GtkWidget *root)
{
    return ((MgPresentation *)mg_widget_get_owned(root))->chart;
}
