#include "io/read/mg-header.h"
#include "io/read/mg-constants.h"
#include "io/read/mg-duration-reader.h"
#include "models/mg-engine.h"

#include "io/read/mg-number-reader.h"
#include "io/read/mg-reading.h"
#include "io/read/mg-role-hints.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    ROWS_SEARCHED = 60,
    COLUMNS_SEARCHED = 200,
    LONGEST_KNOWN = 200,
};

gboolean mg_options_want_formula(const MgOpenOptions *options)
{
    return options->f_formula || options->g_formula ||
           mg_model_has(mg_model_find(options->model), MG_TRAIT_FORMULAS);
}

gboolean mg_options_model_names_column(const MgOpenOptions *options, const char *name)
{
    return !g_str_equal(name, MG_KEY_X) && (mg_formula_text_names(options->f_formula, name) ||
                                            mg_formula_text_names(options->g_formula, name));
}

gboolean mg_options_name_column(const MgOpenOptions *options, const char *name)
{
    for (GStrv entry = options->read.sets; entry && *entry; entry++)
        if (mg_formula_text_names(strchr(*entry, '='), name))
            return TRUE;
    return mg_options_model_names_column(options, name);
}

gboolean mg_column_is_past(const MgColumn *column)
{
    return (g_strcmp0(column->own_role, MG_KEY_ARRIVAL_RATE) == 0 ||
            g_strcmp0(column->own_role, MG_KEY_SERVICE_TIME) == 0) &&
           mg_name_has(column->own_name, "last");
}

void mg_column_leave_out(MgColumn *column)
{
    g_clear_pointer(&column->header, g_free);
    column->role = NULL;
    column->level = NAN;
}

void mg_column_make_period(MgColumn *column)
{
    column->is_period = column->is_input = TRUE;
    column->level = NAN;
    if (column->claim == MG_CLAIM_NEW_NAME)
        column->role = NULL;
}

/* Over "$0", "$10k" and "$20k" stands what each item brings in at that spending. */
static gboolean read_spending(const char *text, MgColumn *column)
{
    double amount = NAN, other = NAN;
    if (!strpbrk(text, G_CSET_DIGITS) || strlen(text) > 20 || !mg_text_has_currency(text))
        return FALSE;
    /* Levels are whole, so "$10,000" and "10.000 €" are both ten thousand. */
    if (!mg_number_read_scaled(text, 0, &amount) &&
        !(mg_number_read(text, '.', &amount) | mg_number_read(text, ',', &other)))
        return FALSE;
    amount = fmax(amount, other);
    /* "$000" is a unit. */
    if (amount < 0 || amount != round(amount) || (amount == 0 && strstr(text, "000")))
        return FALSE;
    column->level = amount;
    column->field = MG_LEVEL_F;
    column->is_benefit = TRUE;
    return TRUE;
}

/* "3", "f3", "f(3)", "x = 3", "benefit_3" or "g3", perhaps with a unit in brackets. */
static gboolean read_level(const char *text, MgColumn *column)
{
    static const char *const prefixes[] = {"benefit", "cost", "level", "loss", "f", "g", "x", ""};
    if (read_spending(text, column))
        return TRUE;
    text += strspn(text, " ");
    const char *const *prefix = prefixes;
    while (g_ascii_strncasecmp(text, *prefix, strlen(*prefix)) != 0)
        prefix++;
    text += strlen(*prefix);
    text += **prefix ? strspn(text, " _=([") : 0;
    gsize n_digits = strspn(text, "0123456789");
    const char *rest = text + n_digits + strspn(text + n_digits, " )]");
    if (n_digits == 0 || n_digits > 12 || (*rest && *rest != '(' && *rest != '['))
        return FALSE;
    column->level = (double)g_ascii_strtoull(text, NULL, 10);
    column->field = **prefix == 'g' || **prefix == 'c' ? MG_LEVEL_G : MG_LEVEL_F;
    column->is_benefit = **prefix == 'b';
    column->is_bare = !**prefix;
    return TRUE;
}

const char *mg_header_role(const char *text)
{
    g_autofree char *name = mg_column_normalise(text);
    return mg_column_role(name, NULL);
}

/* Returns (transfer full) the THEIRS of a map's entry, normalised or not; NULL if it has none. */
static char *mapped_from(const char *entry, gboolean normalise)
{
    const char *equals = strrchr(entry, '=');
    g_autofree char *theirs = equals ? g_strstrip(g_strndup(entry, (gsize)(equals - entry))) : NULL;
    return theirs && normalise ? mg_column_normalise(theirs) : g_steal_pointer(&theirs);
}

gboolean mg_header_is_known(const char *text, const MgOpenOptions *options)
{
    /* The label of a value above the table, or a sentence. */
    if (g_str_has_suffix(text, ":") || (!options->read.map && strlen(text) > LONGEST_KNOWN))
        return FALSE;
    g_autofree char *name = mg_column_normalise(text);
    for (GStrv entry = options->read.map; entry && *entry; entry++) {
        g_autofree char *theirs = mapped_from(*entry, TRUE);
        if (g_strcmp0(theirs, name) == 0)
            return TRUE;
    }
    return mg_column_role(name, NULL) || mg_options_name_column(options, name) ||
           (strlen(name) > 1 && mg_hint_is_usual(name));
}

typedef struct {
    int n_known, n_filled, n_numbers;
    gboolean may_be_header;
} Rating;

/* The last line of a header that was broken over rows: "Seats in" over 2020 over 8. */
static gboolean is_year_in_header(const MgGrid *grid, gsize row, gsize column)
{
    return row > 0 && row + 1 < grid->rows->len && mg_grid_place(grid, row - 1, column) &&
           strlen(mg_grid_text(grid, row, column)) == 4 && column > 0 &&
           mg_text_is_period(mg_grid_text(grid, row, column)) &&
           !mg_grid_may_be_number(grid, row - 1, column) &&
           !mg_grid_place(grid, row - 1, mg_grid_first_filled(grid, row)) &&
           !mg_grid_may_be_number(grid, row, mg_grid_first_filled(grid, row) + 1) &&
           !mg_text_is_period(mg_grid_text(grid, row + 1, column));
}

static Rating rate_row(const MgGrid *grid, gsize row, const MgOpenOptions *options)
{
    Rating rating = {0};
    int n_levels = 0;
    int n_rising = 0;
    double first_level = NAN;
    double last_level = -1;
    gsize first = mg_grid_first_filled(grid, row);
    for (gsize i = first; i < MIN(mg_grid_row(grid, row)->n_cells, first + COLUMNS_SEARCHED); i++) {
        const char *text = mg_grid_text(grid, row, i);
        if (!*text)
            continue;
        MgDuration duration;
        gboolean is_number =
            (mg_grid_may_be_number(grid, row, i) && !is_year_in_header(grid, row, i)) ||
            (strchr(text, ':') && mg_duration_read(text, '.', &duration));
        MgColumn column = {0};
        rating.n_filled++;
        rating.n_numbers += is_number;
        if (read_level(text, &column)) {
            n_rising += is_number && column.level > last_level;
            last_level = column.level;
            first_level = n_levels++ ? first_level : column.level;
        } else if (!is_number) {
            rating.n_known += mg_header_is_known(text, options);
        }
    }
    /* Over a column per item stand the items' names, which may be numbers. */
    gboolean starts_with_x =
        g_strcmp0(mg_header_role(mg_grid_text(grid, row, first)), MG_KEY_X) == 0;
    gboolean has_levels =
        n_levels >= 2 && n_rising == rating.n_numbers &&
        (rating.n_numbers == 0 || first_level <= (rating.n_known || n_levels > 2));
    rating.may_be_header =
        rating.n_numbers == 0 || has_levels || starts_with_x || rating.n_known > 1;
    rating.n_known += (has_levels && (rating.n_known || !rating.n_numbers)) ||
                      (starts_with_x && rating.n_filled > 1);
    return rating;
}

/* One known word is not enough to prefer a row: a title may start with "Project". */
static gboolean is_better(Rating a, Rating b)
{
    if (MAX(a.n_known, b.n_known) > 1 && a.n_known != b.n_known)
        return a.n_known > b.n_known;
    return a.n_filled > b.n_filled || (a.n_filled == b.n_filled && a.n_known > b.n_known);
}

/* "Shrinkage | Max occupancy" over "30% | 85%", and then a blank row. */
static gboolean heads_settings(const MgGrid *grid, gsize row)
{
    if (row + 3 >= grid->rows->len ||
        mg_grid_row(grid, row + 2)->number == mg_grid_row(grid, row + 1)->number + 1)
        return FALSE;
    int n_settings = 0, n_others = 0;
    for (gsize i = 0; i < MIN(mg_grid_row(grid, row)->n_cells, COLUMNS_SEARCHED); i++) {
        const char *label = mg_grid_text(grid, row, i);
        if (mg_constants_is_setting(label, mg_grid_text(grid, row + 1, i)))
            n_settings++;
        else if (g_strcmp0(mg_header_role(label), MG_KEY_ARRIVAL_RATE) == 0)
            return FALSE;
        else
            n_others += *label != '\0';
    }
    /* With other labels among them, a table has to follow. */
    return n_others == 0 || (n_settings > 1 && mg_grid_count_filled(grid, row + 2) > 1 &&
                             mg_grid_count_filled(grid, row + 3) > 1);
}

/* "Time | Calls" after a blank row: the few rows of numbers above it were labels with values. */
static gboolean starts_after_settings(const MgGrid *grid, gsize row, Rating rating, int n_above)
{
    if (row == 0 || rating.n_known == 0 || rating.n_numbers > 0 ||
        mg_grid_row(grid, row)->number == mg_grid_row(grid, row - 1)->number + 1)
        return FALSE;
    gsize n_timed = 0, first = mg_grid_first_filled(grid, row);
    int start = 0, end = 0;
    while (n_timed < 2 && row + n_timed + 1 < grid->rows->len &&
           mg_clock_read(mg_grid_text(grid, row + n_timed + 1, first), &start, &end))
        n_timed++;
    return n_timed == 2 || grid->rows->len - row - 1 > 2 * (gsize)n_above;
}

gssize mg_header_find(const MgGrid *grid, const MgOpenOptions *options, int *n_known)
{
    gssize best_row = -1;
    Rating best = {0};
    int n_data_rows = 0;
    for (gsize row = 0; row < MIN(grid->rows->len, ROWS_SEARCHED); row++) {
        if (heads_settings(grid, row))
            continue;
        Rating rating = rate_row(grid, row, options);
        /* Below rows of numbers, only clear words make a header. */
        if (rating.may_be_header && is_better(rating, best) &&
            (rating.n_known > 1 || (n_data_rows == 0) ||
             starts_after_settings(grid, row, rating, n_data_rows) ||
             (rating.n_numbers == 0 && rating.n_filled > MAX(best.n_filled, 2)))) {
            best = rating;
            best_row = (gssize)row;
            n_data_rows = 0;
        } else if (rating.n_numbers > 0 && rating.n_filled >= MAX(best.n_filled, 2) &&
                   !(rating.n_known > 0 && rating.n_numbers == 1)) {
            n_data_rows++;
        }
        if (n_data_rows >= 3 && best.n_known > 2)
            break;
    }
    *n_known = best.n_known;
    return best_row;
}

static void clear_column(gpointer data)
{
    MgColumn *column = data;
    g_free(column->header);
    g_free(column->label);
    g_free(column->name);
    g_free(column->own_name);
}

static void take_name(MgColumn *column, const char *text)
{
    g_free(column->name);
    column->name = mg_column_normalise(text);
    column->level = NAN;
    gboolean is_exact = FALSE;
    column->role = read_level(text, column) ? NULL : mg_column_role(column->name, &is_exact);
    column->claim = column->role && mg_column_role_is_new(column->name) ? MG_CLAIM_NEW_NAME
                    : is_exact                                          ? MG_CLAIM_OWN_NAME
                                                                        : MG_CLAIM_OTHER_NAME;
}

GArray *mg_header_read(const MgGrid *grid, gsize header_row, const GPtrArray *headers)
{
    GArray *columns = g_array_new(FALSE, TRUE, sizeof(MgColumn));
    g_array_set_clear_func(columns, clear_column);
    g_array_set_size(columns, (guint)grid->n_columns);
    g_autofree guint8 *is_used = g_new0(guint8, grid->n_columns);
    for (gsize row = header_row; row < grid->rows->len; row++)
        for (gsize i = 0; i < mg_grid_row(grid, row)->n_cells; i++)
            is_used[i] |= mg_grid_place(grid, row, i) != 0;

    g_autoptr(GHashTable) labels = g_hash_table_new(g_str_hash, g_str_equal);
    for (gsize i = 0; i < grid->n_columns; i++) {
        MgColumn *column = &g_array_index(columns, MgColumn, i);
        const char *text = headers->pdata[i];
        column->level = column->time_unit = NAN;
        column->base = column->unit_column = -1;
        if (!is_used[i] && !*text)
            continue;
        column->is_unnamed = !*text;
        column->header = *text
                             ? g_strdup(text)
                             : g_strdup_printf(_("Column %s"), mg_column_letters((guint32)i).text);
        column->label = g_hash_table_contains(labels, column->header)
                            ? g_strdup_printf("%s #%zu", column->header, i + 1)
                            : g_strdup(column->header);
        g_hash_table_add(labels, column->header);
        take_name(column, column->header);
        column->own_name = g_strdup(column->name);
        column->own_role = column->role;
    }
    return columns;
}

static MgColumn *find_mapped(GArray *columns, const char *entry)
{
    for (int normalise = FALSE; normalise <= TRUE; normalise++) {
        g_autofree char *theirs = mapped_from(entry, normalise);
        for (guint i = 0; theirs && i < columns->len; i++) {
            MgColumn *column = &g_array_index(columns, MgColumn, i);
            if (!column->header)
                continue;
            g_autofree char *name = normalise ? mg_column_normalise(column->label) : NULL;
            if (g_str_equal(theirs, normalise ? name : column->label))
                return column;
        }
    }
    return NULL;
}

gboolean mg_header_map(GArray *columns, const MgOpenOptions *options, GError **error)
{
    const char *hint = _("--map takes THEIRS=OURS, such as --map \"List price=unit_cost\".");
    for (GStrv entry = options->read.map; entry && *entry; entry++) {
        MgColumn *column = find_mapped(columns, *entry);
        if (!column) {
            g_autofree char *theirs = mapped_from(*entry, FALSE);
            return mg_reading_fail(error, MG_ERROR_USAGE, hint, _("The table has no column “%s”."),
                                   mg_excerpt(theirs ? theirs : *entry).text);
        }
        const char *ours = strrchr(*entry, '=') + 1;
        if (*ours) {
            take_name(column, ours);
        } else {
            column->role = NULL;
            column->level = NAN;
        }
        column->claim = MG_CLAIM_MAPPED;
        if (*ours && !column->role && isnan(column->level) && !mg_options_want_formula(options) &&
            !mg_options_name_column(options, column->name))
            return mg_reading_fail(error, MG_ERROR_USAGE, hint,
                                   _("No model has a column named “%s”."), mg_excerpt(ours).text);
    }
    return TRUE;
}
