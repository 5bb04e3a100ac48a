"""The faults that the catalogues are known to have are found by a rule, at their line, and ruled."""

import pytest

from clutchbook.model.findings import READING

MAGNETA, KENDRION, PARTICLE = "magneta-electromagnetic", "kendrion-electromagnetic", "magneta-particle"

KNOWN = [
    (MAGNETA, [803], "example-inputs", "example"),
    (KENDRION, [538], "example-inputs", "example"),
    (MAGNETA, [836], "example-arithmetic", "example"),
    (KENDRION, [568], "example-arithmetic", "example"),
    (PARTICLE, [692], "example-inequality", "example"),
    (PARTICLE, [755, 771], "example-choice", "example"),
    (PARTICLE, [984, 990], "example-method", "example"),
    ("precima", [701], "formula-method", "formula"),
    (PARTICLE, [533, 549], "formula-method", "formula"),
    ("eat-erat", [96], "formula-method", "formula"),
    ("eat-erat", [88, 98], "formula-dimensions", "unit"),
    (PARTICLE, [178, 1584], "type-code-mentions", "type-code"),
    ("precima", [125], "headline-range", "range"),
    ("precima", [863], "language-figures", "language"),
    ("precima", [637, 638], READING, "language"),
    (PARTICLE, [1338], READING, "language"),
]


@pytest.mark.parametrize(("catalogue", "lines", "rule", "kind"), KNOWN)
def test_a_known_fault_is_a_ruled_finding(compilation, catalogue, lines, rule, kind):
    ruled = {
        place.line
        for entry in compilation.report.entries
        if entry.state == "ruled" and (entry.finding.rule, entry.ruling.kind) == (rule, kind)
        for place in entry.finding.places
        if place.catalogue == catalogue
    }
    assert set(lines) <= ruled


def test_a_ruling_quotes_only_a_few_words(compilation):
    quotes = [quote for folder in compilation.folders for quote in folder.quotes]
    assert quotes
    assert [quote for quote in quotes if len(quote.split()) > 8] == []
