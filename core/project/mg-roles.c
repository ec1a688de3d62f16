#include "project/mg-roles.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A word that often means something else ("value", "stock", "rate") is not listed: asking is better
 * than misreading. */
static const MgRole roles[] = {
    {MG_KEY_ITEM, N_("Item"), N_("What the item is called"), MG_DOMAIN_ANY, MG_UNIT_NONE,
     MG_ROLE_TEXT | MG_ROLE_ANY_MODEL, 0,
     "items name item_name item_no item_number item_id part part_no part_number part_name part_id "
     "sku product article component project project_name stratum",
     ""},
    {MG_KEY_GROUP, N_("Group"), N_("Items of one group are totalled, and can be limited, together"),
     MG_DOMAIN_ANY, MG_UNIT_NONE, MG_ROLE_TEXT | MG_ROLE_ANY_MODEL, 0, "category family item_group",
     "department dept division business_unit"},
    {MG_KEY_UNIT_COST, N_("Unit cost"), N_("What one more unit costs"), MG_DOMAIN_ANY,
     MG_UNIT_MONEY, MG_ROLE_ANY_MODEL, 1,
     "price unit_price cost cost_per_unit price_per_unit cost_each purchase_price", ""},
    {MG_KEY_MIN, N_("Min"), N_("The lowest level allowed, or a percentage of today’s"),
     MG_DOMAIN_LEVEL, MG_UNIT_LEVEL, MG_ROLE_ANY_MODEL, 0,
     "minimum min_qty min_level min_stock lower_bound",
     "min_spend minimum_spend min_agents min_staff"},
    {MG_KEY_MAX, N_("Max"), N_("The highest level allowed, or a percentage of today’s"),
     MG_DOMAIN_LEVEL, MG_UNIT_LEVEL, MG_ROLE_ANY_MODEL, 0,
     "maximum max_qty max_level max_stock upper_bound",
     "max_spend maximum_spend max_agents max_staff"},
    {MG_KEY_CURRENT, N_("Current"), N_("Today’s level"), MG_DOMAIN_LEVEL, MG_UNIT_LEVEL,
     MG_ROLE_ANY_MODEL, 0,
     "today current_level current_qty current_stock on_hand stock_on_hand in_stock",
     "current_spend current_spending current_budget spend_today current_agents current_staff"},
    {MG_KEY_STEP, N_("Step"), N_("Levels are multiples of this, such as a pack size"),
     MG_DOMAIN_COUNT, MG_UNIT_LEVEL, MG_ROLE_ANY_MODEL | MG_ROLE_NEW, 1, "",
     "step_size pack_size pack_qty pack_quantity order_multiple lot_size increment "
     "rounding_value units_per_pack units_per_box qty_per_pack qty_per_box case_pack"},
    {MG_KEY_MANDATORY, N_("Mandatory"), N_("Yes for an item that must be above its lowest level"),
     MG_DOMAIN_ANY, MG_UNIT_NONE, MG_ROLE_TEXT | MG_ROLE_ANY_MODEL | MG_ROLE_NEW, 0, "",
     "is_mandatory compulsory obligatory must_do must_have must_fund"},
    {MG_KEY_REQUIRES, N_("Depends on"), N_("The items that this one needs, with ; between them"),
     MG_DOMAIN_ANY, MG_UNIT_NONE, MG_ROLE_TEXT | MG_ROLE_ANY_MODEL | MG_ROLE_NEW, 0, "",
     "depends_on dependent_on dependency dependencies prerequisite prerequisites"},
    {MG_KEY_EXCLUDES, N_("Cannot be combined with"),
     N_("The items that this one rules out, with ; between them"), MG_DOMAIN_ANY, MG_UNIT_NONE,
     MG_ROLE_TEXT | MG_ROLE_ANY_MODEL | MG_ROLE_NEW, 0, "",
     "cannot_be_combined_with can_t_be_combined_with cannot_combine_with not_with "
     "mutually_exclusive mutually_exclusive_with exclusive_with conflicts_with incompatible_with"},
    {MG_KEY_X, N_("Level"), N_("How many units"), MG_DOMAIN_LEVEL, MG_UNIT_LEVEL, MG_ROLE_OF_LEVELS,
     0, "level quantity qty units", ""},
    {MG_KEY_OPTION, N_("Option"), N_("What the level is called"), MG_DOMAIN_ANY, MG_UNIT_NONE,
     MG_ROLE_TEXT | MG_ROLE_OF_LEVELS, 0, "alternative choice", ""},
    {MG_KEY_F, N_("Result"), N_("The result at that level"), MG_DOMAIN_ANY, MG_UNIT_RESULT,
     MG_ROLE_OF_LEVELS, 0, "loss", ""},
    {MG_KEY_G, N_("Cost"), N_("The whole cost at that level"), MG_DOMAIN_ANY, MG_UNIT_MONEY,
     MG_ROLE_OF_LEVELS, 0, "total_cost", ""},
    {MG_KEY_BENEFIT, N_("Benefit"), N_("What the project is worth if it is funded"), MG_DOMAIN_ANY,
     MG_UNIT_RESULT, 0, 100, "npv payoff profit", ""},
    {MG_KEY_MEAN, N_("Mean demand"), N_("Expected demand during one lead time"),
     MG_DOMAIN_NOT_NEGATIVE, MG_UNIT_NONE, 0, 1,
     "mean_demand expected_demand lead_time_demand pipeline pipeline_mean", ""},
    {MG_KEY_DEMAND_RATE, N_("Demand rate"), N_("Demands per unit of time"), MG_DOMAIN_NOT_NEGATIVE,
     MG_UNIT_RATE, 0, 0.1, "demand failure_rate removal_rate usage_rate",
     "usage consumption issues removals failures"},
    {MG_KEY_LEAD_TIME, N_("Lead time"), N_("Time to repair or replace one"), MG_DOMAIN_NOT_NEGATIVE,
     MG_UNIT_DURATION, 0, 10, "turnaround turnaround_time tat repair_time resupply_time",
     "delivery_time replenishment_time"},
    {MG_KEY_VMR, N_("Variance to mean"), N_("Above 1 for demand that comes in bursts"),
     MG_DOMAIN_ONE_OR_MORE, MG_UNIT_NONE, 0, 1,
     "variance_to_mean variance_to_mean_ratio variance_mean_ratio", ""},
    {MG_KEY_CRITICALITY, N_("Criticality"), N_("How much a backorder of this part counts"),
     MG_DOMAIN_NOT_NEGATIVE, MG_UNIT_NONE, MG_ROLE_NEW, 1, "",
     "criticality_weight essentiality backorder_weight"},
    {MG_KEY_ARRIVAL_RATE, N_("Arrival rate"), N_("Arrivals per unit of time"),
     MG_DOMAIN_NOT_NEGATIVE, MG_UNIT_RATE, 0, 2, "arrivals call_rate",
     "calls calls_offered offered_calls call_volume contacts contacts_offered"},
    {MG_KEY_SERVICE_TIME, N_("Service time"), N_("Mean time to serve one"), MG_DOMAIN_NOT_NEGATIVE,
     MG_UNIT_DURATION, 0, 3, "handle_time handling_time average_handle_time aht",
     "call_duration call_length"},
    {MG_KEY_ANSWER_WITHIN, N_("Answer within"), N_("The longest wait that counts as in time"),
     MG_DOMAIN_NOT_NEGATIVE, MG_UNIT_DURATION, 0, 0.5, "target_answer_time target_wait",
     "answer_time_target service_level_time service_level_threshold"},
    {MG_KEY_INTERVAL, N_("Interval length"),
     N_("The length of time over which the row’s arrivals were counted"), MG_DOMAIN_POSITIVE,
     MG_UNIT_DURATION, MG_ROLE_NEW | MG_ROLE_MAY_NAME, 30, "",
     "interval_length interval_duration interval_size period_length slot_length"},
    {MG_KEY_SHRINKAGE, N_("Shrinkage"), N_("The share of paid time that is not spent on the work"),
     MG_DOMAIN_BELOW_ONE, MG_UNIT_NONE, MG_ROLE_NEW, 0.3, "",
     "shrink shrinkage_rate shrinkage_factor shrinkage_pct"},
    {MG_KEY_MAX_OCCUPANCY, N_("Max occupancy"),
     N_("The largest share of their time that staff may be busy"), MG_DOMAIN_PROBABILITY,
     MG_UNIT_NONE, MG_ROLE_NEW, 0.85, "",
     "maximum_occupancy occupancy_cap occupancy_limit max_utilisation max_utilization"},
    {MG_KEY_OWN_TARGET, N_("Own target"), N_("The service level that this item must reach"),
     MG_DOMAIN_BELOW_ONE, MG_UNIT_NONE, MG_ROLE_NEW, 0.8, "", ""},
    {MG_KEY_ROSTERED, N_("Rostered"), N_("Today’s staff, before shrinkage"), MG_DOMAIN_NOT_NEGATIVE,
     MG_UNIT_LEVEL, MG_ROLE_NEW, 0, "",
     "rostered_agents rostered_staff agents_rostered staff_rostered scheduled_agents "
     "scheduled_staff agents_scheduled staff_scheduled"},
    {MG_KEY_SIZE, N_("Size"), N_("How many units the stratum has"), MG_DOMAIN_COUNT, MG_UNIT_NONE,
     0, 1000, "stratum_size population_size", ""},
    {MG_KEY_SD, N_("SD"), N_("Standard deviation within the stratum"), MG_DOMAIN_NOT_NEGATIVE,
     MG_UNIT_NONE, 0, 10, "standard_deviation std_dev st_dev sigma", ""},
    {MG_KEY_RELIABILITY, N_("Reliability"), N_("The chance that one unit works"),
     MG_DOMAIN_PROBABILITY, MG_UNIT_NONE, 0, 0.9, "unit_reliability", ""},
    {MG_KEY_CURRENT_RESULT, N_("Current result"), N_("What today’s spending brings in"),
     MG_DOMAIN_NOT_NEGATIVE, MG_UNIT_RESULT, MG_ROLE_NEW, 500, "",
     "current_revenue current_sales current_response current_return current_conversions "
     "current_leads revenue_today sales_today result_today"},
    {MG_KEY_CEILING, N_("Ceiling"), N_("The most that any spending could bring in"),
     MG_DOMAIN_NOT_NEGATIVE, MG_UNIT_RESULT, MG_ROLE_NEW, 1000, "",
     "max_result max_revenue maximum_revenue max_sales maximum_sales max_response maximum_response "
     "max_return max_conversions max_leads revenue_ceiling saturation saturation_level"},
    {MG_KEY_HALF, N_("Half-way spend"), N_("The spending that brings in half of the ceiling"),
     MG_DOMAIN_POSITIVE, MG_UNIT_LEVEL, MG_ROLE_NEW, 100, "",
     "half_way_spend half_spend half_saturation half_saturation_point half_saturation_spend ec50"},
    {MG_KEY_SHAPE, N_("Shape"), N_("Above 1 for a response that starts slowly"), MG_DOMAIN_POSITIVE,
     MG_UNIT_NONE, MG_ROLE_NEW, 1, "", "hill_shape hill_slope hill_coefficient"},
    {MG_KEY_ELASTICITY, N_("Elasticity"),
     N_("The growth of the result as a share of the growth in spending"), MG_DOMAIN_BELOW_ONE,
     MG_UNIT_NONE, MG_ROLE_NEW, 0.5, "", "spend_elasticity"},
    {MG_KEY_SITE, N_("Site"), N_("The base that the row is about, or “depot”"), MG_DOMAIN_ANY,
     MG_UNIT_NONE, MG_ROLE_TEXT | MG_ROLE_NEW | MG_ROLE_MAY_NAME, 0, "",
     "base location site_name base_name station"},
    {MG_KEY_SHIP_TIME, N_("Ship time"), N_("Time to send one from the depot to the base"),
     MG_DOMAIN_NOT_NEGATIVE, MG_UNIT_DURATION, MG_ROLE_NEW, 2, "",
     "shipping_time transit_time transport_time order_and_ship_time order_ship_time ost"},
    {MG_KEY_DEPOT_TIME, N_("Depot time"), N_("Time to repair or replace one at the depot"),
     MG_DOMAIN_NOT_NEGATIVE, MG_UNIT_DURATION, MG_ROLE_NEW, 30, "",
     "depot_repair_time depot_turnaround depot_turnaround_time depot_tat depot_lead_time"},
    {MG_KEY_LOCAL_SHARE, N_("Local share"),
     N_("The share of failures that the base repairs itself"), MG_DOMAIN_SHARE, MG_UNIT_NONE,
     MG_ROLE_NEW, 0, "",
     "local_repair_share base_repair_share base_repair_fraction repaired_locally repaired_at_base "
     "share_repaired_locally"},
    {MG_KEY_LOCAL_TIME, N_("Local time"), N_("Time to repair one at the base"),
     MG_DOMAIN_NOT_NEGATIVE, MG_UNIT_DURATION, MG_ROLE_NEW, 5, "",
     "local_repair_time base_repair_time local_turnaround base_turnaround"},
    {NULL},
};

const MgRole *mg_role_list(void)
{
    return roles;
}

const MgRole *mg_role_find(const char *key)
{
    for (const MgRole *role = roles; key && role->key; role++)
        if (*key == *role->key && g_str_equal(key, role->key))
            return role;
    return NULL;
}

static gboolean is_among(const char *name, const char *words)
{
    for (const char *word = words; *word; word += *word == ' ') {
        const char *at = name;
        for (;; at++, word++) {
            at += *at == '_';
            word += *word == '_';
            if (*at != *word || !*at)
                break;
        }
        if (!*at && (!*word || *word == ' '))
            return TRUE;
        while (*word && *word != ' ')
            word++;
    }
    return FALSE;
}

const MgRole *mg_role_find_by_word(const char *name, gboolean *is_key)
{
    for (const MgRole *role = roles; role->key; role++) {
        gboolean is_same = is_among(name, role->key);
        if (is_key)
            *is_key = is_same;
        if (is_same || is_among(name, role->first_words) || is_among(name, role->words))
            return role;
    }
    return NULL;
}

gboolean mg_role_had_word(const MgRole *role, const char *name)
{
    return !(role->flags & MG_ROLE_NEW) &&
           (is_among(name, role->key) || is_among(name, role->first_words));
}

gboolean mg_role_is(const char *key, MgRoleFlags flags)
{
    const MgRole *role = mg_role_find(key);
    return role && role->flags & flags;
}

const char *mg_domain_complain(MgDomain domain, double value)
{
    /* Every whole number up to here is a double. */
    gboolean is_whole = value <= 1e15 && value == floor(value);
    switch (domain) {
    case MG_DOMAIN_NOT_NEGATIVE:
        return value >= 0 ? NULL : _("cannot be negative");
    case MG_DOMAIN_POSITIVE:
        return value > 0 ? NULL : _("must be above 0");
    case MG_DOMAIN_ONE_OR_MORE:
        return value >= 1 ? NULL : _("must be 1 or more");
    case MG_DOMAIN_COUNT:
        return value >= 1 && is_whole ? NULL : _("must be a whole number from 1");
    case MG_DOMAIN_LEVEL:
        return value >= 0 && is_whole ? NULL : _("must be a whole number from 0 to 1e15");
    case MG_DOMAIN_PROBABILITY:
        return value > 0 && value <= 1 ? NULL : _("must be above 0 and at most 1");
    case MG_DOMAIN_SHARE:
        return value >= 0 && value <= 1 ? NULL : _("must be from 0 to 100%");
    case MG_DOMAIN_BELOW_ONE:
        return value >= 0 && value < 1 ? NULL : _("must be at least 0 and below 100%");
    default:
        return NULL;
    }
}
