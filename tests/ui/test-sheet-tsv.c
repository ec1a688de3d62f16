#include "sheet/mg-sheet-tsv.h"

/* `expected` has | between fields and / after each row. */
static void check(const char *text, const char *expected)
{
    g_autoptr(MgSheetTsv) tsv = mg_sheet_tsv_parse(text);
    g_autoptr(GString) seen = g_string_new(NULL);
    for (gsize row = 0; row < tsv->n_rows; row++) {
        for (gsize column = 0; mg_sheet_tsv_get(tsv, row, column); column++)
            g_string_append_printf(seen, "%s%s", column ? "|" : "",
                                   mg_sheet_tsv_get(tsv, row, column));
        g_string_append_c(seen, '/');
    }
    g_assert_cmpstr(seen->str, ==, expected);
}

static void test_line_ends(void)
{
    check("", "");
    check("\n", "/");
    check("a\tb\r\nc\td\r\n", "a|b/c|d/");
    check("a\rb\n\nc", "a/b//c/");
    check("a\t\n\tb\tc\t", "a|/|b|c|/");
}

static void test_quotes(void)
{
    check("\"a\tb\"\t\"c\r\nd\"\n", "a\tb|c\r\nd/");
    check("\"3\"\" bolt\"\t\"\"", "3\" bolt|/");
    check("3\" bolt\t5\n", "3\" bolt|5/");
    check("\"Big\" pump\t5\n", "\"Big\" pump|5/");
    check("\"open\t5\nnext\t6", "\"open|5/next|6/");
}

static void test_guard(void)
{
    g_autoptr(GString) text = g_string_new(NULL);
    mg_sheet_tsv_append(text, "-5", TRUE);
    mg_sheet_tsv_append(g_string_append_c(text, '\t'), "=A1", FALSE);
    mg_sheet_tsv_append(g_string_append_c(text, '\t'), "@\"x\"", FALSE);
    g_assert_cmpstr(text->str, ==, "-5\t'=A1\t\"'@\"\"x\"\"\"");
    check("'=A1\t'tis", "=A1|'tis/");
}

static void test_round_trip(void)
{
    static const char alphabet[] = "a\"'=-\t\r\n ";
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 2000; trial++) {
        char fields[6][6] = {0};
        g_autoptr(GString) text = g_string_new(NULL);
        for (int i = 0; i < 6; i++) {
            for (int k = g_rand_int_range(random, 0, 6); k-- > 0;)
                fields[i][k] = alphabet[g_rand_int_range(random, 0, sizeof alphabet - 1)];
            mg_sheet_tsv_append(text, fields[i], FALSE);
            g_string_append_c(text, i % 3 == 2 ? '\n' : '\t');
        }
        g_autoptr(MgSheetTsv) tsv = mg_sheet_tsv_parse(text->str);
        g_assert_cmpuint(tsv->n_rows, ==, 2);
        g_assert_cmpuint(tsv->n_columns, ==, 3);
        for (int i = 0; i < 6; i++)
            g_assert_cmpstr(mg_sheet_tsv_get(tsv, i / 3, i % 3), ==, fields[i]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sheet/tsv/line-ends", test_line_ends);
    g_test_add_func("/sheet/tsv/quotes", test_quotes);
    g_test_add_func("/sheet/tsv/guard", test_guard);
    g_test_add_func("/sheet/tsv/round-trip", test_round_trip);
    return g_test_run();
}
