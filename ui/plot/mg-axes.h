/* Where a cost and a result lie on the page. */
#pragma once

#include "plot/mg-theme.h"
#include "study/mg-result.h"

typedef struct {
    double x, y, width, height;
} MgBox;

/* The vertical axis is linear in a "height": f or the measure, or its logarithm. */
typedef struct {
    const MgMeasure *measure; /* NULL if the axis shows f */
    double measure_scale;
    gboolean is_logarithmic;
    double g_low, g_high;
    double low, high; /* heights */
    MgBox box;        /* the range fills it but for `inset` */
    double inset;
} MgAxes;

/* Takes the range from the study's view; `box` is left empty. */
void mg_axes_fit(MgAxes *axes, const MgStudy *study);

/* Gives the axes what is left of `outer` beside their labels and titles. */
void mg_axes_place(MgAxes *axes, cairo_t *cr, const MgTheme *theme, MgBox outer);

/* Draws the grid, the ticks and the titles. */
void mg_axes_draw(const MgAxes *axes, cairo_t *cr, const MgTheme *theme, MgBox outer,
                  const char *g_title, const char *f_title);

/* f is in the user's sign. Places far outside the box are drawn nearer, where Cairo can reach. */
double mg_axes_x(const MgAxes *axes, double g);
double mg_axes_y(const MgAxes *axes, double f);
double mg_axes_g_at(const MgAxes *axes, double x);
double mg_axes_f_at(const MgAxes *axes, double y);

/* The roundest cost, or shown value of the vertical axis, within half a unit of that place. */
double mg_axes_round_g_at(const MgAxes *axes, double x);
double mg_axes_round_value_at(const MgAxes *axes, double y);

/* The range that shows what now lies in `box`. */
MgRange mg_axes_range_of(const MgAxes *axes, MgBox box);

/* Continues the path along a line that is straight in g and f, however the axis bends it. */
void mg_axes_line(const MgAxes *axes, cairo_t *cr, MgPoint from, MgPoint to);

static inline gboolean mg_box_holds(MgBox box, double x, double y)
{
    return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}

void mg_box_clip(cairo_t *cr, MgBox box);

/* Adds the box, with round corners, to the path. */
void mg_box_round(cairo_t *cr, MgBox box, double radius);

/* For mg-ticks.c: between a place on the vertical axis and the value shown there. */
double mg_axes_value_at(const MgAxes *axes, double y);
double mg_axes_y_of_value(const MgAxes *axes, double value);
