/* Constants that are stated in parts: talk and wrap-up time, or sickness and training. */
#pragma once

#include "io/read/mg-layout.h"

enum {
    MG_LONGEST_LABEL = 60
};

typedef struct {
    double number, unit;
    gboolean is_assumed;
} MgConstantValue;

/* A pair that means something only once the others are known. */
typedef struct {
    enum {
        MG_PART_OF_SHRINKAGE,
        MG_PART_OF_TALK,
        MG_PART_OF_AFTER_TALK,
        MG_PART_OF_GROWTH
    } kind;
    char label[MG_LONGEST_LABEL + 1];
    MgConstantValue value;
} MgConstantPart;

/* Rules "constant:service_time" and "constant:shrinkage", from an array of MgConstantPart. */
void mg_constant_parts_add_up(MgLayout *layout, const GArray *loose);
