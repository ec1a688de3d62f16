/* What the presenter's keys do: walking, cutting the budget and playing the steps. */
#include "document/mg-goals.h"
#include "solver/mg-tolerance.h"
#include "window/mg-presentation-private.h"

enum {
    PLAY_MS = 1100,
    QUICK_PLAY_MS = 350, /* when a move is many steps */
};

static const MgStudy *get_study(const MgPresentation *page)
{
    return mg_workspace_get_fresh_study(page->workspace);
}

static void remember_plan(MgPresentation *page)
{
    const MgStudy *study = get_study(page);
    if (study && study->efficient)
        mg_replace(&page->before, mg_workspace_get_plan(page->workspace, study));
}

static void stop_playing(MgPresentation *page)
{
    if (page->timer)
        mg_document_end_gesture(page->workspace->document);
    g_clear_handle_id(&page->timer, g_source_remove);
    gtk_button_set_icon_name(GTK_BUTTON(page->play), "media-playback-start-symbolic");
}

void mg_presentation_begin_move(MgPresentation *page)
{
    stop_playing(page);
    page->is_mid_play = FALSE;
    remember_plan(page);
    mg_workspace_inspect(page->workspace, NULL, NULL);
}

static void move(MgPresentation *page, MgGoal goal)
{
    mg_presentation_begin_move(page);
    mg_document_set_goal(page->workspace->document, goal, FALSE);
}

/* Steps are tenths of the first budget, so that + takes back a −. */
static void scale_budget(MgPresentation *page, const MgStudy *study, int direction)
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

static void walk(MgPresentation *page, int direction, gboolean is_stride)
{
    const MgStudy *study = get_study(page);
    if (!study)
        return;
    if (!study->pins->len || !gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(page->walks_pins))) {
        move(page, mg_goal_after_steps(study, direction * (is_stride ? mg_goal_stride(study) : 1)));
        return;
    }
    const MgPlan *next = find_next_pin(study, direction);
    if (next) {
        mg_presentation_begin_move(page);
        mg_workspace_visit(page->workspace, study, next);
    }
}

static gboolean play_step(gpointer data)
{
    MgPresentation *page = data;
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

static void rewind_play(MgPresentation *page, const MgStudy *study)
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
static void toggle_play(MgPresentation *page)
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

void mg_presentation_leave(MgPresentation *page)
{
    if (page->is_mid_play)
        mg_document_set_goal(page->workspace->document, page->goal_after_play, TRUE);
    mg_presentation_begin_move(page);
}

static void next_scenario(MgPresentation *page)
{
    const MgProject *project = mg_document_get_project(page->workspace->document);
    int next = project->active_scenario + 1;
    mg_presentation_begin_move(page);
    gtk_widget_activate_action(page->root, "win.scenario", "i",
                               next < (int)project->scenarios->len ? next : -1);
}

gboolean mg_presentation_press(MgPresentation *page, guint key)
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
