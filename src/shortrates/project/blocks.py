"""Carrying a user's additions to a shipped file over to its next release, block by block.

A block is a rule or statement, a section of a schema, or a row of a CSV file. Of the earlier release only each
block's fingerprint is needed.
"""

import hashlib
import io
import re
import tokenize
from collections import Counter
from collections.abc import Iterator
from pathlib import PurePath

_STATEMENT = re.compile(r'(?:use rule \w+ as|rule|def) (\w+)|(\w+) = |(""")')
_NOT_CODE = (tokenize.NL, tokenize.COMMENT, tokenize.INDENT, tokenize.DEDENT, tokenize.ENDMARKER)


def can_merge(name: str) -> bool:
    return name.endswith(("Snakefile", ".smk", "config.schema.yaml", "sources.csv"))


def _statement_starts(text: str) -> Iterator[tuple[int, str]]:
    fresh = True
    for token in tokenize.generate_tokens(io.StringIO(text).readline):
        if token.type not in _NOT_CODE:
            if fresh and token.start[1] == 0 and token.string not in ("else", "elif", "except", "finally"):
                named = _STATEMENT.match(token.line)
                yield (
                    token.start[0] - 1,
                    "".join(named.groups("")) if named else token.line.partition("\n")[0],
                )
            fresh = token.type == tokenize.NEWLINE


def _starts(name: str, text: str) -> Iterator[tuple[int, str]]:
    """The first line of each block, and a key that an edit within the block leaves alone."""
    lines = enumerate(text.split("\n"))
    if PurePath(name).suffix == ".csv":
        return ((number, ",".join(line.split(",")[:2])) for number, line in lines if line)
    if PurePath(name).suffix == ".yaml":
        return ((number, key[0]) for number, line in lines if (key := re.match(r"(  )?[$\w]+:", line)))
    return _statement_starts(text)


def split(name: str, text: str) -> dict[str, str]:
    """Each block with the comments and blank lines above it."""
    lines, seen, starts = text.rstrip("\n").split("\n"), Counter[str](), {}
    for number, key in _starts(name, text):
        while number and lines[number - 1].lstrip()[:1] in ("", "#"):
            number -= 1
        seen[key] += 1
        starts[key if seen[key] == 1 else f"{key} {seen[key]}"] = number
    ends = [*starts.values(), len(lines)][1:]
    return {
        key: "\n".join(lines[start:end]) + "\n"
        for (key, start), end in zip(starts.items(), ends, strict=True)
    }


def fingerprint(block: str) -> str:
    code = (line.rstrip() for line in block.split("\n") if line.lstrip()[:1] not in ("", "#"))
    return hashlib.sha256("\n".join(code).encode()).hexdigest()[:10]


def merge(name: str, earlier: dict[str, str], mine: str, release: str) -> tuple[str, list[str]]:
    """The release's text with the user's changes, and the keys of the blocks that both changed: the release wins."""
    own, new = split(name, mine), split(name, release)
    result = {key: block for key, block in new.items() if key in own or key not in earlier}
    added: dict[str, str] = {}
    waiting, lost = "", []
    for key, block in own.items():
        if key not in earlier and key not in new:
            waiting += block
            continue
        if key in new:
            added[key], waiting = waiting, ""  # an addition stays above the block that followed it
        theirs = fingerprint(new[key]) if key in new else None
        if fingerprint(block) not in (earlier.get(key), theirs):
            if theirs == earlier.get(key):
                result[key] = block
            else:
                lost.append(key)
    return "".join(added.get(key, "") + block for key, block in result.items()) + waiting, lost
