#include "document/mg-item-list.h"

#include "project/mg-site-rows.h"
#include "solver/mg-tolerance.h"
#include "text/mg-terms.h"
#include "text/mg-words.h"

#include <string.h>

struct _MgItem {
    GObject parent_instance;
    MgItemId id;
    char *name, *description;
};

G_DEFINE_FINAL_TYPE(MgItem, mg_item, G_TYPE_OBJECT)

static void mg_item_finalize(GObject *object)
{
    g_free(MG_ITEM(object)->name);
    g_free(MG_ITEM(object)->description);
    G_OBJECT_CLASS(mg_item_parent_class)->finalize(object);
}

static void mg_item_class_init(MgItemClass *class)
{
    G_OBJECT_CLASS(class)->finalize = mg_item_finalize;
}

static void mg_item_init(MgItem *self)
{
}

MgItemId mg_item_get_id(MgItem *self)
{
    return self->id;
}

const char *mg_item_get_name(MgItem *self)
{
    return self->name;
}

const char *mg_item_get_description(MgItem *self)
{
    return self->description;
}

typedef struct {
    guint32 row;
    gboolean is_hidden;
} Entry;

struct _MgItemList {
    GObject parent_instance;
    MgProject *project;
    guint n_loads;
    GArray *entries; /* of Entry, in order; NULL until the first sort or search */
    GArray *rows;    /* those that are not hidden */
    guint announced; /* how many items observers know of */
};

static GType get_item_type(GListModel *model)
{
    return MG_TYPE_ITEM;
}

static guint get_n_items(GListModel *model)
{
    return (guint)mg_item_list_count(MG_ITEM_LIST(model));
}

static gpointer get_item(GListModel *model, guint position)
{
    MgItemList *self = MG_ITEM_LIST(model);
    gssize row = mg_item_list_get_row(self, position);
    if (row < 0)
        return NULL;
    MgItem *item = g_object_new(MG_TYPE_ITEM, NULL);
    item->id = mg_table_get_id(self->project->items, (gsize)row);
    item->name = mg_words_add_site(self->project->items, (gsize)row,
                                   mg_table_get_name(self->project->items, (gsize)row));
    int column = mg_terms_find_description(self->project->items);
    if (column >= 0)
        item->description = g_strdup(mg_table_get(self->project->items, (gsize)row, column).text);
    return item;
}

static void init_list_model(GListModelInterface *interface)
{
    interface->get_item_type = get_item_type;
    interface->get_n_items = get_n_items;
    interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(MgItemList, mg_item_list, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, init_list_model))

static void mg_item_list_finalize(GObject *object)
{
    MgItemList *self = MG_ITEM_LIST(object);
    mg_unref(self->project);
    g_clear_pointer(&self->entries, g_array_unref);
    g_array_unref(self->rows);
    G_OBJECT_CLASS(mg_item_list_parent_class)->finalize(object);
}

static void mg_item_list_class_init(MgItemListClass *class)
{
    G_OBJECT_CLASS(class)->finalize = mg_item_list_finalize;
}

static void mg_item_list_init(MgItemList *self)
{
    self->rows = g_array_new(FALSE, FALSE, sizeof(guint32));
}

static void announce(MgItemList *self)
{
    gboolean is_plain = TRUE;
    g_array_set_size(self->rows, 0);
    for (guint i = 0; self->entries && i < self->entries->len; i++) {
        Entry entry = g_array_index(self->entries, Entry, i);
        is_plain = is_plain && entry.row == i && !entry.is_hidden;
        if (!entry.is_hidden)
            g_array_append_val(self->rows, entry.row);
    }
    if (is_plain)
        g_clear_pointer(&self->entries, g_array_unref);
    guint removed = self->announced;
    self->announced = (guint)mg_item_list_count(self);
    g_list_model_items_changed(G_LIST_MODEL(self), 0, removed, self->announced);
}

static gboolean has_same_rows(const MgTable *a, const MgTable *b)
{
    gsize count = mg_table_count_rows(a);
    if (count != mg_table_count_rows(b))
        return FALSE;
    for (gsize row = 0; row < count; row++)
        if (mg_table_get_id(a, row) != mg_table_get_id(b, row))
            return FALSE;
    return TRUE;
}

/* Known items keep their order; new ones come last. */
static void carry_order(MgItemList *self, const MgTable *old, const MgTable *new)
{
    g_autoptr(GHashTable) unplaced = g_hash_table_new(NULL, NULL);
    for (gsize row = 0; row < mg_table_count_rows(new); row++)
        g_hash_table_insert(unplaced, GUINT_TO_POINTER(mg_table_get_id(new, row)),
                            GSIZE_TO_POINTER(row));
    g_autoptr(GArray) entries = self->entries;
    self->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    for (guint i = 0; i < entries->len; i++) {
        Entry entry = g_array_index(entries, Entry, i);
        gpointer row = NULL;
        if (!g_hash_table_steal_extended(
                unplaced, GUINT_TO_POINTER(mg_table_get_id(old, entry.row)), NULL, &row))
            continue;
        entry.row = GPOINTER_TO_UINT(row);
        g_array_append_val(self->entries, entry);
    }
    for (Entry entry = {0}; entry.row < mg_table_count_rows(new); entry.row++)
        if (g_hash_table_contains(unplaced, GUINT_TO_POINTER(mg_table_get_id(new, entry.row))))
            g_array_append_val(self->entries, entry);
}

static void follow(MgItemList *self, MgDocument *document)
{
    g_autoptr(MgProject) old = self->project;
    self->project = mg_ref(mg_document_get_project(document));
    if (self->n_loads != mg_document_count_loads(document))
        g_clear_pointer(&self->entries, g_array_unref);
    else if (mg_table_equal(old->items, self->project->items))
        return;
    self->n_loads = mg_document_count_loads(document);
    if (self->entries && !has_same_rows(old->items, self->project->items))
        carry_order(self, old->items, self->project->items);
    announce(self);
}

MgItemList *mg_item_list_new(MgDocument *document)
{
    MgItemList *self = g_object_new(MG_TYPE_ITEM_LIST, NULL);
    self->project = mg_ref(mg_document_get_project(document));
    self->announced = (guint)mg_item_list_count(self);
    self->n_loads = mg_document_count_loads(document);
    g_signal_connect_object(document, "edited", G_CALLBACK(follow), self, G_CONNECT_SWAPPED);
    return self;
}

gsize mg_item_list_count(MgItemList *self)
{
    return self->entries ? self->rows->len : mg_table_count_rows(self->project->items);
}

gssize mg_item_list_get_row(MgItemList *self, gsize position)
{
    if (position >= mg_item_list_count(self))
        return -1;
    return self->entries ? g_array_index(self->rows, guint32, position) : (gssize)position;
}

gssize mg_item_list_get_row_in(MgItemList *self, gsize position, const MgTable *items)
{
    gssize row = mg_item_list_get_row(self, position);
    return row < 0 ? -1
                   : mg_table_find_id(items, mg_table_get_id(self->project->items, (gsize)row),
                                      (gsize)row);
}

GArray *mg_item_list_order_parts(MgItemList *self, const MgSites *sites)
{
    GArray *parts = g_array_new(FALSE, FALSE, sizeof(gsize));
    g_autofree gboolean *is_listed = g_new0(gboolean, sites->n_parts);
    gboolean follows_list = self->entries && mg_table_count_rows(sites->rows) ==
                                                 mg_table_count_rows(self->project->items);
    for (gsize i = 0; i < (follows_list ? self->rows->len : sites->n_parts); i++) {
        gsize part = follows_list ? sites->part_of[g_array_index(self->rows, guint32, i)] : i;
        if (!is_listed[part])
            g_array_append_val(parts, part);
        is_listed[part] = TRUE;
    }
    return parts;
}

gssize mg_item_list_find(MgItemList *self, MgItemId id)
{
    gssize row = mg_table_find_id(self->project->items, id, 0);
    if (row < 0 || !self->entries)
        return row;
    for (guint position = 0; position < self->rows->len; position++)
        if (g_array_index(self->rows, guint32, position) == row)
            return position;
    return -1;
}

static Entry *get_entries(MgItemList *self)
{
    if (!self->entries) {
        self->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
        for (Entry entry = {0}; entry.row < mg_table_count_rows(self->project->items); entry.row++)
            g_array_append_val(self->entries, entry);
    }
    return (Entry *)self->entries->data;
}

typedef struct {
    MgCell *keys; /* by row, with text as collation keys */
    int direction;
} Sorting;

static int compare_entries(gconstpointer a, gconstpointer b, gpointer data)
{
    const Sorting *sorting = data;
    MgCell p = sorting->keys[((const Entry *)a)->row];
    MgCell q = sorting->keys[((const Entry *)b)->row];
    int p_kind = mg_cell_is_number(p) ? 0 : p.text ? 1 : 2;
    int q_kind = mg_cell_is_number(q) ? 0 : q.text ? 1 : 2;
    if (p_kind != q_kind)
        return p_kind - q_kind;
    return sorting->direction *
           (p.text ? g_strcmp0(p.text, q.text) : mg_compare(p.number, q.number));
}

void mg_item_list_sort(MgItemList *self, MgSortKeyFunc key, gpointer data, gboolean is_descending)
{
    gsize count = mg_table_count_rows(self->project->items);
    g_autofree MgCell *keys = g_new(MgCell, count + 1);
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    for (gsize row = 0; row < count; row++) {
        keys[row] = key ? key(row, data) : mg_cell_number((double)row);
        if (keys[row].text) {
            /* This kind of key puts P9 before P10. */
            g_autofree char *folded = g_utf8_casefold(keys[row].text, -1);
            g_ptr_array_add(texts, g_utf8_collate_key_for_filename(folded, -1));
            keys[row].text = texts->pdata[texts->len - 1];
        }
    }
    get_entries(self);
    g_array_sort_with_data(self->entries, compare_entries,
                           &(Sorting){keys, key && is_descending ? -1 : 1});
    announce(self);
}

static gboolean mentions(const MgTable *items, gsize row, const char *folded)
{
    for (int column = 0; column < mg_table_count_columns(items); column++) {
        const char *text = mg_table_get(items, row, column).text;
        g_autofree char *cell = !text                  ? NULL
                                : g_str_is_ascii(text) ? g_ascii_strdown(text, -1)
                                                       : g_utf8_casefold(text, -1);
        if (cell && strstr(cell, folded))
            return TRUE;
    }
    return FALSE;
}

/* Returns (transfer full) what a row must mention: the whole text if some row has it, or else each
 * of its words, since a storeroom's "Gearbox, conveyor" is asked for as "conveyor gearbox". */
static char **list_wanted(const MgTable *items, const char *text)
{
    g_autofree char *folded = g_utf8_casefold(text, -1);
    gboolean is_whole = !strchr(folded, ' ');
    for (gsize row = 0; !is_whole && row < mg_table_count_rows(items); row++)
        is_whole = mentions(items, row, folded);
    return g_strsplit(folded, " ", is_whole ? 1 : 0);
}

static gboolean mentions_all(const MgTable *items, gsize row, char *const *wanted)
{
    for (; *wanted; wanted++)
        if (!mentions(items, row, *wanted))
            return FALSE;
    return TRUE;
}

void mg_item_list_search(MgItemList *self, const char *text)
{
    g_auto(GStrv) wanted = list_wanted(self->project->items, text);
    Entry *entries = get_entries(self);
    for (guint i = 0; i < self->entries->len; i++)
        entries[i].is_hidden = !mentions_all(self->project->items, entries[i].row, wanted);
    announce(self);
}

void mg_item_list_search_parts(MgItemList *self, const char *text)
{
    const MgTable *items = self->project->items;
    if (!mg_table_is_by_site(items)) {
        mg_item_list_search(self, text);
        return;
    }
    g_auto(GStrv) wanted = list_wanted(items, text);
    gsize n_parts = 0;
    g_autofree guint32 *parts = mg_table_number_parts(items, &n_parts);
    g_autofree gboolean *is_wanted = g_new0(gboolean, n_parts + 1);
    for (gsize row = 0; row < mg_table_count_rows(items); row++)
        is_wanted[parts[row]] = is_wanted[parts[row]] || mentions_all(items, row, wanted);
    Entry *entries = get_entries(self);
    for (guint i = 0; i < self->entries->len; i++) {
        entries[i].is_hidden = !is_wanted[parts[entries[i].row]];
        is_wanted[parts[entries[i].row]] = FALSE;
    }
    announce(self);
}

gssize mg_item_list_find_best(MgItemList *self, const char *text)
{
    g_autofree char *wanted = g_utf8_casefold(text, -1);
    gssize best = mg_item_list_count(self) ? 0 : -1;
    int best_rank = 0;
    for (gsize position = 0; *wanted && position < mg_item_list_count(self); position++) {
        const char *name =
            mg_table_get_name(self->project->items, (gsize)mg_item_list_get_row(self, position));
        g_autofree char *folded = g_utf8_casefold(name ? name : "", -1);
        int rank = g_str_equal(folded, wanted) + g_str_has_prefix(folded, wanted) +
                   !!strstr(folded, wanted);
        if (rank > best_rank) {
            best = (gssize)position;
            best_rank = rank;
        }
    }
    return best;
}
