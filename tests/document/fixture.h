/* What the tests of the document share. */
#pragma once

#include "document/mg-edit.h"
#include "document/mg-goals.h"
#include "home.h"

/* The names of the projects in data/examples, ending with NULL. */
extern const char *const examples[];

/* In place of g_test_init(). */
void start_tests(int *argc, char ***argv);

/* Each returns (transfer full). */
MgProject *load_example(const char *name);
MgDocument *open_project(const MgProject *project);
MgDocument *open_example(const char *name);

/* Turns limits in per cent into the amounts that they are now, so that one curve serves all
 * budgets. */
void fix_shares(MgProject *project);

/* Spare parts, so many that a solve is still running when the next line of a test is. */
MgProject *new_large_project(gsize n_items);

/* A study that owes nothing to any earlier one, with all that the document works out. */
MgStudy *solve_afresh(const MgProject *project, GError **error);

/* Runs the main loop until no work is left. Returns (transfer none) the document's study. */
const MgStudy *settle(MgDocument *document);

/* Settles the document, and checks its results, or its error, against a fresh solve. */
void assert_fresh(MgDocument *document);

void type_in_cell(MgDocument *document, gsize row, const char *key, const char *text);
