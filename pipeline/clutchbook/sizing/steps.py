"""Evaluates declared steps."""

from collections.abc import Iterable

from clutchbook.sizing.declaration import Step
from clutchbook.sizing.formula import UNKNOWN, Values, evaluate, holds


def run_steps(steps: Iterable[Step], given: Values) -> dict[str, float]:
    """The given values and each step's, by symbol. A step whose symbol is given keeps that value."""
    values = dict(given)
    for step in steps:
        if step.symbol not in given:
            values[step.symbol] = evaluate(step.formula, values) if holds(step.when, values) else UNKNOWN
    return values
