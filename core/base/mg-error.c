#include "base/mg-error-numbers.h"

typedef struct {
    GArray *numbers;
} MgErrorPrivate;

static void mg_error_private_init(MgErrorPrivate *extra)
{
    extra->numbers = NULL;
}

static void mg_error_private_copy(const MgErrorPrivate *from, MgErrorPrivate *to)
{
    to->numbers = from->numbers ? g_array_ref(from->numbers) : NULL;
}

static void mg_error_private_clear(MgErrorPrivate *extra)
{
    g_clear_pointer(&extra->numbers, g_array_unref);
}

G_DEFINE_EXTENDED_ERROR(MgError, mg_error)

void mg_error_set_numbers(GError *error, GArray *numbers)
{
    MgErrorPrivate *extra = mg_error_get_private(error);
    mg_error_private_clear(extra);
    extra->numbers = g_array_ref(numbers);
}

GArray *mg_error_get_numbers(const GError *error)
{
    return error && error->domain == MG_ERROR ? mg_error_get_private(error)->numbers : NULL;
}
