/* Few changes to a zip file reach the XML in it. So an input is either a zip file, or parts to be
 * zipped: each a name on one line and then its content, with form feeds between them. */
#include "fuzz.h"

#include <gsf/gsf.h>
#include <string.h>

enum {
    MAX_PARTS = 12
};

static GBytes *zip_parts(const char *text)
{
    GsfOutput *memory = gsf_output_memory_new();
    GsfOutfile *zip = gsf_outfile_zip_new(memory, NULL);
    g_auto(GStrv) parts = g_strsplit(text, "\f", MAX_PARTS);
    for (GStrv part = parts; *part; part++) {
        gsize length = strspn(*part, "abcdefghijklmnopqrstuvwxyzS0123456789_./");
        if (length == 0 || length > 100 || (*part)[length] != '\n')
            continue;
        (*part)[length] = '\0';
        GsfOutput *child = gsf_outfile_new_child_full(zip, *part, FALSE, "compression-level",
                                                      GSF_ZIP_STORED, NULL);
        gsf_output_puts(child, *part + length + 1);
        gsf_output_close(child);
        g_object_unref(child);
    }
    gsf_output_close(GSF_OUTPUT(zip));
    g_object_unref(zip);
    GBytes *bytes = g_bytes_new(gsf_output_memory_get_bytes(GSF_OUTPUT_MEMORY(memory)),
                                (gsize)gsf_output_size(memory));
    g_object_unref(memory);
    return bytes;
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
    g_autoptr(GBytes) bytes =
        g_str_has_prefix(text, "PK") ? g_bytes_new_static(data, size) : zip_parts(text);
    fuzz_open(bytes, NULL);
    return 0;
}
