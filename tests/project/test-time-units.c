#include "project/mg-columns.h"
#include "project/mg-period.h"
#include "project/mg-time-unit.h"

#define DAYS(count) ((count)*86400.0)

static void assert_unit(const char *text, double found, double expected)
{
    if (found != expected && !(isnan(found) && isnan(expected)))
        g_error("“%s” gives %g seconds, not %g", text, found, expected);
}

static void test_headers(void)
{
    static const struct {
        const char *header, *role;
        double seconds;
    } cases[] = {
        {"Annual usage", MG_KEY_DEMAND_RATE, DAYS(365)},
        {"Usage p.a.", MG_KEY_DEMAND_RATE, DAYS(365)},
        {"Avg monthly demand", MG_KEY_DEMAND_RATE, DAYS(365) / 12},
        {"Demand (units/wk)", MG_KEY_DEMAND_RATE, DAYS(7)},
        {"Usage last 24 months", MG_KEY_DEMAND_RATE, DAYS(730)},
        {"Demand (2025, per year)", MG_KEY_DEMAND_RATE, DAYS(365)},
        {"Failure rate (per 1,000 h)", MG_KEY_DEMAND_RATE, 3600000},
        {"Failure rate (per 1000 flight hours)", MG_KEY_DEMAND_RATE, NAN},
        {"Demand (A)", MG_KEY_DEMAND_RATE, NAN},
        {"Lead time (days)", MG_KEY_LEAD_TIME, DAYS(1)},
        {"Lead time in weeks", MG_KEY_LEAD_TIME, DAYS(7)},
        {"Lead time [calendar days]", MG_KEY_LEAD_TIME, DAYS(1)},
        {"Lead time (working days)", MG_KEY_LEAD_TIME, NAN},
        {"LeadTimeDays", MG_KEY_LEAD_TIME, DAYS(1)},
        {"lead_time_d", MG_KEY_LEAD_TIME, DAYS(1)},
        {"aht_seconds", MG_KEY_SERVICE_TIME, 1},
        {"AHT (min)", MG_KEY_SERVICE_TIME, 60},
        {"AHT (mm:ss)", MG_KEY_SERVICE_TIME, NAN},
        {"AHT per 30 min (s)", MG_KEY_SERVICE_TIME, 1},
        {"Avg handle time", MG_KEY_SERVICE_TIME, NAN},
        {"Calls per 30 min", MG_KEY_ARRIVAL_RATE, 1800},
        {"Calls (/15min)", MG_KEY_ARRIVAL_RATE, 900},
        {"Calls/h", MG_KEY_ARRIVAL_RATE, 3600},
        {"Half-hourly calls", MG_KEY_ARRIVAL_RATE, 1800},
        {"Calls (per quarter hour)", MG_KEY_ARRIVAL_RATE, 900},
        {"Calls (per 1/2 hour)", MG_KEY_ARRIVAL_RATE, 1800},
        {"Calls per interval", MG_KEY_ARRIVAL_RATE, NAN},
        {"interval_minutes", MG_KEY_INTERVAL, 60},
        {"Min lead time", NULL, NAN},
        {"Annual cost", NULL, NAN},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(MgTable) table = mg_table_new();
        g_autofree char *key = mg_column_key_for(table, cases[i].header, -1);
        g_test_message("%s", cases[i].header);
        g_assert_cmpstr(mg_role_find(key) ? key : NULL, ==, cases[i].role);
        int column = mg_table_add_column(table, cases[i].header, key);
        assert_unit(cases[i].header, mg_column_get_time_unit(table, column), cases[i].seconds);
    }
}

static void test_stated_units(void)
{
    static const struct {
        const char *text;
        double seconds;
    } cases[] = {{"s", 1},          {"min", 60},          {"/30min", 1800},   {"per 0,5 h", 1800},
                 {"[days]", 86400}, {"2 weeks", 1209600}, {"month", 2628000}, {"EUR", NAN},
                 {"", NAN},         {"/0min", NAN},       {"red days", NAN},  {"/2000h", 7200000}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_unit(cases[i].text, mg_time_unit_read(cases[i].text), cases[i].seconds);
        g_autofree char *text = mg_time_unit_to_text(cases[i].seconds);
        assert_unit(text, mg_time_unit_read(text), cases[i].seconds);
    }
    g_autofree char *years = mg_time_unit_to_text(mg_time_unit_read("24 months"));
    g_autofree char *minutes = mg_time_unit_to_text(1800);
    g_assert_cmpstr(years, ==, "2 years");
    g_assert_cmpstr(minutes, ==, "30 min");
}

static void test_periods(void)
{
    static const struct {
        const char *headers[4];
        double seconds;
    } cases[] = {
        {{"NOV97", "DEC97", "JAN98"}, DAYS(365) / 12},
        {{"January", "February"}, DAYS(365) / 12},
        {{"2025-11", "2025-12", "2026-01"}, DAYS(365) / 12},
        {{"2026-01-01", "2026-02-01", "2026-03-01"}, DAYS(365) / 12},
        {{"31.01.2026", "28.02.2026", "31.03.2026"}, DAYS(365) / 12},
        {{"2026-03-23", "2026-03-30", "2026-04-06"}, DAYS(7)},
        {{"1/26/2026", "2/2/2026", "2/9/2026"}, DAYS(7)},
        {{"Wk 1", "Wk 2"}, DAYS(7)},
        {{"Q4 2025", "Q1 2026"}, DAYS(365) / 4},
        {{"2023", "2024", "2025"}, DAYS(365)},
        {{"2007/08", "2008/09", "2009/10"}, DAYS(365)},
        {{"1", "2", "3"}, NAN},
        {{"5 Jan", "12 Jan", "19 Jan"}, DAYS(7)},
        {{"Jan 12", "Jan 19", "Jan 26"}, DAYS(7)},
        {{"Jan-25", "Feb-25", "Mar-25"}, DAYS(365) / 12},
        {{"Jan 2025", "Apr 2025", "Jul 2025"}, DAYS(365) / 4},
        {{"Market A", "Market B"}, NAN},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_unit(cases[i].headers[0], mg_period_find_length(cases[i].headers), cases[i].seconds);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/time-units/headers", test_headers);
    g_test_add_func("/time-units/stated", test_stated_units);
    g_test_add_func("/time-units/periods", test_periods);
    return g_test_run();
}
