#include "document/mg-item-list.h"
#include "fixture.h"

typedef struct {
    MgDocument *document;
    MgItemList *list;
    guint announced;
} Fixture;

static void count_changes(GListModel *model, guint at, guint removed, guint added, guint *count)
{
    g_assert_cmpuint(at + removed, <=, *count);
    *count += added - removed;
}

static void set_up(Fixture *fixture, gconstpointer data)
{
    static const char *const rows[][2] = {{"P10", "3"}, {"p9", ""}, {"Öl", "tba"}, {"P2", "20"}};
    g_autoptr(MgProject) project = mg_project_new();
    int price = mg_edit_add_column(project, "Price");
    for (gsize row = 0; row < G_N_ELEMENTS(rows); row++) {
        mg_edit_insert_item(project, row);
        mg_edit_set_cell(project, row, 0, rows[row][0]);
        mg_edit_set_cell(project, row, price, rows[row][1]);
    }
    fixture->document = open_project(project);
    fixture->list = mg_item_list_new(fixture->document);
    fixture->announced = G_N_ELEMENTS(rows);
    g_signal_connect(fixture->list, "items-changed", G_CALLBACK(count_changes),
                     &fixture->announced);
}

static void tear_down(Fixture *fixture, gconstpointer data)
{
    g_object_unref(fixture->list);
    g_object_unref(fixture->document);
}

static void assert_names(Fixture *fixture, const char *expected)
{
    GListModel *model = G_LIST_MODEL(fixture->list);
    const MgTable *items = mg_document_get_project(fixture->document)->items;
    g_autoptr(GString) names = g_string_new(NULL);
    g_assert_cmpuint(g_list_model_get_n_items(model), ==, fixture->announced);
    for (guint i = 0; i < fixture->announced; i++) {
        g_autoptr(MgItem) item = g_list_model_get_item(model, i);
        g_string_append_printf(names, "%s%s", i ? "," : "", mg_item_get_name(item));
        g_assert_cmpint(mg_item_list_find(fixture->list, mg_item_get_id(item)), ==, i);
        g_assert_cmpuint(mg_table_get_id(items, mg_item_list_get_row(fixture->list, i)), ==,
                         mg_item_get_id(item));
    }
    g_assert_null(g_list_model_get_item(model, fixture->announced));
    g_assert_cmpstr(names->str, ==, expected);
}

static MgCell get_name(gsize row, gpointer document)
{
    return mg_table_get(mg_document_get_project(document)->items, row, 0);
}

static MgCell get_price(gsize row, gpointer document)
{
    return mg_table_get(mg_document_get_project(document)->items, row, 1);
}

static void test_sort(Fixture *fixture, gconstpointer data)
{
    mg_item_list_sort(fixture->list, get_price, fixture->document, FALSE);
    assert_names(fixture, "P10,P2,Öl,p9");
    mg_item_list_sort(fixture->list, get_price, fixture->document, TRUE);
    assert_names(fixture, "P2,P10,Öl,p9");
    type_in_cell(fixture->document, 0, "unit_cost", "99");
    assert_names(fixture, "P2,P10,Öl,p9");
    mg_item_list_sort(fixture->list, NULL, NULL, TRUE);
    assert_names(fixture, "P10,p9,Öl,P2");
}

static void test_search(Fixture *fixture, gconstpointer data)
{
    mg_item_list_search(fixture->list, "öL");
    assert_names(fixture, "Öl");
    g_assert_cmpint(mg_item_list_find(fixture->list, 1), ==, -1);
    mg_item_list_search(fixture->list, "p");
    mg_item_list_sort(fixture->list, get_name, fixture->document, FALSE);
    assert_names(fixture, "P2,p9,P10");
    mg_item_list_search(fixture->list, "nothing");
    assert_names(fixture, "");
}

static void test_edits(Fixture *fixture, gconstpointer data)
{
    mg_item_list_sort(fixture->list, get_name, fixture->document, FALSE);
    mg_item_list_search(fixture->list, "p");
    g_autoptr(MgTable) before = mg_table_copy(mg_document_get_project(fixture->document)->items);
    g_autoptr(MgProject) project = mg_document_begin(fixture->document);
    mg_table_remove_rows(project->items, (gboolean[]){TRUE, FALSE, FALSE, FALSE});
    mg_edit_insert_item(project, 3);
    mg_document_commit(fixture->document, project, "Edit");
    assert_names(fixture, "P2,p9,Item 5");
    g_assert_cmpint(mg_item_list_get_row_in(fixture->list, 0, before), ==, 3);
    g_assert_cmpint(mg_item_list_get_row_in(fixture->list, 2, before), ==, -1);
    mg_document_undo(fixture->document);
    assert_names(fixture, "P2,p9,P10");
}

static void test_load(Fixture *fixture, gconstpointer data)
{
    mg_item_list_search(fixture->list, "p9");
    g_autoptr(MgProject) other = load_example("workshop");
    mg_document_load(fixture->document, other, NULL, (MgFileStamp){0}, FALSE);
    assert_names(fixture, "Lathe,Press,Paint booth");
}

int main(int argc, char **argv)
{
    start_tests(&argc, &argv);
    g_test_add("/item-list/sort", Fixture, NULL, set_up, test_sort, tear_down);
    g_test_add("/item-list/search", Fixture, NULL, set_up, test_search, tear_down);
    g_test_add("/item-list/edits", Fixture, NULL, set_up, test_edits, tear_down);
    g_test_add("/item-list/load", Fixture, NULL, set_up, test_load, tear_down);
    return run_tests_in_own_home();
}
