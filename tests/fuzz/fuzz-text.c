#include "fuzz.h"

int LLVMFuzzerTestOneInput(const guint8 *data, size_t size)
{
    static char *map[] = {"a=mean", "b=", NULL};
    static const MgOpenOptions choices[] = {
        {.model = "table"},
        {.f_formula = "x"},
        {.read = {.decimal = ',', .delimiter = ";"}},
        {.read = {.map = map}, .model = "spares"},
    };
    g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
    fuzz_open(bytes, NULL);
    fuzz_open(bytes, &choices[size % G_N_ELEMENTS(choices)]);
    return 0;
}
