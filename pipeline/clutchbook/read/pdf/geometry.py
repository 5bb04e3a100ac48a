"""Boxes, rules and turns. Coordinates are points, with y growing downwards."""

import math
from collections.abc import Iterable
from typing import NamedTuple, Protocol

from clutchbook.model.document import Box

Matrix = tuple[float, float, float, float, float, float]


class Boxed(Protocol):
    @property
    def x0(self) -> float: ...
    @property
    def top(self) -> float: ...
    @property
    def x1(self) -> float: ...
    @property
    def bottom(self) -> float: ...


class Rect(NamedTuple):
    x0: float
    top: float
    x1: float
    bottom: float

    @classmethod
    def around(cls, items: Iterable[Boxed]) -> "Rect":
        x0, top, x1, bottom = zip(*((i.x0, i.top, i.x1, i.bottom) for i in items), strict=True)
        return cls(min(x0), min(top), max(x1), max(bottom))

    @property
    def width(self) -> float:
        return self.x1 - self.x0

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def grown(self, dx: float, dy: float) -> "Rect":
        return Rect(self.x0 - dx, self.top - dy, self.x1 + dx, self.bottom + dy)

    def holds(self, item: Boxed) -> bool:
        """Whether the middle of the item lies inside."""
        return self.x0 <= centre(item) <= self.x1 and self.top <= middle(item) <= self.bottom

    def meets(self, item: Boxed) -> bool:
        return (
            self.x0 <= item.x1 and item.x0 <= self.x1 and self.top <= item.bottom and item.top <= self.bottom
        )


class Rule(NamedTuple):
    """A level or upright line: `at` is its y or x, and it runs from `start` to `end` on the other axis."""

    at: float
    start: float
    end: float

    def covers(self, start: float, end: float) -> float:
        """The share of the stretch that the rule runs along."""
        return max(0.0, min(self.end, end) - max(self.start, start)) / max(end - start, 0.01)


def centre(item: Boxed) -> float:
    return (item.x0 + item.x1) / 2


def middle(item: Boxed) -> float:
    return (item.top + item.bottom) / 2


def x_overlap(a: Boxed, b: Boxed) -> float:
    return min(a.x1, b.x1) - max(a.x0, b.x0)


def y_overlap(a: Boxed, b: Boxed) -> float:
    return min(a.bottom, b.bottom) - max(a.top, b.top)


def turn(degrees: float) -> Matrix:
    """The rotation that levels text whose direction is `degrees` clockwise from level."""
    cos, sin = round(math.cos(math.radians(degrees)), 9), round(math.sin(math.radians(degrees)), 9)
    return (cos, -sin, sin, cos, 0.0, 0.0)


def compose(first: Matrix, then: Matrix) -> Matrix:
    a, b, c, d, e, f = first
    g, h, i, j, k, m = then
    return (a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + m)


def mapped(box: Box, matrix: Matrix) -> Rect:
    a, b, c, d, e, f = matrix
    corners = [(x, y) for x in (box[0], box[2]) for y in (box[1], box[3])]
    xs = [a * x + c * y + e for x, y in corners]
    ys = [b * x + d * y + f for x, y in corners]
    return Rect(min(xs), min(ys), max(xs), max(ys))
