/* An input is a whole xls file, or just its records, which changes reach more often. */
#include "fuzz.h"

#if defined(__clang__)
#include <sanitizer/lsan_interface.h>
#pragma weak __lsan_disable
#pragma weak __lsan_enable
#endif

static void overlook_leaks(gboolean does)
{
#if defined(__clang__)
    if (__lsan_disable)
        (does ? __lsan_disable : __lsan_enable)();
#endif
}

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    /* libgsf leaks directory entries of a damaged container. Bare records show Marginal's own. */
    gboolean is_container = size > 0 && data[0] == 0xD0;
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    if (is_container)
        overlook_leaks(TRUE);
    fuzz_open(bytes, NULL);
    if (is_container)
        overlook_leaks(FALSE);
    return 0;
}
