#include "cli/mg-terminal.h"

#include "io/write/mg-text-write.h"

#include <glib/gi18n-lib.h>
#include <signal.h>
#include <unistd.h>

enum {
    PATIENCE = 500 * G_TIME_SPAN_MILLISECOND,
    REFRESH = 100 * G_TIME_SPAN_MILLISECOND,
};

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP};

static MgJob *watched;
static volatile sig_atomic_t caught;

static struct {
    GThread *thread;
    GMutex lock; /* of the rest, and of standard error */
    GCond woken;
    gboolean is_shown, is_over;
} progress;

static void erase_progress(void)
{
    if (progress.is_shown)
        fputs("\r\033[K", stderr);
    progress.is_shown = FALSE;
}

static void draw_progress(gint64 elapsed)
{
    double fraction;
    const char *stage = mg_job_get_progress(watched, &fraction);
    g_autofree char *amount = stage && fraction >= 0
                                  ? g_strdup_printf("%d%%", (int)(100 * fraction))
                                  : g_strdup_printf(_("%d s"), (int)(elapsed / G_TIME_SPAN_SECOND));
    fprintf(stderr, "\r%s %s  %s\033[K", stage ? stage : _("Working"), amount,
            _("(Ctrl+C cancels)"));
    progress.is_shown = TRUE;
}

static gpointer show_progress(gpointer data)
{
    gint64 start = g_get_monotonic_time();
    gint64 next = start + PATIENCE;
    g_mutex_lock(&progress.lock);
    while (!progress.is_over) {
        if (g_cond_wait_until(&progress.woken, &progress.lock, next))
            continue;
        draw_progress(next - start);
        next = g_get_monotonic_time() + REFRESH;
    }
    erase_progress();
    g_mutex_unlock(&progress.lock);
    return NULL;
}

static void on_signal(int number)
{
    caught = number;
    mg_job_cancel(watched);
}

void mg_terminal_watch(MgJob *job)
{
    watched = job;
    /* A second signal ends the program at once. One that nohup or a shell ignores stays ignored. */
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESETHAND};
    for (gsize i = 0; i < G_N_ELEMENTS(ending_signals); i++)
        if (signal(ending_signals[i], SIG_IGN) != SIG_IGN)
            sigaction(ending_signals[i], &action, NULL);
    if (isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0)
        progress.thread = g_thread_new("progress", show_progress, NULL);
}

void mg_terminal_hide_progress(void)
{
    if (!progress.thread)
        return;
    g_mutex_lock(&progress.lock);
    progress.is_over = TRUE;
    g_cond_signal(&progress.woken);
    g_mutex_unlock(&progress.lock);
    g_thread_join(g_steal_pointer(&progress.thread));
}

void mg_terminal_finish(void)
{
    mg_terminal_hide_progress();
    watched = NULL;
    /* So that a shell stops the loop or the script around it too. */
    if (caught)
        raise(caught);
}

void mg_terminal_say(const char *subject, const char *message)
{
    g_auto(GStrv) lines = g_strsplit(message, "\n", -1);
    g_mutex_lock(&progress.lock);
    erase_progress();
    for (gsize i = 0; lines[i]; i++) {
        g_autofree char *line = i > 0     ? g_strconcat("  ", lines[i], NULL)
                                : subject ? g_strdup_printf("marginal-cli: %s: %s", subject, *lines)
                                          : g_strconcat("marginal-cli: ", *lines, NULL);
        mg_text_write_line(stderr, line);
    }
    g_mutex_unlock(&progress.lock);
}
