"""Validated data, type codes and sizing for electromagnetic and magnetic particle clutches and brakes.

>>> import clutchbook
>>> book = clutchbook.load()
>>> brakes = book.frame("products").query("kind == 'brake'")
"""

from clutchbook.errors import InputError

# Every command imports this package, so it imports nothing, not even `typing`, until a name is used.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from clutchbook.api import Book, load, versions

__all__ = ["Book", "InputError", "load", "versions"]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from clutchbook import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
