"""Columns that mean something only together with others. All data is invented."""
import json
import subprocess

import pytest
from probe import BUILD, Opened, findings, questions, refusal

PARTS = "Part,Annual usage,Lead time (days)"
TARGET = "answer_within"


def answer(text, *options):
    """The levels, f and g of the command line's answer."""
    done = subprocess.run([BUILD / "app/marginal-cli", "solve", "-", "--format", "json", *options],
                          input=text, capture_output=True, text=True, timeout=60)
    assert done.returncode == 0, done.stderr
    result = json.loads(done.stdout)
    return [item["x"] for item in result["items"]] + [result["f"], result["g"]]


def assert_alike(theirs, plain, *options):
    assert answer(theirs, *options) == pytest.approx(answer(plain, *options))


def test_a_price_for_a_hundred():
    theirs = PARTS + ",Standard price,Price unit\nScrew,1400,14,32,100\nPump,2,90,48,1\n"
    assert_alike(theirs, PARTS + ",Price\nScrew,1400,14,0.32\nPump,2,90,48\n", "--budget", "90")
    assert Opened(theirs, "answer=price-base=ignore")["unit_cost"] == [32, 48]
    assert Opened(PARTS + ",Price/unit\nScrew,14,14,10\nPump,2,90,100\n")["unit_cost"] == [10, 100]


@pytest.mark.parametrize("header, first, second, asks", [
    ("Price,Currency", "10,USD", "20,JPY", True), ("Price,Currency", "10,USD", "20,usd", False),
    ("Price", "$10", "€20", True), ("Price", "$10", "$20", False),
    ("Price (EUR),Currency", "10,USD", "20,JPY", False)])
def test_several_currencies(header, first, second, asks):
    assert questions(f"Part,Mean,{header}\nA,1,{first}\nB,2,{second}\n") == ["currencies"] * asks


def test_units_in_the_next_column():
    theirs = "Part,Usage,Per,Lead time,UOM,Price\nA,2,month,3,weeks,10\nB,5,year,60,D,15\n"
    assert_alike(theirs, PARTS + ",Price\nA,24,21,10\nB,5,60,15\n", "--budget", "60")
    assert Opened(theirs + "C,1,year,4,,9\n")["lead_time"][2] == "4 without a unit"


def test_working_days_and_a_year_in_the_header():
    theirs = "Part,Usage 2030,Lead time (working days),Price\nA,24,15,10\nB,5,40,15\n"
    assert_alike(theirs, PARTS + ",Price\nA,24,21,10\nB,5,56,15\n", "--budget", "60")
    assert questions(theirs) == ["unit:demand_rate", "unit:lead_time"]


def test_usage_and_lead_time_without_units():
    text = "Part,Usage,Lead time\nA,24,21\n"
    assert "--unit" in Opened(text).notices and not Opened(text, "answer=same-unit=yes").notices
    assert questions(text, "answer=same-unit=no") == ["unit:demand_rate", "unit:lead_time"]
    assert not questions("Part,demand_rate,lead_time\nA,24,21\n")


@pytest.mark.parametrize("choice", ["map=QTY1=demand_rate", "answer=demand_rate=QTY1"])
def test_a_column_picked_as_the_demand_is_asked_for_its_unit(choice):
    assert "same-unit" in questions("Part,QTY1,Lead time,Price\nA,24,21,5\nB,3,60,9\n", choice)


def test_a_storerooms_usage_rate_is_asked_for_its_unit():
    assert "same-unit" in questions("Part,Usage rate,Lead time,On hand\nA,24,21,5\n")
    assert not questions("Part,Usage rate,Lead time\nA,24,21\n")


@pytest.mark.parametrize("header, first, second", [
    ("Avg talk time,Avg hold time,ACW", "03:10,00:20,00:45", "03:40,00:25,00:49"),
    ("Talk (min),Wrap-up (s)", "3.5,45", "4,54"), ("Avg handle (ms)", "255000", "294000"),
    ("Handle time", "2:58:30", "5:38:06"),
    ("Total talk (s),Total wrap (s)", "10000,710", "286,20000"),
    ("Answered,Total handle time (s)", "40,10200", "60,17640")])
def test_a_handle_time_that_no_column_holds(header, first, second):
    assert_alike(f"Time,Calls,{header}\n08:00,42,{first}\n08:30,69,{second}\n",
                 "Time,Calls,AHT (s)\n08:00,42,255\n08:30,69,294\n",
                 "--set", "answer_within (s)=20", "--each", "80%")


def test_long_jobs_are_not_divided():
    text = "Ward,Arrivals per day,Service time (h)\nA,12,3\nB,20,4\n"
    assert (Opened(text)["service_time"], questions(text)) == ([3, 4], [TARGET])


def test_rows_with_a_start_and_an_end_or_a_length():
    opened = Opened("Start,End,Calls,AHT (s)\n"
                    "06:00,08:00,4,90\n08:00,09:00,6,90\n22:00,06:00,9,90\n")
    assert opened["interval"] == [120, 60, 480]
    assert Opened("Shift,Hours,Calls,AHT (s)\nEarly,4,42,90\nDay,8,69,90\n")["interval"] == [4, 8]


@pytest.mark.parametrize("above", ["Service level: 80/20", "SLA,80% in 20 seconds"])
def test_a_service_level_above_the_table(above):
    opened = Opened(above + "\nTime,Calls,AHT (s)\n08:00,4,90\n08:30,6,90\n")
    assert opened.formulas == {TARGET: "20"}


def test_a_goal_in_seconds_beside_one_in_per_cent():
    opened = Opened("Time,Calls,AHT (s),SL goal (%),SL goal (sec)\n08:00,4,90,80,20\n")
    assert opened[TARGET] == [20]


def test_a_column_for_each_day():
    text = ("AHT (s),240\nTime,Mon,Tue,Sat,Total\n08:00,42,40,,82\n08:30,69,60,20,149\n"
            "Total,111,100,20,231\n")
    opened = Opened(text)
    assert dict(zip(opened["item"], opened["arrival_rate"])) == {
        "Mon 08:00": 42, "Tue 08:00": 40, "Mon 08:30": 69, "Tue 08:30": 60, "Sat 08:30": 20}
    assert (opened.units["arrival_rate"], opened.formulas) == (1800, {"service_time": "240"})
    assert opened.rows == [3, 3, 4, 4, 4]
    assert refusal(text, "answer=days=no").startswith("ambiguous")


def test_investments_as_negative_cash_flows():
    theirs = "Project,Initial investment,NPV\nA,(120),30\nB,(40),35\nC,(25),7\n"
    assert answer(theirs, "--budget", "70") == [0, 1, 1, 42, 65]
    assert questions(theirs) == ["outlays"]
    assert not questions(theirs.replace("(25)", "25"))


@pytest.mark.parametrize("header, cells, role, asks", [
    ("Mandatory?", "Yes No No", "mandatory", False), ("Required?", "Y N N", "mandatory", False),
    ("Mandatory project (Y/N)", "Y N N", "mandatory", False),
    ("Regulatory requirement", "TRUE FALSE FALSE", "mandatory", True),
    ("Approval required", "Y N N", None, False), ("Required", "2031 2032 2031", None, False),
    ("Depends on", "- P1 -", "requires", False), ("Predecessor(s)", "- Roof -", "requires", False),
    ("Requires project ID", "- P1;P3 -", "requires", False),
    ("Must come after", "- P1 -", "requires", True), ("Needs", "crane permit -", None, True),
    ("Cannot be combined with", "P2 P1 -", "excludes", False),
    ("Alternative to", "Fans - Roof", "excludes", False), ("Clashes", "P2 - -", "excludes", True),
    ("Required by", "P2 - -", "requires", True), ("Linked", "Fans - -", None, True)])
def test_headers_of_rules(header, cells, role, asks):
    rows = zip(["P1,Roof,9,5", "P2,Boiler,7,4", "P3,Fans,4,3"], cells.split())
    text = "\n".join([f"ID,Project,Cost,NPV,{header}"] + [",".join(row) for row in rows])
    found = {"mandatory", "requires", "excludes"} & set(Opened(text).columns)
    asked = questions(text, "answer=unused-columns=ignore")
    assert (found, bool(asked)) == ({role} - {None}, asks)


def test_links_under_an_unknown_header_take_the_answer():
    text = "Project,Cost,NPV,Linked\nRoof,9,5,Fans\nFans,4,3,\n"
    assert Opened(text, "answer=links:Linked=excludes")["excludes"] == ["Fans", None]


def test_sets_of_alternatives():
    text = "Project,Cost,NPV,Mutually exclusive group\nA,1,1,1\nB,2,1,\nC,4,1,1\nD,8,1,1\nE,9,1,2\n"
    assert Opened(text)["excludes"] == ["C; D", None, "A; D", "A; C", None]
    assert "excludes" not in Opened(text, "answer=exclusive-sets=ignore").columns


@pytest.mark.parametrize("header", [
    "Cost_low,Cost,Cost_high", "Cost (low),Cost,Cost (high)", "Low cost,Most likely cost,High cost",
    "Capex min,Capex,Capex max", "Capex P10,Capex P50,Capex P90", "Low,Cost,High",
    "Best case cost,Base case cost,Worst case cost", "price_low,Cost,unit_cost_high"])
def test_ends_of_ranges(header):
    opened = Opened(f"Project;{header.replace(',', ';')};NPV\nA;350,5;400;480;9\n")
    assert [opened["unit_cost" + end] for end in ("_low", "", "_high")] == [[350.5], [400], [480]]
    assert not opened.notices


def test_ends_in_another_unit_and_bounds_that_are_no_ends():
    opened = Opened(PARTS + ",Min lead time (weeks),Max lead time (weeks)\nA,9,30,3,6\n")
    assert (opened["lead_time_low"], opened["lead_time_high"]) == ([21], [42])
    bounded = Opened("Part,Mean,Min stock,Stock,Max stock\nA,1,2,3,4\n")
    assert (bounded["min"], bounded["max"]) == ([2], [4])


def test_a_pivot_table():
    text = ("Row Labels,Sum of Cost,Sum of NPV\nIT,160,95\nApp,120,30\nData,40,65\nPlant,25,7\n"
            "Roof,25,7\nGrand Total,185,102\n")
    opened = Opened(text)
    assert (opened["item"], opened["group"]) == (["App", "Data", "Roof"], ["IT", "IT", "Plant"])
    assert not questions(text)


def test_doing_nothing_makes_one_choice():
    text = "Intervention,Cost,QALYs\nDo nothing,0,10\nDrug A,12,10.8\nDrug B,30,11.1\n"
    assert answer(text, "--budget", "50") == [2, 11.1, 30]


@pytest.mark.parametrize("text", [
    "Weekly spend\tTV\tWeb\n0\t0\t0\n10k\t15\t32\n20k\t28\t50\n",
    "Channel\t$0\t$10k\t$20,000\nTV\t0\t15\t28\nWeb\t0\t32\t50\n"])
def test_response_curves_by_spending(text):
    assert answer(text, "--budget", "30000") == [10000, 20000, 65, 30000]


def test_spend_beside_a_ceiling_is_todays():
    opened = Opened("Channel,Spend,Revenue,Max revenue\nTV,90,140,260\nWeb,42,150,240\n")
    assert (opened.model, opened["current"]) == ("response", [90, 42])


def test_the_sample_is_not_the_population():
    opened = Opened("stratum,n,N,sd\na,20,400,12.5\n")
    assert (opened["size"], opened["current"], opened.notices) == ([400], [20], "")


def test_a_proportion_gives_the_standard_deviation():
    assert_alike("Stratum,Households,Expected proportion\nA,400,0.5\nB,900,0.1\n",
                 "Stratum,size,sd\nA,400,0.5\nB,900,0.3\n", "--budget", "50")


@pytest.mark.parametrize("cells, costs", [
    ("1,200 400", [1200, 400]), ("1.200 400", [1200, 400]), ("1,200 4", None), ("1,234 400", None)])
def test_hundreds_beside_thousands(cells, costs):
    text = "Project\tCost\tNPV\nA\t{}\t9\nB\t{}\t8\n".format(*cells.split())
    assert Opened(text)["unit_cost"] == costs if costs else "--decimal" in refusal(text)


SITES = ("item,site,demand_rate (/year),ship_time (days),depot_time (days),unit_cost,local_share,"
         "local_time (days)\nPump,North,12,3,30,12,0.2,4\nPump,South,8,5,30,12,,\n"
         "Radar,North,4,3,60,90,,\nRadar,South,5,5,60,90,,\n")


@pytest.mark.parametrize("theirs", [
    "Base,NSN,Removals/yr,OST days,NRTS %,Base repair days,Depot repair days,Unit cost\n"
    "North,16,12,3,80,4,30,12\nSouth,16,8,5,100,-,n/a,-\n"
    "North,58,4,3,100,-,60,n/a\nSouth,58,5,5,100,-,60,90\n",
    "Material,Warehouse,Annual usage,Transit (days),Lead time (days),Price,% repaired at base,"
    "Base repair time (days)\nPump,Depot,-,-,30,12\n,North,12,3,,,20%,4\n,South,8,5\n"
    "Pump total,,20\nRadar,Depot,,,60,90\n,North,4,3\n,South,5,5\nRadar total,,9\nTotal,,29\n"])
def test_a_row_for_each_part_and_site(theirs):
    assert_alike(theirs, SITES, "--budget", "300")


def test_a_table_of_sites_opens_without_a_word_but_needs_its_sites():
    assert not Opened(SITES).notices
    assert questions(SITES.replace("site", "where")) == ["site"]


@pytest.mark.parametrize("header, first, second", [
    ("Annual usage ($)", "240", "75"), ("Annual usage (€k)", "0.24", "0.075"),
    ("Annual usage (EUR),Annual usage (pcs)", "240,24", "75,5"),
    ("Annual usage (000s)", "0.024", "0.005"), ("Failure rate per year,Installed", "2,12", "1,5")])
def test_a_usage_in_another_measure(header, first, second):
    assert_alike(f"Part,{header},Lead time (days),Price\nA,{first},21,10\nB,{second},60,15\n",
                 PARTS + ",Price\nA,24,21,10\nB,5,60,15\n", "--budget", "60")


def test_money_in_two_scales():
    header = "Channel,Current spend (€k),Current revenue ({}),Max revenue (€k)\n"
    assert_alike(header.format("€m") + "TV,90,0.14,260\nWeb,42,0.15,240\n",
                 header.format("€k") + "TV,90,140,260\nWeb,42,150,240\n", "--budget", "132")


def test_a_cost_that_is_spread_over_years():
    text = "Project,Capex FY31,Capex FY32,NPV\nA,100,50,30\nB,40,,20\nC,-,70,9\n"
    assert answer(text, "--budget", "190") == [1, 1, 0, 50, 190]
    assert questions(text) == ["cost-years"]
    assert Opened(text, "answer=cost-years=first")["unit_cost"][:2] == [100, 40]


@pytest.mark.parametrize("years", [
    "2031,2032", "FY31 ($000),FY32 ($000)", "Year 1,Year 2", "Y1 $k,Y2+ $k", "2031/32,2032/33",
    "Spend this year,Spend next year", "Spend 2031,Spend 2032 onwards"])
def test_other_headers_of_years(years):
    text = f"#,Project,{years},NPV\n1,A,100,50,30\n2,B,40,,20\n3,C,-,70,9\n"
    assert answer(text, "--budget", "190") == [1, 1, 0, 50, 190]
    assert questions(text) == ["cost-years"]


def test_a_numbering_is_no_cost_and_a_cost_centre_is_a_group():
    text = "#,Project,Cost centre,Effort,NPV\n1,A,4100,7,30\n2,B,4200,8,20\n"
    assert findings(text)["unit_cost"].choices == ["Effort", "none"]
    assert Opened(text)["group"] == ["4100", "4200"]


def test_years_that_are_not_the_cost():
    text = "Project,2031,2032,Amount,NPV\nA,100,50,7,30\nB,40,9,8,20\n"
    assert questions(text, "answer=cost-years=none") == ["unit_cost"]


def test_a_price_beside_a_cost_is_asked_about():
    assert questions("Part,Mean,Price,Standard cost\nA,1,18,10\n") == ["unit_cost"]


def test_a_share_of_the_calls_is_no_count():
    assert "Arrival rate" in refusal("Time,% of daily calls,AHT (s)\n08:00,4,255\n08:30,6,294\n")


def test_a_column_of_errors_keeps_its_role():
    opened = Opened("Project,Capex,NPV\nA,#REF!,3\nB,#N/A,4\n")
    assert opened["unit_cost"] == ["#REF!", "#N/A"]


def test_todays_levels():
    assert Opened("Time,Calls,AHT (s),Agents today\n08:00,40,200,7\n")["current"] == [7]
    assert Opened("Project,Cost,NPV,Funded today\nA,4,2,Yes\nB,4,3,No\n")["current"] == [1, 0]


def test_a_row_of_dashes_and_a_column_of_names_that_is_empty():
    opened = Opened("ID,Project,Cost,NPV\n,,-,-\nP1,,１２．５,3\nP2,,4,5\n")
    assert (opened["item"], opened["unit_cost"]) == (["P1", "P2"], [12.5, 4])


@pytest.mark.parametrize("header, key", [
    ("Physical inventory", "current"), ("Qty owned", "current"), ("Rounding value", "step"),
    ("Bin qty", "current"), ("Owned", "current"), ("Units per box", "step")])
def test_stock_and_packs_under_a_stores_headers(header, key):
    assert Opened(f"{PARTS},Price,{header}\nA,24,21,10,2\nB,5,60,15,5\n")[key] == [2, 5]


@pytest.mark.parametrize("header, first, second", [
    ("MTBUR (FH),QPA,Fleet size,FH per aircraft per year", "3000,2,12,3000", "7200,1,12,3000"),
    ("MTBF [h],Installed qty,Operating hours/month", "500,10,100", "1200,5,100"),
    ("MTBF,Qty per machine,Fleet hours per year", "1000,2,12000", "2400,1,12000"),
    ("MTBF (h),Installed,QPA,Fleet size", "4380,12,2,6", "10512,6,1,6"),
    ("Mean time between failures (years),Installed,Hours per year", "0.5,12,99", "2,10,99")])
def test_demand_from_the_time_between_failures(header, first, second):
    text = f"Part,{header},Lead time (days),Price\nA,{first},21,10\nB,{second},60,15\n"
    assert_alike(text, PARTS + ",Price\nA,24,21,10\nB,5,60,15\n", "--budget", "60")
    assert questions(text) == ["mtbf"]
    assert refusal(text, "answer=mtbf=ignore")


@pytest.mark.parametrize("header", [
    "MTBUR (FH),Installed", "MTBF (cycles),Hours per year", "MTBF (h),QPA", "MTBF (h),MTBUR (h)"])
def test_a_time_between_failures_that_does_not_give_the_demand(header):
    assert refusal(f"Part,{header},Lead time (days),Price\nA,900,2,21,10\nB,500,4,60,15\n")


def test_a_time_between_failures_chosen_as_the_demand():
    opened = Opened("Part,MTBF,Lead time,Price\nA,9,2,10\nB,5,6,15\n", "answer=demand_rate=MTBF")
    assert "looks like a time between failures" in opened.notices


@pytest.mark.parametrize("header, asks", [
    ("Min,Max,Qty on hand", True), ("Min stock,Max stock,On order", True),
    ("Min,Max,In store today", True), ("Min,Max,Current balance", True),
    ("Min,Max,Current", False), ("Lower bound,Upper bound,On hand", False)])
def test_a_storerooms_min_and_max_may_be_reorder_levels(header, asks):
    text = f"{PARTS},Price,{header}\nA,240,21,10,1,4,2\nB,1,6,90,1,4,3\n"
    assert questions(text) == ["min-max"] * asks
    assert answer(text, "--budget", "130")[:2] == [4, 1]
    ignored = answer(text, "--budget", "130", "--answer", "min-max=ignore") if asks else None
    assert not asks or ignored[:2] == [13, 0]


def test_a_storerooms_plain_words():
    theirs = "Part,Used in 24 months,Replenishment days,Price,In store today\n"
    opened = Opened(theirs + "A,48,21,10,3\nB,10,60,15,1\n")
    assert opened["current"] == [3, 1]
    assert_alike(theirs + "A,48,21,10,3\nB,10,60,15,1\n",
                 PARTS + ",Price\nA,24,21,10\nB,5,60,15\n", "--budget", "60")


@pytest.mark.parametrize("header", ["Days used,Lead time (days)", "Used hours,Lead time (days)"])
def test_words_that_only_resemble_a_storerooms(header):
    assert refusal(f"Part,{header},Price\nA,900,21,10\nB,300,60,15\n")
    assert "lead_time" in questions("Part,Annual usage,Replenishment qty,Price\nA,9,21,10\n")


def test_a_part_whose_issues_happen_to_be_a_sum_stays():
    issues = [(24, 31, 17), (9, 12, 6), (60, 78, 42), (14, 18, 10), (2, 3, 1), (1, 1, 1),
              (2, 2, 1), (11, 14, 8), (30, 39, 21), (2, 3, 2)]
    text = "Item,Price,Lead time (days),Issues 2028,Issues 2029,Issues 2030\n" + "".join(
        f"30-22{i}0,{31 + 7 * i},{20 + i},{a},{b},{c}\n" for i, (a, b, c) in enumerate(issues))
    assert len(Opened(text)["unit_cost"]) == len(issues)
    assert "total:30-2220" in questions(text)


def test_a_time_between_failures_says_what_it_lacks():
    header = "Part,MTBUR (FH),QPA,TAT (days),Price"
    message = refusal(f"{header}\nA,900,2,21,10\nB,500,4,60,15\n")
    assert "“Fleet size” and “Hours per year”" in message
    assert questions(f"{header},Fleet size,Hours per year\n"
                     "A,900,2,21,10,8,3000\nB,500,4,60,15,8,3000\n") == ["mtbf"]


@pytest.mark.parametrize("header, unit, differ", [
    ("Price (€)", "$", True), ("Price in GBP", "(EUR)", True), ("Price (€)", "EUR", False),
    ("Price", "$", False)])
def test_a_header_and_its_unit_in_two_currencies(header, unit, differ):
    text = f"Part,Mean,{header}\n,pcs,{unit}\nPump,2,40\nSeal,3,5\n"
    assert ("header-currencies" in questions(text)) == differ
