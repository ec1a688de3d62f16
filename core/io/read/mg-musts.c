#include "io/read/mg-musts.h"

#include "base/mg-format.h"
#include "io/read/mg-words.h"
#include "project/mg-columns.h"

#include <glib/gi18n-lib.h>

enum {
    LONGEST_CLAUSE = 80,
    LONGEST_CELL = 400,
};

#define NOISE "# p0 p1 priority do have fund project"
#define MUST "must mandatory compulsory obligatory pflicht muss obligatoire"
#define AUTHORITY                                                                                  \
    "law legal legislation regulat* statut* insur* contract contractual permit licence license "   \
    "lease audit* compliance"

static gboolean says_optional(const MgColumn *column)
{
    return mg_name_is(column->name,
                      "optional discretionary deferrable is_optional "
                      "is_discretionary optional_y_n discretionary_y_n negotiable "
                      "can_defer can_be_deferred can_wait nice_to_have non_essential");
}

static gboolean says_essential(const MgColumn *column)
{
    g_autofree char *core = mg_name_without(column->name, "is y n yes no flag project");
    return mg_name_is(core, "non_negotiable nonnegotiable essential mandated unavoidable "
                            "contractual contracted ring_fenced ringfenced protected pre_approved "
                            "preapproved already_approved always_include force_in");
}

/* "M" under "MoSCoW" and "No" under "Optional" mean something by their header alone. */
static MgForce read_by_header(const MgColumn *column, const char *text)
{
    if (says_optional(column))
        return mg_name_is(text, "n N no No NO false False FALSE 0") ? MG_FORCE_IN : MG_FORCE_FREE;
    if (says_essential(column) && mg_name_is(text, "y Y yes Yes YES true True TRUE 1 x X ✓ ✔"))
        return MG_FORCE_IN;
    if (mg_name_is(text, "M m") && mg_name_has(column->name, MUST " moscow"))
        return MG_FORCE_IN;
    return mg_name_is(text, "W w") && mg_name_has(column->name, "moscow") ? MG_FORCE_OUT
                                                                          : MG_FORCE_FREE;
}

/* "Required by the insurer" and "Legal requirement", but not "Permit required" or "Required by
 * March". */
static gboolean is_imposed(const char *words)
{
    g_autofree char *rest = mg_name_without(words, AUTHORITY " a an the our is");
    return mg_name_is(rest, "legally_required") ||
           (mg_name_has(words, AUTHORITY) && !mg_name_has(words, "if unless but not") &&
            mg_name_is(rest, "required_by* required_under* required_for mandated_by* requirement "
                             "obligation"));
}

/* "Committed last year" and "Already contracted", but not "Not yet committed". */
static gboolean is_committed(const char *words)
{
    g_autofree char *rest = mg_name_without(words, "already contractually legally");
    return mg_words_hold("committed contracted", rest, strcspn(rest, "_")) ||
           mg_name_is(rest,
                      "contract_signed contract_awarded contract_let under_contract order_placed "
                      "po_issued po_raised under_construction underway under_way in_flight "
                      "in_progress started work_started work_has_started");
}

/* "Withdrawn by sponsor" and "Deferred to 2030", but not "Deferred from last year", which is back,
 * or "Cancelled if the grant fails". */
static gboolean is_dropped(const char *words)
{
    g_autofree char *rest = mg_name_without(words, "bid proposal request has been is now on");
    g_autofree char *undated = mg_name_without(rest, "to until till next year fy* indefinitely");
    if (mg_name_is(undated, "deferred postponed hold not_this"))
        return TRUE;
    return mg_words_hold("withdrawn cancelled canceled rejected declined abandoned shelved "
                         "superseded",
                         rest, strcspn(rest, "_")) &&
           !mg_name_has(rest, "if unless but not last previous* earlier resubmi* reinstat* again");
}

/* An order and no more: "Do not fund", but not "Do not fund without the roof". */
static MgForce read_order(const char *name)
{
    g_autofree char *order = mg_name_without(name, "this one it project scheme is to be");
    if (mg_name_is(order, "do_not_fund don_t_fund do_not_proceed do_not_approve "
                          "no_longer_needed no_longer_required not_going_ahead"))
        return MG_FORCE_OUT;
    return mg_name_is(order, "has_go_ahead has_happen has_done has_funded must_go_ahead must_do "
                             "must_happen must_done must_funded cannot_deferred cannot_wait")
               ? MG_FORCE_IN
               : MG_FORCE_FREE;
}

/* Unless `is_opening`, a "must" among other words is taken to be about something else. */
static MgForce read_clause(const char *text, gboolean is_opening, gboolean *is_plain)
{
    if (strlen(text) > LONGEST_CLAUSE || !strpbrk(text, G_CSET_a_2_z G_CSET_A_2_Z))
        return MG_FORCE_FREE;
    g_autofree char *name = mg_name_with_brackets(text);
    g_autofree char *core = mg_name_without(name, NOISE);
    if (mg_name_is(core, "must_not won_t wont will_not never cancelled canceled rejected withdrawn "
                         "ruled_out") ||
        is_dropped(core) || read_order(name) == MG_FORCE_OUT)
        return MG_FORCE_OUT;
    *is_plain = mg_name_is(core, MUST " non_discretionary non_negotiable mandated");
    return *is_plain || mg_name_is(core, "required regulatory statutory") || is_committed(core) ||
                   is_imposed(core) || read_order(name) == MG_FORCE_IN ||
                   (is_opening && mg_name_has(core, MUST) &&
                    !mg_name_has(core, "not non no t nicht pas precede follow together"))
               ? MG_FORCE_IN
               : MG_FORCE_FREE;
}

/* The verdict may be any part of a note: "Board approved in June - committed". */
static MgForce read_parts(const char *text)
{
    g_autofree char *name = mg_name_with_brackets(text);
    if (strchr(text, '?') || mg_name_has(name, "if unless but"))
        return MG_FORCE_FREE;
    g_autoptr(GString) marked = g_string_new(text);
    static const char *const dashes[] = {" - ", "–", "—"};
    for (gsize i = 0; i < G_N_ELEMENTS(dashes); i++)
        g_string_replace(marked, dashes[i], ";", 0);
    /* After a colon stands the state of something else: "Permit: required". */
    g_auto(GStrv) parts = g_strsplit_set(marked->str, ";.,()\n", -1);
    MgForce found = MG_FORCE_FREE;
    for (GStrv part = parts; *part; part++) {
        MgForce force = read_clause(*part, FALSE, &(gboolean){FALSE});
        if (force == MG_FORCE_FREE)
            continue;
        if (found != MG_FORCE_FREE && force != found)
            return MG_FORCE_FREE;
        found = force;
    }
    return found == MG_FORCE_OUT && mg_name_has(name, "last previous* earlier again")
               ? MG_FORCE_FREE
               : found;
}

/* `is_plain` gets whether the cell says that it is mandatory, and nothing else. */
static MgForce read_cell(const MgColumn *column, const char *text, gboolean *is_plain)
{
    MgForce force = read_by_header(column, text);
    *is_plain = force == MG_FORCE_IN;
    if (force == MG_FORCE_FREE)
        force = read_clause(text, TRUE, is_plain);
    if (force != MG_FORCE_FREE || strlen(text) > LONGEST_CELL ||
        !(strpbrk(text, ";.,(\n") || strstr(text, " - ") || strstr(text, "–") || strstr(text, "—")))
        return force;
    /* A longer note opens with its verdict: "Required by law. The boiler failed in May." */
    g_autofree char *first = g_strndup(text, strcspn(text, ";.\n"));
    g_autofree char *name = mg_name_with_brackets(text);
    if (mg_name_has(name, "resubmi* reinstat*"))
        return MG_FORCE_FREE;
    force = read_clause(first, TRUE, &(gboolean){FALSE});
    return force != MG_FORCE_FREE ? force : read_parts(text);
}

MgForce mg_musts_read(const MgColumn *column, const char *text)
{
    gboolean is_plain = FALSE;
    return read_cell(column, text, &is_plain);
}

static char *name_rule(const MgLayout *layout, gsize index, MgForce force)
{
    return g_strconcat(
        force == MG_FORCE_IN ? "must:" : "never:", mg_layout_column(layout, index)->label, NULL);
}

typedef struct {
    gsize count;
    const char *example;
    gboolean are_plain;
} Marked;

/* Leaves out the rows on which a column `mandatory` agrees. */
static Marked find_marked(const MgLayout *layout, gsize index, MgForce force)
{
    gssize own = mg_layout_find(layout, MG_KEY_MANDATORY);
    Marked marked = {.are_plain = own < 0};
    const char *unmarked = "";
    for (gsize row = mg_layout_next_row(layout, 0); row < layout->grid->rows->len;
         row = mg_layout_next_row(layout, row + 1)) {
        const char *text = mg_grid_text(layout->grid, row, index);
        gboolean is_plain = FALSE;
        if (g_str_equal(text, unmarked) ||
            read_cell(mg_layout_column(layout, index), text, &is_plain) != force) {
            unmarked = text;
            continue;
        }
        if (own >= 0 &&
            mg_cell_read_force(mg_cell_text(mg_grid_text(layout->grid, row, (gsize)own))) == force)
            continue;
        marked.example =
            marked.count++ == 0 || (marked.are_plain && !is_plain) ? text : marked.example;
        marked.are_plain &= is_plain;
    }
    return marked;
}

static gboolean ask(MgLayout *layout, gsize index, MgForce force)
{
    Marked marked = find_marked(layout, index, force);
    if (marked.count == 0)
        return FALSE;
    g_autofree char *name = name_rule(layout, index, force);
    gboolean is_used = mg_layout_is_answered(layout, name, "use") ||
                       (marked.are_plain && !mg_layout_is_answered(layout, name, "ignore"));
    g_autofree char *fact =
        g_strdup_printf(ngettext("“%s” says “%s” for %s item.",
                                 "“%s” says “%s” or the like for %s items.", marked.count),
                        mg_excerpt(mg_layout_column(layout, index)->label).text,
                        mg_excerpt(marked.example).text, mg_format((double)marked.count).text);
    gboolean is_in = force == MG_FORCE_IN;
    MgFinding *finding = mg_layout_conclude(
        layout, name, MG_FINDING_QUESTION, "%s %s %s", fact,
        is_in ? _("Must every plan have such items?") : _("Are such items ruled out?"),
        is_used ? _("It was read so.") : _("They were left to compete."));
    mg_finding_offer(finding, "use", is_in ? _("They Are Mandatory") : _("Rule Them Out"), is_used);
    mg_finding_offer(finding, "ignore", _("Let Them Compete"), !is_used);
    return TRUE;
}

gboolean mg_musts_judge(MgLayout *layout, gsize index)
{
    if (layout->kind == MG_LAYOUT_ROW_PER_LEVEL ||
        !(mg_layout_holds_text(layout, index) || says_optional(mg_layout_column(layout, index)) ||
          says_essential(mg_layout_column(layout, index))) ||
        mg_name_has(mg_layout_column(layout, index)->name, "desc* name title scope"))
        return FALSE;
    gboolean has_musts = ask(layout, index, MG_FORCE_IN);
    return ask(layout, index, MG_FORCE_OUT) || has_musts;
}

gboolean mg_musts_are_used(const MgLayout *layout, gsize index, MgForce force)
{
    g_autofree char *name = name_rule(layout, index, force);
    return g_strcmp0(mg_layout_get_choice(layout, name), "use") == 0;
}
