/* The C library is the judge, in both directions. */
#include "base/mg-decimal.h"

#include <math.h>

enum {
    SEED = 11,
    TRIALS = 200000,
};

static void check_round_trip(double value)
{
    char text[MG_DECIMAL_SIZE];
    double again = 0;
    mg_decimal_write(value, text);
    g_assert_cmpfloat(g_ascii_strtod(text, NULL), ==, value);
    g_assert_true(mg_decimal_read(text, &again));
    g_assert_cmpfloat(again, ==, value);
}

static void test_writing(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    for (int i = 0; i < TRIALS; i++)
        check_round_trip(
            ldexp(g_rand_double_range(random, -1, 1), g_rand_int_range(random, -60, 70)));
    for (int power = -1074; power < 1024; power++) {
        double edges[] = {ldexp(1, power), pow(10, power % 308)};
        for (gsize i = 0; i < G_N_ELEMENTS(edges); i++) {
            check_round_trip(edges[i]);
            check_round_trip(nextafter(edges[i], 0));
            check_round_trip(nextafter(edges[i], INFINITY));
        }
    }
}

static void test_short_forms(void)
{
    static const char *const texts[] = {"0",      "0.1",     "-431",  "1250.5",
                                        "0.0001", "1.5e-07", "1e+20", "0.30000000000000004"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        char text[MG_DECIMAL_SIZE];
        mg_decimal_write(g_ascii_strtod(texts[i], NULL), text);
        g_assert_cmpstr(text, ==, texts[i]);
    }
}

static void test_reading(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < TRIALS; i++) {
        g_string_truncate(text, 0);
        for (int count = g_rand_int_range(random, 1, 25); count > 0; count--)
            g_string_append_c(text, (char)g_rand_int_range(random, '0', '9' + 1));
        g_string_insert_c(text, g_rand_int_range(random, 0, (int)text->len + 1), '.');
        g_string_append_printf(text, "e%d", g_rand_int_range(random, -30, 30));
        double value = 0;
        g_assert_true(mg_decimal_read(text->str, &value));
        g_assert_cmpfloat(value, ==, g_ascii_strtod(text->str, NULL));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/decimal/writing", test_writing);
    g_test_add_func("/decimal/short-forms", test_short_forms);
    g_test_add_func("/decimal/reading", test_reading);
    return g_test_run();
}
