/* What the benchmark's programs share. They print "NAME MILLISECONDS" lines for bench.py. */
#pragma once

#include <glib.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    RUNS = 21
};

static inline double now(void)
{
    return (double)g_get_monotonic_time() / 1000;
}

static inline int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static inline void print_median(const char *name, double *times)
{
    qsort(times, RUNS, sizeof *times, compare_times);
    printf("%s %.3f\n", name, times[RUNS / 2]);
}
