#include "io/read/mg-package.h"

#include <glib/gi18n-lib.h>
#include <gsf/gsf.h>
#include <libxml/parser.h>
#include <string.h>

enum {
    CHUNK_BYTES = 64 * 1024,
    MAX_DEPTH = 200,
    /* libxml2 lists an attribute as name, prefix, URI, start and end. */
    ATTRIBUTE_FIELDS = 5,
    /* The records at the end of a zip file. libgsf takes quadratic time over the entries. */
    ENTRY_BYTES = 46,
    END_BYTES = 22,
    LOCATOR_BYTES = 20,
    LONG_END_BYTES = 56,
    MAX_ENTRIES = 20000,
};

struct MgPackage {
    MgSheets *sheets;
    GsfInfile *zip;
    double xml_bytes;
    GString *attribute;

    /* During a walk. */
    const char *path;
    xmlParserCtxt *parser;
    MgElementFunc start, end;
    gpointer data;
    GString *text;
    int depth;
    int n_attributes;
    const xmlChar **attributes;
};

/* libgsf logs what is wrong with a zip file. The user is told by the error instead. */
static void ignore_log(const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
}

static gpointer set_up_libraries(gpointer unused)
{
    xmlInitParser();
    g_log_set_handler("libgsf:zip", G_LOG_LEVEL_WARNING, ignore_log, NULL);
    return NULL;
}

static gsize read_field(const guint8 *at, int n_bytes)
{
    gsize value = 0;
    while (n_bytes-- > 0)
        value = value << 8 | at[n_bytes];
    return value;
}

/* Returns where the zip file's directory starts, or `size`. */
static gsize find_directory(const guint8 *zip, gsize size)
{
    for (gsize end = size; end >= END_BYTES; end--) {
        const guint8 *record = zip + end - END_BYTES;
        if (memcmp(record, "PK\5\6", 4) != 0)
            continue;
        const guint8 *locator = end >= END_BYTES + LOCATOR_BYTES ? record - LOCATOR_BYTES : NULL;
        if (!locator || memcmp(locator, "PK\6\7", 4) != 0)
            return MIN(read_field(record + 16, 4), size);
        gsize long_record = read_field(locator + 8, 8);
        return long_record < size && size - long_record >= LONG_END_BYTES
                   ? MIN(read_field(zip + long_record + 48, 8), size)
                   : size;
    }
    return size;
}

/* libgsf fails an assertion on an entry whose date does not exist, and some programs write zeros
 * there. No date is needed, so each becomes 1 January 1980. Names become lower case, with forward
 * slashes. Returns the number of entries. */
static gsize tidy_entries(guint8 *zip, gsize size)
{
    gsize count = 0;
    for (gsize at = find_directory(zip, size);
         at + ENTRY_BYTES <= size && memcmp(zip + at, "PK\1\2", 4) == 0; count++) {
        memcpy(zip + at + 12, (const guint8[]){0, 0, 0x21, 0}, 4);
        const guint8 *lengths = zip + at + 28;
        for (gsize i = at + ENTRY_BYTES; i < MIN(at + ENTRY_BYTES + read_field(lengths, 2), size);
             i++)
            zip[i] = zip[i] == '\\' ? '/' : (guint8)g_ascii_tolower((char)zip[i]);
        at += ENTRY_BYTES + read_field(lengths, 2) + read_field(lengths + 2, 2) +
              read_field(lengths + 4, 2);
    }
    return count;
}

static GsfInfile *open_zip(GBytes *bytes)
{
    gsize size = 0;
    guint8 *data = g_bytes_unref_to_data(g_bytes_ref(bytes), &size);
    gsize n_entries = tidy_entries(data, size);
    GsfInput *input = gsf_input_memory_new(data, (gsf_off_t)size, TRUE);
    GsfInfile *zip =
        n_entries > 0 && n_entries <= MAX_ENTRIES ? gsf_infile_zip_new(input, NULL) : NULL;
    g_object_unref(input);
    return zip;
}

MgPackage *mg_package_new(GBytes *bytes, MgSheets *sheets)
{
    static GOnce once = G_ONCE_INIT;
    g_once(&once, set_up_libraries, NULL);

    GsfInfile *zip = open_zip(bytes);
    if (!zip) {
        mg_sheets_fail(sheets,
                       _("The workbook is damaged or incomplete. Save or download it again."));
        return NULL;
    }
    MgPackage *package = g_new(MgPackage, 1);
    *package = (MgPackage){sheets, zip, .attribute = g_string_new(NULL)};
    return package;
}

void mg_package_free(MgPackage *package)
{
    if (!package)
        return;
    g_object_unref(package->zip);
    g_string_free(package->attribute, TRUE);
    g_free(package);
}

void mg_package_fail(MgPackage *package)
{
    if (!package->sheets->error)
        mg_reading_fail(&package->sheets->error, MG_ERROR_INPUT, NULL,
                        _("The workbook is damaged in its part “%s”. Save it again from the "
                          "spreadsheet program."),
                        mg_excerpt(package->path).text);
}

/* Sets `error` for a part that is listed but cannot be opened. */
static GsfInput *open_part(const MgPackage *package, const char *path, GError **error)
{
    g_autofree char *lower = g_ascii_strdown(path, -1);
    g_auto(GStrv) names = g_strsplit(lower, "/", MAX_DEPTH);
    GsfInput *part = g_object_ref(GSF_INPUT(package->zip));
    for (GStrv name = names; *name && part; name++) {
        GsfInput *folder = part;
        /* gsf_infile_child_by_name() would log that error and drop it. */
        const GsfInfileClass *class =
            G_TYPE_INSTANCE_GET_CLASS(folder, GSF_INFILE_TYPE, GsfInfileClass);
        part = class->child_by_name(GSF_INFILE(folder), *name, error);
        g_object_unref(folder);
    }
    if (part && gsf_infile_num_children(GSF_INFILE(part)) >= 0)
        g_clear_object(&part);
    return part;
}

gboolean mg_package_has_part(const MgPackage *package, const char *path)
{
    g_autoptr(GError) damage = NULL;
    GsfInput *part = open_part(package, path, &damage);
    gboolean found = part || damage;
    g_clear_object(&part);
    return found;
}

static const xmlChar **find_attribute(const MgPackage *package, const char *name)
{
    for (gsize i = (gsize)package->n_attributes; i-- > 0;) {
        const xmlChar **fields = package->attributes + i * ATTRIBUTE_FIELDS;
        if (strcmp((const char *)fields[0], name) == 0)
            return fields;
    }
    return NULL;
}

const char *mg_package_attribute(MgPackage *package, const char *name)
{
    const xmlChar **fields = find_attribute(package, name);
    if (!fields)
        return "";
    g_string_truncate(package->attribute, 0);
    return g_string_append_len(package->attribute, (const char *)fields[3], fields[4] - fields[3])
        ->str;
}

guint mg_package_whole(MgPackage *package, const char *name)
{
    guint64 number = g_ascii_strtoull(mg_package_attribute(package, name), NULL, 10);
    return (guint)MIN(number, G_MAXINT32);
}

gboolean mg_package_flag(MgPackage *package, const char *name)
{
    char initial = *mg_package_attribute(package, name);
    return initial == '1' || g_ascii_tolower(initial) == 't';
}

gboolean mg_package_has_attribute(const MgPackage *package, const char *name)
{
    return find_attribute(package, name) != NULL;
}

void mg_package_collect(MgPackage *package, GString *text)
{
    package->text = text;
}

static void start_element(void *data, const xmlChar *name, const xmlChar *prefix,
                          const xmlChar *uri, int n_namespaces, const xmlChar **namespaces,
                          int n_attributes, int n_defaulted, const xmlChar **attributes)
{
    MgPackage *package = data;
    package->n_attributes = n_attributes;
    package->attributes = attributes;
    if (++package->depth > MAX_DEPTH)
        mg_package_fail(package);
    if (!package->sheets->error)
        package->start(package, (const char *)name, package->data);
    package->n_attributes = 0;
}

static void end_element(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    MgPackage *package = data;
    package->depth--;
    if (!package->sheets->error && package->end)
        package->end(package, (const char *)name, package->data);
}

static void take_characters(void *data, const xmlChar *characters, int length)
{
    MgPackage *package = data;
    if (package->text)
        g_string_append_len(package->text, (const char *)characters, length);
}

/* No workbook has a document type, and its entities could reach for files or grow without end. */
static void refuse_type(void *data, const xmlChar *name, const xmlChar *public,
                        const xmlChar *system)
{
    MgPackage *package = data;
    mg_package_fail(package);
    xmlStopParser(package->parser);
}

static void ignore_error(void *data, xmlError *error)
{
}

static void ignore_message(void *data, const char *format, ...)
{
}

static void parse_part(MgPackage *package, GsfInput *part)
{
    xmlSAXHandler handler = {
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = start_element,
        .endElementNs = end_element,
        .characters = take_characters,
        .cdataBlock = take_characters,
        .internalSubset = refuse_type,
        .serror = (xmlStructuredErrorFunc)ignore_error,
    };
    xmlSetGenericErrorFunc(NULL, ignore_message);
    package->parser = xmlCreatePushParserCtxt(&handler, package, NULL, 0, NULL);
    xmlCtxtUseOptions(package->parser, XML_PARSE_NOENT | XML_PARSE_NONET);
    g_autofree guint8 *chunk = g_malloc(CHUNK_BYTES);
    MgJob *job = package->sheets->reading->job;
    while (!package->sheets->error && mg_job_check(job, &package->sheets->error)) {
        gsf_off_t left = gsf_input_remaining(part);
        gsize size = (gsize)MIN(left, CHUNK_BYTES);
        mg_job_report(job, _("Reading the workbook"),
                      1 - (double)left / MAX(gsf_input_size(part), 1));
        if (size > 0 && !gsf_input_read(part, size, chunk))
            break;
        xmlParseChunk(package->parser, (const char *)chunk, (int)size, size == 0);
        if (size == 0 || !package->parser->wellFormed)
            break;
    }
    if (!package->parser->wellFormed || package->depth != 0 || gsf_input_remaining(part) > 0)
        mg_package_fail(package);
    xmlFreeDoc(package->parser->myDoc);
    g_clear_pointer(&package->parser, xmlFreeParserCtxt);
    xmlSetGenericErrorFunc(NULL, NULL);
}

gboolean mg_package_walk(MgPackage *package, const char *path, MgElementFunc start,
                         MgElementFunc end, gpointer data)
{
    package->path = path;
    package->start = start;
    package->end = end;
    package->data = data;
    package->depth = 0;
    GsfInput *part = package->sheets->error ? NULL : open_part(package, path, NULL);
    if (!part) {
        mg_package_fail(package);
        return FALSE;
    }
    /* libgsf gives no more than the size that the zip file declares. A part that is read again
     * and again costs time, however small it is. */
    package->xml_bytes += MAX((double)(guint64)gsf_input_size(part), CHUNK_BYTES);
    if (mg_sheets_check_size(package->sheets, package->xml_bytes))
        parse_part(package, part);
    g_object_unref(part);
    package->text = NULL;
    return !package->sheets->error;
}
