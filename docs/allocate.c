/* Prints the best allocation of a budget among the items of a table, workbook or project.
 *
 *     cc allocate.c $(pkg-config --cflags --libs marginal) -o allocate
 *     ./allocate parts.csv 500 */
#include <marginal.h>

static gboolean allocate(const char *path, double budget, GError **error)
{
    g_autoptr(MgProject) project = mg_open_file(path, NULL, NULL, NULL, error);
    if (!project)
        return FALSE;
    project->goal = (MgGoal){.kind = MG_GOAL_BUDGET, .value = budget};

    g_autoptr(MgStudy) start = mg_study_new(project, NULL, NULL);
    g_autoptr(MgStudy) study = mg_study_complete(start, MG_PART_OPTIMUM, 10, NULL, error);
    if (!study)
        return FALSE;
    if (study->refusal) {
        g_propagate_error(error, g_error_copy(study->refusal));
        return FALSE;
    }

    const MgPlan *plan = study->optimum->plan;
    for (gsize item = 0; item < study->problem->n_items; item++)
        printf("%s: %" G_GINT64_FORMAT "\n", mg_table_get_name(project->items, item),
               plan->x[item]);
    printf("g = %g, f = %g (%s)\n", plan->total.g, plan->total.f,
           study->optimum->proof == MG_PROOF_NONE ? "best found" : "optimal");
    return TRUE;
}

int main(int argc, char **argv)
{
    char *end = NULL;
    double budget = argc == 3 ? g_ascii_strtod(argv[2], &end) : 0;
    if (!end || end == argv[2] || *end || !isfinite(budget)) {
        fputs("Usage: allocate FILE BUDGET\n", stderr);
        return 2;
    }
    g_autoptr(GError) error = NULL;
    if (allocate(argv[1], budget, &error))
        return 0;
    fprintf(stderr, "%s\n", error->message);
    return 1;
}
