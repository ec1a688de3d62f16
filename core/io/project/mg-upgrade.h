/* A project from version 1 of the format gives the answer that it gave, until the user accepts what
 * has been learned since: units of time, more roles, and no staff where nobody arrives. */
#pragma once

#include "project/mg-project.h"

/* For the reader of such a file. Idle columns give up keys that have since become roles'. */
void mg_project_keep_version_1(MgProject *project);

/* Takes from `project` each role that version 1 would not have given, unless `older` has it. */
void mg_project_withhold_new_roles(MgProject *project, const MgTable *older);

/* Returns (transfer full) sentences that say what an upgrade would change, or NULL for nothing. */
char *mg_project_describe_upgrade(const MgProject *project);

void mg_project_upgrade(MgProject *project);
