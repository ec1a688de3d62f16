#include "io/read/mg-mentions.h"

#include "io/read/mg-names.h"
#include "io/read/mg-role-hints.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"
#include "project/mg-link-cells.h"

enum {
    COLUMNS_SEARCHED = 60,
    ROWS_SEARCHED = 5000,
    LONGEST_REMARK = 400,
    LONGEST_NAME = 6, /* in words, within a remark */
};

#define TIES                                                                                       \
    "need* require* depend* prereq* after before follow* preced* only not cannot instead either "  \
    "or with without unless excl* conflict* clash* alternative* replaces enable* unlocks blocks "  \
    "blocked incompatible contingent conditional builds relies together if once until phase "      \
    "stage supersede* replaced redundant unnecessary"

GHashTable *mg_mentions_index(const MgLayout *layout)
{
    GHashTable *rows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        const MgColumn *column = mg_layout_column(layout, i);
        if (!mg_column_is(column, MG_KEY_ITEM) &&
            !(column->header && mg_names_identify(column) &&
              mg_names_count_repeats(layout, (gssize)i).n_repeats == 0))
            continue;
        for (gsize row = mg_layout_next_row(layout, 0);
             row < MIN(layout->grid->rows->len, ROWS_SEARCHED);
             row = mg_layout_next_row(layout, row + 1))
            g_hash_table_insert(rows, mg_name_fold(mg_grid_text(layout->grid, row, i)),
                                GSIZE_TO_POINTER(row));
    }
    g_hash_table_remove(rows, "");
    return rows;
}

/* Returns the row, or 0. */
static gsize look_up(GHashTable *index, const char *folded)
{
    gpointer row = g_hash_table_lookup(index, folded);
    return GPOINTER_TO_SIZE(row ? row : g_hash_table_lookup(index, mg_link_skip_prefix(folded)));
}

static gboolean list_parts(GHashTable *index, char *folded, const char *const *separators,
                           GArray *rows)
{
    gsize row = look_up(index, g_strstrip(folded));
    if (row)
        g_array_append_val(rows, row);
    if (row || !*folded)
        return TRUE;
    while (*separators && !strstr(folded, *separators))
        separators++;
    if (!*separators)
        return FALSE;
    g_auto(GStrv) parts = g_strsplit(folded, *separators, -1);
    gboolean are_known = TRUE;
    for (GStrv part = parts; *part; part++)
        are_known &= list_parts(index, *part, separators + 1, rows);
    return are_known;
}

gboolean mg_mentions_list(GHashTable *index, const char *text, GArray *rows)
{
    g_autofree char *folded = mg_name_fold(text);
    return list_parts(index, folded, mg_link_list_separators(), rows);
}

/* A bare number or letter in a sentence is seldom an item. */
static gboolean is_telling(const char *phrase)
{
    return mg_link_skip_prefix(phrase) != phrase ||
           (strlen(phrase) > 1 && phrase[strspn(phrase, G_CSET_DIGITS)]);
}

gboolean mg_mentions_other(GHashTable *index, const char *text, gsize row)
{
    g_autofree char *folded = mg_name_fold(text);
    g_auto(GStrv) words = g_strsplit_set(folded, " \n,;:./()&+!?\"", -1);
    g_autoptr(GString) phrase = g_string_new(NULL);
    for (GStrv first = words; *first; first++) {
        g_string_truncate(phrase, 0);
        for (int i = 0; i < LONGEST_NAME && first[i] && *first[i]; i++) {
            g_string_append(g_string_append(phrase, i ? " " : ""), first[i]);
            gsize found = look_up(index, phrase->str);
            if (found && found != row && is_telling(phrase->str))
                return TRUE;
        }
    }
    return FALSE;
}

gboolean mg_mentions_numbers(GHashTable *index, const char *text)
{
    g_autofree char *folded = mg_name_fold(text);
    g_auto(GStrv) words = g_strsplit_set(folded, " \n;:/()&+!?\"", -1);
    guint count = 0;
    for (gsize i = 0; words[i]; i++) {
        /* The 4 of "4, 9" may be an item, but not that of "4,900" or "4%". */
        char *end = words[i] + strspn(words[i], G_CSET_DIGITS);
        if (end == words[i] || end[strspn(end, ",.")])
            continue;
        *end = '\0';
        if (!look_up(index, words[i]))
            continue;
        if (i > 0 && mg_name_is(words[i - 1], "projects items nos nos. scheme* bid bids proposal* "
                                              "initiative* request requests option*"))
            return TRUE;
        count++;
    }
    g_autofree char *name = mg_name_with_brackets(text);
    return count > 1 && mg_name_has(name, TIES " both neither same share* overlap* package*");
}

gboolean mg_mentions_tie(GHashTable *index, const char *text, gsize row)
{
    if (strlen(text) > LONGEST_REMARK)
        return FALSE;
    g_autofree char *name = mg_name_with_brackets(text);
    if (!strchr(text, '#') && !mg_name_has(name, TIES))
        return FALSE;
    return mg_mentions_other(index, text, row);
}

MgTie mg_mentions_read_words(const char *name)
{
    g_autofree char *core = mg_name_without(name, "s project projects item items id ids ref other");
    if (mg_name_is(core, "not_with not_if not_together_with can_t_be_combined_with"))
        return MG_TIE_EXCLUDES;
    gboolean is_denied = mg_name_has(core, "not t never") || g_str_has_prefix(core, "no_");
    if ((is_denied || mg_name_has(core, "cannot")) &&
        mg_name_has(core, "without until unless before"))
        return MG_TIE_REQUIRES;
    if (is_denied)
        return MG_TIE_NONE;
    g_autofree char *verb = mg_name_without(core, "is a an the must it this");
    if (mg_name_is(verb, "enables unlocks blocks precede precedes successor successors dependents "
                         "dependants required_by required_for needed_by needed_for enabler_for "
                         "enabler_of prerequisite_for prerequisite_of prerequisite_to prereq_for "
                         "predecessor_of predecessor_to predecessor_for dependency_of "
                         "dependency_for depended_on_by"))
        return MG_TIE_REQUIRED_BY;
    if (mg_name_is(verb, "blocked_by enabled_by contingent_on conditional_on builds_on relies_on "
                         "follow successor_of successor_to") ||
        mg_hint_rate(name, MG_KEY_REQUIRES))
        return MG_TIE_REQUIRES;
    return mg_hint_rate(name, MG_KEY_EXCLUDES) ? MG_TIE_EXCLUDES : MG_TIE_NONE;
}

void mg_mentions_add_links(GArray *links, MgTie tie, gsize row, const GArray *others)
{
    for (guint i = 0; i < others->len; i++) {
        gsize other = g_array_index(others, gsize, i);
        MgRowLink link = tie == MG_TIE_REQUIRED_BY ? (MgRowLink){MG_TIE_REQUIRES, other, row}
                                                   : (MgRowLink){tie, row, other};
        g_array_append_val(links, link);
    }
}

/* Lists the items of "#2 and #5 go ahead first". */
static gboolean list_before_ending(GHashTable *index, const char *text, GArray *rows)
{
    g_autofree char *folded = mg_name_fold(text);
    while (!mg_mentions_list(index, folded, g_array_set_size(rows, 0))) {
        char *gap = strrchr(folded, ' ');
        if (!gap || !mg_name_is(gap + 1, "is are go goes ahead proceed proceeds funded approved "
                                         "done built complete completed finished first also too"))
            return FALSE;
        *gap = '\0';
    }
    return rows->len > 0;
}

/* Words that a sentence may open with, though a header would not. */
static MgTie read_lead(const char *name, guint n_others)
{
    if (mg_name_is(name, "only_if only_once only_when"))
        return MG_TIE_REQUIRES;
    /* Several would have to exclude each other too. */
    if (mg_name_is(name, "either_this_or this_or either_or_with"))
        return n_others == 1 ? MG_TIE_EXCLUDES : MG_TIE_NONE;
    g_autofree char *core = mg_name_without(name, "do must be done go goes fund funded");
    return mg_name_is(core, "together_with") ? MG_TIE_ALL_OF : mg_mentions_read_words(name);
}

/* A few words that leave no doubt, and then the items. */
static gboolean read_clause(GHashTable *index, const char *text, gsize row, GArray *links)
{
    g_autoptr(GArray) others = g_array_new(FALSE, FALSE, sizeof(gsize));
    const char *gap = text;
    for (int i = 0; i < LONGEST_NAME && (gap = strchr(gap + 1, ' ')); i++) {
        if (!list_before_ending(index, gap, others))
            continue;
        g_autofree char *lead = g_strndup(text, (gsize)(gap - text));
        g_autofree char *name = mg_name_with_brackets(lead);
        MgTie tie = read_lead(name, others->len);
        if (!tie || mg_mentions_other(index, lead, row) || strpbrk(lead, ";,.?\n") ||
            mg_name_has(name, "may might could maybe perhaps possibly probably ideally better "
                              "best cheaper partly"))
            return FALSE;
        if (tie == MG_TIE_ALL_OF)
            mg_mentions_add_links(links, MG_TIE_REQUIRED_BY, row, others);
        mg_mentions_add_links(links, tie == MG_TIE_ALL_OF ? MG_TIE_REQUIRES : tie, row, others);
        return TRUE;
    }
    return FALSE;
}

/* "Only if Roof is not funded". With several items it would not say whether one may go ahead. */
static gboolean read_denied_condition(GHashTable *index, const char *text, gsize row, GArray *links)
{
    g_auto(GStrv) parts =
        g_regex_split_simple("^only if (.+) (?:is not|isn['’]t|does not|doesn['’]t) "
                             "(?:funded|approved|chosen|done|built|go ahead|proceed)$",
                             text, G_REGEX_CASELESS, 0);
    g_autoptr(GArray) others = g_array_new(FALSE, FALSE, sizeof(gsize));
    if (g_strv_length(parts) < 2 || !mg_mentions_list(index, parts[1], others) || others->len != 1)
        return FALSE;
    mg_mentions_add_links(links, MG_TIE_EXCLUDES, row, others);
    return TRUE;
}

static gboolean read_clauses(GHashTable *index, char *text, gsize row,
                             const char *const *separators, GArray *links)
{
    if (g_str_has_suffix(g_strstrip(text), "."))
        text[strlen(text) - 1] = '\0';
    if (!*text || read_clause(index, text, row, links) ||
        read_denied_condition(index, text, row, links))
        return TRUE;
    while (*separators && !strstr(text, *separators))
        separators++;
    if (!*separators) {
        g_autoptr(GArray) others = g_array_new(FALSE, FALSE, sizeof(gsize));
        return !mg_mentions_list(index, text, others) && !mg_mentions_other(index, text, row);
    }
    g_auto(GStrv) parts = g_strsplit(text, *separators, -1);
    gboolean are_read = TRUE;
    for (GStrv part = parts; *part; part++)
        are_read &= read_clauses(index, *part, row, separators + 1, links);
    return are_read;
}

/* The full stop of "excl. P4" ends no sentence. */
static char *spell_out(const char *text)
{
    static const char *const words[][2] = {
        {"excl", "excludes"}, {"req", "requires"}, {"dep", "depends"}, {"alt", "alternative"}};
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
        gsize length = strlen(words[i][0]);
        if (g_ascii_strncasecmp(text, words[i][0], length) == 0 && text[length] == '.')
            return g_strconcat(words[i][1], text + length + 1, NULL);
    }
    return g_strdup(text);
}

gboolean mg_mentions_read_remark(GHashTable *index, const char *text, gsize row, GArray *links)
{
    static const char *const separators[] = {"\n", ";", ". ", ",", NULL};
    g_autofree char *copy = spell_out(text);
    guint n_before = links->len;
    if (strlen(text) <= LONGEST_REMARK && read_clauses(index, copy, row, separators, links))
        return TRUE;
    /* The rest may qualify the part that was understood. */
    g_array_set_size(links, n_before);
    return FALSE;
}

gboolean mg_mentions_nothing(const char *text)
{
    return !*text || mg_text_means_none(text) || mg_cell_read_yes_or_no(mg_cell_text(text)) == 0;
}

GPtrArray *mg_mentions_list_sets(const MgLayout *layout, gsize column)
{
    GPtrArray *sets = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GHashTable) labels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = mg_grid_text(layout->grid, row, column);
        if (mg_mentions_nothing(text))
            continue;
        g_autofree char *label = mg_name_fold(text);
        GArray *set = g_hash_table_lookup(labels, label);
        if (!set) {
            set = g_array_new(FALSE, FALSE, sizeof(gsize));
            g_hash_table_insert(labels, g_steal_pointer(&label), set);
            g_ptr_array_add(sets, set);
        }
        g_array_append_val(set, row);
    }
    return sets;
}
