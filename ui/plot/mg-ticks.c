/* The axes' round ticks, their labels and the grid. */
#include "base/mg-format.h"
#include "plot/mg-axes.h"

enum {
    MOST_TICKS = 40
};

static const double label_scale = 0.9;

typedef struct {
    int count;
    double values[MOST_TICKS];
} Ticks;

static Ticks space_evenly(double low, double high, double most)
{
    Ticks ticks = {0};
    double least_step = (high - low) / CLAMP(most, 1.5, MOST_TICKS - 2);
    double power = pow(10, floor(log10(least_step)));
    double ratio = least_step / power;
    double step = power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
    double first = ceil(low / step);
    for (int i = 0; i < MOST_TICKS && (first + i) * step <= high; i++)
        ticks.values[ticks.count++] = (first + i) * step + 0.0;
    return ticks;
}

static Ticks space_by_powers(double low, double high, double most)
{
    static const double multiples[] = {1, 2, 5};
    double decades = log10(high / low);
    if (!(decades >= 1))
        return space_evenly(low, high, most * 0.7);
    Ticks ticks = {0};
    int stride = (int)ceil(MIN(decades, 700) / MAX(most, 1));
    int n_multiples = 3 * decades <= most ? 3 : 1;
    for (int power = (int)floor(log10(low)); pow(10, power) <= high && power < 308; power++)
        for (int i = 0; i < n_multiples && power % stride == 0; i++) {
            double value = multiples[i] * pow(10, power);
            if (value >= low && value <= high && ticks.count < MOST_TICKS)
                ticks.values[ticks.count++] = value;
        }
    return ticks;
}

static gboolean is_share(const MgAxes *axes)
{
    return axes->measure && axes->measure->is_share;
}

static Ticks find_value_ticks(const MgAxes *axes, const MgTheme *theme)
{
    double low = mg_axes_value_at(axes, axes->box.y + axes->box.height - axes->inset / 2);
    double high = mg_axes_value_at(axes, axes->box.y + axes->inset / 2);
    double most = axes->box.height / (3 * theme->size);
    if (!axes->is_logarithmic)
        return is_share(axes) ? space_evenly(MAX(low, 0), MIN(high, 1 + 1e-14), most)
                              : space_evenly(low, high, most);
    if (!is_share(axes))
        return space_by_powers(low, high, most);
    Ticks ticks = space_by_powers(MAX(1 - high, 1e-15), MIN(1 - low, 1), most);
    for (int i = 0; i < ticks.count; i++)
        ticks.values[i] = 1 - ticks.values[i];
    return ticks;
}

static PangoLayout *new_label(cairo_t *cr, const MgTheme *theme, double value, gboolean in_percent)
{
    MgNumberText text = mg_format_digits(in_percent ? 100 * value : value, 13);
    if (in_percent)
        g_strlcat(text.text, "%", sizeof text.text);
    return mg_text_new(cr, theme, text.text, label_scale, FALSE, 0);
}

static double find_widest(cairo_t *cr, const MgTheme *theme, const Ticks *ticks,
                          gboolean in_percent)
{
    double widest = 0;
    for (int i = 0; i < ticks->count; i++) {
        g_autoptr(PangoLayout) label = new_label(cr, theme, ticks->values[i], in_percent);
        widest = MAX(widest, mg_text_width(label));
    }
    return widest;
}

static Ticks find_cost_ticks(const MgAxes *axes, cairo_t *cr, const MgTheme *theme)
{
    double low = mg_axes_g_at(axes, axes->box.x + axes->inset / 2);
    double high = mg_axes_g_at(axes, axes->box.x + axes->box.width);
    Ticks trial = space_evenly(low, high, 8);
    double room = MAX(find_widest(cr, theme, &trial, FALSE) + 2 * theme->size, 5 * theme->size);
    return space_evenly(low, high, axes->box.width / room);
}

void mg_axes_place(MgAxes *axes, cairo_t *cr, const MgTheme *theme, MgBox outer)
{
    axes->inset = round(0.8 * theme->size);
    axes->box = outer;
    axes->box.height = MAX(round(outer.height - 3.2 * theme->size), 4 * axes->inset);
    Ticks ticks = find_value_ticks(axes, theme);
    double labels = MAX(find_widest(cr, theme, &ticks, is_share(axes)), 2 * theme->size);
    double margin = round(labels + 2.3 * theme->size);
    axes->box.x += margin;
    axes->box.width = MAX(outer.width - margin, 4 * axes->inset);
}

static void draw_rule(cairo_t *cr, MgColour colour, double x, double y, double width, double height)
{
    mg_colour_use(cr, colour, 1);
    cairo_rectangle(cr, round(x), round(y), width, height);
    cairo_fill(cr);
}

static void draw_titles(const MgAxes *axes, cairo_t *cr, const MgTheme *theme, MgBox outer,
                        const char *g_title, const char *f_title)
{
    MgBox box = axes->box;
    g_autoptr(PangoLayout) across = mg_text_new(cr, theme, g_title, 1, FALSE, box.width);
    mg_colour_use(cr, theme->palette->text, 1);
    mg_text_draw(cr, across, box.x + box.width / 2, outer.y + outer.height, 0.5, 1);
    cairo_save(cr);
    cairo_translate(cr, outer.x, round(box.y + box.height / 2));
    cairo_rotate(cr, -G_PI_2);
    g_autoptr(PangoLayout) up = mg_text_new(cr, theme, f_title, 1, FALSE, box.height);
    mg_text_draw(cr, up, 0, 0, 0.5, 0);
    cairo_restore(cr);
}

void mg_axes_draw(const MgAxes *axes, cairo_t *cr, const MgTheme *theme, MgBox outer,
                  const char *g_title, const char *f_title)
{
    const MgPalette *palette = theme->palette;
    MgBox box = axes->box;
    double hair = theme->is_vector ? theme->size / 14 : MAX(round(theme->size / 16), 1);
    Ticks values = find_value_ticks(axes, theme);
    for (int i = 0; i < values.count; i++) {
        double y = mg_axes_y_of_value(axes, values.values[i]);
        g_autoptr(PangoLayout) label = new_label(cr, theme, values.values[i], is_share(axes));
        draw_rule(cr, palette->grid, box.x, y - hair / 2, box.width, hair);
        mg_colour_use(cr, palette->dim_text, 1);
        mg_text_draw(cr, label, box.x - theme->size / 2, y, 1, 0.5);
    }
    Ticks costs = find_cost_ticks(axes, cr, theme);
    for (int i = 0; i < costs.count; i++) {
        double x = mg_axes_x(axes, costs.values[i]);
        g_autoptr(PangoLayout) label = new_label(cr, theme, costs.values[i], FALSE);
        draw_rule(cr, palette->grid, x - hair / 2, box.y, hair, box.height);
        mg_colour_use(cr, palette->dim_text, 1);
        mg_text_draw(cr, label, MIN(x, box.x + box.width + theme->size - mg_text_width(label) / 2),
                     box.y + box.height + theme->size / 3, 0.5, 0);
    }
    draw_rule(cr, palette->dim_text, box.x, box.y + box.height, box.width, hair);
    draw_titles(axes, cr, theme, outer, g_title, f_title);
}
