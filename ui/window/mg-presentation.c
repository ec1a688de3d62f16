#include "window/mg-presentation.h"

#include "chart/mg-chart.h"
#include "common/mg-widgets.h"
#include "document/mg-goals.h"
#include "models/mg-words.h"
#include "panes/mg-panes.h"
#include "solver/mg-tolerance.h"

#include <glib/gi18n-lib.h>

enum {
    PLAY_MS = 1100,
    QUICK_PLAY_MS = 350, /* when a move is many steps */
};

typedef struct {
    MgWorkspace *workspace;
    GtkWidget *root, *title, *chart, *caption, *play, *today, *walks_pins, *scenario;
    GtkCssProvider *text_size;
    MgPlan *before; /* the last move */
    guint timer;
    gsize played, last_to_play;
    MgGoal goal_after_play;
    gboolean is_mid_play; /* running or paused */
    double anchor;        /* the budget that − and + count from */
    int tenths;
} Page;

static const MgStudy *get_study(const Page *page)
{
    return mg_workspace_get_fresh_study(page->workspace);
}

/* A pin or today's plan while they are walked, and otherwise the chosen one. */
static const MgPlan *get_plan(const Page *page, const MgStudy *study)
{
    return page->workspace->inspected ? page->workspace->inspected
                                      : mg_study_get_chosen(study)->plan;
}

static void remember_plan(Page *page)
{
    const MgStudy *study = get_study(page);
    if (study && study->efficient)
        mg_replace(&page->before, get_plan(page, study));
}

static void stop_playing(Page *page)
{
    if (page->timer)
        mg_document_end_gesture(page->workspace->document);
    g_clear_handle_id(&page->timer, g_source_remove);
    gtk_button_set_icon_name(GTK_BUTTON(page->play), "media-playback-start-symbolic");
}

static void begin_move(Page *page)
{
    stop_playing(page);
    page->is_mid_play = FALSE;
    remember_plan(page);
    mg_workspace_inspect(page->workspace, NULL, NULL);
}

static void move(Page *page, MgGoal goal)
{
    begin_move(page);
    mg_document_set_goal(page->workspace->document, goal, FALSE);
}

/* Steps are tenths of the first budget, so that + takes back a −. */
static void scale_budget(Page *page, const MgStudy *study, int direction)
{
    double budget = mg_goal_scale_budget(study, 1).value;
    if (fabs(page->anchor * (1 + page->tenths / 10.0) - budget) > 1e-9 * fabs(budget)) {
        page->anchor = budget;
        page->tenths = 0;
    }
    page->tenths = MAX(page->tenths + direction, -9);
    if (budget != 0)
        move(page, mg_goal_scale_budget(study, page->anchor * (1 + page->tenths / 10.0) / budget));
}

static void show_plan(Page *page, const MgStudy *study, const MgPlan *plan)
{
    guint pin = 0;
    g_autoptr(MgPlan) kept = mg_ref(plan);
    g_autofree char *name = g_strdup(g_ptr_array_find(study->pins, plan, &pin)
                                         ? ((const MgPin *)study->project->pins->pdata[pin])->name
                                         : _("Today’s plan"));
    begin_move(page);
    mg_document_aim_at(page->workspace->document, kept->total);
    mg_workspace_inspect(page->workspace, kept, name);
}

/* The plan that is next dearer, or next cheaper, among the pins and today's. */
static const MgPlan *find_next_pin(const MgStudy *study, int direction)
{
    double here = mg_goal_scale_budget(study, 1).value;
    const MgPlan *nearest = NULL;
    for (guint i = 0; i <= study->pins->len; i++) {
        const MgPlan *plan = i < study->pins->len ? study->pins->pdata[i] : study->today;
        if (plan && direction * (plan->total.g - here) > MG_FIT * fabs(here) &&
            (!nearest || direction * (plan->total.g - nearest->total.g) < 0))
            nearest = plan;
    }
    return nearest;
}

static void walk(Page *page, int direction, gboolean is_stride)
{
    const MgStudy *study = get_study(page);
    if (!study)
        return;
    if (!study->pins->len || !gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(page->walks_pins))) {
        move(page, mg_goal_after_steps(study, direction * (is_stride ? mg_goal_stride(study) : 1)));
    } else if (find_next_pin(study, direction)) {
        show_plan(page, study, find_next_pin(study, direction));
    }
}

static gboolean play_step(gpointer data)
{
    Page *page = data;
    const MgStudy *study = get_study(page);
    remember_plan(page);
    page->played += study ? (gsize)mg_goal_stride(study) : 0;
    gboolean is_done = !study || page->played >= MIN(page->last_to_play, study->curve->n_steps);
    mg_document_set_goal(page->workspace->document,
                         is_done ? page->goal_after_play : mg_goal_for_point(study, page->played),
                         TRUE);
    page->is_mid_play = !is_done;
    if (is_done)
        stop_playing(page);
    return G_SOURCE_CONTINUE;
}

static void rewind_play(Page *page, const MgStudy *study)
{
    page->played = 0;
    page->last_to_play = study->efficient->choice.point;
    page->goal_after_play = study->project->goal.kind ? study->project->goal : study->aim;
    if (page->last_to_play == 0) {
        page->last_to_play = MAX(mg_curve_count_within(study->curve, study->g_high), 1) - 1;
        page->goal_after_play = mg_goal_for_point(study, page->last_to_play);
    }
    page->is_mid_play = TRUE;
    g_clear_pointer(&page->before, mg_unref);
    mg_document_end_gesture(page->workspace->document);
    mg_document_set_goal(page->workspace->document, mg_goal_for_point(study, 0), TRUE);
}

/* Runs the algorithm from the start to the present goal. */
static void toggle_play(Page *page)
{
    const MgStudy *study = get_study(page);
    gboolean was_playing = page->timer != 0;
    stop_playing(page);
    if (was_playing || !study || !study->efficient)
        return;
    page->timer =
        g_timeout_add(mg_goal_stride(study) > 1 ? QUICK_PLAY_MS : PLAY_MS, play_step, page);
    gtk_button_set_icon_name(GTK_BUTTON(page->play), "media-playback-pause-symbolic");
    if (!page->is_mid_play)
        rewind_play(page, study);
}

/* Leaving in the middle of a play must not lose the decision. */
static void leave(Page *page)
{
    if (page->is_mid_play)
        mg_document_set_goal(page->workspace->document, page->goal_after_play, TRUE);
    begin_move(page);
}

static void next_scenario(Page *page)
{
    const MgProject *project = mg_document_get_project(page->workspace->document);
    int next = project->active_scenario + 1;
    begin_move(page);
    gtk_widget_activate_action(page->root, "win.scenario", "i",
                               next < (int)project->scenarios->len ? next : -1);
}

/* The buttons stand for keys, so that both do the same. */
static gboolean press(Page *page, guint key)
{
    const MgStudy *study = get_study(page);
    switch (key) {
    case GDK_KEY_Escape:
        gtk_widget_activate_action(page->root, "win.present", NULL);
        return TRUE;
    case GDK_KEY_Left:
    case GDK_KEY_Right:
        walk(page, key == GDK_KEY_Right ? 1 : -1, FALSE);
        return TRUE;
    case GDK_KEY_Page_Up:
    case GDK_KEY_Page_Down:
        walk(page, key == GDK_KEY_Page_Down ? 1 : -1, TRUE);
        return TRUE;
    case GDK_KEY_minus:
    case GDK_KEY_KP_Subtract:
    case GDK_KEY_plus:
    case GDK_KEY_equal:
    case GDK_KEY_KP_Add:
        if (study)
            scale_budget(page, study, key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract ? -1 : 1);
        return TRUE;
    case GDK_KEY_t:
        if (study && study->today)
            move(page, (MgGoal){MG_GOAL_BUDGET, study->today->total.g});
        return TRUE;
    case GDK_KEY_p:
        g_signal_emit_by_name(page->walks_pins, "clicked");
        return TRUE;
    case GDK_KEY_s:
        next_scenario(page);
        return TRUE;
    case GDK_KEY_space:
        toggle_play(page);
        return TRUE;
    default:
        return FALSE;
    }
}

static gboolean on_key(Page *page, guint key, guint code, GdkModifierType held)
{
    gboolean is_on_button = key == GDK_KEY_space && !gtk_widget_has_focus(page->chart);
    return !(held & (GDK_CONTROL_MASK | GDK_ALT_MASK)) && !is_on_button &&
           press(page, gdk_keyval_to_lower(key));
}

static void on_button(GObject *button, Page *page)
{
    press(page, GPOINTER_TO_UINT(g_object_get_data(button, "key")));
}

static char *write_caption(const Page *page, const MgStudy *study)
{
    const MgAnswer *chosen = mg_study_get_chosen(study);
    if (!chosen)
        return g_strdup(study->refusal->message);
    if (page->timer && page->played == 0)
        return g_strdup(_("Start with the cheapest allocation."));
    if (page->before && page->before->problem->n_items == study->problem->n_items) {
        g_autofree char *move = mg_words_move(study, page->before, get_plan(page, study));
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
    Page *page = data;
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

static GtkWidget *add_button(Page *page, GtkWidget *bar, GtkWidget *button, guint key)
{
    gtk_widget_add_css_class(button, "flat");
    gtk_widget_set_focus_on_click(button, FALSE);
    g_object_set_data(G_OBJECT(button), "key", GUINT_TO_POINTER(key));
    if (key)
        g_signal_connect(button, "clicked", G_CALLBACK(on_button), page);
    return mg_box_add(bar, button);
}

static GtkWidget *build_controls(Page *page)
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
    Page *page = data;
    g_object_unref(page->text_size);
    mg_unref(page->before);
    g_free(page);
}

GtkWidget *mg_presentation_new(MgWorkspace *workspace)
{
    GtkWidget *root = mg_box_new(GTK_ORIENTATION_VERTICAL, 0, "view presentation");
    Page *page = mg_widget_own(root, g_new(Page, 1), free_page);
    *page = (Page){workspace, root, .text_size = gtk_css_provider_new()};
    gtk_style_context_add_provider(gtk_widget_get_style_context(root),
                                   GTK_STYLE_PROVIDER(page->text_size),
                                   GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    page->title = mg_box_add(root, mg_caption_new(1, "headline"));
    mg_box_add(root, mg_figures_new(workspace, TRUE));
    page->chart = mg_box_add(root, mg_chart_new(workspace, TRUE));
    page->caption = mg_box_add(root, mg_caption_new(2, "story"));
    gtk_inscription_set_xalign(GTK_INSCRIPTION(page->caption), 0.5F);
    mg_box_add(root, build_controls(page));
    g_signal_connect_swapped(page->chart, "gesture-begun", G_CALLBACK(begin_move), page);
    g_signal_connect_swapped(root, "unmap", G_CALLBACK(leave), page);

    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), page);
    gtk_widget_add_controller(root, keys);
    mg_workspace_watch(workspace, root, refresh, page);
    return root;
}

void mg_presentation_begin(GtkWidget *root)
{
    Page *page = mg_widget_get_owned(root);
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
    return ((Page *)mg_widget_get_owned(root))->chart;
}
