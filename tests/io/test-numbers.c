#include "io/read/mg-number-reader.h"

static void test_dressed(void)
{
    static const struct {
        const char *text;
        double by_point, by_comma; /* NaN: no number */
    } cases[] = {
        {"1,250", 1250, 1.25},
        {"1.250", 1.25, 1250},
        {"0,250", NAN, 0.25},
        {"1,5", NAN, 1.5},
        {"$1,200.50", 1200.5, NAN},
        {"1.200,50 €", NAN, 1200.5},
        {"1\u202F200,5", NAN, 1200.5},
        {"CHF 1'990.–", 1990, NAN},
        {"12,34,567", 1234567, NAN},
        {"(1 200)", -1200, -1200},
        {"-$5", -5, -5},
        {"5-", -5, -5},
        {"−4e3", -4000, -4000},
        {"1,5E-3", NAN, 0.0015},
        {"1.250E+03", 1250, NAN},
        {"7.1%", 0.071, NAN},
        {" 12 % ", 0.12, 0.12},
        {"５", 5, 5},
        {"", NAN, NAN},
        {"-", NAN, NAN},
        {".", NAN, NAN},
        {"5 k€", NAN, NAN},
        {"1 2", NAN, NAN},
        {"1.5.2031", NAN, NAN},
        {"2031-05", NAN, NAN},
        {"0x10", NAN, NAN},
        {"inf", NAN, NAN},
        {"1e999", NAN, NAN},
        {"(5", NAN, NAN},
        {"--5", NAN, NAN},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        for (const char *mark = ".,"; *mark; mark++) {
            double wanted = *mark == '.' ? cases[i].by_point : cases[i].by_comma;
            double value = 0;
            if (mg_number_read(cases[i].text, *mark, &value) ? value != wanted : !isnan(wanted))
                g_test_fail_printf("“%s” with %c gave %g", cases[i].text, *mark, value);
        }
    }
}

static void test_typing(void)
{
    g_assert_cmpfloat(mg_cell_from_typing(" 1.5 ").number, ==, 1.5);
    g_assert_cmpstr(mg_cell_from_typing("1,5").text, ==, "1,5");
    g_assert_true(mg_cell_is_blank(mg_cell_from_typing(" \t")));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/numbers/dressed", test_dressed);
    g_test_add_func("/numbers/typing", test_typing);
    return g_test_run();
}
