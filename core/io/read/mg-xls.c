/* Workbooks of Excel 5 to 2003 (BIFF5 and BIFF8): the container, and what precedes the sheets. */
#include "io/read/mg-xls.h"

#include "io/read/mg-workbook.h"

#include <glib/gi18n-lib.h>
#include <gsf/gsf.h>
#include <string.h>

enum {
    DATE_MODE = 0x22,
    FILE_PASSWORD = 0x2F,
    CODE_PAGE = 0x42,
    SHEET = 0x85,
    STYLE = 0xE0,
    SHARED_STRINGS = 0xFC,
    CALCULATOR = 0x1C1,
    FORMAT = 0x41E,

    EXCEL_5 = 0x500,
    EXCEL_97 = 0x600,
    IS_WORKBOOK = 0x05,
    UTF_16 = 1200,
    MAC_ROMAN = 10000,
    OLD_MAC_ROMAN = 32768,
    OLD_WESTERN = 32769,
    MAX_STREAMS = 1000,
};

#define NO_CELLS G_MAXSIZE

typedef struct {
    MgXlsBook book;
    GArray *offsets;    /* of gsize, by sheet; NO_CELLS for a chart or macros */
    GArray *format_ids; /* of guint, by style */
    GHashTable *codes;  /* a format's id to its MgCellFormat */
    char code_page[16];
} Workbook;

gsize mg_xls_read_string(MgXlsBook *book, int n_length_bytes)
{
    gsize start = book->strings->len;
    mg_biff_read_text(&book->biff, n_length_bytes, book->strings);
    g_string_append_c(book->strings, '\0');
    return start;
}

static const char *read_text(MgXlsBook *book, int n_length_bytes)
{
    gsize start = mg_xls_read_string(book, n_length_bytes);
    return book->strings->str + start;
}

static void read_sheet_name(Workbook *workbook)
{
    MgBiff *biff = &workbook->book.biff;
    gsize offset = mg_biff_read(biff, 4);
    gboolean is_hidden = (mg_biff_read(biff, 1) & 3) != 0;
    if (mg_biff_read(biff, 1) != 0)
        offset = NO_CELLS;
    mg_sheets_add(workbook->book.sheets, read_text(&workbook->book, 1), is_hidden);
    g_array_append_val(workbook->offsets, offset);
}

static void read_shared_strings(MgXlsBook *book)
{
    /* Some writers get the counts wrong. */
    mg_biff_skip(&book->biff, 4);
    for (guint64 left = mg_biff_read(&book->biff, 4); left > 0 && mg_biff_has_more(&book->biff);
         left--) {
        gsize start = mg_xls_read_string(book, 2);
        g_array_append_val(book->string_starts, start);
    }
}

static void read_format(Workbook *workbook)
{
    MgBiff *biff = &workbook->book.biff;
    guint id = (guint)mg_biff_read(biff, 2);
    MgCellFormat format =
        mg_cell_format_from_code(read_text(&workbook->book, biff->code_page ? 1 : 2));
    g_hash_table_insert(workbook->codes, GUINT_TO_POINTER(id), g_memdup2(&format, sizeof format));
}

static void read_code_page(Workbook *workbook)
{
    guint number = (guint)mg_biff_read(&workbook->book.biff, 2);
    if (number == MAC_ROMAN || number == OLD_MAC_ROMAN)
        g_strlcpy(workbook->code_page, "MACINTOSH", sizeof workbook->code_page);
    else if (number != OLD_WESTERN && number != UTF_16)
        g_snprintf(workbook->code_page, sizeof workbook->code_page, "CP%u", number);
}

static void read_record(Workbook *workbook)
{
    MgXlsBook *book = &workbook->book;
    switch (book->biff.type) {
    case FILE_PASSWORD:
        mg_workbook_refuse_password(book->sheets);
        break;
    case DATE_MODE:
        book->sheets->day_zero = mg_biff_read(&book->biff, 2) ? MG_DAY_ZERO_1904 : MG_DAY_ZERO_1900;
        break;
    case CODE_PAGE:
        read_code_page(workbook);
        break;
    case SHEET:
        read_sheet_name(workbook);
        break;
    case STYLE:
        g_array_append_val(workbook->format_ids,
                           (guint){(guint)(mg_biff_read(&book->biff, 4) >> 16)});
        break;
    case SHARED_STRINGS:
        read_shared_strings(book);
        break;
    case CALCULATOR:
        book->names_calculator = TRUE;
        break;
    case FORMAT:
        read_format(workbook);
        break;
    default:
        break;
    }
}

static void list_formats(Workbook *workbook)
{
    for (guint i = 0; i < MIN(workbook->format_ids->len, G_MAXUINT16 + 1); i++) {
        guint id = g_array_index(workbook->format_ids, guint, i);
        const MgCellFormat *coded = g_hash_table_lookup(workbook->codes, GUINT_TO_POINTER(id));
        MgCellFormat format = coded ? *coded : mg_cell_format_from_id(id);
        g_array_append_val(workbook->book.formats, format);
    }
}

static void read_workbook(Workbook *workbook)
{
    MgXlsBook *book = &workbook->book;
    MgBiff *biff = &book->biff;
    if (!mg_biff_next(biff))
        return;
    guint64 version = biff->type == MG_XLS_BEGIN ? mg_biff_read(biff, 2) : 0;
    if ((version != EXCEL_5 && version != EXCEL_97) || mg_biff_read(biff, 2) != IS_WORKBOOK) {
        mg_sheets_fail(book->sheets, _("The file is in the format of Excel 4 or earlier. Open it "
                                       "in a spreadsheet program and save it as xlsx."));
        return;
    }
    biff->code_page = version == EXCEL_5 ? workbook->code_page : NULL;
    while (!book->sheets->error && mg_biff_next(biff) && biff->type != MG_XLS_END)
        read_record(workbook);
    list_formats(workbook);
    for (guint i = 0; i < workbook->offsets->len && !biff->is_damaged; i++) {
        gsize offset = g_array_index(workbook->offsets, gsize, i);
        if (offset != NO_CELLS && mg_sheets_is_wanted(book->sheets, i))
            mg_xls_read_sheet(book, book->sheets->grids->pdata[i], offset);
    }
}

static void refuse_damage(MgSheets *sheets)
{
    mg_sheets_fail(sheets, _("The workbook is damaged or incomplete. Save or download it again."));
}

void mg_xls_read_stream(GBytes *stream, MgSheets *sheets)
{
    g_autoptr(GString) strings = g_string_new(NULL);
    g_autoptr(GArray) string_starts = g_array_new(FALSE, FALSE, sizeof(gsize));
    g_autoptr(GArray) formats = g_array_new(FALSE, FALSE, sizeof(MgCellFormat));
    g_autoptr(GArray) offsets = g_array_new(FALSE, FALSE, sizeof(gsize));
    g_autoptr(GArray) format_ids = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GHashTable) codes = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    MgBiff biff = {g_bytes_get_data(stream, NULL), g_bytes_get_size(stream)};
    Workbook workbook = {
        {sheets, biff, strings, string_starts, formats}, offsets, format_ids, codes, "CP1252"};
    read_workbook(&workbook);
    if (workbook.book.biff.is_damaged || sheets->grids->len == 0)
        refuse_damage(sheets);
}

/* libgsf logs what is wrong with a file. The user is told by the error instead. */
static void ignore_log(const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
}

static gpointer silence_library(gpointer unused)
{
    g_log_set_handler("libgsf:msole", G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL, ignore_log, NULL);
    return NULL;
}

/* Returns the index of the stream with that name in any case, or -1. */
static int find_stream(GsfInfile *container, const char *wanted)
{
    int count = MIN(gsf_infile_num_children(container), MAX_STREAMS);
    for (int i = 0; i < count; i++) {
        const char *name = gsf_infile_name_by_index(container, i);
        if (name && g_ascii_strcasecmp(name, wanted) == 0)
            return i;
    }
    return -1;
}

static void read_container(GsfInfile *container, gsize file_size, MgSheets *sheets)
{
    int index = find_stream(container, "Workbook");
    index = index >= 0 ? index : find_stream(container, "Book");
    if (find_stream(container, "EncryptedPackage") >= 0) {
        mg_workbook_refuse_password(sheets);
    } else if (index < 0) {
        mg_sheets_fail(sheets, _("The file is an Office document, but not a workbook."));
    } else {
        const GsfInfileClass *class =
            G_TYPE_INSTANCE_GET_CLASS(container, GSF_INFILE_TYPE, GsfInfileClass);
        GsfInput *input = class->child_by_index(container, index, NULL);
        gsize size = input ? (gsize)gsf_input_size(input) : 0;
        const guint8 *data =
            size > 0 && size <= file_size ? gsf_input_read(input, size, NULL) : NULL;
        g_autoptr(GBytes) stream = g_bytes_new_static(data, data ? size : 0);
        mg_xls_read_stream(stream, sheets);
        g_clear_object(&input);
    }
}

void mg_xls_read(GBytes *bytes, MgSheets *sheets)
{
    static GOnce once = G_ONCE_INIT;
    g_once(&once, silence_library, NULL);

    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    GsfInput *input = gsf_input_memory_new(data, (gsf_off_t)size, FALSE);
    GsfInfile *container = gsf_infile_msole_new(input, NULL);
    if (container)
        read_container(container, size, sheets);
    else
        refuse_damage(sheets);
    g_clear_object(&container);
    g_object_unref(input);
}
