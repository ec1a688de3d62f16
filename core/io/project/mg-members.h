/* Typed access to the members of a project file. A member of the wrong kind is remembered as the
 * fault and read as missing, so that a reader need only check once, at its end. */
#pragma once

#include "project/mg-cell.h"

#include <json-glib/json-glib.h>

typedef struct {
    JsonObject *object; /* NULL has no members */
    const char **fault; /* receives the name of the first wrong member */
} MgMembers;

/* Notes `name`, which must outlive the reading, as the fault unless `is_right`; returns that. */
gboolean mg_members_require(MgMembers members, const char *name, gboolean is_right);

/* Each returns (transfer none) the member; if it is missing, NULL, NaN or FALSE. */
const char *mg_members_text(MgMembers members, const char *name);
double mg_members_number(MgMembers members, const char *name);
gboolean mg_members_flag(MgMembers members, const char *name);
MgMembers mg_members_object(MgMembers members, const char *name);

/* Returns a whole number from 0 to `high`, or `missing`. */
double mg_members_whole(MgMembers members, const char *name, double high, double missing);

/* Returns (transfer full) an array's texts, or NULL if it is missing or empty. */
GStrv mg_members_copy_texts(MgMembers members, const char *name);

/* Returns the member's index in `words`, or 0 if it is missing. */
int mg_members_word(MgMembers members, const char *name, const char *const *words);

/* For arrays. A missing one is empty; a wrong element reads as "" or as having no members. */
guint mg_members_count(MgMembers members, const char *name);
const char *mg_members_text_at(MgMembers members, const char *name, guint index);
MgMembers mg_members_object_at(MgMembers members, const char *name, guint index);

/* Walks through a list of values, and the "texts" beside it. */
typedef struct {
    MgMembers members;
    const char *name;
    const char *at;
    JsonArray *texts;
    guint n_texts_taken;
} MgValues;

MgValues mg_values_begin(MgMembers members, const char *name);

/* How many values the member lists. */
gsize mg_values_count(MgMembers members, const char *name);

/* The text is borrowed from the document. */
MgCell mg_values_next(MgValues *values);

/* Takes a whole number from `low` to `high`, or a blank, which gives `blank`. */
double mg_values_next_whole(MgValues *values, double low, double high, double blank);

/* It is a fault if values are left. */
void mg_values_end(const MgValues *values);
