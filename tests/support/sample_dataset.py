"""A small invented dataset with one figure of every shape, and ways to change it."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from clutchbook.model.base import Location, Place, Text
from clutchbook.model.dataset import Catalogue, Dataset, Family, Figure, Product, Quantity
from clutchbook.model.findings import Erratum, FigureRef
from clutchbook.model.grammar import CodeField, Combination, Grammar, Option

QUANTITIES = {
    "rated_torque": Quantity(Text("Kennmoment", "Rated torque", "Couple nominal"), "N.m", "rating"),
    "mass": Quantity(Text("Masse", "Mass", "Masse"), "kg", "mass"),
    "coil_voltage": Quantity(Text("Spannung", "Voltage", "Tension"), "V", "coil"),
    **{f"dimension.{letter}": Quantity(Text.of(letter), "mm", "dimension") for letter in "dkKg"},
}


def figure(quantity: str, value: str, **more: Any) -> Figure:
    unit = QUANTITIES[quantity].unit
    return replace(
        Figure(quantity, Decimal(value), unit, value.replace(".", ","), "printed", Place(7)), **more
    )


def product(size: str, torque: str) -> Product:
    figures = (
        figure("rated_torque", torque),
        figure("mass", "1.50"),
        figure("dimension.d", "10", tolerance="H7"),
        figure("dimension.d", "12", tolerance="H7"),
        figure("dimension.k", "3"),
        figure("dimension.K", "40"),
        Figure("dimension.g", None, "", "M4", "printed", Place(8), text="M4"),
    )
    return Product("acme", f"1.{size}", "brake", "code", {"size": size}, figures)


def sample() -> Dataset:
    size = CodeField("size", Text("Größe", "Size", "Taille"), (Option("10"), Option("20")))
    catalogue = Catalogue(
        id="acme",
        name="Acme",
        title=Text("Bremsen", "Brakes", "Freins"),
        publisher=None,
        languages=("en",),
        sha256=None,
        families=(Family("brake", Text("Bremse", "Brake", "Frein"), "brake"),),
        grammars=(Grammar("code", "1.{size}", (Combination("brake"),), (size,)),),
        products=(product("10", "7.5"), product("20", "15")),
        facts=(figure("coil_voltage", "24"),),
        tables=(),
    )
    return Dataset(1, "unreleased", "CC-BY-4.0", "Invented.", QUANTITIES, (catalogue,), ())


def with_products(dataset: Dataset, change: Callable[[tuple[Product, ...]], Iterable[Product]]) -> Dataset:
    """Changes the products of the first catalogue that has any."""
    first = next(catalogue for catalogue in dataset.catalogues if catalogue.products)
    changed = replace(first, products=tuple(change(first.products)))
    return replace(dataset, catalogues=tuple(changed if c is first else c for c in dataset.catalogues))


def with_figure(dataset: Dataset, quantity: str, /, **changes: Any) -> Dataset:
    """Changes the first product's figures of a quantity."""

    def change(products: tuple[Product, ...]) -> Iterable[Product]:
        figures = (replace(f, **changes) if f.quantity == quantity else f for f in products[0].figures)
        return (replace(products[0], figures=tuple(figures)), *products[1:])

    return with_products(dataset, change)


def corrected(dataset: Dataset, value: str = "8.5", explanation: str = "A digit is misprinted.") -> Dataset:
    """The first product's torque, corrected by a new ruling."""
    first = next(dataset.products())
    finding = f"{first.catalogue}/series/torque"
    erratum = Erratum(
        id=f"{first.catalogue}-torque-digit",
        catalogue=first.catalogue,
        kind="series",
        verdict="corrected",
        severity="sizing",
        findings=(finding,),
        printed=("7,5",),
        places=(Location(first.catalogue, 7, None),),
        evidence="The other table has it right.",
        explanation=Text("Eine Ziffer ist verdruckt.", explanation, "Un chiffre est mal imprimé."),
        figures=(FigureRef(first.catalogue, first.code, "rated_torque"),),
    )
    changed = with_figure(
        dataset, "rated_torque", value=Decimal(value), status="corrected", findings=(finding,)
    )
    return replace(changed, errata=(*dataset.errata, erratum))
