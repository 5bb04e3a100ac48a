"""Finds the errata that bear on a formula or a figure. A ruling that the dataset lacks gives no link."""

from collections.abc import Iterable

from clutchbook.model.dataset import Dataset, Figure
from clutchbook.model.findings import Erratum


class ErrataIndex:
    def __init__(self, dataset: Dataset) -> None:
        self._by_id = {erratum.id: erratum for erratum in dataset.errata}
        self._by_finding = {finding: erratum for erratum in dataset.errata for finding in erratum.findings}
        self._guidance = [catalogue.id for catalogue in dataset.catalogues if not catalogue.products]

    def on_formula(self, rulings: Iterable[str], catalogue: str) -> list[Erratum]:
        """Those of the unit's catalogue, and of the catalogues that only describe a method."""
        ids = (f"{source}-{ruling}" for ruling in rulings for source in (catalogue, *self._guidance))
        return [self._by_id[key] for key in ids if key in self._by_id]

    def on_figure(self, figure: Figure) -> list[Erratum]:
        found = (self._by_finding[finding] for finding in figure.findings if finding in self._by_finding)
        return list({erratum.id: erratum for erratum in found}.values())
