/* Sheets such as "Dependencies" beside a list of projects, with a row for each link. */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "rules:SHEET". */
void mg_link_sheets_judge(MgLayout *layout);

/* Returns (transfer full) the links that are to be obeyed, as MgRowLink. */
GArray *mg_link_sheets_list(const MgLayout *layout);

/* Returns (transfer full) the quotas likewise, as MgQuota with the grid's rows. */
GArray *mg_link_sheets_list_quotas(const MgLayout *layout);
