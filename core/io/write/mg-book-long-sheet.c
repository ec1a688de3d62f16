/* The rows of a long sheet, written as XML and compressed on all cores. libxlsxwriter would take
 * several times as long, and hold them in the temporary folder. */
#include "base/mg-decimal.h"
#include "base/mg-parallel.h"
#include "io/write/mg-book.h"
#include "io/write/mg-zip-writer.h"

#include <glib/gi18n-lib.h>

enum {
    CHUNK_CELLS = 16384,
    BATCH_CHUNKS = 32,
    CELL_BYTES = 64,
};

typedef struct {
    int style;
    char letters[LXW_MAX_COL_NAME_LENGTH];
    char start[24]; /* of a cell without an address */
} Column;

typedef struct {
    const MgRows *rows;
    const Column *columns;
    gsize chunk_rows, first_chunk;
    MgZipPiece *pieces;
} Batch;

static void append_escaped(GString *xml, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (*at == '&' || *at == '<' || *at == '>')
            g_string_append(xml, *at == '&' ? "&amp;" : *at == '<' ? "&lt;" : "&gt;");
        else if ((guchar)*at < ' ' && *at != '\t' && *at != '\n')
            g_string_append_printf(xml, "_x%04X_", (guint)*at);
        else
            g_string_append_c(xml, *at);
    }
}

static void append_text(GString *xml, const char *text, GString *scratch)
{
    mg_book_spell_text(scratch, text);
    gboolean has_margin = scratch->len > 0 && (g_ascii_isspace(*scratch->str) ||
                                               g_ascii_isspace(scratch->str[scratch->len - 1]));
    g_string_append(xml, has_margin ? " t=\"inlineStr\"><is><t xml:space=\"preserve\">"
                                    : " t=\"inlineStr\"><is><t>");
    append_escaped(xml, scratch->str);
    g_string_append(xml, "</t></is></c>");
}

static void append_row(GString *xml, const Batch *batch, gsize row, GString *scratch)
{
    char number[MG_DECIMAL_SIZE];
    mg_decimal_write((double)row + 2, number);
    g_string_append(g_string_append(g_string_append(xml, "<row r=\""), number), "\">");
    /* A cell needs its address only after a gap. */
    gboolean follows_gap = FALSE;
    for (guint i = 0; i < batch->rows->columns->len; i++) {
        g_autofree char *level = mg_book_name_level(batch->rows, row, i);
        MgCell cell = level ? mg_cell_text(level) : mg_rows_get(batch->rows, row, i);
        const Column *column = &batch->columns[i];
        if (!cell.text && !isfinite(cell.number)) {
            follows_gap = TRUE;
            continue;
        }
        if (follows_gap)
            g_string_append_printf(xml, "<c r=\"%s%s\" s=\"%d\"", column->letters, number,
                                   column->style);
        else
            g_string_append(xml, column->start);
        follows_gap = FALSE;
        if (cell.text) {
            append_text(xml, cell.text, scratch);
        } else {
            mg_decimal_append(g_string_append(xml, "><v>"), cell.number);
            g_string_append(xml, "</v></c>");
        }
    }
    g_string_append(xml, "</row>");
}

static void pack_chunk(gsize index, gpointer data)
{
    const Batch *batch = data;
    gsize chunk = batch->first_chunk + index;
    g_autoptr(GString) xml = g_string_sized_new((gsize)CHUNK_CELLS * CELL_BYTES);
    g_autoptr(GString) scratch = g_string_new(NULL);
    gsize end = MIN((chunk + 1) * batch->chunk_rows, batch->rows->n_rows);
    for (gsize row = chunk * batch->chunk_rows; row < end; row++)
        append_row(xml, batch, row, scratch);
    batch->pieces[chunk] = mg_zip_piece_pack(xml->str, xml->len);
}

GArray *mg_book_pack_rows(MgBook *book, const MgRows *rows, lxw_format *const *formats)
{
    guint n_columns = rows->columns->len;
    g_autofree Column *columns = g_new(Column, n_columns);
    for (guint i = 0; i < n_columns; i++) {
        columns[i].style = lxw_format_get_xf_index(formats[i]);
        lxw_col_to_name(columns[i].letters, (lxw_col_t)i, FALSE);
        g_snprintf(columns[i].start, sizeof columns[i].start, "<c s=\"%d\"", columns[i].style);
    }
    Batch batch = {rows, columns, CHUNK_CELLS / n_columns + 1};
    gsize n_chunks = mg_count_chunks(rows->n_rows, batch.chunk_rows);
    GArray *pieces = g_array_set_size(mg_zip_pieces_new(), (guint)n_chunks);
    batch.pieces = &g_array_index(pieces, MgZipPiece, 0);
    for (; batch.first_chunk < n_chunks && mg_job_check(book->job, NULL);
         batch.first_chunk += BATCH_CHUNKS) {
        mg_job_report(book->job, _("Filling the sheets"),
                      (double)batch.first_chunk / (double)n_chunks);
        mg_parallel_for(MIN(BATCH_CHUNKS, n_chunks - batch.first_chunk), pack_chunk, &batch);
    }
    return pieces;
}
