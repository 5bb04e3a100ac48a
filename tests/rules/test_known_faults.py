"""The faults of the real catalogues' tables, and what the dataset makes of them."""

from decimal import Decimal

import pytest

MAGNETA, KENDRION = "magneta-electromagnetic", "kendrion-electromagnetic"
PARTICLE, PRECIMA = "magneta-particle", "precima"


def figures(dataset, catalogue, code, quantity):
    return dataset.catalogue(catalogue).product(code).all(quantity)


def test_the_untouched_sources_have_no_open_finding_and_no_stale_ruling(compilation):
    assert compilation.report.ok, compilation.report.text()


@pytest.mark.parametrize(
    ("catalogue", "code", "quantity", "values", "status"),
    [
        (PARTICLE, "14.502.16.12", "rated_torque", "160", "repaired"),
        (PARTICLE, "14.502.16.12", "coil_power", "26", "repaired"),
        (PARTICLE, "14.502.16.12", "dissipation_0", "100", "repaired"),
        (PARTICLE, "14.502.16.12", "dissipation_1500", "680", "repaired"),
        (PARTICLE, "14.502.16.12", "mass", "25.8", "repaired"),
        (PARTICLE, "14.502.08.22", "mass", "20.8", "repaired"),
        (PARTICLE, "14.501.03.11", "rated_torque", "2.5", "repaired"),
        (PARTICLE, "14.501.03.11", "coil_power", "6", "repaired"),
        (PARTICLE, "14.512.16.22", "dissipation_0", "400", "repaired"),
        (PARTICLE, "14.512.16.22", "residual_torque", "4.5", "repaired"),
        (PARTICLE, "14.512.16.22", "mass", "33.4", "repaired"),
        (PARTICLE, "14.512.02.22", "dimension.d", "14 16 19", "repaired"),
        (PARTICLE, "14.512.16.22", "dimension.d_max", "42", "repaired"),
        (PARTICLE, "14.422.01.042", "output_current", "2", "repaired"),
        (PARTICLE, "14.512.04.32", "rated_torque", "40", "printed"),
        (PARTICLE, "14.502.08.12", "coil_power", "16", "printed"),
        (MAGNETA, "14.100.02.111", "dimension.f", "4", "repaired"),
        (MAGNETA, "14.100.03.111", "dimension.f", "4.5", "repaired"),
        (MAGNETA, "14.100.04.111", "dimension.f", "5.5", "repaired"),
        (MAGNETA, "14.100.05.111", "dimension.f", "5.5", "repaired"),
        (MAGNETA, "14.100.02.111", "dimension.d11", "5 6", "repaired"),
        (MAGNETA, "14.100.03.111", "dimension.d11", "5 6", "repaired"),
        (MAGNETA, "14.100.04.111", "dimension.d11", "6 8 10", "printed"),
        (MAGNETA, "14.100.02.113", "dimension.d11", "5 6", "printed"),
        (MAGNETA, "14.200.04.111", "dimension.d", "10", "printed"),
        (KENDRION, "14.200.04.111", "dimension.d", "8", "printed"),
        (KENDRION, "14.100.02.301", "dimension.d11", "5 6", "repaired"),
        (KENDRION, "14.100.02.301", "dimension.d14", "16", "repaired"),
        (KENDRION, "14.100.02.301", "dimension.f", "4", "repaired"),
        (KENDRION, "14.100.02.301", "dimension.f2", "2.5", "repaired"),
        (KENDRION, "14.100.01.303", "dimension.f2", "2.7", "repaired"),
        (KENDRION, "14.100.05.303", "dimension.f2", "4.5", "repaired"),
        (KENDRION, "14.100.04.303", "dimension.g1", "M4", "repaired"),
        (KENDRION, "14.100.04.303", "dimension.f", "5.5", "printed"),
        (PRECIMA, "OLK 125 L", "dimension.T", "29", "doubtful"),
        (PRECIMA, "OLG 125 L", "dimension.T", "27", "doubtful"),
        (PRECIMA, "OLG 160 0", "dimension.P", "4", "printed"),
    ],
)
def test_a_figure_has_its_right_reading(dataset, catalogue, code, quantity, values, status):
    found = figures(dataset, catalogue, code, quantity)
    assert [figure.written for figure in found] == values.split()
    assert {figure.status for figure in found} == {status}


def test_size_01_has_no_f_in_either_edition(dataset):
    assert figures(dataset, KENDRION, "14.100.01.303", "dimension.f") == []
    assert figures(dataset, MAGNETA, "14.100.01.303", "dimension.f") == []


def test_a_repaired_figure_keeps_what_was_printed(dataset):
    [figure] = figures(dataset, MAGNETA, "14.100.02.111", "dimension.f")
    assert (figure.printed, figure.place.line) == ("15", 966)


@pytest.mark.parametrize(
    ("catalogue", "code", "quantity", "printed", "suggestion"),
    [
        (PRECIMA, "OLB 160 0", "armature_inertia", "4.5e-4", "45e-4"),
        (PRECIMA, "OLK 160 F1", "armature_inertia", "5.5e-4", "55e-4"),
        (PRECIMA, "OLG 160 L", "armature_inertia", "7.8e-4", "78e-4"),
        (PARTICLE, "14.502.32.12", "mass", "40", "50"),
        (PARTICLE, "14.502.32.12", "residual_loss_speed", "1140", "1240"),
        (PARTICLE, "14.422.01.042", "setpoint_resistance", "10", "10000"),
    ],
)
def test_an_unproven_misprint_stays_as_printed(dataset, catalogue, code, quantity, printed, suggestion):
    [figure] = figures(dataset, catalogue, code, quantity)
    assert (figure.value, figure.status, figure.suggestion) == (
        Decimal(printed),
        "doubtful",
        Decimal(suggestion),
    )


@pytest.mark.parametrize(
    ("rule", "catalogue", "lines"),
    [
        ("ragged-row", PARTICLE, [*range(1171, 1176), *range(1183, 1189)]),
        ("header-label", PARTICLE, [1071, 1162]),
        ("packed-row", PARTICLE, [1563]),
        ("header-unit", PARTICLE, [1105]),
        ("added-part", PARTICLE, [1174, 1175, 1186, 1187]),
        ("header-data", MAGNETA, [965]),
        ("same-part", MAGNETA, [*range(966, 970), *range(1022, 1026)]),
        ("edition", MAGNETA, [1282]),
        ("edition", KENDRION, [867]),
        ("ragged-row", KENDRION, [742, 743, *range(778, 783)]),
        ("lost-legend", KENDRION, [167, 203]),
        ("header-unit", KENDRION, [629]),
        ("row-code", KENDRION, [632]),
        ("series-outlier", PRECIMA, [592, 602]),
        ("same-part", PRECIMA, [295, 350]),
        ("dashed-design", PRECIMA, [274, 296, 329, 351]),
    ],
)
def test_a_general_rule_finds_the_fault_at_its_lines(compilation, rule, catalogue, lines):
    findings = [entry.finding for entry in compilation.report.ruled if entry.finding.rule == rule]
    assert set(lines) <= {
        at.line for finding in findings for at in finding.places if at.catalogue == catalogue
    }


def test_the_changed_bore_warns_the_buyer_of_either_edition(dataset):
    for catalogue in (MAGNETA, KENDRION):
        [bore] = figures(dataset, catalogue, "14.200.04.111", "dimension.d")
        [erratum] = [erratum for erratum in dataset.errata if set(erratum.findings) & set(bore.findings)]
        assert (erratum.kind, erratum.verdict, erratum.severity) == ("edition", "stands", "fit")
