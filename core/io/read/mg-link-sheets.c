#include "io/read/mg-link-sheets.h"

#include "io/read/mg-link-sentences.h"
#include "io/read/mg-quota-words.h"
#include "io/read/mg-sheets.h"
#include "io/read/mg-words.h"

#include <glib/gi18n-lib.h>

enum {
    COLUMNS_SEARCHED = 30,
    MOST_ITEMS = 5000, /* as many as the index holds */
};

typedef struct {
    const MgLayout *layout;
    const MgGrid *sheet;
    GHashTable *names;
    gssize header; /* the last row before any that names an item, or -1 */
    GArray *links, *quotas;
    GArray *understood;     /* of gsize: rows with a link, or with just an item */
    gsize n_read, n_unread; /* rows */
    gsize n_sentences;      /* rows read as such, which say nothing of the header */
    gboolean has_musts;
} Reader;

static char *get_header(const Reader *self, gsize column)
{
    return mg_name_with_brackets(
        self->header < 0 ? "" : mg_grid_text(self->sheet, (gsize)self->header, column));
}

static MgTie read_words(const char *text)
{
    g_autofree char *name = mg_name_with_brackets(text);
    /* "A requires B" has the items in the order of their columns. */
    if (g_str_has_prefix(name, "a_") && g_str_has_suffix(name, "_b") && strlen(name) > 4) {
        name[strlen(name) - 2] = '\0';
        return mg_mentions_read_words(name + 2);
    }
    if (mg_name_is(name, "both_or_neither all_or_none all_or_nothing must_go_together "
                         "go_together goes_together_with together"))
        return MG_TIE_ALL_OF;
    return mg_name_is(name, "alternative alternatives") ? MG_TIE_EXCLUDES
                                                        : mg_mentions_read_words(name);
}

/* "R4" under "Rule" only numbers the row. */
static gboolean is_number(const char *header, const char *text)
{
    return mg_name_has(header, "rule link constraint") && !mg_name_has(header, "type kind") &&
           !strchr(text, ' ') && strpbrk(text, G_CSET_DIGITS);
}

/* A sheet called "Mandatory" need only list the items, unless a column may say which of them are.
 */
static gboolean lists_musts(const Reader *self)
{
    g_autofree char *sheet = mg_name_with_brackets(self->sheet->name);
    if (!mg_name_is(sheet, "mandatory mandatory_projects mandatory_items"))
        return FALSE;
    for (gsize i = 0; i < MIN(self->sheet->n_columns, COLUMNS_SEARCHED); i++) {
        g_autofree char *header = get_header(self, i);
        g_autofree char *rest = mg_name_without(
            header, "project projects item items code id ref no name reason why rationale");
        if (*rest || (!*header && self->sheet->n_columns > 1))
            return FALSE;
    }
    return TRUE;
}

/* Whether the row says that the items in `column` are mandatory, and nothing that may limit it. */
static gboolean says_must(const Reader *self, gsize row, gsize column)
{
    gboolean is_said = lists_musts(self);
    for (gsize i = 0; i < MIN(self->sheet->n_columns, COLUMNS_SEARCHED); i++) {
        g_autofree char *header = get_header(self, i);
        const char *text = mg_grid_text(self->sheet, row, i);
        g_autofree char *name = mg_name_with_brackets(text);
        if (mg_name_is(name, "must must_do must_fund must_be_funded mandatory compulsory"))
            is_said = TRUE;
        else if (*text && i != column && !mg_text_means_none(text) && !is_number(header, text) &&
                 !mg_name_is(header, "reason why rationale"))
            return FALSE;
    }
    return is_said;
}

/* A column for the kind of link decides, or else the headers, or else the sheet's name. */
static MgTie find_tie(const Reader *self, gsize row, const gsize *columns)
{
    for (gsize i = 0; i < MIN(self->sheet->n_columns, COLUMNS_SEARCHED); i++) {
        g_autofree char *header = get_header(self, i);
        const char *text = mg_grid_text(self->sheet, row, i);
        if (*text && !is_number(header, text) && i != columns[0] && i != columns[1] &&
            (mg_name_has(header, "type kind relation* rule link constraint") ||
             (!*header && i > columns[0] && i < columns[1])))
            return read_words(text);
    }
    g_autofree char *first = get_header(self, columns[0]);
    g_autofree char *second = get_header(self, columns[1]);
    if (mg_name_has(first, "predecessor* prereq* enabler"))
        return MG_TIE_REQUIRED_BY;
    if (read_words(second))
        return read_words(second);
    /* "Dependencies" does not say which depends on which. */
    return read_words(self->sheet->name) == MG_TIE_EXCLUDES ? MG_TIE_EXCLUDES : MG_TIE_NONE;
}

static gboolean are_one_item(const GArray *a, const GArray *b)
{
    return a->len == 1 && b->len == 1 && g_array_index(a, gsize, 0) == g_array_index(b, gsize, 0);
}

static void use_row(const Reader *self, gsize row)
{
    for (gsize i = 0; i < MIN(self->sheet->n_columns, COLUMNS_SEARCHED); i++)
        if (mg_grid_place(self->sheet, row, i))
            mg_layout_use(self->layout, mg_grid_text(self->sheet, row, i));
}

/* The row's cells run together, but for its number, its reason and a label such as "Dependency". */
static gboolean read_sentence(Reader *self, gsize row)
{
    g_autoptr(GString) sentence = g_string_new(NULL);
    for (gsize i = 0; i < MIN(self->sheet->n_columns, COLUMNS_SEARCHED); i++) {
        const char *text = mg_grid_text(self->sheet, row, i);
        g_autofree char *header = get_header(self, i);
        g_autofree char *name = mg_name_with_brackets(text);
        gboolean is_serial = i == 0 && !text[strspn(text, G_CSET_DIGITS ".)")] &&
                             (!*header || mg_name_is(header, "no nr number"));
        if (*text && !is_serial && !is_number(header, text) &&
            !mg_name_is(header, "reason why rationale") &&
            !mg_name_is(name, "dependency exclusion link rule"))
            g_string_append(g_string_append(sentence, sentence->len ? " " : ""), text);
    }
    MgTie tie = mg_link_sentence_read(self->names, sentence->str, self->links);
    if (!tie && !mg_quota_read_sentence(self->names, sentence->str, self->quotas))
        return FALSE;
    self->has_musts |= tie == MG_TIE_MANDATORY;
    self->n_sentences++;
    g_array_append_val(self->understood, row);
    return TRUE;
}

/* "Exactly one | Roof | Yard". The count is the only text, but for the row's number and reason. */
static gboolean read_count(Reader *self, gsize row, const gsize *columns, guint n_lists)
{
    g_autoptr(GString) members = g_string_new(NULL);
    const char *count = NULL;
    guint n_listed = 0;
    for (gsize i = 0; i < MIN(self->sheet->n_columns, COLUMNS_SEARCHED); i++) {
        const char *text = mg_grid_text(self->sheet, row, i);
        g_autofree char *header = get_header(self, i);
        if (n_listed < n_lists && i == columns[n_listed]) {
            /* A number may count the rows or the projects. */
            if (!text[strspn(text, G_CSET_DIGITS)] && !mg_name_has(header, "project* item*"))
                return FALSE;
            g_string_append(g_string_append(members, n_listed++ ? ", " : ""), text);
        } else if (!mg_mentions_nothing(text) && !is_number(header, text) &&
                   !mg_name_is(header, "reason why rationale")) {
            if (count)
                return FALSE;
            count = text;
        }
    }
    if (!count)
        return FALSE;
    g_autofree char *sentence =
        g_strconcat(count, g_str_has_suffix(count, " of") ? " " : " of ", members->str, NULL);
    if (!mg_quota_read_sentence(self->names, sentence, self->quotas))
        return FALSE;
    self->n_read++;
    g_array_append_val(self->understood, row);
    return TRUE;
}

/* A header is never quoted, so "Cap | IT | 1200" must not pass for one. */
static gboolean has_figure(const Reader *self, gsize row)
{
    for (gsize i = 0; i < MIN(self->sheet->n_columns, COLUMNS_SEARCHED); i++)
        if (g_ascii_isdigit(*mg_grid_text(self->sheet, row, i)))
            return TRUE;
    return FALSE;
}

static void read_row(Reader *self, gsize row)
{
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    gsize columns[COLUMNS_SEARCHED] = {0};
    gsize n_texts = 0;
    for (gsize i = 0; i < MIN(self->sheet->n_columns, COLUMNS_SEARCHED); i++) {
        const char *text = mg_grid_text(self->sheet, row, i);
        g_autoptr(GArray) named = g_array_new(FALSE, FALSE, sizeof(gsize));
        if (mg_mentions_nothing(text))
            continue;
        if (!mg_mentions_list(self->names, text, named) || named->len == 0) {
            n_texts++;
        } else if (lists->len == 0 || !are_one_item(named, lists->pdata[lists->len - 1])) {
            columns[lists->len] = i; /* an ID and then its name count once */
            g_ptr_array_add(lists, g_steal_pointer(&named));
        }
    }
    if (lists->len == 0 && self->n_read + self->n_unread == 0) {
        if (!read_sentence(self, row) && !has_figure(self, row))
            self->header = (gssize)row;
        return;
    }
    if (lists->len < 2 && n_texts == 0 && !(lists->len == 1 && lists_musts(self))) {
        g_array_append_val(self->understood, row);
        return;
    }
    MgTie tie = lists->len == 2 ? find_tie(self, row, columns) : MG_TIE_NONE;
    if (lists->len == 1 && says_must(self, row, columns[0]))
        tie = MG_TIE_MANDATORY;
    if (!tie) {
        /* In "P1 | P2 | Mandatory" it is the link that is mandatory. */
        self->n_unread += lists->len > 1 ? !read_count(self, row, columns, lists->len)
                                         : !read_sentence(self, row);
        return;
    }
    const GArray *items = lists->pdata[0];
    for (guint i = 0; i < items->len; i++) {
        gsize item = g_array_index(items, gsize, i);
        if (tie == MG_TIE_MANDATORY)
            g_array_append_vals(self->links, &(MgRowLink){tie, item, item}, 1);
        else if (tie == MG_TIE_ALL_OF) {
            mg_mentions_add_links(self->links, MG_TIE_REQUIRES, item, lists->pdata[1]);
            mg_mentions_add_links(self->links, MG_TIE_REQUIRED_BY, item, lists->pdata[1]);
        } else
            mg_mentions_add_links(self->links, tie, item, lists->pdata[1]);
    }
    self->has_musts |= tie == MG_TIE_MANDATORY;
    self->n_read++;
    g_array_append_val(self->understood, row);
}

static Reader read_sheet(const MgLayout *layout, const MgGrid *sheet, GArray *links, GArray *quotas)
{
    g_autoptr(GHashTable) names = mg_mentions_index(layout);
    g_autoptr(GArray) understood = g_array_new(FALSE, FALSE, sizeof(gsize));
    Reader self = {layout, sheet, names, -1, links, quotas, understood};
    if (layout->kind != MG_LAYOUT_ROW_PER_LEVEL && layout->grid->rows->len <= MOST_ITEMS)
        for (gsize row = 0; row < sheet->rows->len; row++)
            read_row(&self, row);
    for (guint i = 0; self.n_read + self.n_sentences > 0 && i < understood->len; i++)
        use_row(&self, g_array_index(understood, gsize, i));
    if (self.n_read > 0 && self.header >= 0)
        use_row(&self, (gsize)self.header);
    self.n_read += self.n_sentences;
    self.names = NULL;
    self.understood = NULL;
    return self;
}

static char *name_rule(const MgGrid *sheet)
{
    return g_strconcat("rules:", sheet->name, NULL);
}

static void ask(MgLayout *layout, const MgGrid *sheet)
{
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(MgRowLink));
    g_autofree char *name = name_rule(sheet);
    g_autoptr(GArray) quotas = mg_quotas_new();
    Reader read = read_sheet(layout, sheet, links, quotas);
    gboolean is_ignored = mg_layout_is_answered(layout, name, "ignore");
    gboolean is_used = read.n_read > 0 && !is_ignored;
    MgFinding *finding = mg_layout_conclude(
        layout, name, MG_FINDING_QUESTION,
        !is_used ? _("The sheet “%s” looks like rules. The plan takes no account of it, unless you "
                     "add them.")
        : read.has_musts
            ? _("The sheet “%s” has rules for items, and makes some mandatory. Must the plan obey "
                "it? It was read so.")
        : quotas->len > 0
            ? _("The sheet “%s” has rules for items, and says how many of some to choose. Must the "
                "plan obey it? It was read so.")
            : _("The sheet “%s” links items to each other. Must the plan obey it? It was read "
                "so."),
        mg_excerpt(sheet->name).text);
    if (read.n_read > 0)
        mg_finding_offer(finding, "use", _("Obey It"), is_used);
    mg_finding_offer(finding, "ignore", _("Go On Without It"), is_ignored);
}

void mg_link_sheets_judge(MgLayout *layout)
{
    const GPtrArray *sheets = layout->sheet->companions;
    if (!sheets || !mg_model_takes(layout->model, MG_KEY_BENEFIT) ||
        mg_sheet_is_own_export(layout->sheet))
        return;
    for (guint i = 0; i < sheets->len; i++) {
        const MgGrid *sheet = sheets->pdata[i];
        if (mg_sheet_get_companion_kind(sheet) == MG_COMPANION_RULES && sheet->rows->len > 0 &&
            !g_str_equal(sheet->name, layout->sheet->name))
            ask(layout, sheet);
    }
}

static void read_obeyed(const MgLayout *layout, GArray *links, GArray *quotas)
{
    const GPtrArray *sheets = layout->sheet->companions;
    for (guint i = 0; sheets && i < sheets->len; i++) {
        g_autofree char *name = name_rule(sheets->pdata[i]);
        if (mg_layout_get_finding(layout, name) && !mg_layout_is_answered(layout, name, "ignore"))
            read_sheet(layout, sheets->pdata[i], links, quotas);
    }
}

GArray *mg_link_sheets_list(const MgLayout *layout)
{
    GArray *links = g_array_new(FALSE, FALSE, sizeof(MgRowLink));
    g_autoptr(GArray) quotas = mg_quotas_new();
    read_obeyed(layout, links, quotas);
    return links;
}

GArray *mg_link_sheets_list_quotas(const MgLayout *layout)
{
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(MgRowLink));
    GArray *quotas = mg_quotas_new();
    read_obeyed(layout, links, quotas);
    return quotas;
}
