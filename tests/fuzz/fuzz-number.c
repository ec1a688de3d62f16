/* Both directions are checked against the C library. */
#include "fuzz.h"

#include "base/mg-decimal.h"
#include "io/read/mg-number-reader.h"

#include <string.h>

static void check_writing(double value)
{
    char text[MG_DECIMAL_SIZE];
    double again = 0;
    mg_decimal_write(value, text);
    g_assert_true(mg_decimal_read(text, &again));
    g_assert_true(again == value && g_ascii_strtod(text, NULL) == value);
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    double value = 0;
    if (size >= sizeof value) {
        memcpy(&value, data, sizeof value);
        if (isfinite(value))
            check_writing(value);
    }
    g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
    if (mg_decimal_read(text, &value))
        g_assert_true(value == g_ascii_strtod(text, NULL));
    mg_cell_from_typing(text);
    for (const char *mark = ".,"; *mark && g_utf8_validate(text, -1, NULL); mark++)
        if (mg_number_read(text, *mark, &value))
            check_writing(value);
    return 0;
}
