#include "io/read/mg-row-labels.h"

#include "io/read/mg-words.h"
#include "project/mg-columns.h"

#include <string.h>

enum {
    LONGEST_LABEL = 200
};

#define TOTALS                                                                                        \
    "total totals subtotal subtotals sum *summe gesamt insgesamt ergebnis gesamtergebnis "            \
    "teilergebnis zusammen summa totalt totaal eindtotaal totale totaux somme suma razem итого " \
    "всего 合計 合计 总计 総計 小計 小计"

/* Every word above and below has one of these in it, which rules out nearly all names at once. */
static gboolean may_be_total(const char *text)
{
    static const char *const stems[] = {"tot", "sum", "som", "ges", "erg", "zus", "raz",
                                        "all", "ove", "ens", "tou", "who", "ent"};
    for (const char *at = text; at[0] && at[1] && at[2]; at++) {
        char first = (char)(at[0] | ' ');
        if ((guchar)*at >= 0xD0)
            return TRUE;
        for (gsize i = 0; first >= 'a' && i < G_N_ELEMENTS(stems); i++)
            if (first == stems[i][0] && (at[1] | ' ') == stems[i][1] &&
                (at[2] | ' ') == stems[i][2])
                return TRUE;
    }
    return FALSE;
}

/* Without a footnote's mark. */
static char *normalise_label(const char *text)
{
    char *name = g_str_is_ascii(text)
                     ? g_strcanon(g_ascii_strdown(text, -1), G_CSET_a_2_z G_CSET_DIGITS, '_')
                     : mg_column_normalise(text);
    for (gsize length = strlen(name); length > 0 && strchr("_" G_CSET_DIGITS, name[length - 1]);)
        name[--length] = '\0';
    return name;
}

static gboolean is_formula(const char *text)
{
    return strchr("=+@", *text) && g_str_has_suffix(text, ")");
}

MgWording mg_label_read_wording(const char *text)
{
    /* Stock systems mark their totals with stars alone. */
    if (*text == '*' && !text[strspn(text, "* ")])
        return MG_JUST_TOTAL;
    if (!may_be_total(text) || strlen(text) > LONGEST_LABEL)
        return MG_NO_TOTAL;
    g_autofree char *name = normalise_label(text);
    if (mg_name_has(name, TOTALS) && !is_formula(text)) {
        g_autofree char *rest = mg_name_without(name, TOTALS " grand sub sous général general all");
        return strlen(rest) <= 1 ? MG_JUST_TOTAL : MG_WITH_TOTAL;
    }
    /* "All channels may move by 20%" and "All figures in $000" are sentences. */
    if (mg_name_has(name, "can cannot must should") || strstr(name, "channels_may_") ||
        (mg_name_has(name, "figures amounts values numbers") && mg_name_has(name, "in")))
        return MG_NO_TOTAL;
    const char *first = name + strspn(name, "_");
    return mg_words_hold("all alle overall ensemble tous toutes whole entire gesamt*", first,
                         strcspn(first, "_"))
               ? MG_WITH_TOTAL
               : MG_NO_TOTAL;
}

gboolean mg_label_is_summary(const char *text)
{
    g_autofree char *name = strlen(text) < LONGEST_LABEL ? normalise_label(text) : g_strdup("");
    g_autofree char *rest = mg_name_without(
        name, "average avg mean median weighted min max minimum maximum count budget available "
              "approved authorised authorized envelope funding capital total annual remaining "
              "unspent balance limit target overall durchschnitt "
              "mittelwert anzahl verfügbar rest moyenne solde disponible");
    return *name && !*rest;
}

gboolean mg_label_is_average(const char *text)
{
    g_autofree char *name = strlen(text) < LONGEST_LABEL ? normalise_label(text) : g_strdup("");
    return mg_name_is(name, "average avg weighted_average durchschnitt mittelwert moyenne");
}

gboolean mg_label_is_note(const char *text)
{
    text += strspn(text, " ");
    const char *colon = strchr(text, ':');
    g_autofree char *lead = colon && colon - text < 20 ? g_ascii_strdown(text, colon - text) : NULL;
    return *text == '*' || g_str_has_prefix(text, "†") || g_str_has_prefix(text, "¹") ||
           (*text == '(' && g_str_has_suffix(text, ")")) ||
           (lead && mg_name_is(g_strchomp(lead), "source sources note notes nb quelle hinweis "
                                                 "anmerkung stand remarque"));
}
