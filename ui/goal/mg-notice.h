/* Lies over the chart and says why it is empty, stale or without an answer. Its button may run
 * "win.show-fault" with the fault's number. */
#pragma once

#include "common/mg-pane.h"

#define MG_TYPE_NOTICE (mg_notice_get_type())
G_DECLARE_FINAL_TYPE(MgNotice, mg_notice, MG, NOTICE, MgPane)
