#include "solver/rules/mg-cbc.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    POLL_MILLISECONDS = 10,
};

#define MODEL_FILE "model.lp"
#define SOLUTION_FILE "solution.txt"

/* Returns whether the child ended by itself. Its output is dropped; the end of that says when. */
static gboolean wait_for(GPid child, int output, const MgEffort *effort, int *status)
{
    gboolean has_ended = FALSE;
    while (!has_ended && !mg_effort_is_over(effort)) {
        char text[4096];
        if (poll(&(struct pollfd){output, POLLIN}, 1, POLL_MILLISECONDS) > 0) {
            ssize_t count = read(output, text, sizeof text);
            has_ended = count == 0 || (count < 0 && errno != EINTR);
        }
    }
    if (!has_ended)
        kill(child, SIGKILL);
    while (waitpid(child, status, 0) < 0 && errno == EINTR)
        ;
    close(output);
    return has_ended;
}

/* Returns FALSE, without an error, if it had to be ended. */
static gboolean run(const char *program, const char *folder, double cutoff, const MgEffort *effort,
                    GError **error)
{
    char seconds[G_ASCII_DTOSTR_BUF_SIZE];
    char cutoff_text[G_ASCII_DTOSTR_BUF_SIZE];
    /* It should stop by itself in time to write what it has found. */
    double left = (double)(effort->deadline - g_get_monotonic_time()) / G_USEC_PER_SEC;
    g_ascii_formatd(seconds, sizeof seconds, "%.3f", CLAMP(0.9 * left - 0.05, 0.01, 1e7));
    g_ascii_dtostr(cutoff_text, sizeof cutoff_text, cutoff);
    /* Its preprocessing and cuts round in ways that can remove the optimum. */
    /* clang-format off */
    const char *arguments[] = {
        program, MODEL_FILE,
        "-log", "0", "-timeMode", "elapsed", "-seconds", seconds,
        "-preprocess", "off", "-cuts", "off", "-integerTolerance", "1e-9",
        "-ratioGap", "0", "-allowableGap", "0", "-increment", "1e-6", "-cutoff", cutoff_text,
        "-solve", "-solution", SOLUTION_FILE, NULL};
    /* clang-format on */
    GPid child = 0;
    int output = -1;
    int status = 0;
    return g_spawn_async_with_pipes(folder, (char **)arguments, NULL,
                                    G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL, NULL,
                                    NULL, &child, NULL, &output, NULL, error) &&
           wait_for(child, output, effort, &status) && g_spawn_check_wait_status(status, error);
}

/* After a line with the status, each has a number, a name, a value and a cost. */
static MgCbcStatus read_solution(const char *text, GArray **chosen)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    if (!g_str_has_suffix(text, "\n"))
        return MG_CBC_UNFINISHED;
    if (g_str_has_prefix(text, "Infeasible") || g_str_has_prefix(text, "Integer infeasible"))
        return MG_CBC_INFEASIBLE;
    gboolean is_optimal = g_str_has_prefix(text, "Optimal - ");
    if (!is_optimal && (!g_str_has_prefix(text, "Stopped") || strstr(lines[0], "no integer")))
        return MG_CBC_UNFINISHED;
    for (char **line = lines + 1; *line; line++) {
        const char *rest = strstr(*line, " none ");
        if (rest && g_ascii_strtod(rest + strlen(" none "), NULL) > 0.5)
            return is_optimal ? MG_CBC_INFEASIBLE : MG_CBC_UNFINISHED;
    }
    *chosen = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (char **line = lines + 1; *line; line++) {
        char *rest = strstr(*line, " v");
        guint32 variable = rest ? (guint32)g_ascii_strtoull(rest + 2, &rest, 10) : 0;
        if (rest && g_ascii_strtod(rest, NULL) > 0.5)
            g_array_append_val(*chosen, variable);
    }
    return is_optimal ? MG_CBC_OPTIMAL : MG_CBC_UNFINISHED;
}

char *mg_cbc_find(GError **error)
{
    char *program = g_find_program_in_path("cbc");
    if (!program)
        g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                    _("These rules need the CBC solver for a proof, and it is not installed. "
                      "Install the package coinor-cbc."));
    return program;
}

MgCbcStatus mg_cbc_solve(const GString *model, double cutoff, const MgEffort *effort,
                         GArray **chosen, GError **error)
{
    *chosen = NULL;
    g_autofree char *program = mg_cbc_find(error);
    if (!program)
        return MG_CBC_UNFINISHED;
    MgCbcStatus status = MG_CBC_UNFINISHED;
    g_autoptr(GError) failure = NULL;
    g_autofree char *folder = g_dir_make_tmp("marginal-XXXXXX", &failure);
    if (folder) {
        g_autofree char *model_path = g_build_filename(folder, MODEL_FILE, NULL);
        g_autofree char *solution_path = g_build_filename(folder, SOLUTION_FILE, NULL);
        g_autofree char *solution = NULL;
        if (g_file_set_contents_full(model_path, model->str, (gssize)model->len,
                                     G_FILE_SET_CONTENTS_NONE, 0600, &failure) &&
            run(program, folder, cutoff, effort, &failure) &&
            g_file_get_contents(solution_path, &solution, NULL, &failure))
            status = read_solution(solution, chosen);
        g_unlink(model_path);
        g_unlink(solution_path);
        g_rmdir(folder);
    }
    if (failure)
        g_set_error(error, MG_ERROR, MG_ERROR_LIMIT,
                    _("These rules need the CBC solver for a proof, and it could not be run: %s"),
                    failure->message);
    return status;
}
