#include "io/read/mg-workbook.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static gboolean starts_with(GBytes *bytes, const char *signature)
{
    return g_bytes_get_size(bytes) >= strlen(signature) &&
           memcmp(g_bytes_get_data(bytes, NULL), signature, strlen(signature)) == 0;
}

static gboolean is_compound_file(GBytes *bytes)
{
    return starts_with(bytes, "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1");
}

gboolean mg_bytes_hold_workbook(GBytes *bytes)
{
    return starts_with(bytes, "PK\x03\x04") || is_compound_file(bytes);
}

static const MgGrid *sheet_at(const GPtrArray *sheets, gsize index)
{
    return sheets->pdata[index];
}

gssize mg_workbook_find_sheet(const GPtrArray *sheets, const char *wanted)
{
    for (guint i = 0; i < sheets->len; i++)
        if (g_str_equal(sheet_at(sheets, i)->name, wanted))
            return i;
    for (guint i = 0; i < sheets->len; i++)
        if (g_ascii_strcasecmp(sheet_at(sheets, i)->name, wanted) == 0)
            return i;
    guint64 number = 0;
    if (sheets->len > 0 && g_ascii_string_to_unsigned(wanted, 10, 1, sheets->len, &number, NULL))
        return (gssize)number - 1;
    return -1;
}

GPtrArray *mg_workbook_read_sheets(GBytes *bytes, const MgReading *reading, GError **error)
{
    if (is_compound_file(bytes)) {
        mg_reading_fail(error, MG_ERROR_INPUT, NULL,
                        _("The workbook is in the old xls format, or has a password. Save it as "
                          "xlsx without a password, or as CSV."));
        return NULL;
    }
    g_autoptr(MgPackage) package = mg_package_new(bytes, reading, error);
    if (!package)
        return NULL;
    g_autoptr(GPtrArray) sheets = g_ptr_array_new_with_free_func((GDestroyNotify)mg_grid_free);
    if (mg_package_has_part(package, "xl/workbook.xml"))
        mg_xlsx_read(package, reading->options->read.sheet, sheets);
    else if (mg_package_has_part(package, "content.xml"))
        mg_ods_read(package, sheets);
    if (!mg_package_check(package, error))
        return NULL;
    if (sheets->len > 0)
        return g_steal_pointer(&sheets);
    mg_reading_fail(error, MG_ERROR_INPUT, NULL,
                    _("The file is a zip archive, but not an xlsx or ods workbook with sheets."));
    return NULL;
}
