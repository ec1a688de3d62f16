/* Reference-counted memory that threads may share.
 *
 * GLib's GArcBox does not fit: copy-on-write must read the count, its header triples the size of a
 * name, and ThreadSanitizer cannot see its atomics. */
#pragma once

#include <glib.h>

/* Returns (transfer full) zeroed memory. `clear`, if any, runs before it is freed. */
gpointer mg_shared_alloc(gsize size, GDestroyNotify clear);

#define mg_shared_new(Type, clear) ((Type *)mg_shared_alloc(sizeof(Type), (clear)))

/* Returns (transfer full) a shared copy of `text`, or NULL for NULL. */
char *mg_shared_string(const char *text);

/* Returns (transfer full) `memory` itself. Takes NULL. */
gpointer mg_ref(gconstpointer memory);

/* Drops a reference to any shared value of this library. Takes NULL. */
void mg_unref(gpointer memory);

/* Makes the pointer at `slot` hold a new reference to `memory`, and drops the one it held. */
void mg_replace(gpointer slot, gconstpointer memory);

/* Whether the caller holds the only reference, and so may change the memory in place. */
gboolean mg_shared_is_unique(gconstpointer memory);
