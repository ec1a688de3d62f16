/* An input is a whole xls file, or just its records, which changes reach more often. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    fuzz_open(bytes, NULL);
    return 0;
}
