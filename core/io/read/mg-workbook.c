#include "io/read/mg-workbook.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static gboolean starts_with(GBytes *bytes, const char *signature)
{
    return g_bytes_get_size(bytes) >= strlen(signature) &&
           memcmp(g_bytes_get_data(bytes, NULL), signature, strlen(signature)) == 0;
}

static gboolean is_zip(GBytes *bytes)
{
    return starts_with(bytes, "PK\x03\x04");
}

static gboolean is_compound_file(GBytes *bytes)
{
    return starts_with(bytes, "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1");
}

/* The first record of any version of xls. Text in UTF-16 that starts with a tab comes close. */
static gboolean is_bare_xls(GBytes *bytes)
{
    static const guint8 versions[] = {0, 2, 4, 8};
    static const guint8 lengths[] = {4, 6, 8, 16};
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    return size >= 8 && data[0] == 0x09 && memchr(versions, data[1], sizeof versions) &&
           memchr(lengths, data[2], sizeof lengths) && data[3] == 0;
}

gboolean mg_bytes_hold_workbook(GBytes *bytes)
{
    return is_zip(bytes) || is_compound_file(bytes) || is_bare_xls(bytes);
}

void mg_workbook_refuse_password(MgSheets *sheets)
{
    mg_sheets_fail(sheets, _("The workbook is protected by a password. Open it in a spreadsheet "
                             "program and save a copy without one."));
}

static void read_zip(GBytes *bytes, MgSheets *sheets)
{
    g_autoptr(MgPackage) package = mg_package_new(bytes, sheets);
    if (!package)
        return;
    if (mg_package_has_part(package, "encrypted-package"))
        mg_workbook_refuse_password(sheets);
    else if (!mg_xlsx_read(package, sheets) && mg_package_has_part(package, "content.xml"))
        mg_ods_read(package, sheets);
    if (sheets->grids->len == 0)
        mg_sheets_fail(
            sheets, _("The file is a zip archive, but not an xlsx or ods workbook with sheets."));
}

GPtrArray *mg_workbook_read_sheets(GBytes *bytes, const MgReading *reading, GError **error)
{
    g_autoptr(GPtrArray) grids = g_ptr_array_new_with_free_func((GDestroyNotify)mg_grid_free);
    MgSheets sheets = {reading, grids};
    if (is_zip(bytes))
        read_zip(bytes, &sheets);
    else if (is_compound_file(bytes))
        mg_xls_read(bytes, &sheets);
    else
        mg_xls_read_stream(bytes, &sheets);
    if (!sheets.error) {
        mg_sheets_share_companions(&sheets);
        return g_steal_pointer(&grids);
    }
    g_propagate_error(error, sheets.error);
    return NULL;
}
