from support.small_catalogue import lines_named, raised, small_catalogue

SHARED = {"[[addition]]": '[[part]]\nname = "disc"\nquantities = ["mass"]\n\n[[addition]]'}


def test_two_printings_that_differ_are_both_suspect():
    [finding] = raised("same-part", small_catalogue({"3|20|100": "3|21|100"}))
    assert [place.line for place in finding.places] == [6, 20]
    assert finding.printed == "20 | 21"


def test_a_majority_singles_out_the_odd_printing():
    [finding] = raised("same-part", small_catalogue({"x 63|0.3": "x 63|0.35"}))
    assert (finding.places[0].line, finding.printed) == (13, "0.35")


def test_an_outvoted_printing_casts_no_doubt_on_its_neighbours():
    assert lines_named("series-outlier", {"x 63|0.3": "x 63|3"}) == set()


def test_the_same_number_may_be_written_two_ways():
    assert lines_named("same-part", {"3|20|100": "3|20.0|100"}) == set()


def test_a_declared_part_is_compared_across_products():
    assert lines_named("same-part", {"|0.50|0.60|": "|0.50|0.50|"}, SHARED, ("1", "2")) == {9}
