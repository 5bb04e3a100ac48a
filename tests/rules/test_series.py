import pytest

from support.small_catalogue import lines_named


@pytest.mark.parametrize(
    ("edits", "line"),
    [
        ({"1|0.40|": "1|4.0|"}, 11),
        ({"\n3|4.00|": "\n3|0.400|"}, 13),
        ({"5|40.0|": "5|400|"}, 15),
        ({"|3200|": "|320|"}, 8),
        ({"|36|30|66|": "|76|30|66|"}, 21),
    ],
)
def test_a_figure_off_its_power_law_is_the_only_one_named(edits, line):
    assert lines_named("series-outlier", edits) == {line}


def test_two_sizes_cannot_show_which_is_the_outlier():
    assert lines_named("series-outlier", {"1|0.40|": "1|0.040|"}, sizes=("1", "2")) == {8, 9}


def test_a_wrong_torque_does_not_make_the_rest_of_its_size_outliers():
    assert lines_named("series-outlier", {"3|20|0.60": "3|200|0.60", "3|20|100": "3|200|100"}) == {6, 20}


def test_a_small_dimension_may_double_in_one_step():
    assert (
        lines_named("series-outlier", {"|520|0.4": "|520|0.7", "100|0.4": "100|0.7", "°|0.4": "°|0.7"})
        == set()
    )


@pytest.mark.parametrize(
    ("edits", "lines"),
    [
        ({"|45|230|": "|29|230|"}, {5, 6}),
        ({"|5000|": "|6400|"}, {5, 6}),
        ({"|36|30|66|": "|30|30|66|"}, {20, 21}),
    ],
    ids=["cooling", "speed", "a dimension that otherwise rises"],
)
def test_a_step_in_the_wrong_direction_names_both_sizes(edits, lines):
    assert lines_named("series-order", edits) == lines


def test_a_rating_may_stay_level_and_an_irregular_dimension_may_fall():
    assert lines_named("series-order", {"|45|230|": "|30|230|", "6.8|45°": "6.8|30°"}) == set()


def test_two_designs_must_keep_their_proportion():
    assert lines_named("series-ratio", {"|4.00|5.20|": "|4.00|7.20|"}) == {13}
    assert lines_named("series-ratio", {"|4.00|5.20|": "|4.00|5.70|"}) == set()
