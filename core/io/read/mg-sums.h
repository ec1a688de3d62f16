/* Whether a row is the sum of other rows, and how easily that could be a coincidence. */
#pragma once

#include "io/read/mg-layout.h"

enum {
    MG_SUMMED_COLUMNS = 12
};

/* The columns of numbers that are compared. */
typedef struct {
    const MgLayout *layout;
    gsize count;
    gsize columns[MG_SUMMED_COLUMNS];
    double grains[MG_SUMMED_COLUMNS]; /* what the numbers in each are multiples of */
} MgSummed;

/* Some rows, added up. */
typedef struct {
    gsize n_rows;
    double sums[MG_SUMMED_COLUMNS];
    gsize n_terms[MG_SUMMED_COLUMNS]; /* that are not 0 */
} MgSums;

typedef struct {
    gsize n_sums;    /* of the row's numbers, those that are the sum */
    gboolean is_all; /* every number is */
    double chance;   /* roughly, that an item would agree so well; 1 if nothing agrees */
} MgAgreement;

void mg_summed_init(MgSummed *summed, const MgLayout *layout);

/* Returns the row's numbers as the sums of that one row. */
MgSums mg_summed_read(const MgSummed *summed, gsize row);

/* `sign` is 1 or -1. */
void mg_sums_add(MgSums *sums, const MgSums *more, int sign);

/* A row that says it is a total is allowed more rounding. */
MgAgreement mg_summed_compare(const MgSummed *summed, const MgSums *row, const MgSums *others,
                              gboolean is_worded);

/* Whether the sums are past the row's in every column, so that more rows cannot help. */
gboolean mg_summed_are_past(const MgSummed *summed, const MgSums *row, const MgSums *others);
