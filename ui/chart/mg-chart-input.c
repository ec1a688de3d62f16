/* What the pointer and the keys do on the chart. */
#include "chart/mg-chart-private.h"
#include "document/mg-goals.h"

#include <glib/gi18n-lib.h>

static const double hit_radius = 9;
static const double snap_radius = 5;
static const double zoom_per_notch = 1.25;

static MgDocument *get_document(const MgChart *self)
{
    return mg_workspace_get_document(self->workspace);
}

static void begin_gesture(MgChart *self)
{
    g_signal_emit_by_name(self, "gesture-begun");
}

static double find_offset(const MgChart *self, const MgStudy *study, gsize k, double place)
{
    MgPoint point = mg_result_get_point(study, k);
    return fabs(place - (study->aim.kind == MG_GOAL_TARGET ? mg_axes_y(&self->plot.axes, point.f)
                                                           : mg_axes_x(&self->plot.axes, point.g)));
}

/* The nearer of the points on either side, if the line is close to it and there is room between
 * them to let go; otherwise -1. */
static gssize find_snap(const MgChart *self, const MgStudy *study, gsize after, double place)
{
    gsize high = MIN(after, mg_result_count_steps(study));
    gsize low = MAX(after, 1) - 1;
    double to_low = find_offset(self, study, low, place);
    double to_high = find_offset(self, study, high, place);
    double reach = low == high ? snap_radius : MIN(snap_radius, (to_low + to_high) / 4);
    if (!self->is_snapping || reach < 1 || MIN(to_low, to_high) > reach)
        return -1;
    return (gssize)(to_low <= to_high ? low : high);
}

static MgGoal find_goal_at(const MgChart *self, const MgStudy *study, double x, double y)
{
    const MgAxes *axes = &self->plot.axes;
    x = CLAMP(x, axes->box.x, axes->box.x + axes->box.width - axes->inset);
    y = CLAMP(y, axes->box.y + axes->inset, axes->box.y + axes->box.height - axes->inset);
    if (study->aim.kind == MG_GOAL_TARGET) {
        gsize after = mg_result_find_result(study, mg_axes_f_at(axes, y));
        gsize last = mg_result_count_steps(study);
        gssize snap = after > last ? (gssize)last : find_snap(self, study, after, y);
        return snap >= 0 ? mg_goal_for_point(study, (gsize)snap)
                         : (MgGoal){MG_GOAL_TARGET, mg_axes_round_value_at(axes, y),
                                    axes->measure != NULL};
    }
    double g = mg_axes_round_g_at(axes, x);
    gsize after = mg_result_count_within(study, g);
    gssize snap = after == 0                         ? 0
                  : study->aim.kind == MG_GOAL_RATIO ? (gssize)after - 1
                                                     : find_snap(self, study, after, x);
    return snap >= 0 ? mg_goal_for_point(study, (gsize)snap) : (MgGoal){MG_GOAL_BUDGET, g};
}

static void move_goal(MgChart *self)
{
    const MgStudy *study = mg_chart_get_live_study(self);
    if (study)
        mg_document_set_goal(get_document(self),
                             find_goal_at(self, study, self->pointer_x - self->grip_x,
                                          self->pointer_y - self->grip_y),
                             TRUE);
}

/* Held at the right edge, the budget takes the axis with it. */
static gboolean push_edge(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
    MgChart *self = MG_CHART(widget);
    MgAxes *axes = &self->plot.axes;
    double beyond = self->pointer_x - self->grip_x - (axes->box.x + axes->box.width - axes->inset);
    const MgStudy *study = mg_chart_get_live_study(self);
    if (beyond <= 0 || !study || study->aim.kind != MG_GOAL_BUDGET ||
        !mg_document_is_current(get_document(self)))
        return G_SOURCE_CONTINUE;
    axes->g_high += (axes->g_high - axes->g_low) * MIN(beyond, 25) / 2500;
    move_goal(self);
    gtk_widget_queue_draw(widget);
    return G_SOURCE_CONTINUE;
}

static void on_drag_begin(GtkGestureDrag *gesture, double x, double y, MgChart *self)
{
    const MgStudy *study = mg_chart_get_live_study(self);
    guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture));
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (!study || button == GDK_BUTTON_SECONDARY)
        return;
    self->drag = MG_DRAG_PENDING;
    self->start_x = x;
    self->start_y = y;
    self->start_axes = self->plot.axes;
    self->starts_on_goal =
        button == GDK_BUTTON_PRIMARY && mg_plot_hits_goal(&self->plot, study, x, y, hit_radius);
    self->grip_x = self->grip_y = 0;
    double line_x = mg_axes_x(&self->plot.axes, study->aim.value);
    MgBox handle = self->plot.handle;
    if (study->aim.kind == MG_GOAL_BUDGET && mg_box_holds(handle, x, y) &&
        mg_box_holds(handle, line_x, y))
        self->grip_x = x - line_x;
}

static void start_moving(MgChart *self)
{
    self->drag = self->starts_on_goal ? MG_DRAG_GOAL : MG_DRAG_PAN;
    mg_document_end_gesture(get_document(self));
    mg_chart_show_hit(self, (MgHit){0});
    if (self->drag == MG_DRAG_PAN) {
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "grabbing");
        return;
    }
    begin_gesture(self);
    mg_document_begin_drag(get_document(self));
    self->plot.is_frozen = TRUE;
    self->edge_tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), push_edge, NULL, NULL);
}

static void on_drag_update(GtkGestureDrag *gesture, double across, double down, MgChart *self)
{
    GdkModifierType held =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
    self->is_snapping = !(held & (GDK_SHIFT_MASK | GDK_CONTROL_MASK | GDK_ALT_MASK));
    self->pointer_x = self->start_x + across;
    self->pointer_y = self->start_y + down;
    if (self->drag == MG_DRAG_PENDING && hypot(across, down) > 2)
        start_moving(self);
    MgBox box = self->start_axes.box;
    if (self->drag == MG_DRAG_GOAL)
        move_goal(self);
    else if (self->drag == MG_DRAG_PAN && self->drawn)
        mg_chart_show_box(self, &self->start_axes,
                          (MgBox){box.x - across, box.y - down, box.width, box.height});
}

static void inspect(MgChart *self, const MgStudy *study, const MgPlan *plan, const char *name)
{
    g_autofree char *distance = mg_describe_distance(study, plan->total);
    g_autofree char *note = g_strdup_printf(_("Showing %s. %s"), name, distance);
    mg_workspace_inspect(self->workspace, plan, note);
}

static void inspect_dot(MgChart *self, const MgStudy *study, gsize dot)
{
    g_autoptr(MgPlan) plan = mg_result_new_dot_plan(study, dot);
    inspect(self, study, plan, _("a dot of the cloud"));
}

static void choose_point(MgChart *self, const MgStudy *study, gsize k)
{
    MgItemId item =
        k ? mg_table_get_id(study->problem->items, mg_result_get_step(study, k - 1).first.item) : 0;
    begin_gesture(self);
    mg_document_set_goal(get_document(self), mg_goal_for_point(study, k), FALSE);
    mg_workspace_inspect(self->workspace, NULL, NULL);
    mg_workspace_select(self->workspace, item);
}

static void choose_optimum(MgChart *self)
{
    g_autoptr(MgProject) project = mg_document_begin(get_document(self));
    project->exact = TRUE;
    mg_document_commit(get_document(self), project, _("Choose Optimum"));
}

static void click(MgChart *self, const MgStudy *study)
{
    MgHit hit = mg_plot_hit(&self->plot, study, self->start_x, self->start_y, hit_radius);
    if (hit.kind == MG_HIT_POINT) {
        choose_point(self, study, hit.index);
    } else if (hit.kind == MG_HIT_OPTIMUM) {
        choose_optimum(self);
    } else if (self->is_presenting) {
        if (hit.kind == MG_HIT_PIN || hit.kind == MG_HIT_TODAY) {
            begin_gesture(self);
            mg_workspace_visit(self->workspace, study,
                               hit.kind == MG_HIT_PIN ? study->pins->pdata[hit.index]
                                                      : study->today);
        }
    } else if (hit.kind == MG_HIT_DOT) {
        inspect_dot(self, study, hit.index);
    } else if (hit.kind == MG_HIT_TODAY) {
        inspect(self, study, study->today, _("today’s plan"));
    } else if (hit.kind == MG_HIT_PIN) {
        inspect(self, study, study->pins->pdata[hit.index],
                ((const MgPin *)study->project->pins->pdata[hit.index])->name);
    } else {
        mg_workspace_inspect(self->workspace, NULL, NULL);
    }
}

static void on_drag_end(GtkGestureDrag *gesture, double across, double down, MgChart *self)
{
    g_autoptr(MgStudy) study = mg_ref(mg_chart_get_live_study(self));
    if (self->drag == MG_DRAG_PENDING && study)
        click(self, study);
    if (self->edge_tick)
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->edge_tick);
    if (self->drag == MG_DRAG_GOAL && study && study->project->view.zoomed &&
        self->plot.axes.g_high != self->start_axes.g_high)
        mg_chart_show_box(self, &self->plot.axes, self->plot.axes.box);
    self->edge_tick = 0;
    self->drag = MG_DRAG_NONE;
    self->plot.is_frozen = FALSE;
    mg_document_end_gesture(get_document(self));
    gtk_widget_set_cursor(GTK_WIDGET(self), NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void set_goal_hot(MgChart *self, gboolean is_hot)
{
    if (self->plot.is_goal_hot != is_hot)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->plot.is_goal_hot = is_hot;
}

static void on_motion(MgChart *self, double x, double y)
{
    const MgStudy *study = mg_chart_get_live_study(self);
    if (self->drag > MG_DRAG_PENDING || !study || study != self->drawn ||
        (x == self->pointer_x && y == self->pointer_y))
        return;
    self->pointer_x = x;
    self->pointer_y = y;
    gboolean is_on_goal = mg_plot_hits_goal(&self->plot, study, x, y, hit_radius);
    MgHit hit = mg_plot_hit(&self->plot, study, x, y, hit_radius);
    if (hit.kind == MG_HIT_DOT && (is_on_goal || self->is_presenting))
        hit.kind = MG_HIT_NOTHING;
    mg_chart_show_hit(self, hit);
    set_goal_hot(self, is_on_goal);
    const char *grip = study->aim.kind == MG_GOAL_TARGET ? "row-resize" : "col-resize";
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), is_on_goal ? grip
                                                      : hit.kind ? "pointer"
                                                                 : NULL);
}

static void on_leave(MgChart *self)
{
    mg_chart_show_hit(self, (MgHit){0});
    set_goal_hot(self, self->drag == MG_DRAG_GOAL);
}

static gboolean on_scroll(GtkEventControllerScroll *scroll, double across, double down,
                          MgChart *self)
{
    double notches =
        gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL ? down : down / 25;
    if (self->drag == MG_DRAG_NONE && notches != 0)
        mg_chart_zoom_at(self, pow(zoom_per_notch, -notches), self->pointer_x, self->pointer_y);
    return TRUE;
}

static gboolean pan_by_key(MgChart *self, guint key)
{
    MgBox box = self->plot.axes.box;
    box.x += box.width / 8 * ((key == GDK_KEY_Right) - (key == GDK_KEY_Left));
    box.y += box.height / 8 * ((key == GDK_KEY_Down) - (key == GDK_KEY_Up));
    if (key < GDK_KEY_Left || key > GDK_KEY_Down)
        return FALSE;
    mg_chart_show_box(self, &self->plot.axes, box);
    return TRUE;
}

static gboolean on_key(MgChart *self, guint key, guint code, GdkModifierType held)
{
    const MgStudy *study = mg_chart_get_live_study(self);
    if (!study || (held & GDK_ALT_MASK))
        return FALSE;
    if (held & GDK_CONTROL_MASK)
        return pan_by_key(self, key);
    gssize stride = mg_goal_stride(study);
    gssize step = held & GDK_SHIFT_MASK ? MAX(stride, 5) : 1;
    gssize count = key == GDK_KEY_Right || key == GDK_KEY_Down ? step
                   : key == GDK_KEY_Left || key == GDK_KEY_Up  ? -step
                   : key == GDK_KEY_Page_Down                  ? stride
                   : key == GDK_KEY_Page_Up                    ? -stride
                                                               : 0;
    if (key == GDK_KEY_Escape && mg_workspace_get_inspected(self->workspace)) {
        mg_workspace_inspect(self->workspace, NULL, NULL);
        return TRUE;
    }
    if (!count && key != GDK_KEY_Home && key != GDK_KEY_End)
        return FALSE;
    gsize last = mg_result_find_cost(study, study->g_high);
    MgGoal goal = count ? mg_goal_after_steps(study, count)
                        : mg_goal_for_point(study, key == GDK_KEY_Home ? 0 : last);
    begin_gesture(self);
    mg_document_set_goal(get_document(self), goal, TRUE);
    return TRUE;
}

static void on_key_released(MgChart *self)
{
    if (self->drag == MG_DRAG_NONE)
        mg_document_end_gesture(get_document(self));
}

void mg_chart_add_controllers(MgChart *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkGesture *drag = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(widget, motion);

    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(widget, scroll);

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    g_signal_connect_swapped(keys, "key-released", G_CALLBACK(on_key_released), self);
    gtk_widget_add_controller(widget, keys);
}
