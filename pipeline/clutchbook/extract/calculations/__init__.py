"""Extracts what is not a table figure: symbols, terms, formulas and worked examples."""

from collections.abc import Sequence

from clutchbook.model.base import Language, Record
from clutchbook.model.calculations import Example, Formula, Symbol, Term
from clutchbook.model.calculations_recipe import Calculations
from clutchbook.model.document import Document
from clutchbook.model.findings import Finding


class ExtractedCalculations(Record, frozen=True):
    symbols: tuple[Symbol, ...] = ()
    terms: tuple[Term, ...] = ()
    formulas: tuple[Formula, ...] = ()
    examples: tuple[Example, ...] = ()
    findings: tuple[Finding, ...] = ()


def extract_calculations(
    document: Document, recipe: Calculations, languages: Sequence[Language], catalogue_id: str
) -> ExtractedCalculations:
    return ExtractedCalculations()
