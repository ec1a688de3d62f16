/* Bytes in any encoding to UTF-8. */
#pragma once

#include "io/read/mg-reading.h"

/* Returns (transfer full) valid UTF-8 without a byte-order mark or NUL characters. `encoding`
 * receives the encoding that was tried, "" if it could not be told, and nothing if the bytes are
 * not text; free it with g_free(). */
GBytes *mg_decode(GBytes *bytes, const MgReading *reading, char **encoding, GError **error);
