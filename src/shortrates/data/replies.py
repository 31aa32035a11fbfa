"""What a publisher's reply says: a complaint, an empty table, or perhaps quotes."""

import csv
import html
import io
import json
import re

from shortrates.data.reading.values import is_missing

_LONGEST_MESSAGE = 300


def text_of(content: bytes) -> str:
    return content.decode("utf-8-sig", errors="replace").strip()


def is_web_page(text: str) -> bool:
    return re.match(r"(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|h1)", text, re.IGNORECASE) is not None


def complaint(text: str) -> str:
    """The service's own message, in brackets, from JSON, SDMX's XML, a web page or plain text."""
    try:
        message = "; ".join(dict.fromkeys(_sentences(json.loads(text))))
        message = message.partition(": <?xml")[0]  # the ECB appends the whole query
    except (ValueError, RecursionError):
        message = text[:20_000]
        if message.startswith("<"):
            message = html.unescape(re.sub(r"(?is)<(script|style)\b.*?</\1>|<[^<>]*>", " ", message))
    message = " ".join("".join(c if c.isprintable() else " " for c in message).split())
    return f" ({message[:_LONGEST_MESSAGE]})" if message else ""


def _sentences(value: object) -> list[str]:
    if isinstance(value, dict):
        keys = ("title", "detail", "message", "error", "errors")
        return _sentences([value[key] for key in keys if key in value])
    if isinstance(value, list):
        return [sentence for item in value for sentence in _sentences(item)]
    return [value] if isinstance(value, str) and value else []


def is_empty_table(text: str) -> bool:
    """Whether this is a sound SDMX or Bundesbank table whose quotes, if any, are all marked as missing.

    Whatever else fails to read is a fault, and no empty period.
    """
    try:
        separator = ";" if ";" in text.partition("\n")[0] else ","
        header, *rows = filter(None, csv.reader(io.StringIO(text), delimiter=separator, strict=True))
    except (csv.Error, ValueError):
        return False
    if "OBS_VALUE" in header:
        column = header.index("OBS_VALUE")
        return all(len(row) == len(header) and is_missing(row[column]) for row in rows)
    return not header[0] and all(len(row) > 1 and _is_description_or_holiday(*row[:2]) for row in rows)


def _is_description_or_holiday(name: str, value: str) -> bool:
    if re.fullmatch(r"\d{4}-\d\d-\d\d", name):
        return is_missing(value)
    return not re.search(r"\d", name) and not re.fullmatch(r"-?\d+[.,]\d+", value)
