/* A table with a row for each part and site. */
#pragma once

#include "io/read/mg-layout.h"

/* Beside a ship time, finds the sites, and takes a lead time for the depot's. */
void mg_site_roles_prepare(MgLayout *layout);

/* Rules "site" and "sent-away", once the model is one with sites. */
gboolean mg_site_roles_settle(MgLayout *layout, GError **error);
