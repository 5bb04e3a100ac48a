"""A further catalogue joins the sizing by its kinds and quantities alone, however little it gives."""

from decimal import Decimal

import pytest
from msgspec.structs import replace

from clutchbook.model.base import Place, Text
from clutchbook.model.dataset import Family, Figure, Product
from clutchbook.sizing import size
from clutchbook.sizing.candidates import methods_for
from support.duties import BRAKE, PAPER, candidate, states


def figure(quantity, value, unit, suggestion=None, status="printed"):
    return Figure(quantity, Decimal(value), unit, value, status, Place(line=1), suggestion=suggestion)


def with_brake(dataset, *figures):
    family = Family("brake", Text.of("Brake"), "brake")
    product = Product("new", "B 1", "brake", "code", {}, figures)
    catalogue = replace(dataset.catalogues[0], id="new", families=(family,), products=(product,), facts=())
    return replace(dataset, catalogues=(catalogue,), errata=())


def checked(dataset, method="switching", duty=BRAKE):
    return candidate(size(dataset, method, **duty), "new/B 1")


@pytest.mark.parametrize(("torque", "state"), [("50", "unknown"), ("5", "fail")])
def test_a_torque_alone_can_rule_a_unit_out_and_leaves_the_rest_unknown(dataset, torque, state):
    found = states(checked(with_brake(dataset, figure("rated_torque", torque, "N.m"))))
    assert found.pop("torque") == state
    assert set(found.values()) == {"unknown"}


def test_a_unit_without_figures_passes_nothing(dataset):
    assert set(states(checked(with_brake(dataset))).values()) == {"unknown"}


def test_the_quantities_decide_the_method_where_the_recipe_names_none(dataset):
    torque = figure("rated_torque", "200", "N.m")
    friction = with_brake(dataset, torque, figure("max_friction_power", "10", "W"))
    assert (checked(friction).procedure, states(checked(friction))["heat"]) == ("friction-power", "fail")
    particle = with_brake(dataset, torque, figure("dissipation_0", "0.4", "kW"))
    assert states(checked(particle, "unwind", PAPER))["heat"] == "pass"
    [catalogue] = particle.catalogues
    assert methods_for(catalogue, catalogue.families[0]) == ["unwind", "slip", "start", "power"]
    assert [note.name for note in size(particle, "switching", **BRAKE).notes][-1] == "no_unit_fits"


@pytest.mark.parametrize(
    ("printed", "suggestion", "used", "note"),
    [
        ("50", Decimal(5), 5, "doubtful_worse"),
        ("5", Decimal(50), 5, "doubtful_worse"),
        ("50", None, 50, "doubtful"),
    ],
)
def test_a_doubtful_torque_counts_at_its_lower_reading(dataset, printed, suggestion, used, note):
    found = checked(with_brake(dataset, figure("rated_torque", printed, "N.m", suggestion, "doubtful")))
    assert found.figures["rated_torque"] == used
    assert note in [remark.name for remark in found.notes]


def test_each_family_is_offered_the_methods_that_check_it(dataset):
    particle, friction = dataset.catalogue("magneta-particle"), dataset.catalogue("kendrion-electromagnetic")
    assert methods_for(friction, friction.family("clutch-brake")) == ["switching", "power"]
    assert methods_for(particle, particle.family("slip-ring-clutch")) == ["rewind", "slip", "start", "power"]
    assert methods_for(particle, particle.family("controller")) == []
