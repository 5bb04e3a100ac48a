"""Options that several commands share."""

from pathlib import Path

import click

from clutchbook.resources import RAW

raw_option = click.option(
    "--raw",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    default=RAW,
    metavar="DIR",
    help="Use this folder of catalogues in place of the bundled one.",
)
sources_option = click.option(
    "--sources",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    metavar="DIR",
    help="Read the documents in this folder in place of their excerpts.",
)
password_option = click.option(
    "--password", envvar="CLUTCHBOOK_PDF_PASSWORD", help="The password of a protected PDF."
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
