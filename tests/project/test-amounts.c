#include "project/mg-amount.h"
#include "project/mg-keys.h"

static void test_short_amounts(void)
{
    static const struct {
        const char *text;
        double value;
    } cases[] = {{"304k", 304000}, {"1.1M", 1100000}, {"8.2 million", 8200000},
                 {"-2bn", -2e9},   {"99.9%", 0.999},  {"1e3k", 1e6},
                 {"k", NAN},       {"5 kg", NAN},     {"1e308M", NAN},
                 {"", NAN}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        double value = NAN;
        g_assert_cmpint(mg_amount_read_plain(cases[i].text, &value), ==, !isnan(cases[i].value));
        g_assert_true(isnan(value) || value == cases[i].value);
    }
}

static void test_arithmetic(void)
{
    static const struct {
        const char *text;
        char decimal;
        double value;
    } cases[] = {
        {"=10*38000", '.', 380000},
        {" = 10 × 38,000", '.', 380000},
        {"=1,5*1.000", ',', 1500},
        {"=1.5*2", ',', 3},
        {"=2*304k+1.2M", '.', 1808000},
        {"=200*15%", '.', 30},
        {"=max(1;2,5)", ',', 2.5},
        {"=max(1,2)", '.', 2},
        {"=3*1.1", '.', 3.3},
        {"=1,5*2", '.', NAN},
        {"=1/0", '.', NAN},
        {"=2*x", '.', NAN},
        {"=item", '.', NAN},
        {"10*3", '.', NAN},
        {"=", '.', NAN},
        {"=0.125*8", ',', 1},
        {"=max(1,200)", '.', 200},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        double value = NAN;
        g_test_message("%s", cases[i].text);
        g_assert_cmpint(mg_amount_calculate(cases[i].text, cases[i].decimal, &value), ==,
                        !isnan(cases[i].value));
        g_assert_true(isnan(value) || value == cases[i].value);
    }
}

static void test_bounds_round_inwards(void)
{
    for (int percent = 0; percent <= 300; percent++) {
        for (int today = 0; today <= 200; today++) {
            double level = percent / 100.0 * today;
            int down = percent * today / 100;
            int up = (percent * today + 99) / 100;
            g_assert_cmpfloat(mg_bound_round_inwards(MG_KEY_MIN, level), ==, up);
            g_assert_cmpfloat(mg_bound_round_inwards(MG_KEY_MAX, level), ==, down);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/amounts/short", test_short_amounts);
    g_test_add_func("/amounts/arithmetic", test_arithmetic);
    g_test_add_func("/amounts/bounds", test_bounds_round_inwards);
    return g_test_run();
}
