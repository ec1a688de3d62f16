/* marginal-cli: the window's answers for scripts, with no display. */
#include "cli/mg-commands.h"
#include "cli/mg-terminal.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <locale.h>
#include <signal.h>

enum {
    EXIT_FILE = 1,
    EXIT_USAGE = 2,
    EXIT_INFEASIBLE = 3,
};

static int report(const GError *error)
{
    mg_terminal_say(NULL, error->message);
    if (g_error_matches(error, MG_ERROR, MG_ERROR_USAGE))
        return EXIT_USAGE;
    return g_error_matches(error, MG_ERROR, MG_ERROR_INFEASIBLE) ? EXIT_INFEASIBLE : EXIT_FILE;
}

/* A reader that has had enough, as `head` has, is no failure. */
static int finish_output(void)
{
    if ((fflush(stdout) == 0 && !ferror(stdout)) || errno == EPIPE)
        return EXIT_SUCCESS;
    mg_terminal_say(_("The output cannot be written"), g_strerror(errno));
    return EXIT_FILE;
}

static int run(const MgArguments *arguments)
{
    g_autoptr(MgJob) job = mg_job_new();
    g_autoptr(GError) error = NULL;
    mg_terminal_watch(job);
    int status = mg_command_run(arguments, job, &error) ? finish_output() : EXIT_FILE;
    mg_terminal_finish();
    return error ? report(error) : status;
}

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, MG_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    g_set_prgname("marginal-cli");
    /* These become errors of the write, so that no temporary file is left behind. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    g_auto(MgArguments) arguments = {0};
    g_autoptr(GError) error = NULL;
    if (!mg_arguments_parse(&arguments, argv, &error)) {
        g_autofree char *message =
            g_strconcat(error->message, "\n", _("See marginal-cli --help."), NULL);
        mg_terminal_say(NULL, message);
        return EXIT_USAGE;
    }
    return arguments.command ? run(&arguments) : finish_output();
}
