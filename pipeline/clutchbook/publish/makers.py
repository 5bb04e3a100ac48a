"""The modules that make the site's pages. Each has `make_pages(context)`."""

from importlib import import_module

from clutchbook.publish.context import PageMaker

MAKERS = (
    "home", "catalogues", "families", "products", "finder", "compare", "decoder",
    "calculators", "guides", "glossary", "errata", "downloads",
)  # fmt: skip


def page_makers(names: tuple[str, ...] = MAKERS) -> list[PageMaker]:
    modules = [f"clutchbook.publish.{name}" for name in names]
    return [import_module(module).make_pages for module in modules]
