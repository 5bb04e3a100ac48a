from support.small_catalogue import lines_named, raised, small_catalogue

DESIGN_COLUMN = '"m Hub" = { quantity = "mass", only = { design = ["H"] } }'


def test_a_dropped_empty_cell_makes_a_ragged_row():
    assert lines_named("ragged-row", {"|12|15||M5": "|12|15|M5"}) == {19}


def test_a_list_that_ends_early_is_neither_ragged_nor_missing():
    assert lines_named("ragged-row", {"|15|17|20|M6": "|15|17||M6"}) == set()
    assert lines_named("missing-cell", {"|15|17|20|M6": "|15|17||M6"}) == set()


def test_a_blank_cell_is_missing_but_a_dash_is_not():
    assert lines_named("missing-cell", {"|0.60|5000|": "|0.60||"}) == {6}
    assert lines_named("missing-cell", {"|0.60|5000|": "|0.60|-|"}) == set()


def test_a_blank_in_a_list_is_missing_where_other_rows_print_a_dash():
    assert lines_named("missing-cell", {"|10|12||M4": "|10|12|-|M4"}) == {19}


def test_figures_run_together_in_one_cell_are_a_packed_row():
    table = '[[table]]\nid = "supply"\npacked = [{ pattern = "f = {blower_frequency} Hz" }]\n\n[[addition]]'
    edits = {"|8.5|45°|0.4\n": "|8.5|45°|0.4\n\nSupply\n\nFrequency|f = 50 Hz\n"}
    assert lines_named("packed-row", edits, {"[[addition]]": table}) == {26}


def test_words_or_a_negative_number_are_of_the_wrong_kind():
    assert lines_named("cell-kind", {"|6300|": "|high|", "|4000|": "|-4000|"}) == {5, 7}


def test_a_unit_or_footnote_in_a_cell_is_of_the_right_kind():
    assert lines_named("cell-kind", {"|6300|": "|6300 rpm|", "|4000|": "|4000¹⁾|"}) == set()


def test_a_column_that_the_recipe_lacks_is_unknown():
    assert lines_named("unknown-column", recipe={'n_max = "max_speed"\n': ""}) == {3, 4, 5, 6, 7, 8}


def test_a_column_that_is_set_aside_is_known():
    assert lines_named("unknown-column", recipe={'"max_speed"': '{ set_aside = "Not needed." }'}) == set()


def test_a_row_of_no_size_is_unknown_and_its_product_lacks_a_row():
    assert lines_named("unknown-row", {"\n3|20|0.60": "\n7|20|0.60"}) == {3, 6}


def test_a_size_with_a_leading_zero_is_misspelt_but_known():
    assert lines_named("row-code", {"\n3|20|0.60": "\n03|20|0.60"}) == {6}
    assert lines_named("unknown-row", {"\n3|20|0.60": "\n03|20|0.60"}) == set()


def test_a_code_repeated_in_another_language_must_be_the_same():
    recipe = {
        'id = "designs"': 'id = "designs"\nkey = "10.20.{size}"',
        "Box = {": 'Box = { set_aside = "Name." }\n#',
    }
    keys = {
        f"\n{size}|{first}|": f"\n10.20.{size}|{first}|" for size, first in enumerate(("0.40", "1.25"), 1)
    }
    edits = keys | {"70 x 70 x 40": "Typ 10.20.1", "88 x 88 x 50": "Typ 10.20.7"}
    assert lines_named("row-code", edits, recipe, ("1", "2")) == {9}


def test_bores_in_the_header_are_data():
    assert lines_named("header-data", {"|w|S_L [mm]\n": "|w|S_L [mm]\n||||||||10|12|15\n"}) == {18}


def test_max_belongs_over_the_largest_bore():
    assert lines_named("header-label", {"|w|S_L [mm]\n": "|w|S_L [mm]\n||||||||Standard|max\n"}) == {18}


def test_a_standard_belongs_over_a_thread_and_not_over_a_mass():
    assert lines_named("header-label", {"m Hub [kg]": "m Hub DIN 916 [kg]"}) == {10}
    assert lines_named("header-label", {"|g|s|": "|g DIN 916|s|"}) == set()


def test_two_designs_under_one_label_are_not_told_apart():
    twins = (
        DESIGN_COLUMN.replace('Hub" = ', 'Plain" = [{ quantity = "mass", only = { design = ["P"] } }, ') + "]"
    )
    recipe = {'"m Plain" = {': "#", DESIGN_COLUMN: twins}
    assert lines_named("header-label", {"m Hub [kg]": "m Plain [kg]"}, recipe) == {10}


def test_a_unit_of_another_quantity_is_wrong():
    assert lines_named("header-unit", {"n_max [rpm]": "n_max [Nm]"}) == {3}


def test_a_garbled_unit_is_wrong_where_another_table_prints_the_right_one():
    assert lines_named("header-unit", {"M_K [Nm]|D": "M_K [Nn]|D"}) == {17}


def test_another_unit_of_the_same_quantity_or_none_is_right():
    assert lines_named("header-unit", {"M_R [Nm]": "M_R [daNm]", "M_K [Nm]|D": "M_K|D"}) == set()


def test_a_subscript_unlike_the_other_tables_is_garbled_but_its_case_may_vary():
    def lines(symbol):
        return lines_named(
            "header-symbol", {"w|S_L": f"w|{symbol}"}, {'"angle" }\nS_L': f'"angle" }}\n{symbol}'}
        )

    assert lines("S_I") == {17}
    assert lines("S_l") == set()


def test_a_borrowed_grammar_is_a_lost_legend():
    recipe = {"combinations =": 'borrowed_from = "other"\ncombinations ='}
    assert lines_named("lost-legend", {"Example clutches": "Type code"}, recipe) == {1}


def test_a_drafts_question_is_a_finding():
    extraction = small_catalogue(
        recipe={"format_version = 1": 'format_version = 1\nquestions = ["What is w?"]'}
    )
    assert [finding.message for finding in raised("open-question", extraction)] == ["What is w?"]


def test_a_column_for_an_option_outside_the_type_code_is_reported():
    def lines(option):
        column = DESIGN_COLUMN.replace("only", f'options = {{ design = "{option}" }}, only')
        return lines_named("outside-code", recipe={DESIGN_COLUMN: column})

    assert lines("X") == {10}
    assert lines("H") == set()


def test_a_row_for_a_size_that_its_design_lacks_is_outside_the_code():
    blocks = '{ family = "clutch", options = { size = ["2", "3", "4", "5"] } }, '
    blocks += '{ family = "clutch", options = { size = ["1"], design = ["P"] } }'
    recipe = {
        '{ family = "clutch" }': blocks,
        'id = "dimensions"': 'id = "dimensions"\nproducts = { design = ["H"] }\nspare_rows = { design = ["P"] }',
    }
    assert lines_named("outside-code", recipe=recipe) == {18}


def test_a_design_with_only_dashes_may_not_exist():
    findings = raised("dashed-design", small_catalogue({"|42|38|80|63|": "|42|-|80|-|"}))
    assert [finding.subject for finding in findings] == ["ZX 5 H"]


def test_one_dash_among_a_designs_dimensions_is_no_fault():
    assert lines_named("dashed-design", {"|42|38|80|63|": "|42|38|80|-|"}) == set()


def test_a_design_without_a_column_of_inertia_is_reported():
    extraction = small_catalogue(recipe={'{ code = "H" }]': '{ code = "H" }, { code = "L" }]'})
    [finding] = raised("missing-column", extraction)
    assert {ref.product for ref in finding.figures} == {f"ZX {size} L" for size in range(1, 6)}
