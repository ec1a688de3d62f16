#include "random-edits.h"

typedef struct {
    GRand *random;
    MgProject *project;
    const MgStudy *study; /* NULL, or maybe of an earlier project */
    gsize row;
} Edit;

#define PICK(edit, ...)                                                                            \
    ((const char *[]){__VA_ARGS__})[below(edit, G_N_ELEMENTS(((const char *[]){__VA_ARGS__})))]

static int below(const Edit *edit, gsize end)
{
    return g_rand_int_range(edit->random, 0, (int)end);
}

static int pick_column(const Edit *edit)
{
    return below(edit, (gsize)mg_table_count_columns(edit->project->items));
}

/* Mostly a number near the one that is there. */
static char *retype(const Edit *edit, MgCell old)
{
    if (below(edit, 8) == 0 || !mg_cell_is_number(old))
        return g_strdup(PICK(edit, "", "n/a", "0", "-1", "2", "3", " 5 ", "50%", "007", "<é>"));
    double number = old.number * g_rand_double_range(edit->random, 0.6, 1.05);
    return g_strdup_printf("%.4g", old.number == round(old.number) ? ceil(number) : number);
}

static void set_cell(Edit *edit)
{
    int column = pick_column(edit);
    g_autofree char *text = retype(edit, mg_table_get(edit->project->items, edit->row, column));
    mg_edit_set_cell(edit->project, edit->row, column, text);
}

static void change_items(Edit *edit)
{
    MgTable *items = edit->project->items;
    g_autofree gboolean *chosen = g_new0(gboolean, mg_table_count_rows(items));
    chosen[edit->row] = chosen[below(edit, mg_table_count_rows(items))] = TRUE;
    int kind = below(edit, 7);
    if (kind == 0)
        mg_edit_insert_item(edit->project, edit->row);
    else if (kind <= 2)
        mg_edit_duplicate_items(edit->project, chosen);
    else if (kind <= 4)
        mg_table_remove_rows(items, chosen);
    else
        mg_edit_lock_item(edit->project, edit->row, below(edit, 6) - 2);
}

static void change_columns(Edit *edit)
{
    const char *header = PICK(edit, "Note", "Max", "Min", "Today", "Price (kr)", "Group", "vmr");
    int column = pick_column(edit);
    int kind = below(edit, 4);
    if (kind == 0)
        mg_edit_rename_column(edit->project, column, header);
    else if (kind == 1 && column > 0)
        mg_table_remove_column(edit->project->items, column);
    else
        mg_edit_add_column(edit->project, header);
}

static void change_levels(Edit *edit)
{
    g_autoptr(MgLevelTable) levels = mg_edit_copy_levels(edit->project, edit->row, below(edit, 5));
    gsize at = (gsize)below(edit, levels->n_rows + 1);
    if (at == levels->n_rows || below(edit, 8) == 0) {
        mg_edit_insert_levels(&levels, at, 1);
        mg_edit_set_level(levels, at, MG_LEVEL_F, PICK(edit, "0", "1.5", "20"));
        mg_edit_set_level(levels, at, MG_LEVEL_G, PICK(edit, "", "100", "5000"));
    } else if (below(edit, 4) == 0) {
        mg_edit_duplicate_levels(&levels, at, MIN(2, levels->n_rows - at));
    } else {
        MgLevelField field = below(edit, 2) ? MG_LEVEL_F : below(edit, MG_LEVEL_N_FIELDS);
        g_autofree char *text = retype(edit, levels->rows[at].cells[field]);
        mg_edit_set_level(levels, at, field, text);
    }
    mg_table_set_levels(edit->project->items, edit->row, below(edit, 8) ? levels : NULL);
}

static void change_settings(Edit *edit)
{
    MgProject *project = edit->project;
    int kind = below(edit, 6);
    if (kind == 0) {
        mg_edit_set_model(project, PICK(edit, "table", "spares", "projects", "staffing", "formula"),
                          below(edit, 2));
    } else if (kind == 1) {
        g_autoptr(MgProject) newer =
            below(edit, 8) ? load_example(examples[below(edit, 8)]) : mg_edit_new_project("spares");
        mg_edit_replace_items(project, newer);
    } else if (kind == 2) {
        project->settings.from_current ^= TRUE;
    } else if (kind == 3) {
        project->settings.default_max = below(edit, 2) ? NAN : 40;
    } else if (kind == 4) {
        project->fleet_size = below(edit, 3) ? 50 + below(edit, 200) : NAN;
    } else {
        mg_set_text(&project->title, PICK(edit, "", "Plan \"B\""));
    }
}

static void change_scenarios(Edit *edit)
{
    MgProject *project = edit->project;
    int index = below(edit, project->scenarios->len + 1) - 1;
    int kind = below(edit, 4);
    MgChange change = {MG_CHANGE_SCALE, 0, NULL, (char *)PICK(edit, "unit_cost", "f", "g"),
                       0.5 + below(edit, 8) / 4.0};
    if (kind <= 1 && project->scenarios->len > 0)
        project->active_scenario = index;
    else if (index < 0)
        mg_scenario_add(mg_edit_add_scenario(project, "What if"), &change);
    else if (kind == 2)
        mg_scenario_add(mg_edit_scenario(project, index), &change);
    else
        mg_edit_remove_scenario(project, index);
}

static void change_pins(Edit *edit)
{
    GPtrArray *pins = edit->project->pins;
    const MgAnswer *chosen = edit->study ? mg_study_get_chosen(edit->study) : NULL;
    guint index = (guint)below(edit, pins->len + 1);
    if (index < pins->len && below(edit, 2))
        mg_edit_rename_pin(edit->project, index, PICK(edit, "First", "Second"));
    else if (index < pins->len)
        g_ptr_array_remove_index(pins, index);
    else if (chosen)
        g_ptr_array_add(pins, mg_plan_to_pin(chosen->plan, "Kept"));
}

static void change_view(Edit *edit)
{
    MgView *view = &edit->project->view;
    int kind = below(edit, 4);
    if (kind == 0) {
        view->layers ^= 1U << below(edit, 8);
    } else if (kind == 1) {
        edit->project->exact ^= TRUE;
    } else if (kind == 2 && edit->study && !isnan(edit->study->g_high)) {
        double width = edit->study->g_high - edit->study->g_low;
        double low = edit->study->g_low + width * below(edit, 3) / 4;
        view->zoomed = TRUE;
        view->range = (MgRange){low, low + width * (1 + below(edit, 4)) / 2, 0, 1};
    } else {
        view->zoomed = FALSE;
        view->in_measure ^= TRUE;
    }
}

static void change_goal(const Edit *edit, MgDocument *document)
{
    const MgStudy *study = edit->study;
    int kind = below(edit, 8);
    if (kind == 0 && study->today) {
        mg_document_aim_at(document, study->today->total);
        return;
    }
    MgGoal goal = kind <= 1   ? mg_goal_scale_budget(study, 0.1 + below(edit, 12) / 5.0)
                  : kind == 2 ? mg_goal_for_point(study, below(edit, study->curve->n_steps + 1))
                  : kind == 3 ? (MgGoal){below(edit, 4), below(edit, 3) / 2.0, below(edit, 2)}
                  : kind <= 5
                      ? mg_goal_convert(study, 1 + below(edit, 3), below(edit, 2))
                      : mg_goal_after_steps(study, (below(edit, 5) - 2) * mg_goal_stride(study));
    goal.in_measure &= goal.kind == MG_GOAL_TARGET;
    mg_document_set_goal(document, goal.kind ? goal : (MgGoal){MG_GOAL_NONE}, FALSE);
}

void edit_at_random(MgDocument *document, GRand *random)
{
    static void (*const changes[])(Edit * edit) = {
        set_cell,      set_cell,      change_items,     change_columns,
        change_levels, change_levels, change_settings,  change_pins,
        change_view,   change_view,   change_scenarios, change_scenarios};
    g_autoptr(MgProject) project = mg_document_begin(document);
    Edit edit = {random, project, mg_document_get_study(document)};
    if (edit.study && below(&edit, 3) == 0) {
        change_goal(&edit, document);
        return;
    }
    if (mg_table_count_rows(project->items) == 0)
        mg_edit_insert_item(project, 0);
    edit.row = (gsize)below(&edit, mg_table_count_rows(project->items));
    changes[below(&edit, G_N_ELEMENTS(changes))](&edit);
    mg_document_commit(document, project, "Edit");
}
