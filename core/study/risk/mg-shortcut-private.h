#pragma once

#include "study/risk/mg-shortcut.h"

typedef struct {
    MgDrawnItem inputs;     /* in the model's units */
    double lowest, highest; /* of the model's span */
    gint64 paid_x;
    MgItemId id;
} MgShortcutItem;

struct MgShortcut {
    MgRanges *ranges;
    MgShortcutItem *items;
    int *inputs; /* for each term, its place among the values, or -1 for the price */
    const MgModelExtras *extras;
};
