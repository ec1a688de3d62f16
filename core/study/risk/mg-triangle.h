/* Seeded random numbers that are looked up and not generated in turn, so that a draw is the same
 * whichever thread makes it, and the triangular law. */
#pragma once

#include <glib.h>
#include <math.h>

/* A stream of its own for each `index`. The mixing is SplitMix64's. */
static inline guint64 mg_stream_branch(guint64 stream, guint64 index)
{
    guint64 bits = stream + (index + 1) * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15);
    bits = (bits ^ (bits >> 30)) * G_GUINT64_CONSTANT(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * G_GUINT64_CONSTANT(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

/* Uniform between 0 and 1, and neither. */
static inline double mg_stream_get(guint64 stream, guint64 index)
{
    return ((double)(gint64)(mg_stream_branch(stream, index) >> 12) + 0.5) * 0x1p-52;
}

typedef struct {
    double low, peak, high;
} MgTriangle;

/* The value that `share` of the law lies below. 0 and 1 give the very ends. */
static inline double mg_triangle_get(MgTriangle law, double share)
{
    double width = law.high - law.low;
    double rise = law.peak - law.low;
    if (!(width > 0))
        return law.peak;
    gboolean is_below = share * width < rise || share == 0;
    double part = is_below ? share * rise : (1 - share) * (width - rise);
    double distance = width * sqrt(part / width);
    return is_below ? law.low + distance : law.high - distance;
}
