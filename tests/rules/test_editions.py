from support.small_catalogue import NONE, SIZES, raised, small_catalogue

LATER = {"[catalogue]": '[catalogue]\nedition_of = "example"'}


def changes(rule, edits=NONE, recipe=NONE, sizes=SIZES, earlier=NONE):
    later = small_catalogue(edits, {**LATER, **recipe}, sizes, name="later")
    return raised(rule, later, small_catalogue(earlier))


def test_a_changed_bore_is_reported_in_both_editions():
    [finding] = changes("edition", {"15|17|20": "15|18|20"})
    assert finding.catalogue == "later"
    assert finding.printed == "15, 17, 20 → 15, 18, 20"
    assert {(place.catalogue, place.line) for place in finding.places} == {("later", 20), ("example", 20)}
    assert {(ref.catalogue, ref.product) for ref in finding.figures} == {
        (catalogue, f"ZX 3 {design}") for catalogue in ("later", "example") for design in "PH"
    }


def test_the_earlier_edition_need_not_answer_for_the_later():
    later = small_catalogue({"15|17|20": "15|18|20"}, LATER, name="later")
    assert raised("edition", small_catalogue(), later) == []


def test_another_unit_is_no_change():
    edits = {"t_11 [ms]": "t_11 [s]", "|48.0|10|": "|48.0|0.010|"}
    assert changes("edition", edits, sizes=("1",)) == []


def test_an_edition_that_contradicts_itself_has_not_changed_the_product():
    assert changes("edition", {"|230|0.3": "|230|0.5"}) == []
    assert changes("edition", earlier={"3|20|0.60": "3|21|0.60"}) == []


def test_a_changed_fit_is_reported_once_for_its_column():
    [finding] = changes("edition-fit", {"D h9": "D h11"})
    assert (finding.subject, finding.printed) == ("dimensions D", "h9 → h11")


def test_a_renamed_letter_is_dropped_and_added():
    findings = changes("edition-gap", {"|N|": "|Q|"}, {"N = {": "Q = {", '"N", "d"': '"Q", "d"'})
    assert {(f.subject, f.printed) for f in findings} == {
        ("dimensions dropped", "N"),
        ("dimensions added", "Q"),
    }


def test_a_size_that_is_no_longer_listed_is_reported():
    [finding] = changes("edition-gap", sizes=SIZES[:-1])
    assert finding.printed == "ZX 5 P, ZX 5 H"


def test_a_dash_withdraws_a_figure_but_a_blank_is_damage():
    [finding] = changes("edition-gap", {"|5000|": "|-|"})
    assert finding.printed == "n_max"
    assert changes("edition-gap", {"|5000|": "||"}) == []
