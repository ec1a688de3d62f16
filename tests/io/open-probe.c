/* Opens a file as the programs do, and prints the project as a .marginal file. Notices and errors
 * go to standard error. Usage: open-probe FILE [NAME=VALUE...] */
#include "io/project/mg-project-file.h"
#include "io/read/mg-open.h"

#include <locale.h>
#include <string.h>

static char *value_of(char *argument, const char *prefix, char *otherwise)
{
    return g_str_has_prefix(argument, prefix) ? argument + strlen(prefix) : otherwise;
}

static int fail(const GError *error)
{
    static const char *const codes[] = {"input", "usage",     "infeasible",
                                        "limit", "ambiguous", "changed"};
    fprintf(stderr, "%s: %s\n", error->domain == MG_ERROR ? codes[error->code] : "other",
            error->message);
    return 1;
}

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    g_autofree char **map = g_new0(char *, argc);
    MgOpenOptions options = {.read.map = map};
    char *save = NULL;
    for (int i = 2, n_mapped = 0; i < argc; i++) {
        options.read.sheet = value_of(argv[i], "sheet=", options.read.sheet);
        options.read.encoding = value_of(argv[i], "encoding=", options.read.encoding);
        options.read.delimiter = value_of(argv[i], "delimiter=", options.read.delimiter);
        options.read.decimal = *value_of(argv[i], "decimal=", &options.read.decimal);
        options.model = value_of(argv[i], "model=", (char *)options.model);
        options.f_formula = value_of(argv[i], "f=", (char *)options.f_formula);
        save = value_of(argv[i], "save=", save);
        map[n_mapped] = value_of(argv[i], "map=", NULL);
        n_mapped += map[n_mapped] != NULL;
    }

    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(MgProject) project = mg_open_file(argv[1], &options, notices, NULL, &error);
    if (!project)
        return fail(error);
    for (guint i = 0; i < notices->len; i++)
        fprintf(stderr, "%s\n", (char *)notices->pdata[i]);
    if (save)
        return mg_project_save(project, save, NULL, FALSE, &error) ? 0 : fail(error);
    g_autoptr(GBytes) bytes = mg_project_to_bytes(project);
    fwrite(g_bytes_get_data(bytes, NULL), 1, g_bytes_get_size(bytes), stdout);
    return 0;
}
