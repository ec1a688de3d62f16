"""Whole sheets as analysts have them, from data/sheets. All are invented."""
import pathlib

import pytest
from probe import Opened, findings, questions, run

SHEETS = pathlib.Path(__file__).parent / "data/sheets"
DAY, YEAR = 86400, 365 * 86400
PARTS = {"demand_rate": [120, 18, 2], "lead_time": [14, 45, 120], "unit_cost": [3.2, 38, 4850],
         "current": [12, 2, 0]}
THREE_PARTS = {"item": ["Seal", "Hose", "Valve"], "mean": [3, 4, 5], "unit_cost": [10, 20, 35]}
TARGET = "answer_within"

# For each file: the model, some of the columns, and the questions that it raises.
EXPECTED = {
    "parts-erp.csv": ("spares", {
        "item": ["400112", "400113", "400250", "400977"], "demand_rate": [120, 45, 18, 2],
        "lead_time": [14, 21, 45, 120], "unit_cost": [3.2, 4.75, 38, 4850],
        "current": [12, 3, 2, 0]}, []),
    "parts-sections.csv": ("spares", {
        "item": ["H-10", "H-11", "E-20", "E-21"], "demand_rate": [12, 30, 6, 0.5],
        "max": [None, None, 4, None], "group": ["Hydraulics"] * 2 + ["Electrics"] * 2}, []),
    "parts-german.csv": ("spares", {"item": ["100234", "100235", "100377"], **PARTS}, []),
    "parts-french.csv": ("spares", {"item": ["JT-01", "RL-07", "PM-02"], **PARTS}, []),
    "parts-two-header-rows.csv": ("spares", {
        "demand_rate": [10, 4, 0.5], "lead_time": [30, 60, 90], "unit_cost": [12.5, 80, 640]},
        ["unused-columns"]),
    "parts-banner.csv": ("spares", {"mean": [3.5, 1.25, 6], "current": [4, 1, 9]}, []),
    "parts-units-in-cells.csv": ("spares", {"lead_time": [10, 42, 14]}, []),
    "parts-history.csv": ("spares", {"jan_30": [3, 1, 4], "lead_time": [30, 90, 14]}, []),
    "parts-side-notes.csv": ("spares", THREE_PARTS, []),
    "parts-two-tables.csv": ("spares", THREE_PARTS, ["second-table"]),
    "calls-half-hours.tsv": ("service-level", {
        "arrival_rate": [42, 69, 0, 118], "service_time": [255, 294, None, 238]}, []),
    "calls-ranges.csv": ("staffing", {"service_time": [134, 160, 185]}, [TARGET]),
    "calls-week.csv": ("staffing", {
        "item": [f"{day} {hour}:00" for day in ("Mon", "Tue") for hour in ("09", "10", "11")],
        "shrinkage": [0.3, 0.3, 0.325] * 2}, [TARGET]),
    "calls-queues.csv": ("staffing", {
        "interval": [30] * 4, "arrival_rate": [55, 80, 61, 72]}, [TARGET]),
    "calls-as-hours.csv": ("staffing", {"service_time": [255, 294, 220]},
                           ["clock:service_time", TARGET]),
    "calls-german.csv": ("staffing", {
        "arrival_rate": [42, 69, 118], "service_time": [255.5, 294, 238]}, [TARGET]),
    "calls-no-interval.csv": ("staffing", {"arrival_rate": [69, 83]}, ["interval", TARGET]),
    "capital-plan.csv": ("projects", {
        "item": ["Data platform", "Customer app", "Boiler", "Roof"],
        "group": ["IT", "IT", "Plant", "Plant"], "unit_cost": [200, 510, 250, 400],
        "benefit": [-35, 850, 70, 90], "requires": [None, "1", None, None]}, []),
    "capital-years.csv": ("projects", {
        "unit_cost": [400, 250, 100], "benefit": [90, 70, 45]}, ["unit_cost"]),
    "capital-total-on-top.csv": ("projects", {"unit_cost": [415, 262, 118, 592]}, []),
    "capital-french.csv": ("projects", {
        "unit_cost": [400.5, 250, 100], "benefit": [90, 70.5, 45]}, []),
    "capital-amount.csv": ("projects", {"amount_requested": [400, 250]}, ["unit_cost"]),
    "capital-short-money.csv": ("projects", {
        "unit_cost": [1200000, 250000, 98500], "benefit": [304000, 70000, 45000]}, []),
    "strata-survey.csv": ("sampling", {
        "size": [12400, 3150, 610, 95], "sd": [4.2, 11.8, 38.5, 140],
        "unit_cost": [25, 40, 60, 90]}, []),
    "strata-r.csv": ("sampling", {
        "item": ["north", "south", "west"], "size": [400, 900, 150], "max": [None, None, 40]}, []),
    "seats-regions.csv": ("formula", {"item": ["Arden", "Brill", "Corve", "Dunmow", "Esk"]},
                          ["total:Upland", "total:Lowland"]),
    "seats-stacked.csv": ("formula", {
        "item": ["Arden", "Brill", "Corve"], "resident_population": [1503221, 2011940, 605216],
        "seats_held_since_2020": [8, 11, 3]}, []),
    "marketing-curves.csv": ("table", {"item": ["TV", "Paid search"]}, []),
    "marketing-pasted.tsv": ("response", {
        "current": [900000, 420000], "ceiling": [2600000, 2400000], "min": ["80%", "50%"],
        "max": ["120%", "200%"]}, []),
    "strategies-screening.csv": ("table", {"item": ["Strategy"]}, ["rows"]),
    "options-by-site.csv": ("table", {"item": ["Library", "Depot"]}, ["rows"]),
}


def options_for(name):
    return ["f=1/x"] if name.startswith("seats") else []


def test_every_sheet_is_expected():
    assert sorted(EXPECTED) == sorted(path.name for path in SHEETS.iterdir())


@pytest.mark.parametrize("name", EXPECTED)
def test_a_sheet_is_read_rightly_or_asked_about(name):
    model, columns, asked = EXPECTED[name]
    opened = Opened(SHEETS / name, *options_for(name))
    assert opened.model == model
    assert {key: opened[key] for key in columns} == columns
    assert questions(SHEETS / name, *options_for(name)) == asked


@pytest.mark.parametrize("name", EXPECTED)
def test_each_choice_is_followed(name):
    for rule, finding in findings(SHEETS / name, *options_for(name)).items():
        for choice in finding.choices:
            options = [f"answer={rule}={choice}", *options_for(name)]
            again = findings(SHEETS / name, *options).get(rule)
            if run(SHEETS / name, *options).returncode == 0:
                assert again and (again.weight, again.chosen) == ("plain", choice), (rule, choice)


def test_levels_of_the_sheets():
    assert Opened(SHEETS / "marketing-curves.csv").levels == {
        "TV": [(0, 0, 0), (1, 900, 1000), (2, 1500, 2000)],
        "Paid search": [(0, 0, 0), (1, 800, 750), (2, 1200, 1500)]}
    strategies = Opened(SHEETS / "strategies-screening.csv")
    assert strategies.levels == {
        "Strategy": [(0, 14.1, 1200), (1, 14.32, 1850), (2, 14.38, 2900), (3, 14.37, 4700)]}
    assert strategies.options[0] == "No screening" and strategies.project["maximize"]
    assert (strategies.project["f_name"], strategies.project["g_unit"]) == ("QALYs", "$")
    assert Opened(SHEETS / "options-by-site.csv").options == [
        "None", "Lighting", "Full retrofit", "None", "Lighting"]


@pytest.mark.parametrize("name, units", [
    ("calls-half-hours.tsv", {"arrival_rate": 1800, "service_time": 1}),
    ("calls-ranges.csv", {"arrival_rate": 900, "service_time": 1}),
    ("calls-week.csv", {"arrival_rate": 3600}), ("calls-no-interval.csv", {}),
    ("parts-units-in-cells.csv", {"lead_time": DAY}),
    ("parts-history.csv", {"demand_rate": YEAR / 12}),
])
def test_units_that_no_header_states(name, units):
    assert Opened(SHEETS / name).units == units
