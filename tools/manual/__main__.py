"""./manual: run the examples that changed, then build the site. Any warning of Sphinx fails the build."""

import contextlib
import io
import shutil
import subprocess
import sys
import traceback
from pathlib import Path

import click

from manual import examples, sources
from manual.pages import BUILD, ROOT, pages


def _passes(source: Path) -> bool:
    click.echo(f"Running the examples of {source.relative_to(ROOT)}")
    try:
        with contextlib.redirect_stderr(io.StringIO()):  # many examples warn on purpose
            examples.run(source)
    except examples.ExampleError as error:
        click.echo(error, err=True)
    except Exception:
        traceback.print_exc()
    return examples.recorded(source) is not None


@click.command()
@click.argument("names", metavar="[PAGE]...", nargs=-1)
@click.option(
    "--draft", is_flag=True, help="Run no examples but those of each PAGE, and show earlier outputs."
)
def main(names: tuple[str, ...], draft: bool) -> None:
    """Build the manual into site/. A PAGE, such as pricing.md, implies --draft."""
    if unknown := [name for name in names if not any(page.match(name) for page in pages())]:
        known = ", ".join(str(page.relative_to(ROOT)) for page in pages())
        raise click.UsageError(f"there is no page {unknown[0]}; the pages are {known}")
    draft = draft or bool(names)
    wanted = [page for page in pages() if any(map(page.match, names))]
    if not draft:
        wanted = [*examples.modules_with_examples(), *filter(examples.runnable, pages())]
    failed = [source.name for source in wanted if examples.recorded(source) is None and not _passes(source)]

    sources.write()
    site = ROOT / "site"
    if not draft:  # Sphinx reports a broken link only on a page that it reads again
        for folder in (site, BUILD / "doctrees"):
            shutil.rmtree(folder, ignore_errors=True)
    options = ["--quiet", "--fail-on-warning", "--conf-dir", Path(__file__).parent]
    sphinx = [sys.executable, "-m", "sphinx", *options, "--doctree-dir", BUILD / "doctrees"]
    warned = subprocess.run([*map(str, sphinx), sources.SOURCES, site]).returncode
    if failed:
        raise click.ClickException(f"the examples of {', '.join(failed)} failed")
    if warned:
        raise click.ClickException(
            "Sphinx gave the warnings above; correct them in docs/ or in the docstrings"
        )
    click.echo("Open site/index.html")


if __name__ == "__main__":
    main(prog_name="./manual")
