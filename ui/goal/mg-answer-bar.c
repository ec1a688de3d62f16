#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "plot/mg-legend.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    PATIENCE_MS = 500,
    PROGRESS_MS = 100,
    VALUE_CHARACTERS = 8,
};

typedef struct {
    MgWorkspace *workspace;
    GtkWidget *root, *choices, *buttons[2], *names[2], *values[2];
    GtkWidget *icon, *spinner, *status, *stop;
    gboolean is_showing;
    guint timer;
    gint64 busy_since;
} Bar;

static void on_toggled(Bar *bar)
{
    if (bar->is_showing)
        return;
    g_autoptr(MgProject) project = mg_document_begin(bar->workspace->document);
    project->exact = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(bar->buttons[1]));
    mg_document_commit(bar->workspace->document, project, _("Choose Optimum"));
}

static void on_stop(Bar *bar)
{
    MgDocument *document = bar->workspace->document;
    (mg_document_is_stopped(document) ? mg_document_resume : mg_document_stop)(document);
}

static void show_choices(Bar *bar, const MgStudy *study)
{
    gboolean has_choice = study && study->efficient && study->aim.kind != MG_GOAL_RATIO;
    gtk_widget_set_sensitive(bar->choices, has_choice);
    bar->is_showing = TRUE;
    gboolean is_exact = mg_document_get_project(bar->workspace->document)->exact;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(bar->buttons[is_exact]), TRUE);
    bar->is_showing = FALSE;
    if (study &&
        !g_str_equal(gtk_label_get_text(GTK_LABEL(bar->names[1])), mg_legend_optimum_name(study))) {
        mg_label_set(bar->names[1], mg_legend_optimum_name(study));
        mg_widget_set_name(bar->buttons[1], mg_legend_optimum_name(study));
    }
    for (int i = 0; i < 2; i++) {
        const MgAnswer *answer = !has_choice ? NULL : i ? study->optimum : study->efficient;
        MgNumberText value = {""};
        if (answer)
            value = study->aim.kind == MG_GOAL_TARGET
                        ? mg_format_cost(answer->plan->total.g)
                        : mg_words_result(study, answer->plan->total.f);
        mg_label_set(bar->values[i], has_choice && !answer ? "…" : value.text);
        gtk_inscription_set_min_chars(GTK_INSCRIPTION(bar->values[i]),
                                      MAX(strlen(value.text) + 1, VALUE_CHARACTERS));
    }
}

static gboolean on_timer(gpointer data);

/* Returns whether work has gone on for long enough to be shown. */
static gboolean watch_work(Bar *bar)
{
    if (!mg_document_is_busy(bar->workspace->document)) {
        g_clear_handle_id(&bar->timer, g_source_remove);
        return FALSE;
    }
    double fraction = 0;
    if (!bar->timer || !mg_document_get_progress(bar->workspace->document, &fraction))
        bar->busy_since = g_get_monotonic_time();
    if (!bar->timer)
        bar->timer = g_timeout_add(PROGRESS_MS, on_timer, bar);
    return g_get_monotonic_time() - bar->busy_since > PATIENCE_MS * G_TIME_SPAN_MILLISECOND;
}

static void show_status(Bar *bar)
{
    MgDocument *document = bar->workspace->document;
    const MgStudy *study = mg_document_get_study(document);
    const MgAnswer *chosen =
        study && !mg_document_get_error(document) ? mg_study_get_vouching(study) : NULL;
    gboolean is_working = watch_work(bar);
    gboolean is_stopped = mg_document_is_stopped(document);
    double fraction = -1;
    const char *stage = mg_document_get_progress(document, &fraction);
    g_autofree char *text = is_stopped ? g_strdup(_("Stopped."))
                            : is_working && fraction >= 0
                                ? g_strdup_printf(_("%s… %.0f%%"), stage, 100 * fraction)
                            : is_working ? g_strdup_printf(_("%s…"), stage)
                            : chosen     ? mg_words_proof(study, chosen)
                                         : NULL;
    mg_label_set(bar->status, text);
    gtk_widget_set_visible(bar->icon, chosen && chosen->proof && !is_working && !is_stopped);
    g_object_set(bar->spinner, "visible", is_working, "spinning", is_working, NULL);
    gtk_widget_set_visible(bar->stop, is_working || is_stopped);
    if (is_working || is_stopped)
        gtk_button_set_label(GTK_BUTTON(bar->stop), is_stopped ? _("Resume") : _("Stop"));
}

static gboolean on_timer(gpointer data)
{
    show_status(data);
    return G_SOURCE_CONTINUE;
}

static void refresh(gpointer data)
{
    Bar *bar = data;
    const MgStudy *study = mg_document_get_study(bar->workspace->document);
    show_choices(bar, study);
    show_status(bar);
}

static void stop_timer(Bar *bar)
{
    g_clear_handle_id(&bar->timer, g_source_remove);
}

static void add_choice(Bar *bar, int index, const char *name, const char *tooltip)
{
    GtkWidget *content = mg_box_new(GTK_ORIENTATION_HORIZONTAL, 6, NULL);
    bar->names[index] = mg_box_add(content, mg_label_new(name, NULL));
    bar->values[index] = mg_box_add(content, mg_caption_new(1, "choice-value"));
    g_object_set(bar->values[index], "xalign", 1.0, "hexpand", FALSE, "can-target", FALSE, NULL);
    bar->buttons[index] =
        mg_box_add(bar->choices, g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", content,
                                              "tooltip-text", tooltip, NULL));
    mg_widget_set_name(bar->buttons[index], name);
}

GtkWidget *mg_answer_bar_new(MgWorkspace *workspace)
{
    GtkWidget *root = mg_box_new(GTK_ORIENTATION_HORIZONTAL, 6, "answer-bar");
    Bar *bar = mg_widget_own(root, g_new0(Bar, 1), g_free);
    bar->workspace = workspace;
    bar->root = root;
    bar->choices = mg_box_add(root, mg_box_new(GTK_ORIENTATION_HORIZONTAL, 0, "linked"));
    gtk_widget_set_valign(bar->choices, GTK_ALIGN_CENTER);
    gtk_widget_set_margin_end(bar->choices, 4);
    add_choice(bar, 0, _("Efficient point"),
               _("Choose the last point of the curve that meets the goal"));
    add_choice(bar, 1, _("Best within budget"),
               _("Choose the exact optimum, which may lie off the curve"));
    gtk_toggle_button_set_group(GTK_TOGGLE_BUTTON(bar->buttons[1]),
                                GTK_TOGGLE_BUTTON(bar->buttons[0]));
    g_signal_connect_swapped(bar->buttons[1], "toggled", G_CALLBACK(on_toggled), bar);

    bar->icon = mg_box_add(root, gtk_image_new_from_icon_name("emblem-ok-symbolic"));
    gtk_widget_add_css_class(bar->icon, "success");
    mg_widget_set_name(bar->icon, _("Proved"));
    bar->spinner = mg_box_add(root, gtk_spinner_new());
    bar->status = mg_box_add(root, mg_caption_new(2, "status"));
    bar->stop = mg_box_add(root, mg_text_button_new(_("Stop"), NULL, NULL));
    g_signal_connect_swapped(bar->stop, "clicked", G_CALLBACK(on_stop), bar);

    g_signal_connect_swapped(root, "unmap", G_CALLBACK(stop_timer), bar);
    mg_workspace_watch(workspace, root, refresh, bar);
    return root;
}
