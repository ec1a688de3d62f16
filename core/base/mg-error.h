/* The library's error domain and the limits that it enforces. */
#pragma once

#include <gio/gio.h>

#define MG_MAX_ITEMS 2000000
#define MG_MAX_STEPS 50000000
#define MG_MAX_FILE_BYTES 500000000
#define MG_MAX_JSON_DEPTH 64
#define MG_MAX_FORMULA_LENGTH 4000

#define MG_ERROR (mg_error_quark())

/* Cancelled work fails with G_IO_ERROR_CANCELLED instead. */
typedef enum {
    MG_ERROR_INPUT,      /* a file or a cell is wrong, unreadable or unwritable */
    MG_ERROR_USAGE,      /* an option is wrong */
    MG_ERROR_INFEASIBLE, /* no allocation meets the goal */
    MG_ERROR_LIMIT,      /* past one of the limits above */
    MG_ERROR_AMBIGUOUS,  /* a file can be read in more than one way */
    MG_ERROR_CHANGED,    /* someone else changed the file since it was read */
} MgError;

GQuark mg_error_quark(void);
