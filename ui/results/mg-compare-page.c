/* The chosen allocation beside today's plan and the pins, and the verdict on today's plan. */
#include "common/mg-dialogs.h"
#include "common/mg-panes.h"
#include "common/mg-widgets.h"
#include "document/mg-edit.h"
#include "document/mg-goals.h"
#include "results/mg-result-table.h"
#include "text/mg-words.h"

#include <glib/gi18n-lib.h>

/* Each plan has two columns: 2n its levels, and 2n + 1 their difference from the chosen plan's. */
enum {
    ITEM,
    CHOSEN = 1,
    TODAY,
    FIRST_PIN,
};

enum {
    COST_ROW = -1,
    RESULT_ROW = -2,
    MEASURE_ROW = -3,
};

typedef struct {
    GtkWidget *foot, *caption, *same_cost, *same_result;
    GActionMap *actions;
    guint asked_pin;
} Page;

static const MgPlan *get_plan(const MgStudy *study, int plan)
{
    if (plan == CHOSEN)
        return mg_study_get_chosen(study)->plan;
    return plan == TODAY ? study->today : study->pins->pdata[plan - FIRST_PIN];
}

static void add_plan(MgResultTable *table, int plan, const char *name)
{
    mg_result_table_add_column(table, 2 * plan, MG_FIGURE_COUNT, name, NULL);
    if (plan != CHOSEN)
        mg_result_table_add_column(table, 2 * plan + 1, MG_FIGURE_COUNT | MG_FIGURE_SIGNED,
                                   _("vs chosen"), _("The plan on the left, less the chosen one"));
}

static gsize prepare(MgResultTable *table)
{
    const MgStudy *study = table->study;
    mg_result_table_add_column(table, ITEM, MG_FIGURE_TEXT, _("Item"), NULL);
    add_plan(table, CHOSEN, _("Chosen"));
    if (study->today)
        add_plan(table, TODAY, _("Today"));
    for (guint i = 0; i < study->pins->len; i++)
        add_plan(table, FIRST_PIN + (int)i, ((const MgPin *)study->project->pins->pdata[i])->name);
    return study->measure ? 3 : 2;
}

static char *name_row(const MgStudy *study, gssize row)
{
    return row == COST_ROW      ? mg_words_g_name(study->project, TRUE)
           : row == RESULT_ROW  ? mg_words_f_name(study->project, TRUE)
           : row == MEASURE_ROW ? g_strdup(_(study->measure->name))
                                : mg_words_item(study->problem->items, row);
}

static double get_figure(const MgStudy *study, const MgPlan *plan, gssize row)
{
    return row == COST_ROW      ? plan->total.g
           : row == RESULT_ROW  ? plan->total.f
           : row == MEASURE_ROW ? mg_study_to_measure(study, plan->total.f)
                                : (double)plan->x[row];
}

static double fill(const MgResultTable *table, gssize row, int id, MgSheetCell *out)
{
    const MgStudy *study = table->study;
    out->style = row < 0 ? MG_SHEET_STRONG : 0;
    if (id == ITEM)
        return mg_result_take_text(out, name_row(study, row));
    const MgPlan *plan = get_plan(study, id / 2);
    if (!plan) {
        g_string_assign(out->tooltip, _("An item no longer has the level that was pinned"));
        return mg_result_take_text(out, g_strdup("–"));
    }
    gboolean is_difference = id % 2;
    double figure = get_figure(study, plan, row) -
                    (is_difference ? get_figure(study, get_plan(study, CHOSEN), row) : 0);
    if (row >= 0 || (is_difference && figure == 0))
        return figure;

    double size = is_difference ? fabs(figure) : figure;
    MgNumberText text = row == COST_ROW ? mg_format_cost(size) : mg_format(size);
    if (row == MEASURE_ROW && !is_difference)
        text = mg_words_measure(study, plan->total.f);
    else if (row == MEASURE_ROW && study->measure->is_share)
        g_snprintf(text.text, sizeof text.text, _("%s pt"), mg_format_digits(100 * size, 3).text);
    g_string_assign(out->text, is_difference ? mg_format_signed(figure, text).text : text.text);
    out->style = is_difference ? 0 : MG_SHEET_STRONG;
    return figure;
}

static int find_cursor_plan(const MgResultTable *table)
{
    return table->study ? mg_result_table_get_cursor_id(table) / 2 : 0;
}

static void enable_actions(MgResultTable *table, gsize unused)
{
    const Page *page = table->data;
    gboolean is_current = mg_document_is_current(table->workspace->document);
    int plan = is_current ? find_cursor_plan(table) : 0;
    mg_action_enable(page->actions, "go", plan >= TODAY && get_plan(table->study, plan));
    mg_action_enable(page->actions, "rename", plan >= FIRST_PIN);
    mg_action_enable(page->actions, "remove", plan >= FIRST_PIN);
}

static void show_verdict(MgResultTable *table)
{
    const Page *page = table->data;
    const MgStudy *study = table->study;
    const MgVerdict *verdict = study ? study->verdict : NULL;
    gboolean can_improve = verdict && !verdict->certificate.is_efficient;
    enable_actions(table, 0);
    gtk_widget_set_visible(page->same_cost, can_improve && verdict->same_cost);
    gtk_widget_set_visible(page->same_result, can_improve && verdict->same_result);
    gtk_inscription_set_min_lines(GTK_INSCRIPTION(page->caption), study && study->today ? 3 : 1);
    if (verdict) {
        g_autofree char *judgement = mg_words_verdict(study);
        g_autofree char *alternatives = mg_words_alternatives(study);
        g_autofree char *text = g_strconcat(judgement, " ", alternatives, NULL);
        mg_label_set(page->caption, text);
    } else {
        mg_label_set(
            page->caption,
            !study ? NULL
            : study->today
                ? _("Judging today’s plan…")
                : _("Pin allocations, or add a column for today’s levels, to compare them here."));
    }
}

static void go_to_plan(GSimpleAction *action, GVariant *unused, gpointer data)
{
    MgResultTable *table = data;
    mg_document_aim_at(table->workspace->document,
                       get_plan(table->study, find_cursor_plan(table))->total);
}

static void match_today(GSimpleAction *action, GVariant *kind, gpointer data)
{
    MgResultTable *table = data;
    g_autoptr(MgProject) project = mg_document_begin(table->workspace->document);
    MgPoint today = table->study->today->total;
    gboolean is_cost = g_str_equal(g_variant_get_string(kind, NULL), "cost");
    project->goal =
        (MgGoal){is_cost ? MG_GOAL_BUDGET : MG_GOAL_TARGET, is_cost ? today.g : today.f};
    project->exact = TRUE;
    mg_document_commit(table->workspace->document, project, _("Change Goal"));
}

static void on_pin_renamed(const char *name, gpointer data)
{
    MgResultTable *table = data;
    g_autoptr(MgProject) project = mg_document_begin(table->workspace->document);
    guint pin = ((Page *)table->data)->asked_pin;
    if (pin < project->pins->len)
        mg_edit_rename_pin(project, pin, name);
    mg_document_commit(table->workspace->document, project, _("Rename Pin"));
}

static void rename_pin(GSimpleAction *action, GVariant *unused, gpointer data)
{
    MgResultTable *table = data;
    guint pin = ((Page *)table->data)->asked_pin = (guint)(find_cursor_plan(table) - FIRST_PIN);
    mg_dialog_ask_text(table->root, _("Rename Pin"), NULL, _("_Rename"),
                       ((const MgPin *)table->study->project->pins->pdata[pin])->name,
                       on_pin_renamed, table);
}

static void remove_pin(GSimpleAction *action, GVariant *unused, gpointer data)
{
    MgResultTable *table = data;
    g_autoptr(MgProject) project = mg_document_begin(table->workspace->document);
    g_ptr_array_remove_index(project->pins, (guint)(find_cursor_plan(table) - FIRST_PIN));
    mg_document_commit(table->workspace->document, project, _("Remove Pin"));
}

GtkWidget *mg_compare_page_new(MgWorkspace *workspace)
{
    static const MgResultTableClass class = {TRUE, prepare, fill, show_verdict, enable_actions};
    static const GActionEntry entries[] = {{"go", go_to_plan},
                                           {"match", match_today, "s"},
                                           {"rename", rename_pin},
                                           {"remove", remove_pin}};
    Page *page = g_new0(Page, 1);
    MgResultTable *table = mg_result_table_new(workspace, _("Comparison"), &class, page, g_free);
    page->actions =
        mg_widget_add_actions(table->root, "compare", entries, G_N_ELEMENTS(entries), table);
    page->foot = mg_box_add(table->root, mg_box_new(GTK_ORIENTATION_HORIZONTAL, 6, "pane-note"));
    page->caption = mg_box_add(page->foot, mg_caption_new(1, NULL));
    GtkWidget *buttons = mg_box_add(page->foot, mg_box_new(GTK_ORIENTATION_VERTICAL, 3, NULL));
    gtk_widget_set_valign(buttons, GTK_ALIGN_CENTER);
    page->same_cost = mg_box_add(
        buttons, mg_text_button_new(_("Same Money"), _("Choose the best plan for today’s cost"),
                                    "compare.match::cost"));
    page->same_result =
        mg_box_add(buttons, mg_text_button_new(_("Same Result"),
                                               _("Choose the cheapest plan for today’s result"),
                                               "compare.match::result"));

    g_autoptr(GMenu) menu = g_menu_new();
    g_menu_append(menu, _("Set the _Budget to This Plan’s Cost"), "compare.go");
    g_menu_append(menu, _("_Rename Pin…"), "compare.rename");
    g_menu_append(menu, _("Re_move Pin"), "compare.remove");
    mg_sheet_set_extra_menu(table->sheet, G_MENU_MODEL(menu));
    return table->root;
}
