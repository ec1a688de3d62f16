"""Rules in the user's own columns are read or asked about. All data is invented."""
import pytest
from probe import Opened, findings, questions
from test_meanings import answer

ROWS = ["1,Roof,10,1", "2,Boiler,10,20", "13,Fans,10,8", "17,Pump,10,4"]


def table(**columns):
    """Each column's cells have | between them."""
    header = ",".join(["#,Project,Cost,NPV", *(name.replace("_", " ") for name in columns)])
    cells = [[f'"{cell}"' for cell in text.split("|")] for text in columns.values()]
    return "\n".join([header] + [",".join(row) for row in zip(ROWS, *cells)]) + "\n"


def funded(text, budget, *answers):
    options = [word for one in answers for word in ("--answer", one)]
    return answer(text, "--budget", str(budget), "--exact", *options)[:4]


@pytest.mark.parametrize("cell", [
    "#1 & #17", "#1, #17", "#1 #17", "1&17", "No. 1 and No. 17", "Project 1; Pump", "# 1 + #17"])
def test_links_by_number(cell):
    assert funded(table(Needs_first=f"|{cell}||"), 30) == [1, 1, 0, 1]


def test_all_kinds_in_one_table():
    text = table(Needs_first="||#2|", Cannot_be_done_with="|||#1", Either_or_group="|A||A",
                 Priority="Low|High|High|Must do")
    assert funded(text, 40) == [0, 0, 0, 1]
    assert funded(text, 40, "must:Priority=ignore") == [1, 1, 1, 0]


@pytest.mark.parametrize("cell, is_forced, asks", [
    ("Must do", 1, True), ("1 - Must have", 1, True), ("MANDATORY", 1, True),
    ("Committed", 0, True), ("Must be done by May", 0, True), ("Not mandatory", 0, False),
    ("Required by the insurer", 0, True), ("Legal requirement", 0, True),
    ("Permit required", 0, False), ("Required by March", 0, False),
    ("Not required by law", 0, False), ("Urgent", 0, False)])
def test_a_priority_that_says_must(cell, is_forced, asks):
    text = table(Priority=f"{cell}|High|Low|Low")
    assert (funded(text, 10)[0], bool(questions(text))) == (is_forced, asks)


def test_a_status_that_rules_out():
    text = table(Status="Open|Cancelled|Open|Open")
    assert questions(text) == ["never:Status"]
    assert funded(text, 10, "never:Status=use") == [0, 0, 1, 0]


@pytest.mark.parametrize("cell, rule", [
    ("Withdrawn by sponsor", "never"), ("Bid withdrawn 3 May", "never"), ("On hold", "never"),
    ("Deferred to FY29", "never"), ("Deferred", "never"), ("Not this year", "never"),
    ("Required by law. It failed in May", "must"), ("Deferred from last year", None),
    ("Rejected last year", None), ("Rejected in 2025. Resubmitted", None),
    ("Cancelled if the grant fails", None), ("Not withdrawn", None),
    ("Board approved in June - committed", "must"), ("Old unit failed (legal requirement)", "must"),
    ("This one has to go ahead (notice served)", "must"), ("Contract already signed", "must"),
    ("Required by the fire regulator by March", "must"), ("Do not fund - site is closing", "never"),
    ("Site is closing, withdrawn", "never"), ("Do not fund without a survey", None),
    ("It has leaked since the storm, and all repairs failed. A roofer must be certified", None),
    ("If the grant fails, cancelled", None),
    ("Earlier bid - rejected", None), ("Quote received, not yet committed", None),
    ("Ask Finance - committed?", None), ("It leaks. Permit: required", None)])
def test_a_verdict_in_a_note(cell, rule):
    asked = questions(table(Notes=f"|{cell}||"), "answer=unused-columns=ignore")
    assert asked == ([f"{rule}:Notes"] if rule else [])


@pytest.mark.parametrize("note, plan", [
    ("At most one IT project", [1, 1, 0, 1]), ("No more than two projects", [0, 1, 1, 0]),
    ("A maximum of three schemes", [0, 1, 1, 1]),
    ("No department may have more than one project", [0, 1, 0, 1]),
    ("IT gets at most two million", [1, 1, 1, 1]), ("At most one third for IT", [1, 1, 1, 1]),
    ("At most two projects of 5 to 15", [1, 1, 1, 1])])
def test_a_count_in_words(note, plan):
    assert funded(table(Dept="Works|IT|IT|Works") + f"\n{note}\n", 40) == plan


@pytest.mark.parametrize("cells", ["Boiler|||", "|Roof||", "Boiler|Roof||"])
def test_partners_come_together(cells):
    text, both_ways = table(Must_be_done_with=cells), "links:Must be done with=all-of"
    assert funded(text, 10, both_ways) == [0, 0, 1, 0]
    assert funded(text, 20, both_ways) == [1, 1, 0, 0]


@pytest.mark.parametrize("note, is_quoted", [
    ("At most two of the roofs", True), ("No site gets more than half", True),
    ("IT gets at least a third", True), ("Two quotes were received", False)])
def test_an_unread_limit_in_words_is_quoted(note, is_quoted):
    assert ("unused-rules" in questions(table() + f"\n{note}\n")) == is_quoted


def test_a_floor_in_words_for_every_department():
    text = table(Dept="Works|IT|IT|Works") + "\nEvery department gets at least one project\n"
    assert funded(text, 20) == [0, 1, 0, 1]


def test_a_total_beside_each_years_request():
    text = ("Project,FY27 Request,FY28 Request,Total Project Cost,NPV\n"
            "Roof,$10,-,$10,$9\nFans,$20,$1,$21,$7\n")
    assert questions(text) == ["unit_cost"]
    assert Opened(text, "answer=unit_cost=FY27 Request")["unit_cost"] == [10, 20]


def test_a_count_of_schemes():
    assert funded("At most 2 schemes\n\n" + table(Scheme="a|b|c|d"), 40) == [0, 1, 1, 0]


def test_remarks_in_whole_sentences():
    text = table(Notes="Do together with Pump|Only if #1 and #13 go ahead|"
                       "Either this or #17, not both|")
    opened = Opened(text, "answer=links:Notes=as-worded")
    assert opened["requires"] == ["Pump", "Roof; Fans", None, "Roof"]
    assert opened["excludes"] == [None, None, "Pump", None]


def test_an_unclear_remark_among_clear_ones_is_quoted():
    text = table(Notes="|Needs Roof|Needs Roof; unless Pump is late|")
    worded = "answer=links:Notes=as-worded"
    assert Opened(text, worded)["requires"] == [None, "Roof", None, None]
    assert questions(text, worded) == ["unused-rules"]


def test_a_column_for_each_prerequisite():
    assert funded(table(Prerequisite_1="|#1||", Prerequisite_2="|Pump||"), 30) == [1, 1, 0, 1]


@pytest.mark.parametrize("header, cells, choice, plan", [
    ("Enables", "#2|||", "required-by", [1, 1, 0, 0]),
    ("Zone", "|Fans||", "excludes", [0, 1, 0, 1]),
    ("Bundle", "B|B||", "all-of", [1, 1, 0, 0]),
    ("Constraint", "|K|K|", "one-of", [0, 1, 0, 1]),
    ("Notes", "cheap|Not before #1 is done|fine|new", "none", [0, 1, 1, 0]),
    ("Notes", "|only after Roof||", "none", [0, 1, 1, 0]),
    ("Needs first", "|the permit||", "none", [0, 1, 1, 0])])
def test_what_looks_like_a_rule_is_asked_about(header, cells, choice, plan):
    text = table(**{header: cells})
    assert questions(text) == [f"links:{header}"]
    assert choice in findings(text)[f"links:{header}"].choices
    assert not questions(text, f"answer=links:{header}={choice}")
    assert funded(text, 20, f"links:{header}={choice}") == plan


def test_other_columns_are_not_taken_for_rules():
    assert not questions(table(Engineers_required="2|1|13|2", Cost_before_tax="9|9|8|7",
                               Notes="Not urgent|2 weeks or more||", Owner="Ann|Bo|Ann|Bo"),
                         "answer=unit_cost=Cost", "answer=unused-columns=ignore")


def test_a_table_that_has_its_rules_restated_gains_none():
    text = table(Either_or_group="|A||A", Cannot_be_combined_with="|Pump||Boiler",
                 Priority="Must do|||", Mandatory="yes|||")
    assert Opened(text)["excludes"] == [None, "Pump", None, "Boiler"]
    assert not questions(text, "answer=unused-columns=ignore")


@pytest.mark.parametrize("header, cells", [
    ("Cannot start without", "|Roof||"), ("Cannot go ahead until", "|Roof||"),
    ("Not before", "|Roof||"), ("Blocked by", "|#1||"), ("Contingent on", "|Roof||"),
    ("Predecessor of", "Boiler|||"), ("Dependency of", "Boiler|||"), ("Enables", "#2|||"),
    ("Prerequisite for", "Boiler|||")])
def test_which_way_a_header_points(header, cells):
    text = table(**{header: cells})
    assert funded(text, 20) == [1, 1, 0, 0]
    assert len(questions(text)) == 1


@pytest.mark.parametrize("cell", [
    "1/17", "1 17", "Roof / Pump", "1 (Roof), 17 (Pump)", "1 - Roof; Pump (#17)"])
def test_loosely_written_lists(cell):
    assert funded(table(Depends_on=f"|{cell}||"), 30) == [1, 1, 0, 1]


def test_remarks_that_say_how_items_are_tied():
    cells = "Leaks|Needs Roof. Urgent|Alternative to #2; not with Pump|Enables Roof."
    assert funded(table(Dependency_notes=cells), 30) == [1, 1, 0, 1]
    assert funded(table(Notes=cells), 30) == [0, 1, 1, 1]
    opened = Opened(table(Notes=cells), "answer=links:Notes=as-worded")
    assert opened["requires"] == ["Pump", "Roof", None, None]
    assert opened["excludes"] == [None, None, "Boiler; Pump", None]


@pytest.mark.parametrize("cell", [
    "Does not need Roof", "May need Roof", "Needs Roof or Pump", "Fans needs Roof",
    "Cheaper after Roof", "Only if Roof or Pump is not funded",
    "Either this or Roof or Pump"])
def test_an_unclear_remark_is_not_made_a_rule(cell):
    assert "as-worded" not in findings(table(Notes=f"|{cell}||"))["links:Notes"].choices


@pytest.mark.parametrize("header, cells", [
    ("Mandatory", "M|O|O|D"), ("Mandatory / Optional", "M|O|O|O"), ("MoSCoW", "M|S|C|S"),
    ("Optional", "N|Y|Y|"), ("Discretionary?", "0|1|1|1"), ("Mandatory", "Yes (legal)|No||"),
    ("Compliance requirement", "Yes - by law|No|No|No")])
def test_other_ways_to_say_mandatory(header, cells):
    assert funded(table(**{header: cells}), 10) == [1, 0, 0, 0]


def test_m_for_medium():
    assert not questions(table(Priority="M|H|L|M"))


@pytest.mark.parametrize("header, cells", [
    ("Non-negotiable", "TRUE|FALSE|FALSE|FALSE"), ("Essential (Y/N)", "Y|N|N|N"),
    ("Ring-fenced", "x|||"), ("Mandated?", "1|0|0|0"), ("Can defer", "No|Yes|Yes|Yes"),
    ("Class", "Non-negotiable|Growth|Growth|Run")])
def test_other_words_for_mandatory(header, cells):
    text = table(**{header: cells})
    assert questions(text) == [f"must:{header}"]
    assert funded(text, 10) == [1, 0, 0, 0]
    assert funded(text, 10, f"must:{header}=ignore") == [0, 1, 0, 0]


@pytest.mark.parametrize("line, benefit, units", [
    ("All amounts in $000", "NPV", ("$k", "$k")), ("Capital plan FY31 (€m)", "NPV", ("€m", "€m")),
    ("Figures in £'000 unless stated", "Score", ("£k", None)),
    ("In thousands of USD", "NPV", ("USD k", "USD k")), ("Costs in £k", "NPV", ("£k", None)),
    ("All amounts in $000", "NPV ($m)", ("$k", "$m")), ("Budget: £4,000", "NPV", (None, None)),
    ("Budget (£m): 4", "NPV", (None, None)), ("We have £4 million", "NPV", (None, None)),
    ("Costs in £k, benefits in £m", "NPV", (None, None))])
def test_a_unit_above_the_table(line, benefit, units):
    text = f'"{line}",,,\n' + table().replace("NPV", benefit)
    opened = Opened(text)
    assert (opened.project.get("g_unit"), opened.project.get("f_unit")) == units
    assert opened["unit_cost"] == [10] * 4
    assert not Opened(text, "answer=unit-note=ignore").project.get("g_unit")
