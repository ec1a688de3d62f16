#include "io/write/mg-book-headers.h"

#include "io/read/mg-open.h"
#include "io/write/mg-csv-write.h"
#include "project/mg-columns.h"
#include "project/mg-entries.h"
#include "project/mg-time-unit.h"

#include <stdlib.h>

enum {
    ROWS_TRIED = 200
};

/* Returns (transfer full) the project that the first rows give, or NULL. */
static MgProject *read_back(const MgRows *inputs)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return NULL;
    MgRows first = *inputs;
    first.n_rows = MIN(first.n_rows, ROWS_TRIED);
    gboolean is_written = mg_csv_write(stream, &first, (MgCsvDialect){0}, NULL, NULL);
    is_written &= fclose(stream) == 0;
    g_autoptr(GBytes) bytes = g_bytes_new_with_free_func(text, size, free, text);
    MgOpenOptions options = {.read.decimal = '.'};
    return is_written ? mg_open_bytes(bytes, &options, NULL, NULL, NULL) : NULL;
}

static guint count_doubts(const MgProject *project)
{
    guint count = 0;
    for (guint i = 0; i < project->remarks->len; i++)
        count += g_array_index(project->remarks, MgRemark, i).is_doubt != FALSE;
    return count;
}

static gboolean are_read_alike(const MgProject *tried, const MgProject *sure)
{
    int n_columns = mg_table_count_columns(sure->items);
    if (!tried || mg_table_count_columns(tried->items) != n_columns ||
        !g_str_equal(tried->settings.model, sure->settings.model) ||
        g_strcmp0(tried->g_unit, sure->g_unit) != 0 ||
        g_strcmp0(tried->f_unit, sure->f_unit) != 0 || count_doubts(tried) > count_doubts(sure))
        return FALSE;
    for (int column = 0; column < n_columns; column++)
        if (!g_str_equal(mg_table_get_key(tried->items, column),
                         mg_table_get_key(sure->items, column)))
            return FALSE;
    return TRUE;
}

static gboolean try_header(MgRows *inputs, int index, const char *header, const MgProject *sure)
{
    MgRowsColumn *column = mg_rows_column(inputs, (gsize)index);
    mg_set_text(&column->key, header);
    g_autoptr(MgProject) tried = read_back(inputs);
    gboolean suits = are_read_alike(tried, sure);
    mg_set_text(suits ? &column->title : &column->key, suits ? header : column->title);
    return suits;
}

void mg_book_restore_headers(MgRows *inputs)
{
    const MgTable *items = inputs->study->problem->items;
    g_autoptr(MgProject) sure = NULL;
    /* Typed levels have headers of their own. */
    for (int column = 0; !inputs->places && column < mg_table_count_columns(items); column++) {
        const char *header = mg_table_get_header(items, column);
        const char *key = mg_rows_column(inputs, (gsize)column)->key;
        const MgRole *role = mg_role_find(mg_table_get_key(items, column));
        if (!role || !isnan(mg_column_get_time_unit(items, column)) || g_str_equal(header, key))
            continue;
        sure = sure ? sure : read_back(inputs);
        if (!sure)
            return;
        g_autofree char *plain = g_strconcat(role->header, strchr(key, ' '), NULL);
        if (!try_header(inputs, column, header, sure))
            try_header(inputs, column, plain, sure);
    }
}
