/* Moved: include study/mg-level-list.h, or text/mg-reason.h for the reason. */
#pragma once

#include "text/mg-reason.h"
