/* What a column can be for. A new role is a key in mg-keys.h and an entry in mg-roles.c. */
#pragma once

#include "project/mg-domain.h"
#include "project/mg-keys.h"

#include <glib.h>

typedef enum {
    MG_UNIT_NONE,
    MG_UNIT_MONEY,    /* of g */
    MG_UNIT_RESULT,   /* of f */
    MG_UNIT_LEVEL,    /* of x */
    MG_UNIT_DURATION, /* a length of time */
    MG_UNIT_RATE,     /* a count per length of time */
} MgUnitKind;

typedef enum {
    MG_ROLE_TEXT = 1 << 0,      /* its cells are text, even when they look like numbers */
    MG_ROLE_ANY_MODEL = 1 << 1, /* every model takes it */
    MG_ROLE_OF_LEVELS = 1 << 2, /* it belongs to typed levels, and not to the items */
    MG_ROLE_NEW = 1 << 3,       /* version 1 of the project format did not have it */
    MG_ROLE_MAY_NAME = 1 << 4,  /* such a header often stands over the items' names instead */
} MgRoleFlags;

typedef struct {
    const char *key;
    const char *header; /* untranslated, as is the help */
    const char *help;
    MgDomain domain;
    MgUnitKind unit;
    guint flags;    /* MgRoleFlags */
    double example; /* what a new item starts with */
    /* Its other headers, normalised, with a space between them. New ones go in `words`. */
    const char *first_words; /* those that version 1 knew */
    const char *words;
} MgRole;

/* Returns (transfer none) every role; the last has no key. */
const MgRole *mg_role_list(void);

/* Returns (transfer none) the role with that key, or NULL. Takes NULL. */
const MgRole *mg_role_find(const char *key);

/* Returns (transfer none) the role that has the normalised header as its key or among its words, or
 * NULL. "leadtime" is "lead_time". `is_key` (optional) tells which. */
const MgRole *mg_role_find_by_word(const char *name, gboolean *is_key);

/* Whether version 1 gave the role to that normalised header. */
gboolean mg_role_had_word(const MgRole *role, const char *name);

/* Whether `key`, which may be NULL, is a role with any of the flags. */
gboolean mg_role_is(const char *key, MgRoleFlags flags);

/* Returns (transfer none) NULL if the number is in the domain, or else what it should be, such as
 * "cannot be negative". */
const char *mg_domain_complain(MgDomain domain, double value);
