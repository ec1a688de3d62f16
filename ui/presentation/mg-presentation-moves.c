/* What the presenter's keys do: walking, cutting the budget and playing the steps. */
#include "base/mg-decimal.h"
#include "document/mg-goals.h"
#include "presentation/mg-presentation-private.h"
#include "study/mg-result.h"

enum {
    PLAY_MS = 1100,
    QUICK_PLAY_MS = 350, /* when a move is many steps */
    SIGN_PATIENCE_S = 3,
};

static const MgStudy *get_study(MgPresentation *self)
{
    return mg_workspace_get_fresh_study(mg_pane_get_workspace(self));
}

static void remember_plan(MgPresentation *self)
{
    const MgStudy *study = get_study(self);
    if (study && study->efficient)
        mg_replace(&self->before, mg_workspace_get_plan(mg_pane_get_workspace(self), study));
}

static void stop_playing(MgPresentation *self)
{
    if (self->timer)
        mg_document_end_gesture(mg_pane_get_document(self));
    g_clear_handle_id(&self->timer, g_source_remove);
    gtk_button_set_icon_name(GTK_BUTTON(self->play), "media-playback-start-symbolic");
}

void mg_presentation_begin_move(MgPresentation *self)
{
    stop_playing(self);
    self->is_mid_play = FALSE;
    self->sign = 0;
    self->has_stray_tenth = FALSE;
    gtk_widget_hide(GTK_WIDGET(self->prompt));
    mg_document_end_gesture(mg_pane_get_document(self));
    remember_plan(self);
    mg_workspace_inspect(mg_pane_get_workspace(self), NULL, NULL);
}

static void move(MgPresentation *self, MgGoal goal)
{
    mg_presentation_begin_move(self);
    mg_document_set_goal(mg_pane_get_document(self), goal, FALSE);
}

static double count_tenths(const MgPresentation *self)
{
    double budget = self->anchor * (1 + self->tenths / 10.0);
    return self->tenths ? mg_goal_trim_budget(mg_decimal_tidy(budget, fabs(self->anchor))) : budget;
}

/* Steps are tenths of the first budget, so that + takes back a −. The cut is a gesture, which a
 * typed change such as −15% joins. */
static void scale_budget(MgPresentation *self, const MgStudy *study, int direction)
{
    double budget = mg_goal_scale_budget(study, 1).value;
    if (fabs(count_tenths(self) - budget) > 1e-9 * fabs(budget)) {
        self->anchor = budget;
        self->tenths = 0;
    }
    self->tenths = MAX(self->tenths + direction, -9);
    mg_presentation_begin_move(self);
    self->sign = direction < 0 ? '-' : '+';
    self->sign_time = g_get_monotonic_time();
    self->budget_before_sign = budget;
    if (budget != 0)
        mg_document_set_goal(mg_pane_get_document(self),
                             (MgGoal){MG_GOAL_BUDGET, count_tenths(self)}, TRUE);
}

/* `digit` is the first of them, or 0. */
static void start_typing(MgPresentation *self, char digit)
{
    const MgStudy *study = mg_pane_get_study(self);
    gboolean is_signed =
        digit && self->sign &&
        g_get_monotonic_time() - self->sign_time < SIGN_PATIENCE_S * G_TIME_SPAN_SECOND;
    const char text[] = {self->sign, digit, '\0'};
    if (!study)
        return;
    if (is_signed)
        self->sign = 0;
    else
        mg_presentation_begin_move(self);
    self->has_stray_tenth = is_signed;
    mg_goal_prompt_open(self->prompt, text + !is_signed,
                        is_signed ? self->budget_before_sign
                                  : mg_goal_scale_budget(study, 1).value);
}

/* The plan that is next dearer, or next cheaper, among the pins and today's. */
static const MgPlan *find_next_pin(const MgStudy *study, int direction)
{
    double here = mg_goal_scale_budget(study, 1).value;
    const MgPlan *nearest = NULL;
    for (guint i = 0; i <= study->pins->len; i++) {
        const MgPlan *plan = i < study->pins->len ? study->pins->pdata[i] : study->today;
        if (plan && direction * (plan->total.g - here) > 1e-9 * fabs(here) &&
            (!nearest || direction * (plan->total.g - nearest->total.g) < 0))
            nearest = plan;
    }
    return nearest;
}

static void walk(MgPresentation *self, int direction, gboolean is_stride)
{
    const MgStudy *study = get_study(self);
    if (!study)
        return;
    if (!study->pins->len || !gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->walks_pins))) {
        move(self, mg_goal_after_steps(study, direction * (is_stride ? mg_goal_stride(study) : 1)));
        return;
    }
    const MgPlan *next = find_next_pin(study, direction);
    if (next) {
        mg_presentation_begin_move(self);
        mg_workspace_visit(mg_pane_get_workspace(self), study, next);
    }
}

static gboolean play_step(gpointer data)
{
    MgPresentation *self = data;
    const MgStudy *study = get_study(self);
    remember_plan(self);
    /* The steps are those of one curve, whatever a rule in per cent would make of each budget. */
    mg_document_begin_drag(mg_pane_get_document(self));
    self->played += study ? (gsize)mg_goal_stride(study) : 0;
    gboolean is_done =
        !study || self->played >= MIN(self->last_to_play, mg_result_count_steps(study));
    mg_document_set_goal(mg_pane_get_document(self),
                         is_done ? self->goal_after_play : mg_goal_for_point(study, self->played),
                         TRUE);
    self->is_mid_play = !is_done;
    if (is_done)
        stop_playing(self);
    return G_SOURCE_CONTINUE;
}

static void rewind_play(MgPresentation *self, const MgStudy *study)
{
    self->played = 0;
    self->last_to_play = study->efficient->choice.point;
    self->goal_after_play = study->project->goal.kind ? study->project->goal : study->aim;
    if (self->last_to_play == 0) {
        self->last_to_play = mg_result_find_cost(study, study->g_high);
        self->goal_after_play = mg_goal_for_point(study, self->last_to_play);
    }
    self->is_mid_play = TRUE;
    g_clear_pointer(&self->before, mg_unref);
    mg_document_end_gesture(mg_pane_get_document(self));
    mg_document_begin_drag(mg_pane_get_document(self));
    mg_document_set_goal(mg_pane_get_document(self), mg_goal_for_point(study, 0), TRUE);
}

/* Runs the algorithm from the start to the present goal. */
static void toggle_play(MgPresentation *self)
{
    const MgStudy *study = get_study(self);
    gboolean was_playing = self->timer != 0;
    stop_playing(self);
    if (was_playing || !study || !study->efficient)
        return;
    self->timer =
        g_timeout_add(mg_goal_stride(study) > 1 ? QUICK_PLAY_MS : PLAY_MS, play_step, self);
    gtk_button_set_icon_name(GTK_BUTTON(self->play), "media-playback-pause-symbolic");
    if (!self->is_mid_play)
        rewind_play(self, study);
}

void mg_presentation_leave(MgPresentation *self)
{
    /* Leaving is no move: the report still tells of the last one. */
    g_autoptr(MgPlan) before = self->is_mid_play ? NULL : mg_ref(self->before);
    if (self->is_mid_play)
        mg_document_set_goal(mg_pane_get_document(self), self->goal_after_play, TRUE);
    mg_presentation_begin_move(self);
    mg_replace(&self->before, before);
    mg_replace(&self->last_project, mg_pane_get_project(self));
    g_clear_pointer(&self->shown_project, mg_unref);
}

static void next_scenario(MgPresentation *self)
{
    const MgProject *project = mg_document_get_project(mg_pane_get_document(self));
    int next = project->active_scenario + 1;
    mg_presentation_begin_move(self);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.scenario", "i",
                               next < (int)project->scenarios->len ? next : -1);
}

gboolean mg_presentation_press(MgPresentation *self, guint key)
{
    const MgStudy *study = get_study(self);
    gunichar character = gdk_keyval_to_unicode(key);
    if (character >= '0' && character <= '9') {
        start_typing(self, (char)character);
        return TRUE;
    }
    switch (key) {
    case GDK_KEY_Escape:
    case GDK_KEY_F5:
        if (self->has_stray_tenth && mg_document_is_in_gesture(mg_pane_get_document(self)))
            mg_document_undo(mg_pane_get_document(self));
        if (key == GDK_KEY_F5 || !mg_presentation_dismiss(self))
            gtk_widget_activate_action(GTK_WIDGET(self), "win.present", NULL);
        return TRUE;
    case GDK_KEY_b:
        start_typing(self, 0);
        return TRUE;
    case GDK_KEY_w:
        mg_presentation_toggle_panel(self, "changes");
        return TRUE;
    case GDK_KEY_f:
    case GDK_KEY_slash:
        mg_presentation_toggle_panel(self, "find");
        return TRUE;
    case GDK_KEY_a:
        mg_presentation_toggle_panel(self, "what-if");
        return TRUE;
    case GDK_KEY_r:
        mg_presentation_toggle_panel(self, "rules");
        return TRUE;
    case GDK_KEY_h:
        mg_presentation_toggle_panel(self, "sure");
        return TRUE;
    case GDK_KEY_Left:
    case GDK_KEY_Right:
        walk(self, key == GDK_KEY_Right ? 1 : -1, FALSE);
        return TRUE;
    case GDK_KEY_Page_Up:
    case GDK_KEY_Page_Down:
        walk(self, key == GDK_KEY_Page_Down ? 1 : -1, TRUE);
        return TRUE;
    case GDK_KEY_minus:
    case GDK_KEY_KP_Subtract:
    case GDK_KEY_plus:
    case GDK_KEY_equal:
    case GDK_KEY_KP_Add:
        if (study)
            scale_budget(self, study, key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract ? -1 : 1);
        return TRUE;
    case GDK_KEY_t:
        if (study && study->today)
            move(self, (MgGoal){MG_GOAL_BUDGET, study->today->total.g});
        return TRUE;
    case GDK_KEY_p:
        g_signal_emit_by_name(self->walks_pins, "clicked");
        return TRUE;
    case GDK_KEY_s:
        next_scenario(self);
        return TRUE;
    case GDK_KEY_space:
        toggle_play(self);
        return TRUE;
    default:
        return FALSE;
    }
}
