from collections.abc import Iterator, Sequence

from clutchbook.check.registry import rule
from clutchbook.model.extraction import Extraction
from clutchbook.model.findings import Finding


@rule("row-code")
def a_rows_code_follows_the_grammar(
    extraction: Extraction, editions: Sequence[Extraction]
) -> Iterator[Finding]:
    for table in extraction.tables:
        for row in (row for row in table.rows if row.misspelt and row.products):
            message = f"table {table.spec.id} prints '{row.key}' for {', '.join(row.products)}"
            subject = f"{table.spec.id} {row.name}"
            yield Finding("row-code", extraction.id, subject, row.key, message, extraction.at(row.place))
