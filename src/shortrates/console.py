"""Output to a terminal or pipe whose encoding lacks some characters, as is usual on Windows."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "shortrates_spelled"
_SIGNS = {
    "\u2212": "-", "\u2013": "-", "\u2014": "-", "\u2018": "'", "\u2019": "'", "“": '"', "”": '"', "≤": "<=",
    "≥": ">=", "≈": "~", "±": "+/-", "\u00d7": "x", "·": "*", "√": "sqrt", "∞": "inf", "→": "->", "²": "^2",
}  # fmt: skip
#: Unicode does not split these into a letter and an accent.
_STROKED = str.maketrans("łŁøØđĐ\u0131", "lLoOdDi")


def plain_letters(text: str) -> str:
    """The text without its accents."""
    if text.isascii():
        return text
    parts = unicodedata.normalize("NFKD", text.translate(_STROKED))
    return "".join(part for part in parts if not unicodedata.combining(part))


def in_ascii(text: str) -> str:
    """Greek letters by name, others without accents, and the rest as escapes."""
    return text if text.isascii() else "".join(map(_spelled, text))


def _spelled(character: str) -> str:
    plain = _SIGNS.get(character) or plain_letters(character)
    name = unicodedata.name(plain[:1] or " ", "").replace("LAMDA", "LAMBDA").split()
    if name[:1] == ["GREEK"]:
        return name[-1].lower() if "SMALL" in name else name[-1].title()
    return plain if plain.isascii() else character.encode("ascii", "backslashreplace").decode()


def _respell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return in_ascii(error.object[error.start : error.end]), error.end


def spell_what_output_lacks() -> None:
    """From here on, printing never fails for want of a character."""
    codecs.register_error(_HANDLER, _respell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)
