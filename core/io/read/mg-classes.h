/* Criticality that is kept as classes: A, B and C, or Vital, Essential and Desirable. */
#pragma once

#include "io/read/mg-layout.h"

/* Rule "classes": asks what each class weighs, and turns the built items' column into weights once
 * the user has said. */
void mg_classes_weigh(MgLayout *layout, MgTable *items);
