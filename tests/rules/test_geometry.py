import pytest

from support.small_catalogue import lines_named


@pytest.mark.parametrize(
    "edits",
    [{"|31|24|55|": "|31|24|55.1|"}, {"|100|92|": "|100|93|"}, {"M6|5|": "M6|5.2|"}],
    ids=["sum", "constant remainder", "tapping hole"],
)
def test_lengths_must_add_up_exactly(edits):
    assert lines_named("geometry", edits) == {20}


def test_a_sum_holds_if_its_parts_change_together():
    assert lines_named("geometry", {"|31|24|55|": "|31.1|24.2|55.3|"}) == set()


def test_a_sum_takes_a_part_that_only_the_sibling_has():
    declared = 'parts = ["dimension.B", "dimension.H"]'
    plain = declared + '\nproducts = { design = ["P"] }'
    edits = {"|31|24|55|": "|31|24|56|"}
    assert lines_named("geometry", edits, {declared: plain}) == set()
    assert lines_named("geometry", edits, {declared: plain + '\nsibling = { design = "H" }'}) == {20}


def test_a_bore_must_fit_within_its_hub():
    assert lines_named("nesting", {"|55|40|15|": "|55|19|15|"}) == {20}
    assert lines_named("nesting", {"|55|40|15|": "|55|21|15|"}) == set()


@pytest.mark.parametrize("edits", [{"M6|": "M9|"}, {"5|45°|0.3": "5|44°|0.3"}])
def test_an_odd_thread_or_angle_is_not_standard(edits):
    assert lines_named("standard-size", edits) == {20}


def test_angles_are_free_where_several_do_not_divide_a_turn():
    assert lines_named("standard-size", {"45°": "50°"}) == set()


@pytest.mark.parametrize("bores", ["15|21|20", "15|15|20", "1.5|17|20"])
def test_standard_bores_must_rise_in_moderate_steps(bores):
    assert lines_named("list-order", {"15|17|20": bores}) == {20}
