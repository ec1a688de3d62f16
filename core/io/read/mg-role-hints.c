#include "io/read/mg-role-hints.h"

#include "io/read/mg-words.h"
#include "project/mg-roles.h"

/* Words that do not change what a header means. */
#define ANY_NOISE                                                                                  \
    "avg average est estimated expected forecast forecasted fcst fcast planned sum in of the "
#define MONEY_NOISE                                                                                \
    ANY_NOISE "eur euro euros usd gbp chf sek nok dkk pln cad aud k m mn mio keur teur meur kusd " \
              "musd 000 000s thousands millions ht net standard std "
#define TIME_NOISE                                                                                 \
    ANY_NOISE                                                                                      \
    "# mean per pro par s sec secs second seconds sek sekunden secondes min mins minute "          \
    "minutes minuten h hr hrs hour hours hourly half hh mm ss d day days daily tag tage "          \
    "tagen jour jours wk wks week weeks weekly woche wochen semaine semaines month "               \
    "months monthly monat monate mois mensuelle yr year years yearly annual annum jahr "           \
    "an annuelle annuel interval qty quantity units moyenne "
#define TODAY "today current currently now existing present"
#define OCCUPANCY "occupancy occ utilisation utilization util"
#define CAP "max maximum cap limit ceiling target goal allowed"
#define BOUND_NOISE "pct percent of current today vs eur usd gbp"

/* Headers with these words hold something worked out from the role, or one of its ends. */
#define DERIVED "low high ratio rank share pct percent inc incr incremental delta change cum* "

typedef struct {
    const char *key;
    const char *noise;
    const char *usual;  /* whole headers, without their noise */
    const char *words;  /* any of these is a hint, */
    const char *unless; /* but for these */
} Hints;

static const Hints all_hints[] = {
    {MG_KEY_ITEM, "",
     "nsn lru p_n pn itemnum material material_no material_number item_code item_ref item_ref_no "
     "part_code stock_code "
     "product_name product_code product_id project_title project_id initiative proposal channel "
     "media_channel strata artikel artikel_nr artikelnr artikelnummer teil teilenummer "
     "materialnummer sachnummer ersatzteil projekt maßnahme vorhaben schicht kanal référence "
     "reference pièce projet strate canal"},
    {MG_KEY_GROUP, "",
     "sponsor_dept sponsor_department sponsoring_department owning_department business_area "
     "owner_dept owner_department owning_dept requesting_dept requesting_department "
     "lead_department "
     "function cost_centre cost_center profit_centre profit_center kostenstelle "
     "directorate programme program portfolio group_name material_group product_group "
     "product_family commodity gruppe warengruppe "
     "kategorie abteilung bereich groupe famille catégorie direction département"},
    {MG_KEY_UNIT_COST, MONEY_NOISE,
     "unit_rate last_price last_purchase_price last_cost avgcost moving_average_price unit_value "
     "replacement_cost capital_request capex_request capital_requested requested_capital "
     "costs capex capital capital_cost capital_expenditure capital_required investment "
     "initial_investment investment_cost investment_required initial_cost upfront_cost outlay "
     "initial_outlay project_cost item_cost part_cost spend spending moving_price list_price "
     "cost_price purchase_cost price_each price_unit cost_unit cost_per_interview cost_per_sample "
     "cost_per_complete cost_per_completed_interview cost_per_response cpi interview_cost "
     "cost_per_respondent cost_per_agent agent_cost c_h sampling_cost preis einzelpreis stückpreis "
     "einkaufspreis ek_preis standardpreis stückkosten kosten investition investitionssumme "
     "investitionskosten prix prix_unitaire coût cout coût_unitaire investissement dépense",
     "cost costs price capex capital investment outlay spend spending expenditure budget funding "
     "wage "
     "*preis *kosten investition* prix coût cout investissement",
     DERIVED "center centre code saving savings avoided benefit return roi qaly daly min max"},
    {MG_KEY_G, MONEY_NOISE,
     "cost_total total_costs total_capex capex_total total_investment investment_total "
     "total_spend total_project_cost total_capital gesamtkosten coût_total"},
    {MG_KEY_BENEFIT, MONEY_NOISE "# total annual yr year years",
     "benefits present_value value return returns savings saving revenue response sales effect "
     "effects effectiveness qaly qalys qalys_gained dalys_averted life_gained utility score impact "
     "business_value conversions nutzen kapitalwert barwert ertrag einsparung umsatz gewinn van "
     "bénéfice gain gains",
     "benefit benefits npv profit payoff value return savings revenue effect qaly qalys averted "
     "score *nutzen *wert van",
     DERIVED "cost rate per index current max"},
    {MG_KEY_MIN, BOUND_NOISE,
     "min_units min_quantity minimum_quantity minimum_stock min_budget minimum_budget min_sample "
     "min_completes minimum_completes min_interviews minimum_interviews min_sample_size "
     "minimum_sample_size minimum_sample min_n n_min min_seats lower_limit mindestbestand "
     "stock_min stock_minimum"},
    {MG_KEY_MAX, BOUND_NOISE,
     "max_units max_quantity maximum_quantity maximum_stock max_budget maximum_budget max_sample "
     "max_completes maximum_completes max_interviews maximum_interviews max_sample_size "
     "maximum_sample_size maximum_sample max_n n_max max_seats upper_limit höchstbestand "
     "maximalbestand stock_max "
     "stock_maximum"},
    {MG_KEY_CURRENT, "eur usd gbp",
     "stock inventory soh oh_qty qoh unrestricted unrestricted_stock curbal stock_balance "
     "stock_qty on_hand_stock physical_inventory physical_stock qty_owned owned_qty spares_owned "
     "owned bin_qty bin_quantity shelf_qty qty_in_stock quantity_in_stock units_in_stock "
     "frei_verwendbar qty_on_hand on_hand_qty quantity_on_hand current_inventory current_sample "
     "current_seats staffed staffed_agents agents_staffed avg_staffed average_staffed avg_staff "
     "avg_agents avg_agents_staffed avg_pos_staff actual_agents actual_staff agents_at_work "
     "staff_at_work agents_logged_in agents_on_phones "
     "bestand lagerbestand istbestand stock_actuel budget_actuel"},
    {MG_KEY_MEAN, ANY_NOISE, "demand_during_lead_time demand_over_lead_time pipeline_size ltd"},
    {MG_KEY_DEMAND_RATE, TIME_NOISE,
     "total_consumption total_usage total_issues units_issued issued usage consumption use issues "
     "issue1yrago failures removals demands verbrauch bedarf jahresverbrauch "
     "jahresbedarf monatsverbrauch monatsbedarf consommation demande",
     "demand usage consumption failures removals *verbrauch *bedarf consommation",
     DERIVED "value cost sd std stdev deviation variance cv max peak between"},
    {MG_KEY_LEAD_TIME, TIME_NOISE,
     "procurement_lead_time vendor_lead_time pdt planned_deliv_time repair_tat lead lt "
     "deliverytime delivery_time deliv_time replenishment_time replenishment_days "
     "replenishment_weeks "
     "procurement_time supplier_lead_time "
     "purchase_lead_time replenishment_lead_time repair_turnaround lieferzeit wbz planlieferzeit "
     "wiederbeschaffungszeit délai delai délai_de_livraison délai_d_approvisionnement",
     "lead leadtime turnaround tat delivery replenishment *lieferzeit délai",
     DERIVED "demand cost sd std stdev deviation variance date"},
    {MG_KEY_ARRIVAL_RATE, TIME_NOISE "total number no fc",
     "yhat predicted_calls nco vol call_vol offered_vol contact_vol calls_presented calls "
     "calls_offered offered "
     "offered_calls volume call_volume contacts contacts_offered "
     "contact_volume offered_volume incoming_calls inbound_calls calls_received chats tickets "
     "inbound transactions customers anrufe anrufvolumen appels appels_offerts",
     "forecast fcst nco vol calls call volume offered contacts arrivals arrival demand anrufe "
     "appels",
     DERIVED "aht agents fte error accuracy answered handled abandoned time duration length cost"},
    {MG_KEY_SERVICE_TIME, TIME_NOISE "fc",
     "handle handling call_duration call_length service_duration bearbeitungszeit gesprächsdauer "
     "dmt durée_de_traitement temps_de_traitement",
     "aht handle handling talk duration bearbeitung* durée", DERIVED "interval shift"},
    {MG_KEY_ANSWER_WITHIN, TIME_NOISE,
     "target_time answer_time_target service_level_time service_level_threshold sl_threshold "
     "sla_threshold acceptable_wait acceptable_waiting_time awt target_wait_time",
     "threshold within", DERIVED},
    {MG_KEY_INTERVAL, "in of the h hr hrs min mins",
     "shift_length shift_hours shift_duration hours_open open_hours", "hours minutes length",
     DERIVED "call talk handle per paid staffed agent"},
    {MG_KEY_MANDATORY, "is y n yes no flag project item",
     "mandatory required compulsory must pflicht pflichtprojekt obligatoire non_discretionary",
     "mandatory compulsory obligatory required must regulatory statutory legal committed forced "
     "compliance locked pflicht* obligatoire",
     "not approval review permit training"},
    {MG_KEY_REQUIRES, "s project projects item items id ids no ref other",
     "requires required needs needs_first requires_first depends depends_upon predecessor "
     "predecessors precursor enabler "
     "requires_completion_of only_with only_if voraussetzung setzt_voraus abhängig_von dépend_de "
     "prérequis",
     "requires require depend* prerequisite* prereq* predecessor* needs after follows abhängig*",
     "by for dependents"},
    {MG_KEY_EXCLUDES, "s project projects item items id ids no ref other",
     "excludes exclusions exclusion alternative_to conflicts conflict incompatible instead_of "
     "either_or either_or_with cannot_be_done_with not_together_with cannot_run_with schließt_aus "
     "nicht_mit exclut incompatible_avec",
     "exclu* either conflict* incompatible clash* cannot instead competes", NULL},
    {MG_KEY_SHRINKAGE, ANY_NOISE "pct percent total", "shrinkage"},
    {MG_KEY_MAX_OCCUPANCY, "", MG_KEY_MAX_OCCUPANCY},
    {MG_KEY_ROSTERED,
     ANY_NOISE TODAY " # no number total agents agent staff fte ftes heads headcount hc open",
     "rostered roster scheduled sched schedule on_shift on_roster rota on_rota on_schedule"},
    {MG_KEY_SIZE, ANY_NOISE "h total number no",
     "customers n nh population pop pop_size population_n frame frame_size frame_count households "
     "establishments count umfang grundgesamtheit anzahl effectif taille",
     "population size frame count nh customers clients accounts members employees students "
     "residents people patients firms businesses companies farms schools stores outlets invoices "
     "transactions tickets",
     DERIVED "sample"},
    {MG_KEY_SD, ANY_NOISE "h stratum",
     "s sh std stdev stddev std_deviation standardabweichung streuung écart_type ecart_type",
     "sd std stdev deviation sigma", DERIVED "error err"},
    {MG_KEY_RELIABILITY, ANY_NOISE "pct percent", "component_reliability zuverlässigkeit fiabilité",
     "reliability", DERIVED "system target"},
    {MG_KEY_SITE, "name code id no",
     "site base location station plant warehouse storeroom depot_base stock_location "
     "stocking_location operating_base "
     "standort "
     "werk lager"},
    {MG_KEY_SHIP_TIME, TIME_NOISE,
     "transit shipping ship resupply_time transfer_time transportzeit",
     "ship shipping transit transport", DERIVED "cost"},
    {MG_KEY_DEPOT_TIME, TIME_NOISE, "depot_repair depot_rtat depot_repair_cycle_time", "depot",
     DERIVED "stock on_hand qty cost ship shipping transit"},
    {MG_KEY_LOCAL_SHARE, "pct percent of",
     "base_repair_rate local_repair_rate local_repair base_repair rts"},
    {MG_KEY_LOCAL_TIME, TIME_NOISE,
     "base_repair local_repair base_tat local_tat base_repair_cycle_time"},
    {MG_KEY_CURRENT_RESULT, MONEY_NOISE, "current_profit aktueller_umsatz ca_actuel",
     "revenue sales conversions response", DERIVED "max maximum ceiling potential"},
    {MG_KEY_CEILING, MONEY_NOISE, "max_profit revenue_cap maximaler_umsatz ca_max",
     "ceiling potential saturation", DERIVED "half spend"},
};

static gboolean is_usual(const char *name, const Hints *hints)
{
    const MgRole *role = mg_role_find_by_word(name, NULL);
    return mg_name_is(name, hints->usual) || (role && g_str_equal(role->key, hints->key));
}

/* "Agents today", "Currently funded", "In store today". */
static gboolean is_level_today(const char *name)
{
    if (!mg_name_has(name, TODAY))
        return FALSE;
    g_autofree char *rest = mg_name_without(name, TODAY);
    return mg_name_is(rest,
                      "agents staff staffing fte headcount servers seats funded selected approved "
                      "spend budget sample sample_size stock spares qty quantity units level "
                      "plan allocation holding s_plan s_stock s_spend in_stock in_store in_stores "
                      "on_hand on_shelf stock_on_hand stock_balance");
}

/* "Used in 24 months", "Qty consumed per year"; but "Days used" is no demand. */
static gboolean is_used_in_period(const char *name)
{
    g_autofree char *core = mg_name_without(name, TIME_NOISE);
    g_autofree char *rest = mg_name_without(name, "qty quantity units");
    return mg_name_is(core, "used consumed") && g_str_has_prefix(rest, core) &&
           mg_name_has(name, "in per");
}

/* "Max occ", "Agent utilisation cap", "Target occupancy"; but "Occupancy" may be what it was. */
static gboolean is_occupancy_cap(const char *name)
{
    g_autofree char *rest =
        mg_name_without(name, OCCUPANCY " " CAP " agent agents pct percent rate");
    return !*rest && mg_name_has(name, OCCUPANCY) && mg_name_has(name, CAP);
}

static MgHint rate(const char *name, const Hints *hints)
{
    if (mg_name_is(name, hints->usual) ||
        (g_str_equal(hints->key, MG_KEY_MAX_OCCUPANCY) && is_occupancy_cap(name)) ||
        (g_str_equal(hints->key, MG_KEY_CURRENT) && is_level_today(name)) ||
        (g_str_equal(hints->key, MG_KEY_DEMAND_RATE) && is_used_in_period(name)))
        return MG_HINT_USUAL;
    g_autofree char *core = mg_name_without(name, hints->noise);
    if (*core && !g_str_equal(core, name) && is_usual(core, hints))
        return MG_HINT_USUAL;
    return mg_name_has(name, hints->words) && !mg_name_has(name, hints->unless) ? MG_HINT_WORD
                                                                                : MG_HINT_NONE;
}

gboolean mg_hint_is_part_of_shrinkage(const char *name)
{
    g_autofree char *rest =
        mg_name_without(name, "shrinkage shrink pct percent rate time allowance avg average and");
    if (mg_name_has(name, "shrinkage shrink") &&
        mg_name_is(rest, "planned unplanned scheduled unscheduled internal external in_office "
                         "out_of_office in_centre out_of_centre in_center out_of_center paid "
                         "unpaid other"))
        return TRUE;
    g_autofree char *other = mg_name_without(
        rest, "absence absences absenteeism sick sickness holiday holidays vacation leave pto "
              "training coaching meeting meetings break breaks lunch lateness aux offline");
    return mg_name_is(rest, "off_phone off_phones non_productive") ||
           (!g_str_equal(other, rest) &&
            (!*other || mg_name_is(other, "annual team paid planned unplanned")));
}

MgHint mg_hint_rate(const char *name, const char *key)
{
    for (gsize i = 0; i < G_N_ELEMENTS(all_hints); i++)
        if (g_str_equal(all_hints[i].key, key))
            return rate(name, &all_hints[i]);
    return MG_HINT_NONE;
}

static void add_words(GHashTable *set, const char *list)
{
    g_auto(GStrv) words = g_strsplit_set(list, " _", -1);
    for (GStrv word = words; *word; word++)
        g_hash_table_add(set, g_strdup(*word));
    /* A role is known without its gaps too. */
    g_auto(GStrv) entries = g_strsplit(list, " ", -1);
    for (GStrv entry = entries; *entry; entry++) {
        g_auto(GStrv) parts = g_strsplit(*entry, "_", -1);
        g_hash_table_add(set, g_strjoinv("", parts));
    }
}

/* Returns (transfer none) every word that a usual header can be made of, besides its noise. */
static GHashTable *get_usual_words(void)
{
    static GHashTable *set;
    if (g_once_init_enter(&set)) {
        GHashTable *words = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        for (gsize i = 0; i < G_N_ELEMENTS(all_hints); i++) {
            const MgRole *role = mg_role_find(all_hints[i].key);
            const char *lists[] = {all_hints[i].usual, role->key, role->first_words, role->words};
            for (gsize k = 0; k < G_N_ELEMENTS(lists); k++)
                add_words(words, lists[k]);
        }
        add_words(words, TODAY);
        g_once_init_leave(&set, words);
    }
    return set;
}

gboolean mg_hint_is_usual(const char *name)
{
    g_auto(GStrv) words = g_strsplit(name, "_", -1);
    for (GStrv word = words; *word; word++)
        if (g_hash_table_contains(get_usual_words(), *word))
            return mg_hint_rate_any(name) == MG_HINT_USUAL;
    return FALSE;
}

MgHint mg_hint_rate_any(const char *name)
{
    MgHint best = MG_HINT_NONE;
    for (gsize i = 0; i < G_N_ELEMENTS(all_hints) && best < MG_HINT_USUAL; i++) {
        MgHint hint = rate(name, &all_hints[i]);
        best = MAX(best, hint);
    }
    return best;
}
