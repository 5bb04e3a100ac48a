"""Where tables are found, and how they are divided."""

import math

import pytest
from reportlab.lib.utils import simpleSplit

from clutchbook.model.document import Line
from support.sheet import HEIGHT, PITCH, RATINGS, Sheet, texts

BORES = [["Hub", "Bore", "Key"], ["H1", "10", "3"], ["H2", "14", "5"], ["H3", "20", "6"], ["H4", "25", "8"]]
PROSE = (
    "The armature is drawn against the rotor as soon as the coil carries current, and a flat spring pulls it "
    "back when the current stops, so that no torque is left while the unit runs open. "
)


def paragraph(sheet, x, y, text, width):
    for number, line in enumerate(simpleSplit(text, "Helvetica", 9, width)):
        sheet.text(x, y + 11 * number, line, font="Helvetica")


@pytest.mark.parametrize("style", ["ruled", "open", "lined", "striped", "boxed", "by-column", "borderless"])
def test_a_table_reads_the_same_in_every_style(sheet, style):
    sheet.text(60, 85, "Ratings of the clutches", 12)
    sheet.table(RATINGS, style=style)
    paragraph(sheet, 60, 185, PROSE * 2, 400)
    assert sheet.tables() == [RATINGS]


@pytest.mark.parametrize("style", ["ruled", "striped", "borderless"])
def test_empty_cells_keep_their_columns(sheet, style):
    rows = [
        ["Size", "a", "b", "c", "d"],
        ["1", "", "5", "", "7"],
        ["2", "3", "", "", "8"],
        ["3", "4", "6", "", ""],
    ]
    sheet.table(rows, style=style)
    assert sheet.tables() == [rows]


def test_a_cell_has_its_page_and_box(sheet):
    sheet.text(60, 100, "Cover")
    sheet.new_page()
    sheet.table(RATINGS, x=60, y=100, style="ruled")
    cell = sheet.read().tables[0].rows[2][1]
    assert (cell.text, cell.place.page) == ("12", 2)
    assert cell.box == pytest.approx((118, 132, 176, 148), abs=0.6)


def test_columns_outside_the_rules_belong_to_the_table(sheet):
    sheet.table([row[:1] for row in RATINGS], x=60)
    sheet.table([row[1:3] for row in RATINGS], x=118, style="ruled")
    sheet.table([row[3:] for row in RATINGS], x=234)
    assert sheet.tables() == [RATINGS]


def test_a_header_over_the_rules_belongs_to_the_table(sheet):
    sheet.table(RATINGS[:1], y=100)
    sheet.table(RATINGS[1:], y=100 + PITCH, style="ruled")
    assert sheet.tables() == [RATINGS]


def test_rows_between_upright_rules_are_parted(sheet):
    sheet.table(RATINGS, style="lined")
    for x in range(60, 293, 58):
        sheet.line(x, 100, x, 164)
    assert sheet.tables() == [RATINGS]


@pytest.mark.parametrize("style", ["ruled", "lined", "borderless"])
@pytest.mark.parametrize("offset", [0, 7])
def test_tables_side_by_side_stay_apart(sheet, style, offset):
    sheet.table(RATINGS, x=40, style=style)
    sheet.table(BORES, x=320, y=100 + offset, style=style)
    assert sheet.tables() == [RATINGS, BORES]


@pytest.mark.parametrize("style", ["ruled", "lined", "borderless"])
def test_a_table_right_under_another_stays_apart(sheet, style):
    sheet.table(RATINGS, style=style)
    sheet.table(BORES, y=176, style=style)
    assert sheet.tables() == [RATINGS, BORES]


def test_a_table_beside_running_text_takes_none_of_it(sheet):
    paragraph(sheet, 40, 95, PROSE * 2, 230)
    sheet.table(RATINGS, x=310)
    assert sheet.tables() == [RATINGS]


def test_a_table_in_the_frame_of_a_page_is_found(sheet):
    sheet.canvas.rect(30, 30, 535, 782)
    sheet.line(30, 70, 565, 70)
    sheet.line(400, 30, 400, 70)
    sheet.text(40, 55, "Data sheet")
    sheet.text(410, 55, "Issue B")
    sheet.table(RATINGS)
    paragraph(sheet, 60, 200, PROSE, 400)
    assert sheet.tables() == [RATINGS]


@pytest.mark.parametrize("ruled", [True, False])
def test_merged_cells_have_their_spans(sheet, ruled):
    sheet.text(64, 119.5, "Size")
    sheet.text(163, 111.5, "Mass")
    sheet.table([["net", "gross"]], x=132, y=116)
    sheet.text(64, 151.5, "A1")
    sheet.table([["1.5", "1.9"], ["2.5", "2.9"]], x=132, y=132)
    sheet.table([["A2", "3.5", "3.9"]], y=164, widths=[72, 58, 58])
    if ruled:
        for y, x in ((100, 60), (116, 118), (132, 60), (148, 118), (164, 60), (180, 60)):
            sheet.line(x, y, 234, y)
        for x, y in ((60, 100), (118, 100), (176, 116), (234, 100)):
            sheet.line(x, y, x, 180)
    [table] = sheet.read().tables
    assert texts(table) == [
        ["Size", "Mass", None],
        [None, "net", "gross"],
        ["A1", "1.5", "1.9"],
        [None, "2.5", "2.9"],
        ["A2", "3.5", "3.9"],
    ]
    assert (table.rows[0][0].rowspan, table.rows[0][1].colspan, table.rows[2][0].rowspan) == (2, 2, 2)


@pytest.mark.parametrize(("style", "angle"), [("ruled", 90), ("borderless", 90), ("borderless", 45)])
def test_rotated_headings_are_read(sheet, style, angle):
    header = ["Size", "Rated torque", "Top speed", "Mass"]
    for column, heading in enumerate(header):
        sheet.text(73 + 58 * column, 196, heading, angle=angle)
    sheet.table(RATINGS[1:], y=200, style=style)
    if style == "ruled":
        sheet.line(60, 130, 292, 130)
        for x in range(60, 293, 58):
            sheet.line(x, 130, x, 200)
    assert sheet.tables() == [[header, *RATINGS[1:]]]


@pytest.mark.parametrize("rotation", [0, 90, 270])
def test_a_table_set_sideways_is_read_and_boxed_where_it_is_shown(tmp_path, rotation):
    sheet = Sheet(tmp_path / "turned.pdf", pagesize=(HEIGHT, HEIGHT))
    sheet.canvas.setPageRotation(rotation)
    sheet.canvas.translate(HEIGHT, 0)
    sheet.canvas.rotate(90)
    sheet.table(RATINGS, x=60, y=100, style="ruled")
    [table] = sheet.read().tables
    assert texts(table) == RATINGS
    corner = {0: (100, 724, 116, 782), 90: (60, 100, 118, 116), 270: (724, 726, 782, 742)}[rotation]
    assert table.rows[0][0].box == pytest.approx(corner, abs=0.6)


def test_wrapped_cells_without_rules_are_one_cell(sheet):
    sheet.table([["Part", "Use", "Mass"]], widths=[58, 150, 58])
    uses = [
        "Carries the coil and is bolted to the frame of the machine",
        "Turns with the shaft and holds the lining",
    ]
    for y, part, use, mass in zip((130, 162), ("Stator", "Rotor"), uses, ("1.2", "0.8"), strict=True):
        sheet.text(64, y, part)
        paragraph(sheet, 122, y, use, 130)
        sheet.text(272, y, mass)
    assert sheet.tables() == [
        [["Part", "Use", "Mass"], ["Stator", uses[0], "1.2"], ["Rotor", uses[1], "0.8"]]
    ]


def test_leader_dots_part_a_label_from_its_figure(sheet):
    rows = [["Rated torque", "12", "Nm"], ["Top speed", "6000", "rpm"], ["Coil power", "16", "W"]]
    for y, (label, figure, unit) in zip((100, 114, 128), rows, strict=True):
        sheet.text(60, y, f"{label} ".ljust(24, ".") + f" {figure:>5}   {unit}", font="Courier")
    assert sheet.tables() == [rows]


@pytest.mark.parametrize("curve", [True, False])
def test_the_grid_of_a_chart_is_no_table(sheet, curve):
    for step in range(6):
        sheet.line(100, 100 + 30 * step, 350, 100 + 30 * step)
        sheet.line(100 + 50 * step, 100, 100 + 50 * step, 250)
        sheet.text(75, 103 + 30 * step, str(100 - 20 * step))
        sheet.text(357, 103 + 30 * step, str(50 - 10 * step))
        sheet.text(95 + 50 * step, 264, str(500 * step))
    for x in range(100, 350, 10) if curve else ():
        sheet.line(x, 250 - 9 * math.sqrt(x - 100), x + 10, 250 - 9 * math.sqrt(x - 90))
    for x, y in ((160, 120), (260, 120), (160, 210), (310, 210)):
        sheet.text(x, y, f"size {x // 10}")
    assert sheet.tables() == []


def test_lists_and_columns_of_text_are_no_tables(sheet):
    for number, item in enumerate(
        ("Clean the shaft", "Fit the key", "Set the air gap", "Run it in"), start=1
    ):
        sheet.text(60, 60 + 14 * number, f"{number}.")
        sheet.text(85, 60 + 14 * number, item)
    for x in (40, 220, 400):
        sheet.text(x, 200, "Function", font="Helvetica-Bold")
        paragraph(sheet, x, 215, PROSE, 160)
    assert sheet.tables() == []


def test_a_watermark_stays_out_of_the_cells(sheet):
    sheet.table(RATINGS, style="ruled")
    sheet.text(120, 180, "DRAFT", 40, angle=30)
    assert sheet.tables() == [RATINGS]


def test_text_comes_in_reading_order_with_paragraphs_joined(sheet):
    sheet.text(40, 60, "Flange-mounted clutches and the brakes that go with them", 14)
    for x, heading, rows in ((40, "Ratings", RATINGS), (320, "Bores", BORES)):
        sheet.text(x, 90, heading, 11)
        sheet.table(rows, x=x, style="ruled")
    paragraph(sheet, 40, 220, PROSE, 500)
    blocks = [block.text if isinstance(block, Line) else texts(block) for block in sheet.read().blocks]
    assert blocks[1:] == ["Ratings", RATINGS, "Bores", BORES, PROSE.strip()]
