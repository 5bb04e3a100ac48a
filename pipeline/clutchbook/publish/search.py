"""The search index of one language."""

import json
from collections.abc import Iterable

from clutchbook.publish.context import Context
from clutchbook.publish.pages import SearchEntry


def search_index(context: Context, entries: Iterable[SearchEntry]) -> str:
    rows = [[e.path, e.title, e.description, e.kind, " ".join(e.terms)] for e in entries]
    return json.dumps({"strings": context.strings("search"), "entries": rows}, ensure_ascii=False)
