"""The guides, their index and the about page. Their texts are in site/guides/."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Literal, get_args

import jinja2
from markupsafe import Markup

from clutchbook.errors import InputError
from clutchbook.model.base import Record, Text
from clutchbook.publish.calculators_mathml import formula_mathml, symbol_mathml
from clutchbook.publish.citations import Citation, Quoter
from clutchbook.publish.context import Context
from clutchbook.publish.escaping import as_text
from clutchbook.publish.glossary_concepts import load_glossary
from clutchbook.publish.pages import Output, Page, family_path
from clutchbook.publish.site_sources import read_source
from clutchbook.publish.translations import french_spacing
from clutchbook.sizing import METHODS
from clutchbook.sizing.formula import cases

Stage = Literal["understand", "design", "operate"]


class Guide(Record, frozen=True):
    id: str
    stage: Stage
    title: Text
    summary: Text
    keywords: Text
    needs: tuple[str, ...] = ()
    """The catalogues on which it rests. Without one of them it is left out."""
    principles: tuple[str, ...] = ("friction", "particle")

    @property
    def path(self) -> str:
        return f"guides/{self.id}/"


class Table(Record, frozen=True):
    """Figures by size."""

    caption: Text
    columns: tuple[Citation, ...]


class Drawing(Record, frozen=True):
    panels: tuple[str, ...]
    keys: tuple[str, ...] = ()


class Library(Record, frozen=True):
    """site/guides/guides.toml."""

    guide: tuple[Guide, ...]
    figures: dict[str, Citation] = {}
    tables: dict[str, Table] = {}
    drawings: dict[str, Drawing] = {}


@cache
def load_library(sources: Path) -> Library:
    return read_source(sources / "guides" / "guides.toml", Library)


def available_guides(context: Context) -> list[Guide]:
    return [g for g in load_library(context.sources).guide if context.catalogues.keys() >= set(g.needs)]


def guides_for(context: Context, catalogue_id: str, principle: str | None = None) -> list[Guide]:
    """The guides that rest on a catalogue or on an earlier edition of it, for its pages to link to."""
    catalogue = context.catalogues[catalogue_id]
    principles = {principle} if principle else {f.principle for f in catalogue.families if f.principle}
    return [
        guide
        for guide in available_guides(context)
        if {catalogue.id, catalogue.edition_of} & set(guide.needs)
        and (not principles or principles & set(guide.principles))
    ]


class References:
    """What a guide's text may point at. A link whose target the dataset lacks becomes plain words."""

    def __init__(self, context: Context, guides: Sequence[Guide]) -> None:
        self._context = context
        self._guides = {guide.id: guide for guide in guides}
        self._known = {guide.id: guide for guide in load_library(context.sources).guide}
        self._errata = {erratum.id: erratum for erratum in context.dataset.errata}
        self._families = {series.path for series in context.lineup}

    def guide(self, guide_id: str, words: str | None = None) -> Markup:
        guide = self._known[guide_id]
        return self._link(
            guide.path if guide_id in self._guides else None, words or self._context.text(guide.title)
        )

    def family(self, catalogue_id: str, family_id: str, words: str) -> Markup:
        path = family_path(catalogue_id, family_id)
        return self._link(path if path in self._families else None, words)

    def product(self, catalogue_id: str, code: str) -> Markup:
        product = self._context.products.get((catalogue_id, code))
        return (
            Markup('<a href="%s">%s</a>') % (self._context.url(product), as_text(code))
            if product
            else as_text(code)
        )

    def calculator(self, method: str, words: str | None = None) -> Markup:
        return self._link(
            f"calculators/{METHODS[method].name}/", words or self._context.t(f"sizing.{method}.title")
        )

    def erratum(self, erratum_id: str) -> Markup:
        """A small tag behind a sentence that departs from what a catalogue prints."""
        if not (erratum := self._errata.get(erratum_id)):
            return Markup("")
        context = self._context
        return Markup('<a class="erratum-tag" href="%s" title="%s">%s</a>') % (
            context.url(erratum),
            as_text(context.text(erratum.explanation)),
            as_text(context.t("guides.erratum")),
        )

    def formula(self, method: str, *symbols: str, procedure: str | None = None) -> Markup:
        """Steps of a sizing method as the calculators evaluate them. Of several cases, the first."""
        declared = METHODS[method]
        own = declared.procedures[procedure].steps if procedure else ()
        steps = {step.symbol: step for step in (*declared.steps, *own)}
        equations = (
            Markup('<math displaystyle="true">%s<mo>=</mo>%s</math>')
            % (
                symbol_mathml(symbol),
                formula_mathml(cases(steps[symbol].formula)[0][1], self._context.language),
            )
            for symbol in symbols
        )
        return Markup('<div class="equations">%s</div>') % Markup("").join(equations)

    def _link(self, path: str | None, words: str) -> Markup:
        return (
            Markup('<a href="%s">%s</a>') % (self._context.url(path), as_text(words))
            if path
            else as_text(words)
        )


def make_pages(context: Context) -> Iterator[Output]:
    guides = available_guides(context)
    stages = {stage: [guide for guide in guides if guide.stage == stage] for stage in get_args(Stage)}
    yield context.page(
        "guides/",
        context.t("nav.guides"),
        "guides/index.html",
        {"stages": {stage: members for stage, members in stages.items() if members}},
        description=context.t("guides.lead"),
        terms=[context.every("nav.guides")],
    )
    references = References(context, guides)
    for index, guide in enumerate(guides):
        yield _guide_page(context, guide, references, guides[index + 1 : index + 2])
    yield _about_page(context)


def _guide_page(context: Context, guide: Guide, references: References, following: Sequence[Guide]) -> Page:
    library = load_library(context.sources)
    concepts = [concept for concept in load_glossary(context.sources).concept if concept.guide == guide.id]
    text = f"guides/{guide.id}.{context.language}.md"
    variables = {
        "guide": guide,
        "body": text,
        "cite": Quoter(context, library.figures),
        "tables": library.tables,
        "drawings": library.drawings,
        "see": references,
        "following": following,
    }
    try:
        page = context.page(
            guide.path,
            context.text(guide.title),
            "guides/guide.md",
            variables,
            description=context.text(guide.summary),
            parents=[(context.t("nav.guides"), "guides/")],
            styles=["calculator-math.css", "disclosure.css", "guides.css"],
            toc=True,
            kind="guide",
            terms=[guide.title, guide.keywords, *(concept.name for concept in concepts)],
        )
    except jinja2.TemplateNotFound as error:
        raise InputError(
            f"{context.sources / str(error.name)}: the guide '{guide.id}' needs this file"
        ) from error
    except (jinja2.TemplateError, KeyError) as error:
        raise InputError(f"{context.sources / text}: unknown name or bad syntax: {error}") from error
    return _spaced(context, page)


def _about_page(context: Context) -> Page:
    catalogues = context.dataset.catalogues
    figures = (f for c in catalogues for held in (c.facts, *(p.figures for p in c.products)) for f in held)
    page = context.page(
        "about/",
        context.t("nav.about"),
        f"guides/about.{context.language}.md",
        {"statuses": Counter(figure.status for figure in figures)},
        description=context.t("about.summary"),
        styles=["guides.css"],
        toc=True,
        terms=[context.every("nav.about"), context.every("about.keywords")],
    )
    return _spaced(context, page)


def _spaced(context: Context, page: Page) -> Page:
    return replace(page, body=french_spacing(page.body)) if context.language == "fr" else page
