/* Asks for the bases that turn a plain parts list into one for a depot and its bases. */
#pragma once

#include "inputs/mg-form.h"

#define MG_TYPE_SITES_FORM (mg_sites_form_get_type())
G_DECLARE_FINAL_TYPE(MgSitesForm, mg_sites_form, MG, SITES_FORM, MgForm)

void mg_sites_form_ask(MgPane *near);
