/* Bytes in any encoding to UTF-8. */
#pragma once

#include "io/read/mg-reading.h"

/* Returns (transfer full) valid UTF-8 without a byte-order mark or NUL characters. `encoding`
 * receives the name of the encoding that was used or tried, if any; free it with g_free(). */
GBytes *mg_decode(GBytes *bytes, const MgReading *reading, char **encoding, GError **error);
