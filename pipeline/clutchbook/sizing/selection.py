"""Evaluates a method for every candidate and ranks them. The browser's selection.js mirrors this."""

import math
from collections.abc import Iterable, Iterator, Mapping

from clutchbook.errors import InputError
from clutchbook.model.dataset import Dataset
from clutchbook.sizing import wording
from clutchbook.sizing.candidates import Taken, Unit, accessories_of, duty_figures, units_of, values_of
from clutchbook.sizing.criteria import judge
from clutchbook.sizing.declaration import Criterion, Method, Note, Procedure, Step
from clutchbook.sizing.errata import ErrataIndex
from clutchbook.sizing.formula import Values, evaluate, holds, known
from clutchbook.sizing.inputs import DutyError, read_duty
from clutchbook.sizing.methods import METHODS
from clutchbook.sizing.steps import run_steps
from clutchbook.sizing.verdict import Candidate, Judgement, Remark, Sizing

REFUSAL_DIGITS = 6
"""Enough digits to show why a value just misses its bound."""


def size(dataset: Dataset, method: str, /, **inputs: object) -> Sizing:
    """Checks every unit of the right kind against a duty.

    A quantity is a number in the input's own unit, or text with any unit: `web_speed="200 ft/min"`.
    Unusable inputs raise `DutyError`. A duty that no unit fits is a result, not an error.
    """
    if method not in METHODS:
        raise InputError(f"there is no sizing method {method!r}; choose one of {', '.join(METHODS)}")
    declared = METHODS[method]
    duty = read_duty(declared, inputs)
    figures = duty_figures(dataset, declared)
    values = run_steps(declared.steps, duty.values | values_of(figures))

    sheet = _Sheet(declared, None, ErrataIndex(dataset))
    refusals = [refusal for refusal in declared.refusals if holds(refusal.when, values)]
    if refusals:
        raise DutyError({r.input: sheet.say("problem", r.name, values, REFUSAL_DIGITS) for r in refusals})

    candidates: list[Candidate] = []
    units = sheet.units_by_name()
    for offer in declared.offers:
        if all(duty.inputs[name] in allowed for name, allowed in offer.settings.items()):
            checker = _Sheet(declared, offer.procedure, sheet.errata)
            units |= checker.units_by_name()
            candidates += [checker.check(offer.procedure, unit, values) for unit in units_of(dataset, offer)]
    candidates.sort(key=lambda c: (not c.passes, c.figures.get("rated_torque", math.inf), len(c.unknown)))

    notes = [*duty.cautions, *sheet.remarks(declared.notes, values, figures, "")]
    if declared.offers and not any(candidate.passes for candidate in candidates):
        notes.append(Remark("no_unit_fits", True, wording.say("note", "no_unit_fits")))
    results = _results(declared.steps, values)
    return Sizing(method, dataset.version, duty.inputs, results, units, tuple(notes), tuple(candidates))


def _results(steps: Iterable[Step], values: Values) -> dict[str, float]:
    return {
        step.name: values[step.symbol] for step in steps if known(values[step.symbol]) and not step.auxiliary
    }


def _given(value: float | None) -> float | None:
    return value if value is not None and known(value) else None


class _Sheet:
    """A method with one of its procedures: it knows each symbol's unit, and so can put results into words."""

    def __init__(self, method: Method, procedure: Procedure | None, errata: ErrataIndex) -> None:
        self.method = method
        self.errata = errata
        self.quantities = {entry.symbol: entry for entry in method.quantities(procedure)}
        self.accessories: dict[str, tuple[str, ...]] = {}

    def units_by_name(self) -> dict[str, str]:
        return {entry.name: entry.unit for entry in self.quantities.values()}

    def say(self, section: str, name: str, values: Values, digits: int = 4, **words: str) -> str:
        for symbol in wording.placeholders(section, name):
            if symbol not in words:
                words[symbol] = wording.amount(values[symbol], self.quantities[symbol].unit, digits)
        return wording.say(section, name, words)

    def check(self, procedure: Procedure, unit: Unit, duty: Values) -> Candidate:
        values = run_steps(procedure.steps, {**duty, **values_of(unit.figures)})
        criteria = tuple(found for c in procedure.criteria if (found := self._judgement(c, values)))
        passes = all(criterion.state != "fail" for criterion in criteria)
        values["passes"] = float(passes)
        catalogue = unit.catalogue
        if catalogue.id not in self.accessories:
            self.accessories[catalogue.id] = tuple(p.code for p in accessories_of(catalogue, self.method))
        return Candidate(
            catalogue=catalogue.id,
            product=unit.product.code,
            passes=passes,
            procedure=procedure.name,
            results=_results((*self.method.steps, *procedure.steps), values),
            criteria=criteria,
            figures={taken.reading.name: taken.value for taken in unit.figures},
            notes=(*self.remarks(procedure.notes, values, unit.figures, catalogue.id), *self._doubts(unit)),
            accessories=self.accessories[catalogue.id],
        )

    def remarks(
        self, notes: Iterable[Note], values: Values, figures: Iterable[Taken], catalogue: str
    ) -> Iterator[Remark]:
        for note in notes:
            if holds(note.when, values):
                source = next((t.catalogue.name for t in figures if t.reading.symbol == note.cites), "")
                errata = tuple(erratum.id for erratum in self.errata.on_formula(note.errata, catalogue))
                message = self.say("note", note.name, values, source=source)
                yield Remark(note.name, note.warning, message, errata)

    def _doubts(self, unit: Unit) -> Iterator[Remark]:
        for taken in unit.figures:
            if taken.figure.status == "doubtful":
                name = "doubtful" if taken.figure.suggestion is None else "doubtful_worse"
                words: Mapping[str, str] = {
                    "figure": wording.say("figure", taken.reading.name),
                    "printed": wording.amount(taken.printed, taken.reading.unit),
                    "used": wording.amount(taken.value, taken.reading.unit),
                }
                errata = tuple(erratum.id for erratum in self.errata.on_figure(taken.figure))
                yield Remark(name, True, wording.say("note", name, words), errata)

    def _judgement(self, criterion: Criterion, values: Values) -> Judgement | None:
        outcome = judge(criterion, values)
        if outcome is None:
            return None
        state, reason = outcome
        unit = self.quantities[criterion.limit].unit
        demand, limit = _given(values.get(criterion.demand)), _given(values.get(criterion.limit))
        # A margin is only true where the comparison itself decided.
        decided = reason in (None, criterion.name)
        margin = _given(evaluate(criterion.margin, values)) if decided else None
        sides = {
            side: wording.amount(value, unit)
            for side, value in (("demand", demand), ("limit", limit))
            if reason and value is not None
        }
        message = self.say("reason", reason, values, 4, **sides) if reason else None
        return Judgement(criterion.name, state, demand, limit, unit, margin, reason, message)
