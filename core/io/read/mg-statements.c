#include "io/read/mg-statements.h"

#include "base/mg-format.h"
#include "io/read/mg-number-reader.h"
#include "io/read/mg-row-labels.h"
#include "io/read/mg-table-area.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"

#include <string.h>

enum {
    ROWS_SEARCHED = 60, /* above the table, at each of its ends, and of another sheet */
    COLUMNS_SEARCHED = 60,
    LONGEST_TEXT = 400,
    MOST_STATEMENTS = 1000,
};

/* Not a part of a code, a date or a time. */
#define AMOUNT                                                                                     \
    "(?<![\\w/.,:#'’-])(?:\\p{Sc} ?)?\\d+(?:[.,'’]\\d+|[ \\x{a0}\\x{202f}]\\d{3}\\b)*+"        \
    "(?: ?%| ?(?:k|m|mn|bn|thousand|million|billion)\\b)?+(?: ?\\p{Sc})?+(?![\\w/-]|:\\d)"

typedef struct {
    const MgLayout *layout;
    const MgGrid *grid;
    gsize end_of_items; /* the first row under them */
    GRegex *amounts;
    GArray *found;
} Search;

static void clear_statement(gpointer data)
{
    MgStatement *statement = data;
    g_free(statement->quote);
    g_free(statement->label);
    g_free(statement->amount);
}

static MgPlace find_place(const Search *self, gsize row)
{
    if (self->layout->is_sideways && self->grid == self->layout->sheet)
        return MG_PLACE_ABOVE;
    return self->grid != self->layout->grid ? MG_PLACE_SHEET
           : row < self->layout->header_top ? MG_PLACE_ABOVE
                                            : MG_PLACE_LEFT_OUT;
}

/* "" for the table's own cells. */
static const char *get_text(const Search *self, gsize row, gsize column)
{
    const MgLayout *layout = self->layout;
    gboolean is_in_table = find_place(self, row) == MG_PLACE_LEFT_OUT && row < self->end_of_items &&
                           column < layout->columns->len &&
                           mg_layout_column(layout, column)->header;
    return is_in_table ? "" : mg_grid_text(self->grid, row, column);
}

static gboolean read_amount(const Search *self, const char *text, MgStatement *statement)
{
    double with_point = NAN, with_comma = NAN, number = NAN;
    if (mg_number_read(text, '.', &number))
        with_point = number;
    if (mg_number_read(text, ',', &number))
        with_comma = number;
    char mark = self->layout->decimal;
    statement->number = mark == '.' ? with_point : mark == ',' ? with_comma : NAN;
    /* Where only the mark would tell, 4.000 is four thousand. */
    if (isnan(statement->number))
        statement->number = fmax(with_point, with_comma);
    statement->is_short =
        isnan(statement->number) && (mg_number_read_scaled(text, 0, &number) ||
                                     mg_number_read_scaled(text, mark ? mark : '.', &number));
    if (statement->is_short)
        statement->number = number;
    return !isnan(statement->number);
}

static gboolean is_value(const Search *self, gsize row, gsize column)
{
    const char *text = get_text(self, row, column);
    return *text && (mg_grid_is_stored(self->grid, row, column) ||
                     read_amount(self, text, &(MgStatement){0}));
}

static gboolean is_year(const char *text)
{
    return strlen(text) == 4 && strspn(text, G_CSET_DIGITS) == 4 &&
           (g_str_has_prefix(text, "19") || g_str_has_prefix(text, "20")) &&
           !g_str_has_suffix(text, "00");
}

/* Returns how many texts the row has, or 0 if it also has a value that is no year. */
static gsize count_headers(const Search *self, gsize row)
{
    gsize count = 0;
    for (gsize i = 0; i < MIN(mg_grid_row(self->grid, row)->n_cells, COLUMNS_SEARCHED); i++) {
        const char *text = get_text(self, row, i);
        gboolean is_time = g_ascii_isdigit(*text) && !text[strspn(text, G_CSET_DIGITS ":/")];
        if ((is_time || is_value(self, row, i)) && !is_year(text))
            return 0;
        count += *text != '\0';
    }
    return count;
}

static gboolean touches_row_above(const MgGrid *grid, gsize row)
{
    return row > 0 && mg_grid_row(grid, row)->number == mg_grid_row(grid, row - 1)->number + 1;
}

/* Among figures with their labels, "Locked | TV, Radio" is one more setting. */
static gboolean heads_column(const Search *self, gsize row, gsize column)
{
    gsize count = count_headers(self, row);
    if (count != 2 || !touches_row_above(self->grid, row) || !is_value(self, row - 1, column))
        return count > 1;
    g_autofree char *label =
        mg_name_with_brackets(get_text(self, row, mg_grid_first_filled(self->grid, row)));
    return !mg_name_has(label, "locked fixed frozen committed mandatory excluded currency");
}

static void find_headings(const Search *self, gsize row, MgStatement *statement)
{
    const MgGrid *grid = self->grid;
    while (touches_row_above(grid, row) && count_headers(self, row - 1) == 0)
        row--;
    if (touches_row_above(grid, row) && heads_column(self, row - 1, statement->column))
        statement->header = get_text(self, --row, statement->column);
    if (row == 0 || count_headers(self, row - 1) != 1)
        return;
    for (gsize i = 0; i <= statement->column; i++)
        if (*get_text(self, row - 1, i))
            statement->context = get_text(self, row - 1, i);
}

/* Whether the cost is a sum of years, and the row has a figure under a later one too. */
static gboolean has_later_year(const Search *self, gsize row, gssize first)
{
    const MgLayout *layout = self->layout;
    if (g_strcmp0(mg_layout_get_choice(layout, "cost-years"), "sum") != 0)
        return FALSE;
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (column->base == first && !column->end && is_value(self, row, i))
            return TRUE;
    }
    return FALSE;
}

/* "Available | 600 | 40" under a list of projects has a figure for the cost and for each resource.
 * Returns the header over such a figure, or "" for the cost's, unless that is one year's. */
static const char *find_column_header(const Search *self, gsize row, gsize column)
{
    const MgLayout *layout = self->layout;
    gssize cost = mg_layout_find(layout, MG_KEY_UNIT_COST);
    if (find_place(self, row) != MG_PLACE_LEFT_OUT || row < self->end_of_items || cost < 0 ||
        (column == (gsize)cost && !has_later_year(self, row, cost)) ||
        column >= layout->columns->len || !layout->model ||
        !mg_model_takes(layout->model, MG_KEY_BENEFIT) || !is_value(self, row, (gsize)cost) ||
        !mg_layout_column(layout, column)->header)
        return "";
    for (gsize i = MIN(column, (gsize)cost); i < MAX(column, (gsize)cost); i++)
        if (*get_text(self, row, i) && !is_value(self, row, i))
            return "";
    return mg_layout_column(layout, column)->header;
}

static MgStatement begin(const Search *self, gsize row, gsize column, const char *cell)
{
    MgPlace place = find_place(self, row);
    return (MgStatement){place,
                         place == MG_PLACE_SHEET ? self->grid->name : self->layout->sheet->name,
                         mg_grid_row(self->grid, row)->number,
                         (guint32)column,
                         .header = "",
                         .context = place == MG_PLACE_SHEET ? self->grid->name : "",
                         .number = NAN,
                         .is_used = mg_layout_is_used(self->layout, cell) ||
                                    mg_layout_is_used(self->layout, self->grid->name)};
}

static void add_clause(Search *self, MgStatement statement, const char *clause)
{
    g_autoptr(GMatchInfo) match = NULL;
    int count = 0, start = 0, end = 0;
    if (!self->amounts && strpbrk(clause, G_CSET_DIGITS))
        self->amounts = g_regex_new(AMOUNT, G_REGEX_CASELESS, 0, NULL);
    if (self->amounts)
        g_regex_match(self->amounts, clause, 0, &match);
    for (; match && g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_autofree char *text = g_match_info_fetch(match, 0);
        /* "$000" is a unit. */
        if (!is_year(text) && text[strcspn(text, "123456789")] && count++ == 0)
            g_match_info_fetch_pos(match, 0, &start, &end);
    }
    statement.amount = g_strndup(clause + start, count == 1 ? (gsize)(end - start) : 0);
    statement.label = count == 1 && read_amount(self, statement.amount, &statement)
                          ? g_strdup_printf("%.*s %s", start, clause, clause + end)
                          : g_strdup(clause);
    statement.quote = g_strdup(clause);
    statement.is_sentence = TRUE;
    g_array_append_val(self->found, statement);
}

/* "80/20, AHT 5:10 and shrinkage 32%" is three statements, but "Shrinkage 30%, 40% at lunch" is
 * one. */
static void add_clauses(Search *self, MgStatement statement, const char *sentence)
{
    g_autoptr(GString) marked = g_string_new(sentence);
    static const char *const joints[] = {", and ", ", with ", ", ", " and ", " with ", " / "};
    for (gsize i = 0; i < G_N_ELEMENTS(joints); i++)
        g_string_replace(marked, joints[i], ";", 0);
    g_auto(GStrv) parts = g_strsplit(marked->str, ";", -1);
    gboolean is_list = parts[0] && parts[1];
    for (GStrv part = parts; is_list && *part; part++)
        is_list = mg_statement_is_about_calls(g_strstrip(*part));
    if (!is_list)
        add_clause(self, statement, sentence);
    for (GStrv part = parts; is_list && *part; part++)
        add_clause(self, statement, *part);
}

static void add_sentences(Search *self, MgStatement statement, const char *text)
{
    /* "2. " and "2) " number a list. */
    const char *mark = text + strspn(text, G_CSET_DIGITS);
    gboolean is_numbered = mark > text && mark <= text + 2 &&
                           (g_str_has_prefix(mark, ". ") || g_str_has_prefix(mark, ") "));
    g_autoptr(GString) marked = g_string_new(is_numbered ? mark + 2 : text);
    static const char *const ends[] = {". ", " | ", " · ", " – ", " — "};
    for (gsize i = 0; i < G_N_ELEMENTS(ends); i++)
        g_string_replace(marked, ends[i], ";", 0);
    /* These end no sentence. */
    g_string_replace(marked, "Max;", "Max. ", 0);
    g_string_replace(marked, "max;", "max. ", 0);
    g_string_replace(marked, "Min;", "Min. ", 0);
    g_auto(GStrv) clauses = g_strsplit_set(marked->str, ";\n", -1);
    for (GStrv clause = clauses; *clause; clause++)
        if (*g_strstrip(*clause))
            add_clauses(self, statement, *clause);
}

static void add_figure(Search *self, gsize row, gsize column, const char *cell, const char *label)
{
    const char *text = get_text(self, row, column);
    const char *unit = mg_grid_get_note(self->grid, row, column).unit;
    const char *after = get_text(self, row, column + 1);
    MgStatement statement = begin(self, row, column, cell ? cell : text);
    find_headings(self, row, &statement);
    const char *over = *statement.header ? "" : find_column_header(self, row, column);
    g_autofree char *named = *over ? g_strjoin(" ", label, over, NULL) : NULL;
    label = named ? named : label;
    if (mg_grid_is_stored(self->grid, row, column)) {
        statement.number = g_ascii_strtod(text, NULL);
        statement.amount =
            g_strcmp0(unit, "%") == 0
                ? mg_percentage_to_text(statement.number)
                : g_strjoin(" ", mg_format_digits(statement.number, 10).text, unit, NULL);
    } else {
        read_amount(self, text, &statement);
        statement.amount = g_strdup(text);
    }
    gboolean has_unit = *after && !is_value(self, row, column + 1) && mg_text_is_unit(after);
    statement.label = g_strjoin(" ", label, has_unit ? after : NULL, NULL);
    gboolean is_header_idle = *label && g_ascii_strcasecmp(statement.header, "value") == 0;
    g_autofree char *subject =
        g_strstrip(g_strjoin(" ", label, is_header_idle ? NULL : statement.header, NULL));
    if (g_str_has_suffix(subject, ":"))
        subject[strlen(subject) - 1] = '\0';
    statement.quote = g_strdup_printf("%s%s%s%s%s", subject, *subject ? ": " : "", statement.amount,
                                      has_unit ? " " : "", has_unit ? after : "");
    g_array_append_val(self->found, statement);
}

/* NaN unless the cell opens its row with a number, and a text comes next. */
static double read_serial(const Search *self, gsize row, gsize column)
{
    if (row >= self->grid->rows->len || mg_grid_first_filled(self->grid, row) != column ||
        !*get_text(self, row, column + 1) || is_value(self, row, column + 1))
        return NAN;
    const char *text = get_text(self, row, column);
    return g_ascii_isdigit(*text) && !text[strspn(text, G_CSET_DIGITS ".)")]
               ? g_ascii_strtod(text, NULL)
               : NAN;
}

/* Whether the cell only numbers its row, in a list that counts from 1. */
static gboolean is_serial(const Search *self, gsize row, gsize column)
{
    double number = read_serial(self, row, column);
    if (number == 1)
        return read_serial(self, row + 1, column) == 2;
    return number > 1 && number <= (double)row + 1 &&
           read_serial(self, row - 1, column) == number - 1 && is_serial(self, row - 1, column);
}

/* "2031 | 450" in a table by year: the year is the label of the amount. */
static gboolean is_row_year(const Search *self, gsize row, gsize column)
{
    const char *text = get_text(self, row, column);
    if (!is_year(text) || !is_value(self, row, column + 1) ||
        (column > 0 && *get_text(self, row, column - 1)))
        return FALSE;
    MgStatement headed = {.column = (guint32)column, .header = ""};
    find_headings(self, row, &headed);
    g_autofree char *header = mg_name_with_brackets(headed.header);
    g_autofree char *rest = mg_name_without(header, "financial fiscal calendar budget");
    return mg_name_is(rest, "year yr fy period");
}

/* Texts in a row run together, and label the values after them. */
static void search_row(Search *self, gsize row)
{
    g_autoptr(GString) label = g_string_new(NULL);
    const char *cell = NULL;
    gsize start = 0;
    gboolean has_value = FALSE, is_header = count_headers(self, row) > 2;
    for (gsize i = 0; i < MIN(mg_grid_row(self->grid, row)->n_cells, COLUMNS_SEARCHED) &&
                      self->found->len < MOST_STATEMENTS;
         i++) {
        const char *text = get_text(self, row, i);
        if (!*text || mg_grid_get_note(self->grid, row, i).kind == MG_GRID_DATE ||
            is_serial(self, row, i))
            continue;
        if (!is_header && is_value(self, row, i) && !is_row_year(self, row, i)) {
            add_figure(self, row, i, cell, label->str);
            has_value = TRUE;
            continue;
        }
        if (has_value && mg_text_is_unit(text))
            continue;
        if (has_value || !cell) {
            g_string_truncate(label, 0);
            cell = text;
            start = i;
            has_value = FALSE;
        }
        g_autofree char *clipped = mg_text_clip(text, LONGEST_TEXT);
        if (label->len < LONGEST_TEXT)
            g_string_append(g_string_append(label, label->len ? " " : ""), clipped);
    }
    if (cell && !has_value)
        add_sentences(self, begin(self, row, start, cell), label->str);
}

/* The table's own totals follow its items at once. */
static gboolean is_total(const Search *self, gsize row)
{
    const MgGrid *grid = self->grid;
    const char *label = mg_grid_text(grid, row, mg_grid_first_filled(grid, row));
    return row == self->end_of_items && mg_label_read_wording(label) == MG_JUST_TOTAL;
}

static gboolean states_limit(const MgLayout *layout, const char *text)
{
    if (!layout->model || !mg_model_takes(layout->model, MG_KEY_BENEFIT) ||
        strlen(text) > LONGEST_TEXT)
        return FALSE;
    g_autofree char *words = mg_statement_read_words(text);
    if (!mg_name_has(words, "max min cap capped limit limited ceiling floor available budget "
                            "envelope fenced ringfenced"))
        return FALSE;
    /* "Budget 2031" has no amount, but "max two" has. */
    g_auto(GStrv) figures = g_regex_split_simple("\\D+", text, 0, 0);
    for (GStrv figure = figures; *figure; figure++)
        if (strlen(*figure) > 0 && !is_year(*figure))
            return TRUE;
    return mg_name_has(words, "max min");
}

char *mg_statement_name_section(const MgLayout *layout, const char *heading)
{
    if (!states_limit(layout, heading))
        return g_strdup(heading);
    /* The name ends at the last mark before the limit, as it may have brackets of its own. */
    static const char *const marks[] = {"(", "[", ": ", ", ", " - ", " – ", " — "};
    for (gsize end = strlen(heading); end-- > 1;)
        for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
            if (!g_str_has_prefix(heading + end, marks[i]))
                continue;
            g_autofree char *name = g_strchomp(g_strndup(heading, end));
            if (states_limit(layout, heading + end) && !states_limit(layout, name))
                return g_steal_pointer(&name);
        }
    return g_strdup(heading);
}

/* A heading or a subtotal among the items may state its section's limit. It is kept in one piece,
 * as the end of "IT – budget 300" would pass for the whole budget. */
static void search_sections(Search *self)
{
    for (gsize row = self->layout->header_row + 1;
         row < self->end_of_items && self->found->len < MOST_STATEMENTS; row++) {
        if (!self->layout->is_left_out[row])
            continue;
        gsize column = mg_grid_first_filled(self->grid, row);
        const char *text = mg_grid_text(self->grid, row, column);
        if (states_limit(self->layout, text))
            add_clause(self, begin(self, row, column, text), text);
    }
}

static void search_own_sheet(Search *self)
{
    const MgLayout *layout = self->layout;
    gsize n_rows = self->grid->rows->len;
    self->end_of_items = n_rows;
    /* Notes are not left out until there is a model. */
    while (self->end_of_items > layout->header_row + 1 &&
           (layout->is_left_out[self->end_of_items - 1] ||
            (!layout->model && mg_grid_count_filled(self->grid, self->end_of_items - 1) == 1)))
        self->end_of_items--;
    for (gsize row = 0; row < MIN(n_rows, self->end_of_items + ROWS_SEARCHED); row++) {
        if (row == layout->header_row + ROWS_SEARCHED)
            row = MAX(row, MIN(self->end_of_items, n_rows - 1));
        if (!is_total(self, row))
            search_row(self, row);
    }
    search_sections(self);
}

GArray *mg_statements_list(const MgLayout *layout)
{
    Search self = {layout, layout->grid, .found = g_array_new(FALSE, FALSE, sizeof(MgStatement))};
    g_array_set_clear_func(self.found, clear_statement);
    if (!layout->is_sideways)
        search_own_sheet(&self);
    self.grid = layout->sheet;
    for (gsize row = 0; layout->is_sideways && row < self.grid->rows->len; row++)
        if (mg_table_area_is_note(layout, row))
            search_row(&self, row);
    const GPtrArray *sheets = layout->sheet->companions;
    for (guint i = 0; sheets && i < sheets->len; i++) {
        self.grid = sheets->pdata[i];
        if (g_str_equal(self.grid->name, layout->sheet->name))
            continue;
        for (gsize row = 0; row < MIN(self.grid->rows->len, ROWS_SEARCHED); row++)
            search_row(&self, row);
    }
    g_clear_pointer(&self.amounts, g_regex_unref);
    return self.found;
}

guint mg_statements_count_in_row(const GArray *statements, guint first)
{
    const MgStatement *row = &g_array_index(statements, MgStatement, first);
    guint count = 1;
    while (first + count < statements->len && row[count].sheet == row->sheet &&
           row[count].row == row->row)
        count++;
    return count;
}
