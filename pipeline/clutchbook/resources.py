"""Where the catalogues, schemas and site sources lie, in a checkout and in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

# An editable install leaves a stale copy in site-packages, so only the folder beside this file counts.
ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parents[1]
RAW = ROOT / "raw"
SCHEMA = ROOT / "schema"
SITE = ROOT / "site"
RELEASES = SITE / "releases"
MKDOCS_CONFIG = ROOT / "mkdocs.yml"
