#include "io/read/mg-link-sentences.h"

#include "io/read/mg-words.h"

#include <string.h>

enum {
    MOST_WORDS = 40,
};

#define FILLERS "is are be a an the we do done fund funded approved go goes ahead start proceed"

/* The words before, between and after the lists of items, less the fillers; "-" is no word. They
 * are matched whole, as one more may turn a link round or take it back. */
static const struct {
    MgTie tie;
    guint most; /* items in the first list, or 0 for any number */
    const char *before, *between, *after;
} forms[] = {
    {MG_TIE_MANDATORY, 0, "- project projects", NULL,
     "must must_dos mandatory compulsory both_mandatory all_mandatory must_both must_all"},
    {MG_TIE_MANDATORY, 0, "must must_dos mandatory compulsory mandatory_projects", NULL, "-"},
    {MG_TIE_ONE_OF, 0, "- project projects", NULL,
     "mutually_exclusive alternatives alternatives_not_both alternatives_one_or_other_not_both"},
    {MG_TIE_ONE_OF, 2, "- project projects", NULL, "cannot_both can_t_both cannot_combined"},
    {MG_TIE_ONE_OF, 0,
     "at_most_one_of no_more_than_one_of only_one_of can_only_one_of mutually_exclusive "
     "alternatives either_or",
     NULL, "- can may"},
    {MG_TIE_ONE_OF, 2, "either", NULL, "- not_both but_not_both"},
    {MG_TIE_ONE_OF, 2, "-", NULL, "not_both but_not_both"},
    {MG_TIE_ALL_OF, 0, "- project projects", NULL,
     "together must_together together_or_not_at_all both_or_neither all_or_none all_or_nothing "
     "together_both_or_neither must_together_both_or_neither together_all_or_none "
     "must_together_all_or_none"},
    {MG_TIE_ALL_OF, 0,
     "all_or_none_of all_or_none all_or_nothing both_or_neither both_or_neither_of", NULL, "-"},
    {MG_TIE_REQUIRES, 0, "- project projects",
     "needs need requires require depends_on depend_on dependent_on only_if can_only_if "
     "cannot_without can_t_without cannot_unless conditional_on contingent_on",
     "- first does"},
    {MG_TIE_REQUIRED_BY, 1, "- project",
     "prerequisite_for prerequisite_of enables must_precede required_for needed_for", "-"},
    {MG_TIE_EXCLUDES, 1, "- project",
     "excludes rules_out conflicts_with incompatible_with cannot_combined_with alternative_to "
     "mutually_exclusive_with",
     "-"},
};

typedef struct {
    GHashTable *index;
    GStrv words;
    guint count;
} Sentence;

static char *join(const Sentence *self, guint start, guint end)
{
    GString *text = g_string_new(NULL);
    for (guint i = start; i < end; i++)
        g_string_append(g_string_append(text, i > start ? " " : ""), self->words[i]);
    return g_string_free(text, FALSE);
}

/* Returns (transfer full) the words as `forms` has them. */
static char *name_words(const Sentence *self, guint start, guint end)
{
    g_autofree char *text = join(self, start, end);
    g_autofree char *name = mg_name_with_brackets(text);
    g_autofree char *core = mg_name_without(name, FILLERS);
    return g_strdup(*core ? core : "-");
}

typedef struct {
    guint start, end;
    gboolean has_or;
    GArray *rows;
} List;

static void drop_repeats(GArray *rows)
{
    for (guint i = rows->len; i-- > 0;)
        for (guint k = 0; k < i; k++)
            if (g_array_index(rows, gsize, k) == g_array_index(rows, gsize, i)) {
                g_array_remove_index(rows, i);
                break;
            }
}

static gboolean read_list(const Sentence *self, List *list)
{
    g_autofree char *joined = join(self, list->start, list->end);
    g_autoptr(GString) text = g_string_new(joined);
    g_array_set_size(list->rows, 0);
    if (mg_mentions_list(self->index, joined, list->rows) && list->rows->len == 1) {
        list->has_or = FALSE;
        return TRUE;
    }
    list->has_or = g_string_replace(text, " or ", ", ", 0) > 0 || strchr(joined, '/');
    return mg_mentions_list(self->index, text->str, g_array_set_size(list->rows, 0)) &&
           list->rows->len > 0;
}

/* The first run of items from word `from` on, as long as it can be. */
static gboolean find_list(const Sentence *self, guint from, List *list)
{
    for (list->start = from; list->start < self->count; list->start++)
        for (list->end = self->count; list->end > list->start; list->end--)
            if (read_list(self, list)) {
                drop_repeats(list->rows);
                return TRUE;
            }
    return FALSE;
}

static gboolean overlap(const GArray *a, const GArray *b)
{
    for (guint i = 0; i < a->len; i++)
        for (guint k = 0; k < b->len; k++)
            if (g_array_index(a, gsize, i) == g_array_index(b, gsize, k))
                return TRUE;
    return FALSE;
}

static void add_set(GArray *links, MgTie tie, const GArray *rows)
{
    for (guint i = 0; i < rows->len; i++) {
        gsize row = g_array_index(rows, gsize, i);
        if (tie == MG_TIE_MANDATORY)
            g_array_append_vals(links, &(MgRowLink){tie, row, row}, 1);
        for (guint k = 0; tie != MG_TIE_MANDATORY && k < rows->len; k++) {
            MgRowLink link = {tie == MG_TIE_ONE_OF ? MG_TIE_EXCLUDES : MG_TIE_REQUIRES, row,
                              g_array_index(rows, gsize, k)};
            if (tie == MG_TIE_ONE_OF ? k > i : k != i)
                g_array_append_val(links, link);
        }
    }
}

/* `second` is NULL if there is one list. */
static MgTie find_form(const Sentence *self, const List *first, const List *second)
{
    g_autofree char *before = name_words(self, 0, first->start);
    g_autofree char *between = second ? name_words(self, first->end, second->start) : NULL;
    /* "… only if project 6 does" */
    if (between && g_str_has_suffix(between, "_project"))
        *strrchr(between, '_') = '\0';
    g_autofree char *after = name_words(self, (second ? second : first)->end, self->count);
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        MgTie tie = forms[i].tie;
        if (!forms[i].between != !second || (forms[i].most && first->rows->len > forms[i].most) ||
            (!second && tie != MG_TIE_MANDATORY && first->rows->len < 2))
            continue;
        /* "Needs P2 or P3" asks for less than both. */
        if (tie != MG_TIE_ONE_OF && (first->has_or || (second && second->has_or)))
            continue;
        if (mg_name_is(before, forms[i].before) && mg_name_is(after, forms[i].after) &&
            (!second || mg_name_is(between, forms[i].between)))
            return tie;
    }
    return MG_TIE_NONE;
}

/* Whether a word is the bare number of an item, as in "10 requires 4". */
static gboolean has_item_number(const Sentence *self)
{
    for (guint i = 0; i < self->count; i++) {
        g_autofree char *digits = g_strndup(self->words[i], strspn(self->words[i], G_CSET_DIGITS));
        if (g_hash_table_contains(self->index, digits))
            return TRUE;
    }
    return FALSE;
}

MgTie mg_link_sentence_read(GHashTable *index, const char *text, GArray *links)
{
    g_autofree char *copy = g_strstrip(g_strdup(text));
    if (g_str_has_suffix(copy, "."))
        copy[strlen(copy) - 1] = '\0';
    /* "2. " and "2) " number a list. */
    const char *mark = copy + strspn(copy, G_CSET_DIGITS);
    gboolean is_numbered = g_str_has_prefix(mark, ". ") || g_str_has_prefix(mark, ") ");
    g_auto(GStrv) words = g_strsplit(is_numbered ? mark + 2 : copy, " ", MOST_WORDS + 1);
    Sentence self = {index, words, g_strv_length(words)};
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(gsize));
    g_autoptr(GArray) others = g_array_new(FALSE, FALSE, sizeof(gsize));
    List first = {.rows = items}, second = {.rows = others};
    if (self.count > MOST_WORDS || strchr(text, '?'))
        return MG_TIE_NONE;
    gboolean is_named = mg_mentions_other(index, text, 0);
    if (!(is_named || has_item_number(&self)) || !find_list(&self, 0, &first))
        return MG_TIE_NONE;
    gboolean has_second = find_list(&self, first.end, &second);
    if (has_second && overlap(items, others))
        return MG_TIE_NONE;
    MgTie tie = find_form(&self, &first, has_second ? &second : NULL);
    /* "Mandatory projects: 3" and "3 are mandatory" may be counts. */
    if (tie == MG_TIE_MANDATORY && !is_named && (items->len == 1 || first.end == self.count))
        return MG_TIE_NONE;
    if (tie && !has_second)
        add_set(links, tie, items);
    for (guint i = 0; tie && has_second && i < items->len; i++)
        mg_mentions_add_links(links, tie, g_array_index(items, gsize, i), others);
    return tie;
}
