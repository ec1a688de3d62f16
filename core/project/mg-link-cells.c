#include "project/mg-link-cells.h"

#include "base/mg-decimal.h"
#include "project/mg-columns.h"
#include "project/mg-keys.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum {
    UNKNOWN = -1,
    AMBIGUOUS = -2
};

/* From the widest to the narrowest: a name may itself hold a comma, or "and". */
static const char *const separators[] = {"\n", ";", ",", " and ", " & ", "+", "&", " #", NULL};
static const char *const blanks[] = {"", "-", "–", "—", "0", "n/a", "na", "no", "none", NULL};
static const char *const code_words[] = {"id", "no", "nr", "number", "code", "ref", "key", NULL};

/* Finds rows by one column. */
typedef struct {
    int column;
    GHashTable *exact, *folded; /* from a text to its row + 1, or to 0 if several have it */
} Index;

typedef struct {
    const MgTable *items;
    int columns[2]; /* requires and excludes */
    Index names, codes;
} Reader;

/* One item that a cell names. */
typedef struct {
    const char *start;
    gsize length;
    gssize row;
    int column; /* by which it was found */
    gboolean follows_slash;
} Mention;

const char *const *mg_link_list_separators(void)
{
    return separators;
}

const char *mg_link_skip_prefix(const char *text)
{
    static const char *const words[] = {"project", "item", "no.", "no", "nr.", "nr", "id", "ref"};
    const char *at = text;
    for (gsize i = 0; i < G_N_ELEMENTS(words) && at == text; i++)
        if (g_ascii_strncasecmp(text, words[i], strlen(words[i])) == 0)
            at += strlen(words[i]);
    at += strspn(at, " #");
    return g_ascii_isdigit(*at) || *text == '#' ? at : text;
}

static char *cell_to_text(MgCell cell)
{
    char digits[MG_DECIMAL_SIZE];
    if (!mg_cell_is_number(cell))
        return g_strdup(cell.text);
    mg_decimal_write(cell.number, digits);
    return g_strdup(digits);
}

static char *fold(const char *text)
{
    g_autofree char *normal = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
    return g_strstrip(g_utf8_casefold(normal ? normal : "", -1));
}

/* Takes the text. Returns FALSE if another row has it too. */
static gboolean enter(GHashTable *rows, char *text, gsize row)
{
    gboolean is_new = !g_hash_table_contains(rows, text);
    g_hash_table_insert(rows, text, GSIZE_TO_POINTER(is_new ? row + 1 : 0));
    return is_new;
}

static void clear_index(Index *index)
{
    g_clear_pointer(&index->exact, g_hash_table_unref);
    g_clear_pointer(&index->folded, g_hash_table_unref);
}

/* Returns whether the column tells its rows apart. Only that of the names is indexed if not. */
static gboolean build_index(Index *index, const MgTable *items, int column)
{
    gboolean is_unique = TRUE;
    *index = (Index){column, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                     g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    for (gsize row = 0; row < mg_table_count_rows(items) && (is_unique || column == 0); row++) {
        char *text = cell_to_text(mg_table_get(items, row, column));
        if (text) {
            enter(index->folded, fold(text), row);
            is_unique &= enter(index->exact, text, row);
        }
    }
    return is_unique;
}

static gssize look_up(const Index *index, const char *text)
{
    gpointer found = NULL;
    if (!index->exact)
        return UNKNOWN;
    if (!g_hash_table_lookup_extended(index->exact, text, NULL, &found)) {
        g_autofree char *folded = fold(text);
        if (!g_hash_table_lookup_extended(index->folded, folded, NULL, &found))
            return UNKNOWN;
    }
    return found ? (gssize)GPOINTER_TO_SIZE(found) - 1 : AMBIGUOUS;
}

static Mention identify(const Reader *reader, const char *start, gsize length)
{
    for (; length > 0 && g_ascii_isspace(*start); length--)
        start++;
    while (length > 0 && g_ascii_isspace(start[length - 1]))
        length--;
    g_autofree char *text = g_strndup(start, length);
    Mention mention = {start, length, look_up(&reader->names, text), 0};
    if (mention.row == UNKNOWN)
        mention = (Mention){start, length, look_up(&reader->codes, text), reader->codes.column};
    gsize prefix = (gsize)(mg_link_skip_prefix(text) - text);
    Mention bare = mention.row == UNKNOWN && prefix > 0 && prefix < length
                       ? identify(reader, start + prefix, length - prefix)
                       : mention;
    return bare.row == UNKNOWN ? mention : bare;
}

static gboolean says_nothing(Mention mention)
{
    g_autofree char *text = g_ascii_strdown(mention.start, (gssize)mention.length);
    return g_strv_contains(blanks, text);
}

/* "P3 (Roof)" and "P3 - Roof" name one item twice. Both count, so that both follow a change. */
static gboolean split_twins(const Reader *reader, Mention whole, GArray *mentions)
{
    const char *end = whole.start + whole.length;
    for (const char *at = whole.start + 1; at < end - 1; at++) {
        if (!strchr(" -:(", *at))
            continue;
        const char *rest = MIN(at + strspn(at, " -:("), end - 1);
        gboolean is_closed = end[-1] == ')' && memchr(at, '(', (gsize)(rest - at));
        Mention twins[] = {identify(reader, whole.start, (gsize)(at - whole.start)),
                           identify(reader, rest, (gsize)(end - rest) - is_closed)};
        if (twins[0].row >= 0 && twins[0].row == twins[1].row) {
            g_array_append_vals(mentions, twins, 2);
            return TRUE;
        }
    }
    return FALSE;
}

/* Signs that are common within names separate only where every part is an item. */
static gboolean split_loosely(const Reader *reader, Mention whole, char sign, GArray *mentions)
{
    const char *end = whole.start + whole.length;
    guint before = mentions->len;
    for (const char *at = whole.start; at < end;) {
        const char *stop = memchr(at, sign, (gsize)(end - at));
        Mention part = identify(reader, at, (gsize)((stop ? stop : end) - at));
        if (part.row < 0) {
            g_array_set_size(mentions, before);
            return FALSE;
        }
        part.follows_slash = sign == '/' && at > whole.start;
        g_array_append_val(mentions, part);
        at = stop ? stop + 1 : end;
    }
    return TRUE;
}

/* Appends what the text names, and returns whether every part of it is an item. */
static gboolean split(const Reader *reader, const char *start, gsize length, gsize depth,
                      GArray *mentions)
{
    Mention whole = identify(reader, start, length);
    if (whole.row == UNKNOWN && says_nothing(whole))
        return TRUE;
    if (whole.row == UNKNOWN && !separators[depth] &&
        (split_twins(reader, whole, mentions) || split_loosely(reader, whole, '/', mentions) ||
         split_loosely(reader, whole, '|', mentions) ||
         split_loosely(reader, whole, ' ', mentions)))
        return TRUE;
    if (whole.row != UNKNOWN || !separators[depth]) {
        g_array_append_val(mentions, whole);
        return whole.row != UNKNOWN;
    }
    const char *separator = separators[depth];
    const char *end = start + length;
    guint before = mentions->len;
    gboolean are_known = TRUE;
    while (start < end) {
        /* The longest run of parts that is a name, or else the first part. */
        const char *first = g_strstr_len(start, end - start, separator);
        const char *stop = first ? first : end;
        const char *next = stop;
        for (int parts = 1; next < end && parts < 4; parts++) {
            next = g_strstr_len(next + 1, end - next - 1, separator);
            next = next ? next : end;
            stop = identify(reader, start, (gsize)(next - start)).row != UNKNOWN ? next : stop;
        }
        are_known &= split(reader, start, (gsize)(stop - start), depth + 1, mentions);
        start = stop < end ? stop + strlen(separator) : end;
    }
    /* A misspelt name is reported whole, not cut at its "and". */
    if (!are_known && strchr("\n;,", *separator) == NULL)
        g_array_append_val(g_array_set_size(mentions, before), whole);
    return are_known;
}

/* Returns (transfer full) the cell's text, to which the mentions point; NULL if it is blank. */
static char *read_cell(const Reader *reader, gsize row, int column, GArray *mentions)
{
    char *text = cell_to_text(mg_table_get(reader->items, row, column));
    g_array_set_size(mentions, 0);
    if (text)
        split(reader, text, strlen(text), 0, mentions);
    return text;
}

static gsize count_unknown(const Reader *reader)
{
    g_autoptr(GArray) mentions = g_array_new(FALSE, FALSE, sizeof(Mention));
    gsize count = 0;
    for (gsize row = 0; row < mg_table_count_rows(reader->items); row++) {
        for (int k = 0; k < 2; k++) {
            g_free(read_cell(reader, row, reader->columns[k], mentions));
            for (guint i = 0; i < mentions->len; i++)
                count += g_array_index(mentions, Mention, i).row == UNKNOWN;
        }
    }
    return count;
}

/* Whether the column is plainly one of codes, and not of figures that happen to differ. */
static gboolean holds_codes(const MgTable *items, int column)
{
    g_auto(GStrv) words = g_strsplit(mg_table_get_key(items, column), "_", -1);
    gboolean is_plain = strchr(mg_table_get_header(items, column), '#') != NULL;
    for (char **word = words; *word; word++)
        is_plain |= g_strv_contains(code_words, *word);
    for (gsize row = 0; !is_plain && row < mg_table_count_rows(items); row++)
        is_plain = mg_table_get(items, row, column).text != NULL;
    return is_plain;
}

/* Takes the column that accounts for most of what the names do not. */
static void choose_codes(Reader *reader)
{
    const MgTable *items = reader->items;
    gsize fewest = count_unknown(reader);
    gboolean needs_codes = fewest > 0;
    Index best = {0};
    for (int column = 1; needs_codes && column < mg_table_count_columns(items); column++) {
        if (mg_role_find(mg_table_get_key(items, column)))
            continue;
        gsize count =
            build_index(&reader->codes, items, column) ? count_unknown(reader) : G_MAXSIZE;
        if (count < fewest || (count == fewest && best.exact && !holds_codes(items, best.column) &&
                               holds_codes(items, column))) {
            Index beaten = best;
            best = reader->codes;
            reader->codes = beaten;
            fewest = count;
        }
        clear_index(&reader->codes);
    }
    reader->codes = best;
}

/* Returns FALSE if there are no such columns. */
static gboolean begin(Reader *reader, const MgTable *items)
{
    *reader = (Reader){items,
                       {mg_table_find_column(items, MG_KEY_REQUIRES),
                        mg_table_find_column(items, MG_KEY_EXCLUDES)}};
    if (reader->columns[0] < 0 && reader->columns[1] < 0)
        return FALSE;
    build_index(&reader->names, items, 0);
    choose_codes(reader);
    return TRUE;
}

static void clear_reader(Reader *reader)
{
    clear_index(&reader->names);
    clear_index(&reader->codes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, clear_reader)

static void add_link(GArray *links, MgCellLink link, Mention mention, int column, MgFaults *faults)
{
    g_autofree char *text = g_strndup(mention.start, mention.length);
    gssize row = (gssize)link.item;
    if (mention.row == UNKNOWN && link.kind == MG_RULE_NEEDS && strstr(text, " or "))
        mg_faults_add(faults, row, -1, column,
                      _("there is no item “%s”, and an item cannot depend on one of several. "
                        "The manual’s page Rules shows how a column can say “one of those two”"),
                      text);
    else if (mention.row == UNKNOWN)
        mg_faults_add(faults, row, -1, column, _("there is no item “%s”"), text);
    else if (mention.row == AMBIGUOUS)
        mg_faults_add(faults, row, -1, column, _("more than one item is called “%s”"), text);
    else if (mention.row != row)
        g_array_append_val(links, link);
    else if (link.kind == MG_RULE_EXCLUDES)
        mg_faults_add(faults, row, -1, column, _("an item cannot rule out itself"));
}

GArray *mg_link_cells_read(const MgTable *items, int *codes, MgFaults *faults, MgFaults *warnings)
{
    GArray *links = g_array_new(FALSE, FALSE, sizeof(MgCellLink));
    g_auto(Reader) reader;
    *codes = -1;
    if (!begin(&reader, items))
        return links;
    g_autoptr(GArray) mentions = g_array_new(FALSE, FALSE, sizeof(Mention));
    for (gsize row = 0; row < mg_table_count_rows(items); row++) {
        for (int k = 0; k < 2; k++) {
            g_autofree char *text = read_cell(&reader, row, reader.columns[k], mentions);
            for (guint i = 0; i < mentions->len; i++) {
                Mention mention = g_array_index(mentions, Mention, i);
                MgCellLink link = {k ? MG_RULE_EXCLUDES : MG_RULE_NEEDS, row, (gsize)mention.row};
                if (mention.row >= 0 && i > 0 &&
                    mention.row == g_array_index(mentions, Mention, i - 1).row)
                    continue;
                add_link(links, link, mention, reader.columns[k], faults);
                if (mention.follows_slash && link.kind == MG_RULE_NEEDS)
                    mg_faults_add(warnings, (gssize)row, -1, reader.columns[k],
                                  _("“%s” is read as all of these, and not as one of them"), text);
            }
        }
    }
    *codes = reader.codes.exact ? reader.codes.column : -1;
    if (reader.codes.exact && !holds_codes(items, reader.codes.column))
        mg_faults_add(warnings, -1, -1, -1,
                      _("The links between items are taken to name them by the column “%s”."),
                      mg_table_get_header(items, reader.codes.column));
    return links;
}

void mg_link_cells_follow(MgTable *items, gsize row, int column, MgCell changed)
{
    g_autofree char *name = cell_to_text(changed);
    g_auto(Reader) reader = {0};
    if (!name || (column > 0 && mg_role_find(mg_table_get_key(items, column))) ||
        !begin(&reader, items) || (column > 0 && column != reader.codes.column))
        return;
    g_autoptr(GArray) mentions = g_array_new(FALSE, FALSE, sizeof(Mention));
    for (gsize other = 0; other < mg_table_count_rows(items); other++) {
        for (int k = 0; k < 2; k++) {
            g_autofree char *text = read_cell(&reader, other, reader.columns[k], mentions);
            g_autoptr(GString) rewritten = NULL;
            for (guint i = mentions->len; i-- > 0;) {
                Mention mention = g_array_index(mentions, Mention, i);
                if (mention.row != (gssize)row || mention.column != column)
                    continue;
                rewritten = rewritten ? rewritten : g_string_new(text);
                g_string_erase(rewritten, mention.start - text, (gssize)mention.length);
                g_string_insert(rewritten, mention.start - text, name);
            }
            if (rewritten)
                mg_table_set(items, other, reader.columns[k], mg_cell_text(rewritten->str));
        }
    }
}
