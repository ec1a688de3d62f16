/* Opens a file as the programs do, and prints the project as a .marginal file. Notices and errors
 * go to standard error. Usage: open-probe FILE [NAME=VALUE...]; with show=findings it prints those
 * instead, one a line. */
#include "io/project/mg-project-file.h"
#include "io/read/mg-finding.h"
#include "io/read/mg-open.h"

#include <locale.h>
#include <stdlib.h>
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

static GStrv collect(char **arguments, const char *prefix)
{
    g_autoptr(GStrvBuilder) values = g_strv_builder_new();
    gboolean is_empty = TRUE;
    for (; *arguments; arguments++)
        if (value_of(*arguments, prefix, NULL)) {
            g_strv_builder_add(values, value_of(*arguments, prefix, NULL));
            is_empty = FALSE;
        }
    return is_empty ? NULL : g_strv_builder_end(values);
}

/* Name, weight, the choice that was used, then all choices, with tabs between. */
static int show_findings(const char *path, const MgOpenOptions *options)
{
    static const char *const weights[] = {"plain", "notice", "question"};
    g_autoptr(GBytes) bytes = mg_file_read(path, NULL, NULL);
    g_autoptr(MgPreview) preview = mg_preview_new();
    mg_unref(mg_open_previewed(bytes, NULL, options, preview, NULL, NULL, NULL));
    for (guint i = 0; i < preview->findings->len; i++) {
        const MgFinding *finding = preview->findings->pdata[i];
        printf("%s\t%s\t%s", finding->name, weights[finding->weight],
               finding->chosen < 0 ? "" : mg_finding_get_choice(finding, finding->chosen)->value);
        for (guint k = 0; k < finding->choices->len; k++)
            printf("\t%s", mg_finding_get_choice(finding, k)->value);
        putchar('\n');
    }
    return 0;
}

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    g_auto(GStrv) map = collect(argv + 2, "map=");
    g_auto(GStrv) answers = collect(argv + 2, "answer=");
    g_auto(GStrv) sets = collect(argv + 2, "set=");
    g_auto(GStrv) units = collect(argv + 2, "unit=");
    MgOpenOptions options = {
        .read = {.map = map, .answers = answers, .sets = sets, .units = units}};
    char *save = NULL;
    for (int i = 2; i < argc; i++) {
        options.read.sheet = value_of(argv[i], "sheet=", options.read.sheet);
        options.read.encoding = value_of(argv[i], "encoding=", options.read.encoding);
        options.read.delimiter = value_of(argv[i], "delimiter=", options.read.delimiter);
        options.read.decimal = *value_of(argv[i], "decimal=", &options.read.decimal);
        options.model = value_of(argv[i], "model=", (char *)options.model);
        options.f_formula = value_of(argv[i], "f=", (char *)options.f_formula);
        save = value_of(argv[i], "save=", save);
        options.read.range = value_of(argv[i], "range=", options.read.range);
        options.read.history = value_of(argv[i], "history=", options.read.history);
        options.read.header_rows += (int)strtol(value_of(argv[i], "header-rows=", "0"), NULL, 10);
    }
    if (g_strv_contains((const char *const *)argv, "show=findings"))
        return show_findings(argv[1], &options);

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
