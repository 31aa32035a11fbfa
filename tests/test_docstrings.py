"""Every public name documents its parameters, its result and an example, in numpydoc's format.

test_docs.py runs the examples. To check one name: pytest tests/test_docstrings.py -k fit_curves
"""

import dataclasses
import inspect
import re
from functools import cached_property

import pytest

import shortrates as sr
from shortrates.cli import commands as command_line

PUBLIC = {name: getattr(sr, name) for name in sr.__all__ if callable(getattr(sr, name))}


def sections(documented):
    parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.getdoc(documented) or "", flags=re.MULTILINE)
    return {"Summary": parts[0].strip(), **dict(zip(parts[1::2], parts[2::2], strict=True))}


def described(documented, *titles):
    """The names in these sections that have an indented description below them."""
    text = "\n".join(sections(documented).get(title, "") for title in titles)
    heads = re.findall(r"^(\S[^:\n]*)(?::.*)?\n +\S", text, re.MULTILINE)
    return {name for head in heads for name in re.findall(r"\w+", head)}


def arguments(function):
    return [name for name in inspect.signature(function).parameters if name not in ("self", "cls")]


def is_ours(thing):
    return str(getattr(thing, "__module__", "")).startswith("shortrates")


def function_gaps(function):
    found = sections(function)
    listed, taken = described(function, "Parameters", "Other Parameters"), arguments(function)
    signature = inspect.signature(function)
    if not found["Summary"]:
        yield "a summary"
    yield from (f"the parameter {name}" for name in taken if name not in listed)
    if all(each.kind is not each.VAR_KEYWORD for each in signature.parameters.values()):
        yield from (f"to drop {name}, which it does not take" for name in sorted(listed - set(taken)))
    if signature.return_annotation not in (None, "None") and not {"Returns", "Yields"} & set(found):
        yield "Returns"


def members(cls):
    """Public methods and properties. One that a public base class defines is judged there."""
    for name in dir(cls):
        owner = next((base for base in cls.__mro__ if name in vars(base)), None)
        if name[0] != "_" and is_ours(owner) and (owner is cls or owner not in PUBLIC.values()):
            yield name, vars(owner)[name]


def class_gaps(cls):
    if not (vars(cls).get("__doc__") or "").strip() or cls.__doc__.startswith(f"{cls.__name__}("):
        yield "a summary"
    if issubclass(cls, BaseException):
        return
    listed = described(cls, "Parameters", "Attributes")
    if dataclasses.is_dataclass(cls):
        fields = [field.name for field in dataclasses.fields(cls)]
    elif issubclass(cls, tuple):
        fields = cls._fields
    else:
        fields = arguments(cls) if is_ours(cls.__init__) or is_ours(cls.__new__) else []
    yield from (f"the field {name}" for name in fields if name[0] != "_" and name not in listed)
    for name, member in members(cls):
        if isinstance(member, property | cached_property):
            if name not in listed and not inspect.getdoc(getattr(cls, name)):
                yield f"the property {name}"
        elif inspect.isroutine(member) and name not in fields:
            yield from (f"{gap} in .{name}()" for gap in function_gaps(getattr(cls, name)))


def gaps(thing):
    found = list(class_gaps(thing) if inspect.isclass(thing) else function_gaps(thing))
    is_error = inspect.isclass(thing) and issubclass(thing, BaseException)
    if not is_error and ">>> " not in sections(thing).get("Examples", ""):
        found.append("Examples")
    return found


@pytest.mark.parametrize("name", PUBLIC)
def test_public_name_is_documented(name):
    missing = gaps(PUBLIC[name])
    assert not missing, f"the docstring of {name} needs {'; '.join(missing)}"


def test_gaps_are_found():
    def price(rate, maturity) -> float:
        """A price.

        Parameters
        ----------
        rate : float
            A decimal.
        maturity : float
        tenor : float
            In years.
        """

    assert gaps(price) == [
        "the parameter maturity",
        "to drop tenor, which it does not take",
        "Returns",
        "Examples",
    ]

    @dataclasses.dataclass
    class Result:
        """A result."""

        value: float

    assert gaps(Result) == ["the field value", "Examples"]


def test_every_option_has_help():
    options = [(name, each) for name in command_line.commands for each in command_line.commands[name].params]
    visible = [(name, each) for name, each in options if each.param_type_name == "option" and not each.hidden]
    assert [f"{name} {option.opts[0]}" for name, option in visible if not option.help] == []
