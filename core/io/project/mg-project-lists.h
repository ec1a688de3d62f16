/* The project file's rules, ranges, computed columns and remarks, both ways. */
#pragma once

#include "io/project/mg-member-writer.h"
#include "io/project/mg-members.h"
#include "project/mg-project.h"

/* Leaves room for the ids of the items that will be added. */
#define MG_MAX_SAVED_ID G_MAXINT32

/* The member "rules", of the project or of a scenario. */
void mg_project_write_rules(MgMemberWriter *writer, const GArray *rules);
void mg_project_read_rules(MgMembers members, GArray *rules, MgTable *items);

/* All the project's own lists. Reading needs the items. */
void mg_project_write_lists(MgMemberWriter *writer, const MgProject *project);
void mg_project_read_lists(MgMembers members, MgProject *project);
