#include "project/mg-table.h"

#include "project/mg-keys.h"
#include "project/mg-table-extras.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* An edit copies one page, whatever the table's length. */
enum {
    PAGE_ROWS = 256
};

enum {
    FIRST_FACT = 1
};

/* `shared` is a cell's text or an item's levels. */
typedef struct {
    double number;
    gconstpointer shared;
} Slot;

typedef struct {
    Slot slots[PAGE_ROWS];
} Page;

typedef struct {
    char *header;
    char *key;
    GPtrArray *pages; /* a missing or NULL page is blank */
    double time_unit; /* 0 if not set */
} Column;

struct MgTable {
    gsize n_rows;
    MgItemId last_id;
    GPtrArray *columns;
    Column *identities; /* the id, and the typed levels */
    Column *source_rows;
    char *level_headers[MG_LEVEL_N_FIELDS]; /* shared */
    int *facts; /* atomic; FIRST_FACT stands for -1, and 0 for not known */
};

static const Slot blank_slot = {NAN, NULL};

static void clear_page(gpointer data)
{
    Page *page = data;
    for (int i = 0; i < PAGE_ROWS; i++)
        mg_unref((gpointer)page->slots[i].shared);
}

static Column *column_new(const char *header, const char *key)
{
    Column *column = g_new(Column, 1);
    *column = (Column){g_strdup(header), g_strdup(key), g_ptr_array_new_with_free_func(mg_unref)};
    return column;
}

static gpointer column_copy(gconstpointer data, gpointer unused)
{
    const Column *column = data;
    Column *copy = column_new(column->header, column->key);
    copy->time_unit = column->time_unit;
    for (guint i = 0; i < column->pages->len; i++)
        g_ptr_array_add(copy->pages, mg_ref(column->pages->pdata[i]));
    return copy;
}

static void column_free(gpointer data)
{
    Column *column = data;
    g_free(column->header);
    g_free(column->key);
    g_ptr_array_unref(column->pages);
    g_free(column);
}

static const Page *page_of(const Column *column, gsize row)
{
    return row / PAGE_ROWS < column->pages->len ? column->pages->pdata[row / PAGE_ROWS] : NULL;
}

static Slot column_get(const Column *column, gsize row)
{
    const Page *page = page_of(column, row);
    return page ? page->slots[row % PAGE_ROWS] : blank_slot;
}

static Slot *writable_slot(Column *column, gsize row)
{
    const Page *page = page_of(column, row);
    if (page && mg_shared_is_unique(page))
        return (Slot *)&page->slots[row % PAGE_ROWS];

    Page *own = mg_shared_new(Page, clear_page);
    for (int i = 0; i < PAGE_ROWS; i++) {
        own->slots[i] = page ? page->slots[i] : blank_slot;
        mg_ref(own->slots[i].shared);
    }
    if (row / PAGE_ROWS >= column->pages->len)
        g_ptr_array_set_size(column->pages, (int)(row / PAGE_ROWS + 1));
    column->pages->pdata[row / PAGE_ROWS] = own;
    mg_unref((gpointer)page);
    return &own->slots[row % PAGE_ROWS];
}

/* Takes over the reference in `value`. */
static void column_take(Column *column, gsize row, Slot value)
{
    Slot *slot = writable_slot(column, row);
    mg_unref((gpointer)slot->shared);
    *slot = value;
}

static void column_move(Column *column, gsize to, Slot value)
{
    mg_ref(value.shared);
    column_take(column, to, value);
}

static Column *column_at(const MgTable *table, int index)
{
    return table->columns->pdata[index];
}

/* Counts the two hidden columns as -2 and -1. */
static Column *any_column(const MgTable *table, int index)
{
    return index >= 0    ? column_at(table, index)
           : index == -1 ? table->source_rows
                         : table->identities;
}

static void forget_facts(MgTable *table)
{
    memset(table->facts, 0, MG_N_TABLE_FACTS * sizeof *table->facts);
}

int mg_table_recall(const MgTable *table, MgTableFact fact, int (*work_out)(const MgTable *table))
{
    int kept = g_atomic_int_get(&table->facts[fact]);
    if (!kept) {
        kept = work_out(table) + 1 + FIRST_FACT;
        g_atomic_int_set(&table->facts[fact], kept);
    }
    return kept - 1 - FIRST_FACT;
}

MgTable *mg_table_new(void)
{
    MgTable *table = g_new0(MgTable, 1);
    table->facts = g_new0(int, MG_N_TABLE_FACTS);
    table->columns = g_ptr_array_new_with_free_func(column_free);
    table->identities = column_new(NULL, NULL);
    table->source_rows = column_new(NULL, NULL);
    mg_table_add_column(table, _("Item"), MG_KEY_ITEM);
    return table;
}

MgTable *mg_table_copy(const MgTable *table)
{
    MgTable *copy = g_memdup2(table, sizeof *table);
    copy->facts = g_new0(int, MG_N_TABLE_FACTS);
    copy->columns = g_ptr_array_copy(table->columns, column_copy, NULL);
    copy->identities = column_copy(table->identities, NULL);
    copy->source_rows = column_copy(table->source_rows, NULL);
    for (int field = 0; field < MG_LEVEL_N_FIELDS; field++)
        mg_ref(copy->level_headers[field]);
    return copy;
}

void mg_table_free(MgTable *table)
{
    if (!table)
        return;
    g_ptr_array_unref(table->columns);
    column_free(table->identities);
    column_free(table->source_rows);
    for (int field = 0; field < MG_LEVEL_N_FIELDS; field++)
        mg_unref(table->level_headers[field]);
    g_free(table->facts);
    g_free(table);
}

static gboolean cells_equal(Slot a, Slot b)
{
    return mg_cell_equal((MgCell){a.number, a.shared}, (MgCell){b.number, b.shared});
}

static gboolean identities_equal(Slot a, Slot b)
{
    return a.number == b.number && mg_level_table_equal(a.shared, b.shared);
}

static gboolean columns_equal(const Column *a, const Column *b, gsize first, gsize end,
                              gboolean (*equal)(Slot, Slot))
{
    if (g_strcmp0(a->header, b->header) != 0 || g_strcmp0(a->key, b->key) != 0 ||
        a->time_unit != b->time_unit)
        return FALSE;
    for (gsize row = first; row < end; row++) {
        if (page_of(a, row) == page_of(b, row))
            row += PAGE_ROWS - 1 - row % PAGE_ROWS;
        else if (!equal(column_get(a, row), column_get(b, row)))
            return FALSE;
    }
    return TRUE;
}

gboolean mg_table_rows_equal(const MgTable *a, const MgTable *b, gsize first, gsize end)
{
    if (a->columns->len != b->columns->len)
        return FALSE;
    for (int i = 0; i < mg_table_count_columns(a); i++)
        if (!columns_equal(column_at(a, i), column_at(b, i), first, end, cells_equal))
            return FALSE;
    return columns_equal(a->identities, b->identities, first, end, identities_equal);
}

gboolean mg_table_equal(const MgTable *a, const MgTable *b)
{
    return a->n_rows == b->n_rows && mg_table_rows_equal(a, b, 0, a->n_rows);
}

gsize mg_table_count_rows(const MgTable *table)
{
    return table->n_rows;
}

int mg_table_count_columns(const MgTable *table)
{
    return (int)table->columns->len;
}

const char *mg_table_get_header(const MgTable *table, int column)
{
    return column_at(table, column)->header;
}

const char *mg_table_get_key(const MgTable *table, int column)
{
    return column_at(table, column)->key;
}

double mg_table_get_time_unit(const MgTable *table, int column)
{
    return column_at(table, column)->time_unit > 0 ? column_at(table, column)->time_unit : NAN;
}

void mg_table_set_time_unit(MgTable *table, int column, double seconds)
{
    forget_facts(table);
    column_at(table, column)->time_unit = seconds > 0 ? seconds : 0;
}

const char *mg_table_get_level_header(const MgTable *table, MgLevelField field)
{
    return table->level_headers[field];
}

void mg_table_set_level_header(MgTable *table, MgLevelField field, const char *header)
{
    char *old = table->level_headers[field];
    table->level_headers[field] = mg_shared_string(header);
    mg_unref(old);
}

int mg_table_find_column(const MgTable *table, const char *key)
{
    for (int i = 0; i < mg_table_count_columns(table); i++)
        if (strcmp(column_at(table, i)->key, key) == 0)
            return i;
    return -1;
}

int mg_table_find_today(const MgTable *table)
{
    int column = mg_table_find_column(table, MG_KEY_CURRENT);
    return column >= 0 ? column : mg_table_find_column(table, MG_KEY_ROSTERED);
}

int mg_table_add_column(MgTable *table, const char *header, const char *key)
{
    forget_facts(table);
    g_ptr_array_add(table->columns, column_new(header, key));
    return mg_table_count_columns(table) - 1;
}

void mg_table_rename_column(MgTable *table, int column, const char *header, const char *key)
{
    Column *renamed = column_at(table, column);
    g_autofree char *old_header = renamed->header;
    g_autofree char *old_key = renamed->key;
    forget_facts(table);
    renamed->header = g_strdup(header);
    renamed->key = g_strdup(key);
}

void mg_table_remove_column(MgTable *table, int column)
{
    g_return_if_fail(column > 0);
    forget_facts(table);
    g_ptr_array_remove_index(table->columns, (guint)column);
}

void mg_table_move_last_column_first(MgTable *table)
{
    g_return_if_fail(table->columns->len > 1);
    forget_facts(table);
    g_ptr_array_insert(table->columns, 1,
                       g_ptr_array_steal_index(table->columns, table->columns->len - 1));
}

MgCell mg_table_get(const MgTable *table, gsize row, int column)
{
    Slot slot = column < 0 ? blank_slot : column_get(column_at(table, column), row);
    return (MgCell){slot.number, slot.shared};
}

void mg_table_set(MgTable *table, gsize row, int column, MgCell cell)
{
    g_return_if_fail(row < table->n_rows && column >= 0);
    forget_facts(table);
    column_take(column_at(table, column), row, (Slot){cell.number, mg_shared_string(cell.text)});
}

const char *mg_table_get_name(const MgTable *table, gsize row)
{
    const char *name = mg_table_get(table, row, 0).text;
    return name ? name : "";
}

void mg_table_insert_rows(MgTable *table, gsize at, gsize count)
{
    g_return_if_fail(at <= table->n_rows);

    for (int i = -2; i < mg_table_count_columns(table) && count > 0; i++) {
        Column *column = any_column(table, i);
        for (gsize row = table->n_rows; row-- > at;) {
            column_move(column, row + count, column_get(column, row));
            column_take(column, row, blank_slot);
        }
    }
    forget_facts(table);
    table->n_rows += count;
    for (gsize row = at; row < at + count; row++)
        column_take(table->identities, row, (Slot){++table->last_id, NULL});
}

void mg_table_remove_rows(MgTable *table, const gboolean *doomed)
{
    gsize kept = 0;
    for (int i = -2; i < mg_table_count_columns(table); i++) {
        Column *column = any_column(table, i);
        kept = 0;
        for (gsize row = 0; row < table->n_rows; row++)
            if (!doomed[row] && kept++ != row)
                column_move(column, kept - 1, column_get(column, row));
        for (gsize row = kept; row < table->n_rows; row++)
            column_take(column, row, blank_slot);
    }
    forget_facts(table);
    table->n_rows = kept;
}

MgItemId mg_table_get_id(const MgTable *table, gsize row)
{
    g_return_val_if_fail(row < table->n_rows, 0);
    return (MgItemId)column_get(table->identities, row).number;
}

void mg_table_set_id(MgTable *table, gsize row, MgItemId id)
{
    writable_slot(table->identities, row)->number = id;
    mg_table_reserve_id(table, id);
}

void mg_table_reserve_id(MgTable *table, MgItemId id)
{
    table->last_id = MAX(table->last_id, id);
}

gssize mg_table_find_id(const MgTable *table, MgItemId id, gsize hint)
{
    if (hint < table->n_rows && mg_table_get_id(table, hint) == id)
        return (gssize)hint;
    for (gsize row = 0; row < table->n_rows; row++)
        if (mg_table_get_id(table, row) == id)
            return (gssize)row;
    return -1;
}

guint32 mg_table_get_source_row(const MgTable *table, gsize row)
{
    double number = column_get(table->source_rows, row).number;
    return isnan(number) ? 0 : (guint32)number;
}

void mg_table_set_source_row(MgTable *table, gsize row, guint32 source_row)
{
    writable_slot(table->source_rows, row)->number = source_row;
}

const MgLevelTable *mg_table_get_levels(const MgTable *table, gsize row)
{
    return column_get(table->identities, row).shared;
}

void mg_table_set_levels(MgTable *table, gsize row, const MgLevelTable *levels)
{
    mg_replace(&writable_slot(table->identities, row)->shared, levels);
}

gboolean mg_table_column_varies_by_level(const MgTable *table, int column)
{
    for (gsize row = 0; row < table->n_rows; row++)
        if (mg_level_table_has_extra(mg_table_get_levels(table, row),
                                     column_at(table, column)->key))
            return TRUE;
    return FALSE;
}
