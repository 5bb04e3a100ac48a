"""Judges declared criteria."""

from clutchbook.sizing.declaration import Criterion
from clutchbook.sizing.formula import Values, evaluate, holds
from clutchbook.sizing.verdict import State

NOT_GIVEN = "not_given"


def judge(criterion: Criterion, values: Values) -> tuple[State, str | None] | None:
    """The state and, unless it passes, the reason. None if the criterion does not apply to this duty."""
    if not holds(criterion.when, values):
        return None
    for reason, condition in criterion.fails.items():
        if holds(condition, values):
            return "fail", reason
    met = evaluate(criterion.comparison, values)
    if met == 0:
        return "fail", criterion.name
    for reason, condition in criterion.doubts.items():
        if holds(condition, values):
            return "unknown", reason
    return ("pass", None) if met == 1 else ("unknown", NOT_GIVEN)
