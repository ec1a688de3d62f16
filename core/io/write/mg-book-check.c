/* libxlsxwriter does not check what it writes to its temporary files. When their folder fills up it
 * packs parts that are cut short or have gaps, and reports success. */
#include "io/write/mg-book.h"

#include <gsf/gsf.h>
#include <libxml/parser.h>
#include <string.h>

enum {
    CHUNK_BYTES = 64 * 1024
};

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

/* Whether the part is well-formed XML with at least that many of the element. */
static gboolean check_part(GsfInput *part, const char *element, gsize least)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = count_element,
                             .serror = (xmlStructuredErrorFunc)ignore_error};
    Tally tally = {element};
    xmlParserCtxt *parser = xmlCreatePushParserCtxt(&handler, &tally, NULL, 0, NULL);
    gboolean is_whole = gsf_input_size(part) > 0;
    while (is_whole && gsf_input_remaining(part) > 0) {
        gsize size = (gsize)MIN(gsf_input_remaining(part), CHUNK_BYTES);
        const char *chunk = (const char *)gsf_input_read(part, size, NULL);
        is_whole =
            chunk && xmlParseChunk(parser, chunk, (int)size, gsf_input_remaining(part) == 0) == 0;
    }
    is_whole = is_whole && parser->wellFormed;
    xmlFreeParserCtxt(parser);
    return is_whole && tally.count >= least;
}

static gboolean check_entry(const MgBook *book, GsfInput *entry)
{
    int n_children = gsf_infile_num_children(GSF_INFILE(entry));
    for (int i = 0; i < n_children; i++) {
        GsfInput *child = gsf_infile_child_by_index(GSF_INFILE(entry), i);
        gboolean is_whole = child && check_entry(book, child);
        g_clear_object(&child);
        if (!is_whole)
            return FALSE;
    }
    if (n_children >= 0)
        return n_children > 0;
    const char *name = gsf_input_name(entry);
    if (g_str_equal(name, "sharedStrings.xml"))
        return check_part(entry, "si", book->n_shared_texts);
    guint64 sheet = g_pattern_match_simple("sheet*.xml", name)
                        ? g_ascii_strtoull(name + strlen("sheet"), NULL, 10) - 1
                        : G_MAXUINT64;
    const GArray *counts = book->cell_counts;
    return check_part(entry, "c", sheet < counts->len ? g_array_index(counts, gsize, sheet) : 0);
}

gboolean mg_book_check(const MgBook *book, GBytes *packed)
{
    xmlInitParser();
    GsfInput *input = gsf_input_memory_new(g_bytes_get_data(packed, NULL),
                                           (gsf_off_t)g_bytes_get_size(packed), FALSE);
    GsfInfile *zip = gsf_infile_zip_new(input, NULL);
    gboolean is_whole = zip && check_entry(book, GSF_INPUT(zip));
    g_clear_object(&zip);
    g_object_unref(input);
    return is_whole;
}
