/* A number format is a list of elements here. Each is turned into its xlsx code. */
#include "io/read/mg-ods-styles.h"

enum {
    MAX_ANCESTORS = 8
};

typedef struct {
    char *parent, *format; /* names; "" for none */
    gboolean is_hidden;
} Style;

struct MgOdsStyles {
    GHashTable *styles;  /* a name to its Style */
    GHashTable *formats; /* a name to its MgCellFormat */
    Style *style;        /* the one being defined */
    char *format_name;   /* the same */
    gboolean is_elapsed;
    GString *code;
};

static void free_style(gpointer data)
{
    Style *style = data;
    g_free(style->parent);
    g_free(style->format);
    g_free(style);
}

MgOdsStyles *mg_ods_styles_new(void)
{
    MgOdsStyles *styles = g_new0(MgOdsStyles, 1);
    styles->styles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_style);
    styles->formats = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    styles->code = g_string_new(NULL);
    return styles;
}

void mg_ods_styles_free(MgOdsStyles *styles)
{
    g_hash_table_unref(styles->styles);
    g_hash_table_unref(styles->formats);
    g_free(styles->format_name);
    g_string_free(styles->code, TRUE);
    g_free(styles);
}

static gboolean is_format(const char *name)
{
    static const char *const names[] = {"number-style", "currency-style", "percentage-style",
                                        "date-style",   "time-style",     NULL};
    return g_strv_contains(names, name);
}

static void start_in_format(MgPackage *package, const char *name, MgOdsStyles *styles)
{
    static const struct {
        const char *element, *code;
    } codes[] = {
        {"number", "#"},      {"scientific-number", "#"},
        {"fraction", "#"},    {"day", "d"},
        {"month", "d"},       {"year", "d"},
        {"day-of-week", "d"}, {"hours", "h"},
        {"minutes", "m"},     {"seconds", "s"},
    };
    /* The second is Gnumeric's, on the field itself. */
    gboolean is_elapsed =
        styles->is_elapsed || *mg_package_attribute(package, "truncate-on-overflow") == 'f';
    for (gsize i = 0; i < G_N_ELEMENTS(codes); i++)
        if (g_str_equal(name, codes[i].element))
            g_string_append_printf(styles->code, is_elapsed ? "[%s]" : "%s", codes[i].code);
    if (g_str_equal(name, "text") || g_str_equal(name, "currency-symbol"))
        mg_package_collect(package, g_string_append(styles->code, *name == 't' ? "\"" : "[$"));
}

void mg_ods_styles_start(MgPackage *package, const char *name, gpointer data)
{
    MgOdsStyles *styles = data;
    if (styles->format_name) {
        start_in_format(package, name, styles);
    } else if (is_format(name)) {
        styles->format_name = g_strdup(mg_package_attribute(package, "name"));
        styles->is_elapsed = *mg_package_attribute(package, "truncate-on-overflow") == 'f';
        g_string_truncate(styles->code, 0);
    } else if (g_str_equal(name, "style")) {
        styles->style = g_new0(Style, 1);
        styles->style->parent = g_strdup(mg_package_attribute(package, "parent-style-name"));
        styles->style->format = g_strdup(mg_package_attribute(package, "data-style-name"));
        g_hash_table_insert(styles->styles, g_strdup(mg_package_attribute(package, "name")),
                            styles->style);
    } else if (styles->style && g_str_equal(name, "table-properties")) {
        styles->style->is_hidden = g_str_equal(mg_package_attribute(package, "display"), "false");
    }
}

void mg_ods_styles_end(MgPackage *package, const char *name, gpointer data)
{
    MgOdsStyles *styles = data;
    if (!styles->format_name)
        return;
    if (g_str_equal(name, "text") || g_str_equal(name, "currency-symbol")) {
        g_string_append_c(styles->code, *name == 't' ? '"' : ']');
        mg_package_collect(package, NULL);
    } else if (is_format(name)) {
        /* In place, since columns point at formats. */
        MgCellFormat *format = g_hash_table_lookup(styles->formats, styles->format_name);
        if (!format) {
            format = g_new(MgCellFormat, 1);
            g_hash_table_insert(styles->formats, g_strdup(styles->format_name), format);
        }
        *format = mg_cell_format_from_code(styles->code->str);
        g_clear_pointer(&styles->format_name, g_free);
    }
}

const MgCellFormat *mg_ods_styles_get_format(const MgOdsStyles *styles, const char *name)
{
    static const MgCellFormat plain = {0};
    const Style *style = g_hash_table_lookup(styles->styles, name);
    for (int i = 0; style && !*style->format && i < MAX_ANCESTORS; i++)
        style = g_hash_table_lookup(styles->styles, style->parent);
    const MgCellFormat *format = style ? g_hash_table_lookup(styles->formats, style->format) : NULL;
    return format ? format : &plain;
}

gboolean mg_ods_styles_hide(const MgOdsStyles *styles, const char *name)
{
    const Style *style = g_hash_table_lookup(styles->styles, name);
    return style && style->is_hidden;
}
