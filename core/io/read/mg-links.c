#include "io/read/mg-links.h"

#include "io/read/mg-link-sheets.h"
#include "io/read/mg-mentions.h"
#include "io/read/mg-musts.h"
#include "io/read/mg-quota-words.h"
#include "io/read/mg-quotas.h"
#include "io/read/mg-role-guess.h"
#include "io/read/mg-words.h"
#include "project/mg-amount.h"

#include <glib/gi18n-lib.h>

enum {
    COLUMNS_SEARCHED = 60,
    ROWS_SEARCHED = 5000,
    LARGEST_SET = 200, /* each of its items lists all the others */
};

#define EXCLUSIVE_WORDS "exclusive exclusivity exclusion either alternative alternatives mutex"
#define TIE_WORDS                                                                                  \
    EXCLUSIVE_WORDS                                                                                \
    " rule rules constraint constraints restriction restrictions together bundle* "                \
    "preced* successor* before enables blocks blocked blocker* tied linked unless "                \
    "dependents variant overlaps"

static const struct {
    const char *value, *label, *role;
} ties[] = {
    [MG_TIE_NONE] = {"none", N_("It Is No Rule")},
    [MG_TIE_AS_WORDED] = {"as-worded", N_("As Each Cell Says")},
    [MG_TIE_REQUIRES] = {MG_KEY_REQUIRES, N_("Depends on Them"), MG_KEY_REQUIRES},
    [MG_TIE_REQUIRED_BY] = {"required-by", N_("They Depend on It")},
    [MG_TIE_EXCLUDES] = {MG_KEY_EXCLUDES, N_("Not Together with Them"), MG_KEY_EXCLUDES},
    [MG_TIE_ONE_OF] = {"one-of", N_("At Most One of Each")},
    [MG_TIE_ALL_OF] = {"all-of", N_("All or None of Each")},
    [MG_TIE_MANDATORY] = {MG_KEY_MANDATORY, N_("They Are Mandatory"), MG_KEY_MANDATORY},
};

typedef struct {
    gsize n_rows, n_filled; /* a no is as good as a blank */
    gsize n_yes;
    gsize n_links;       /* cells that name another item, */
    gsize n_plain_links; /* with more than a bare number, which may be chance */
    gsize n_lists;       /* cells that hold nothing but items */
    gsize n_worded;      /* cells whose words say how they tie their item, */
    gsize n_unclear;     /* and those that name an item and do not */
    const char *remark;  /* the first cell whose words tie its item to another, or NULL */
} Contents;

static gboolean has_other(const GArray *rows, gsize row)
{
    for (guint i = 0; i < rows->len; i++)
        if (g_array_index(rows, gsize, i) != row)
            return TRUE;
    return FALSE;
}

/* `unclear`, if given, gets the rows of the cells that count as such. */
static Contents describe(const MgLayout *layout, gsize index, GHashTable *names, GArray *unclear)
{
    Contents contents = {0};
    g_autoptr(GArray) named = g_array_new(FALSE, FALSE, sizeof(gsize));
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(MgRowLink));
    for (gsize row = mg_layout_next_row(layout, 0);
         row < MIN(layout->grid->rows->len, ROWS_SEARCHED);
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = mg_grid_text(layout->grid, row, index);
        contents.n_rows++;
        if (mg_mentions_nothing(text))
            continue;
        gboolean is_figure = !text[strspn(text, G_CSET_DIGITS ".,+-")];
        gboolean is_list = mg_mentions_list(names, text, g_array_set_size(named, 0));
        gboolean is_link = has_other(named, row);
        contents.n_filled++;
        contents.n_yes += mg_cell_read_yes_or_no(mg_cell_text(text)) == 1;
        contents.n_links += is_link;
        contents.n_plain_links += is_link && is_list && !is_figure;
        contents.n_lists += is_list;
        gboolean is_remark = !is_figure && mg_mentions_tie(names, text, row);
        if (!contents.remark && is_remark)
            contents.remark = text;
        /* Once its neighbours are obeyed, any remark on another item would seem to be too. */
        if (!is_remark && !is_link && (!unclear || !mg_mentions_other(names, text, row)))
            continue;
        if (!is_list && mg_mentions_read_remark(names, text, row, g_array_set_size(links, 0))) {
            contents.n_worded += links->len > 0;
            continue;
        }
        contents.n_unclear++;
        if (unclear)
            g_array_append_val(unclear, row);
    }
    return contents;
}

static gboolean are_links(Contents contents)
{
    return 2 * contents.n_links > contents.n_filled;
}

static gboolean are_worded(Contents contents)
{
    return contents.n_worded > 0 && contents.n_unclear == 0;
}

static gboolean are_answers(Contents contents)
{
    return contents.n_yes > 0 && contents.n_yes == contents.n_filled;
}

static gboolean has_fitting_sets(const MgLayout *layout, gsize index, Contents contents)
{
    if (layout->kind == MG_LAYOUT_ROW_PER_LEVEL)
        return FALSE;
    g_autoptr(GPtrArray) sets = mg_mentions_list_sets(layout, index);
    guint smallest = G_MAXUINT, largest = 0;
    for (guint i = 0; i < sets->len; i++) {
        smallest = MIN(smallest, ((GArray *)sets->pdata[i])->len);
        largest = MAX(largest, ((GArray *)sets->pdata[i])->len);
    }
    /* A lone cell that names another item is a link, which the sets would lose. */
    return largest > 1 && largest <= LARGEST_SET && (smallest > 1 || contents.n_plain_links == 0);
}

static gboolean says_one_of(const MgColumn *column)
{
    return (mg_name_has(column->name, EXCLUSIVE_WORDS) ||
            mg_name_is(column->name, "one_of choose_one pick_one option_group option_set")) &&
           !mg_name_has(column->name, "with to");
}

/* "Mutually exclusive group" has A, A, B, B. */
static gboolean take_sets(MgLayout *layout, gsize index, Contents contents)
{
    MgColumn *column = mg_layout_column(layout, index);
    gboolean says_set = mg_name_has(column->name, "group set cluster *gruppe groupe");
    if (!says_one_of(column) || (!says_set && contents.n_links > 0) ||
        mg_layout_get_finding(layout, "exclusive-sets") ||
        !has_fitting_sets(layout, index, contents))
        return FALSE;
    gboolean is_used = !mg_layout_is_answered(layout, "exclusive-sets", "ignore");
    MgFinding *finding = mg_layout_conclude(
        layout, "exclusive-sets", says_set ? MG_FINDING_NOTICE : MG_FINDING_QUESTION,
        is_used ? _("Of the items that are alike in “%s”, at most one is chosen.")
                : _("“%s” plays no part."),
        mg_excerpt(column->label).text);
    mg_finding_offer(finding, "use", _("At Most One of Each"), is_used);
    mg_finding_offer(finding, "ignore", _("Ignore It"), !is_used);
    column->role = NULL;
    layout->exclusive_sets = is_used ? (gssize)index : -1;
    return TRUE;
}

/* "Option group (exactly one)" asks for more than alternatives do. Returns whether it was dealt
 * with. */
static gboolean take_quotas(MgLayout *layout, gsize index, Contents contents)
{
    const MgColumn *column = mg_layout_column(layout, index);
    MgQuota quota = {0};
    return mg_quota_read_header(column->header, &quota) && contents.n_plain_links == 0 &&
           !(quota.least == 0 && quota.most == 1 && says_one_of(column)) &&
           mg_quotas_judge_column(layout, index);
}

/* Even where the cells do not fit, such a header must not pass for "at most one", nor unasked. */
static gboolean demands_some(const MgColumn *column)
{
    MgQuota quota = {0};
    return mg_quota_read_header(column->header, &quota) && (quota.least > 0 || quota.most > 1);
}

/* What the header says, if the cells bear it out. */
static MgTie guess_tie(const MgColumn *column, Contents contents)
{
    if (are_answers(contents) && mg_hint_rate(column->name, MG_KEY_MANDATORY))
        return MG_TIE_MANDATORY;
    MgTie said = mg_mentions_read_words(column->name);
    if (said && are_worded(contents))
        return MG_TIE_AS_WORDED;
    /* Under "Blocks", bare numbers may be a count. */
    return are_links(contents) && (said != MG_TIE_REQUIRED_BY || contents.n_plain_links > 0)
               ? said
               : MG_TIE_NONE;
}

static gboolean has_role_hint(const MgColumn *column)
{
    return mg_hint_rate(column->name, MG_KEY_MANDATORY) ||
           mg_hint_rate(column->name, MG_KEY_REQUIRES) ||
           mg_hint_rate(column->name, MG_KEY_EXCLUDES);
}

/* "Engineers required" and "Cost before tax" hold figures, on most rows. */
static gboolean is_headed_as_rule(const MgLayout *layout, gsize index, Contents contents)
{
    const MgColumn *column = mg_layout_column(layout, index);
    gboolean has_text = mg_layout_holds_text(layout, index);
    if (mg_hint_rate(column->name, MG_KEY_MANDATORY) && has_text &&
        !mg_layout_holds_values(layout, index))
        return TRUE;
    return (mg_hint_rate(column->name, MG_KEY_REQUIRES) ||
            mg_hint_rate(column->name, MG_KEY_EXCLUDES) || says_one_of(column) ||
            mg_name_has(column->name, TIE_WORDS) ||
            (are_links(contents) && mg_name_has(column->name, "by with"))) &&
           (contents.n_filled < contents.n_rows || are_links(contents) ||
            (has_text && !mg_layout_holds_values(layout, index)));
}

/* A column whose role is taken adds to the holder's cells, which rows of levels cannot. */
static gboolean can_tie(const MgLayout *layout, gsize index, Contents contents, MgTie tie)
{
    gboolean can_add = layout->kind != MG_LAYOUT_ROW_PER_LEVEL;
    if (ties[tie].role && !can_add && mg_layout_has(layout, ties[tie].role))
        return FALSE;
    switch (tie) {
    case MG_TIE_AS_WORDED:
        return can_add && contents.n_worded > 0 && layout->grid->rows->len <= ROWS_SEARCHED;
    case MG_TIE_REQUIRES:
    case MG_TIE_EXCLUDES:
        return contents.n_links > 0 && !are_worded(contents) &&
               ((!are_answers(contents) && !contents.remark) || are_links(contents));
    case MG_TIE_REQUIRED_BY:
        return can_add && contents.n_lists == contents.n_filled &&
               layout->grid->rows->len <= ROWS_SEARCHED;
    case MG_TIE_ONE_OF:
    case MG_TIE_ALL_OF:
        /* "Must be done with" names partners, where "Bundle" has labels. */
        if (tie == MG_TIE_ALL_OF && contents.n_plain_links > 0)
            return can_tie(layout, index, contents, MG_TIE_REQUIRED_BY);
        return contents.n_plain_links == 0 && !contents.remark &&
               has_fitting_sets(layout, index, contents);
    case MG_TIE_MANDATORY:
        return are_answers(contents);
    default:
        return TRUE;
    }
}

static char *name_rule(const MgColumn *column)
{
    return g_strconcat("links:", column->label, NULL);
}

static void ask(MgLayout *layout, gsize index, Contents contents, MgTie chosen)
{
    MgColumn *column = mg_layout_column(layout, index);
    g_autofree char *name = name_rule(column);
    gboolean fits[G_N_ELEMENTS(ties)];
    int n_fitting = 0;
    for (MgTie tie = 0; tie < G_N_ELEMENTS(ties); tie++) {
        fits[tie] = can_tie(layout, index, contents, tie);
        n_fitting += fits[tie];
        chosen = fits[tie] && mg_layout_is_answered(layout, name, ties[tie].value) ? tie : chosen;
    }
    chosen = fits[chosen] ? chosen : MG_TIE_NONE;
    MgExcerpt label = mg_excerpt(column->label);
    g_autofree char *fact = are_links(contents) && !are_answers(contents)
                                ? g_strdup_printf(_("“%s” names other items."), label.text)
                            : contents.remark
                                ? g_strdup_printf(_("“%s” mentions other items, as in “%s”."),
                                                  label.text, mg_excerpt(contents.remark).text)
                                : g_strdup_printf(_("“%s” looks like a rule."), label.text);
    MgFinding *finding =
        chosen
            ? mg_layout_conclude(layout, name, MG_FINDING_QUESTION,
                                 _("%s It was read as “%s”. Is that right?"), fact,
                                 _(ties[chosen].label))
            : mg_layout_conclude(
                  layout, name, MG_FINDING_QUESTION, "%s %s", fact,
                  n_fitting > 1 ? _("The plan takes no account of it. How are the items tied?")
                                : _("The plan takes no account of it, unless you add the rule."));
    for (MgTie tie = MG_TIE_NONE + 1; tie < G_N_ELEMENTS(ties); tie++)
        if (fits[tie])
            mg_finding_offer(finding, ties[tie].value, _(ties[tie].label), tie == chosen);
    mg_finding_offer(finding, "none", n_fitting > 1 ? _("Not at All") : _("Go On Without It"),
                     mg_layout_is_answered(layout, name, "none"));
    if (ties[chosen].role && !mg_layout_has(layout, ties[chosen].role)) {
        column->role = ties[chosen].role;
        column->claim = MG_CLAIM_MAPPED;
    }
}

static gboolean is_declined(const MgLayout *layout, const MgColumn *column, MgTie guessed)
{
    return (ties[guessed].role && mg_layout_is_answered(layout, ties[guessed].role, "none")) ||
           (column->own_role && mg_layout_is_answered(layout, column->own_role, "none"));
}

static void judge_column(MgLayout *layout, gsize index, GHashTable *names)
{
    MgColumn *column = mg_layout_column(layout, index);
    Contents contents = describe(layout, index, names, NULL);
    MgTie guessed = guess_tie(column, contents);
    const char *key = ties[guessed].role;
    /* Under "Dependencies", "requires P2; excludes P7" is no list of items. */
    if (guessed == MG_TIE_AS_WORDED && can_tie(layout, index, contents, guessed))
        column->role = NULL;
    if (contents.n_filled == 0 || take_quotas(layout, index, contents))
        return;
    if (demands_some(column) && mg_model_takes(layout->model, MG_KEY_BENEFIT)) {
        column->role = NULL;
        ask(layout, index, contents, MG_TIE_NONE);
        return;
    }
    if (take_sets(layout, index, contents) || column->role || is_declined(layout, column, guessed))
        return;
    if (key && !mg_layout_has(layout, key))
        mg_roles_give(layout, index, key, mg_hint_rate(column->name, key) == MG_HINT_USUAL);
    else if (guessed || contents.n_plain_links > 0 || contents.remark)
        ask(layout, index, contents, guessed);
    else if (!mg_musts_judge(layout, index) && is_headed_as_rule(layout, index, contents))
        ask(layout, index, contents, MG_TIE_NONE);
    /* Notes may say both. */
    if (!key && !column->role && contents.remark)
        mg_musts_judge(layout, index);
}

static gboolean may_hold_links(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (mg_column_is(column, MG_KEY_EXCLUDES) || mg_column_is(column, MG_KEY_REQUIRES))
        return column->claim < MG_CLAIM_ANSWERED;
    /* "Max 2 per site" is no bound on each item. */
    if (column->claim == MG_CLAIM_GUESSED && mg_model_takes(layout->model, MG_KEY_BENEFIT) &&
        (mg_column_is(column, MG_KEY_MIN) || mg_column_is(column, MG_KEY_MAX)) &&
        demands_some(column))
        return TRUE;
    return mg_roles_is_spare(layout, index) && !column->is_input &&
           (mg_model_takes(layout->model, MG_KEY_BENEFIT) || has_role_hint(column));
}

void mg_links_find(MgLayout *layout)
{
    g_autoptr(GHashTable) names = NULL;
    for (gsize i = 0; i < MIN(layout->columns->len, COLUMNS_SEARCHED); i++) {
        if (!may_hold_links(layout, i))
            continue;
        names = names ? names : mg_mentions_index(layout);
        judge_column(layout, i, names);
    }
    /* A category may be "Mandatory". */
    gssize groups = mg_layout_find(layout, MG_KEY_GROUP);
    if (groups >= 0 && mg_model_takes(layout->model, MG_KEY_BENEFIT)) {
        mg_musts_judge(layout, (gsize)groups);
        mg_quotas_judge_column(layout, (gsize)groups);
    }
    mg_link_sheets_judge(layout);
}

GArray *mg_links_list_unread(const MgLayout *layout, gsize index)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(gsize));
    if (!mg_layout_column(layout, index)->header ||
        mg_links_get_tie(layout, index) != MG_TIE_AS_WORDED)
        return rows;
    g_autoptr(GHashTable) names = mg_mentions_index(layout);
    describe(layout, index, names, rows);
    return rows;
}

gboolean mg_links_name_items(const MgLayout *layout, gsize index)
{
    g_autoptr(GHashTable) names = mg_mentions_index(layout);
    return describe(layout, index, names, NULL).n_plain_links > 0;
}

MgTie mg_links_get_tie(const MgLayout *layout, gsize index)
{
    const MgColumn *column = mg_layout_column(layout, index);
    if (layout->exclusive_sets == (gssize)index)
        return MG_TIE_ONE_OF;
    g_autofree char *name = name_rule(column);
    const char *choice = column->role ? NULL : mg_layout_get_choice(layout, name);
    for (MgTie tie = 0; choice && tie < G_N_ELEMENTS(ties); tie++)
        if (g_str_equal(choice, ties[tie].value))
            return tie;
    return MG_TIE_NONE;
}
