"""Builds the languages side by side, then the files that they share."""

from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from clutchbook.model.base import LANGUAGES, Language
from clutchbook.model.dataset import Dataset
from clutchbook.publish.context import Context
from clutchbook.publish.languages import run_mkdocs, write_sources
from clutchbook.publish.makers import MAKERS, page_makers


def write_site(
    dataset: Dataset,
    site_dir: Path,
    data_dir: Path,
    languages: Sequence[Language] = LANGUAGES,
    makers: tuple[str, ...] = MAKERS,
) -> None:
    page_makers(makers)
    with ProcessPoolExecutor(len(languages)) as pool:
        for job in [pool.submit(_build, dataset, code, site_dir, data_dir, makers) for code in languages]:
            job.result()
    if "downloads" in makers and page_makers(("downloads",)):
        from clutchbook.publish.downloads import write_root_files

        write_root_files(dataset, site_dir, data_dir)


def _build(
    dataset: Dataset, language: Language, site_dir: Path, data_dir: Path, makers: tuple[str, ...]
) -> list[str]:
    with TemporaryDirectory(prefix="clutchbook-") as folder:
        context = Context(dataset, language, data_dir)
        paths = write_sources(context, page_makers(makers), Path(folder), site_dir / language)
        run_mkdocs(Path(folder))
    return paths
