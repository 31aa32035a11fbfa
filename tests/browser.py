"""What a real browser makes of a page, at the widths of a phone and of a laptop."""

import html
import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
needs_browser = pytest.mark.skipif(BROWSER is None, reason="needs Chromium or Chrome on the PATH")
WIDTHS = (360, 1280)

_FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--allow-file-access-from-files",
    *(["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
]  # fmt: skip

# Each page goes in a frame, because a headless window cannot be as narrow as a phone.
_MEASURE = """<pre id="found"></pre><script>
onload = () => found.textContent = JSON.stringify([...document.querySelectorAll("iframe")].map(frame => {
  const page = frame.contentDocument, all = query => [...page.querySelectorAll(query)];
  all("details").forEach(fold => fold.open = true);
  return {
    page: frame.src, width: frame.width,
    too_wide: [page.documentElement, ...all("header, header .scroll")].some(e => e.scrollWidth > e.clientWidth),
    links: all("a[href]").map(a => a.href), ids: all("[id]").map(e => e.id),
    broken_images: all("img").filter(image => !image.naturalWidth).length,
    formulas: all("math").filter(e => e instanceof frame.contentWindow.MathMLElement && e.clientWidth).length,
  };
}));
</script>"""


def inspect(pages):
    """For each page and width, what the browser measured with every fold open."""
    frames = "".join(
        f'<iframe src="{html.escape(page.as_uri())}" width="{width}" height="800"></iframe>'
        for page in pages
        for width in WIDTHS
    )
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        (harness := Path(folder, "harness.html")).write_text(f"<!DOCTYPE html>{frames}{_MEASURE}")
        command = [BROWSER, *_FLAGS, f"--user-data-dir={folder}/profile", "--dump-dom", harness.as_uri()]
        dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    return json.loads(html.unescape(re.search('<pre id="found">(.*?)</pre>', dom, re.DOTALL)[1]))


def problems(views):
    """Overflow, broken pictures, and links to a missing file or to a missing place in one of these pages."""

    def file_of(address):
        return Path(unquote(urlsplit(address).path))

    ids, found = {file_of(view["page"]): view["ids"] for view in views}, set()
    for view in views:
        name = file_of(view["page"]).name
        if view["too_wide"]:
            found.add(f"{name} overflows at {view['width']} px")
        if view["broken_images"]:
            found.add(f"{name} has a broken picture")
        if len(set(view["ids"])) < len(view["ids"]):
            found.add(f"{name} repeats an id")
        for link in filter(lambda link: link.startswith("file:"), view["links"]):
            file, place = file_of(link), unquote(urlsplit(link).fragment)
            if not file.is_file() or (place and place not in ids.get(file, ())):
                found.add(f"{name} has a broken link to {link.rpartition('/')[2]}")
    return sorted(found)
