/* Makes the file from what libxlsxwriter packed, with the long sheets' rows put in.
 *
 * The library does not check what it writes to its temporary files. When their folder fills up it
 * packs parts that are cut short or have gaps, and reports success. So each part is checked. */
#include "io/write/mg-book.h"
#include "io/write/mg-zip-writer.h"

#include <gsf/gsf.h>
#include <libxml/parser.h>
#include <string.h>

typedef struct {
    const char *element;
    gsize count;
} Tally;

static void count_element(void *data, const xmlChar *name, const xmlChar *prefix,
                          const xmlChar *uri, int n_namespaces, const xmlChar **namespaces,
                          int n_attributes, int n_defaulted, const xmlChar **attributes)
{
    Tally *tally = data;
    tally->count += strcmp((const char *)name, tally->element) == 0;
}

static void ignore_error(void *data, xmlError *error)
{
}

/* Whether it is well-formed XML with at least that many of the element. */
static gboolean is_whole(const char *xml, gsize size, const char *element, gsize least)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = count_element,
                             .serror = (xmlStructuredErrorFunc)ignore_error};
    Tally tally = {element};
    xmlParserCtxt *parser = xmlCreatePushParserCtxt(&handler, &tally, NULL, 0, NULL);
    xmlCtxtUseOptions(parser, XML_PARSE_HUGE);
    gboolean is_well_formed =
        xmlParseChunk(parser, xml, (int)size, TRUE) == 0 && parser->wellFormed;
    xmlFreeParserCtxt(parser);
    return is_well_formed && tally.count >= least;
}

/* Returns (transfer none) what is known of the sheet that has this part, or NULL. */
static MgBookSheet *find_sheet(const MgBook *book, const char *path)
{
    const char *prefix = "xl/worksheets/sheet";
    guint64 number =
        g_str_has_prefix(path, prefix) ? g_ascii_strtoull(path + strlen(prefix), NULL, 10) : 0;
    return number >= 1 && number <= book->sheets->len
               ? &g_array_index(book->sheets, MgBookSheet, number - 1)
               : NULL;
}

static gboolean add_part(MgBook *book, GsfInput *part, const char *path, GArray *entries)
{
    gsize size = (gsize)gsf_input_size(part);
    const char *xml =
        size > 0 && size < G_MAXINT ? (const char *)gsf_input_read(part, size, NULL) : NULL;
    MgBookSheet *sheet = find_sheet(book, path);
    gboolean has_texts = g_str_equal(path, "xl/sharedStrings.xml");
    if (!xml || !is_whole(xml, size, has_texts ? "si" : "c",
                          has_texts ? book->n_shared_texts
                          : sheet   ? sheet->n_cells
                                    : 0))
        return FALSE;

    const char *rest =
        sheet && sheet->long_rows ? g_strstr_len(xml, (gssize)size, "</sheetData>") : xml + size;
    if (!rest)
        return FALSE;
    MgZipEntry entry = {g_strdup(path), sheet && sheet->long_rows
                                            ? g_steal_pointer(&sheet->long_rows)
                                            : mg_zip_pieces_new()};
    MgZipPiece before = mg_zip_piece_pack(xml, (gsize)(rest - xml));
    g_array_prepend_val(entry.pieces, before);
    if (rest < xml + size) {
        MgZipPiece after = mg_zip_piece_pack(rest, (gsize)(xml + size - rest));
        g_array_append_val(entry.pieces, after);
    }
    g_array_append_val(entries, entry);
    return TRUE;
}

static gboolean add_folder(MgBook *book, GsfInfile *folder, const char *prefix, GArray *entries)
{
    int n_children = gsf_infile_num_children(folder);
    gboolean is_added = n_children > 0;
    for (int i = 0; i < n_children && is_added; i++) {
        GsfInput *child = gsf_infile_child_by_index(folder, i);
        if (!child)
            return FALSE;
        gboolean is_folder = gsf_infile_num_children(GSF_INFILE(child)) >= 0;
        g_autofree char *path =
            g_strconcat(prefix, gsf_input_name(child), is_folder ? "/" : "", NULL);
        is_added = is_folder ? add_folder(book, GSF_INFILE(child), path, entries)
                             : add_part(book, child, path, entries);
        g_object_unref(child);
    }
    return is_added;
}

GArray *mg_book_unpack(MgBook *book, GBytes *packed)
{
    xmlInitParser();
    GsfInput *input = gsf_input_memory_new(g_bytes_get_data(packed, NULL),
                                           (gsf_off_t)g_bytes_get_size(packed), FALSE);
    GsfInfile *zip = gsf_infile_zip_new(input, NULL);
    GArray *entries = mg_zip_entries_new();
    if (!zip || !add_folder(book, zip, "", entries))
        g_clear_pointer(&entries, g_array_unref);
    g_clear_object(&zip);
    g_object_unref(input);
    return entries;
}
