"""The library's messages name functions and keyword arguments. Here they become commands and flags."""

import re

import click

from shortrates.cli.contents import COMMANDS, ENTRIES

_COMMAND_OF = {function: name for name, entry in ENTRIES.items() for function in entry.functions}
_TERM = re.compile(
    r"""
    (?<!\w)'[^']*'                          # left alone: what the user wrote
    | (?<![\w/\\.:-]) (?:sr\.)? (?P<called>\w+) \( (?P<arguments> (?:[^()] | \([^()]*\))* ) \)
    | the\ option\ (?P<option>\w+)
    | the\ options\ (?P<options>\w+ (?:,\ \w+)* \ and\ \w+)
    | the\ method\ (?P<method>\w+)
    | (?: (?<=\buse\ ) | (?<=Vasicek,\ or\ ) | (?<=Gaussian\ model\ \() ) (?P<gaussian>gamma\ =\ 0) (?!\.?\d)
    | (?P<gaussian_legs>set\ gamma_d\ and\ gamma_e\ both\ to\ 0)
    | (?<=\bgive\ ) (?P<valued>\w+) (?=\ a\ value)
    | (?P<clause>;|,\ or\b)
    | (?<![\w/\\.:"-]) (?:                  # no part of a path
        (?P<keyword>\w+)=
        (?: (?P<value>"[^"]*" | '[^']*' | \[.*?] | \(.*?\) | \{.*?} | True | False | -?\d+(?:\.\d+)?(?:e-?\d+)?) | )
        | (?:sr\.)? (?P<name>[a-z]\w*_\w+ | (?<=\bincrease\ )draws
            | (?: (?<=\bwith\ ) | (?<=\bout\ of\ ) ) fixed (?=[,;.]|$|\ (?:and|or|at)\b))
        (?:\ \(the\ command\ [\w-]+\))?
    ) (?= \.?(?:[\s,;)]|$) | :(?:\s|$) )
    """,
    re.VERBOSE,
)
Flags = dict[str, click.Option]


def in_terms_of_flags(message: str, command: click.Command | None = None, prefix: str = "") -> str:
    """Rewrite what ``command`` offers, by default the running one, and leave the rest as it is.

    For a message about a further file, ``prefix`` is that of its options, such as "european".
    """
    context = click.get_current_context(silent=True)
    own = _flags(command or (context.command if context else None))
    if prefix:
        start = f"{_as_name(prefix)}_"
        own |= {name.removeprefix(start): option for name, option in own.items() if name.startswith(start)}
    if "volatilities" in own and "(see Shifted)" in message:
        del own["shift"]  # that flag shifts Black volatilities, and the model's own shift is typed as shift=X
    if "joint" in own:
        message = message.replace('use risk_free="fit_curves"', "leave out --joint")
    return _rewritten(_with_reading_flags(message, own), own)


def _with_reading_flags(message: str, flags: Flags) -> str:
    """The reader's options whose flags have another form or name."""
    if "dayfirst" in flags:
        day, month = flags["dayfirst"].opts[0], flags["dayfirst"].secondary_opts[0]
        message = message.replace("set the option dayfirst to true or false", f"add {day} or {month}")
        message = message.replace("dayfirst or date_format", f"dayfirst, {month} or the option date_format")
    return message.replace("the option maturities", "the option map") if "map" in flags else message


def _rewritten(message: str, own: Flags) -> str:
    flags = own  # after the name of another command, its flags hold until the clause ends

    def term(match: re.Match[str]) -> str:
        nonlocal flags
        if match["clause"]:
            flags = own
        elif match["gaussian"] or match["gaussian_legs"]:
            powers = [flags[name] for name in ("gamma", "gamma_d", "gamma_e") if name in flags]
            typed = " ".join(_spelled(power, "0") for power in powers)
            return f"{'use ' if match['gaussian_legs'] else ''}{typed}" if typed else match[0]
        elif match["valued"]:
            return _spelled(flags[match[0]], "") if match[0] in flags else match[0]
        elif match["options"]:
            return re.sub(
                r"\w+", lambda w: _spelled(flags[w[0]], "") if w[0] in flags else w[0], match["options"]
            )
        elif match["called"] == "Shifted" and "model" in flags:  # any model takes shift=X
            return match["arguments"].removeprefix("model=..., ") if "=..." in match[0] else match[0]
        elif match["method"]:
            offered = getattr(flags["method"].type, "choices", ()) if "method" in flags else ()
            return f"--method {match['method']}" if match["method"] in offered else match[0]
        elif name := _COMMAND_OF.get(match["called"] or match["name"]):
            flags = _flags(COMMANDS[name])
            keywords = [each for each in _TERM.finditer(match["arguments"] or "") if each["keyword"]]
            if any(each["keyword"] not in flags for each in keywords):
                return match[0]  # only Python can make this call
            return " ".join(["shortrates", name, *map(term, keywords)])
        # Of bare names, gamma_d and short_rate may also stand for the quantity itself.
        elif not match["name"] or match["name"].endswith(("_bounds", "fixed", "draws")):
            option = flags.get(match["option"] or match["keyword"] or match["name"])
            return _spelled(option, match["value"] or "") if option else match[0]
        return match[0]

    return _TERM.sub(term, message)


def _spelled(option: click.Option, value: str) -> str:
    flag = max(option.opts, key=len)
    if option.is_flag:
        return next(iter(option.secondary_opts), f"no {flag}") if value == "False" else flag
    value = re.sub(r"""\(["']([\w-]+)["'], *\{["']""", r"\1:", value)  # ("cir", {"shift": 1}) is cir:shift=1
    items = re.findall(r"[^\s\"',()\[\]{}]+", re.sub(r"[\"']: *", "=", value))
    between = f" {flag} " if option.multiple else " " if option.nargs > 1 else ","
    return f"{flag} {between.join(items)}".rstrip()


def _as_name(flag: str) -> str:
    return flag.lstrip("-").replace("-", "_")


def _flags(command: click.Command | None) -> Flags:
    """By the name in Python, and by the flag's own. A group has those of its commands that save a fit."""
    if isinstance(command, click.Group):
        each = map(_flags, reversed(list(command.commands.values())))
        return {name: option for flags in each if "save" in flags for name, option in flags.items()}
    options = [option for option in getattr(command, "params", ()) if isinstance(option, click.Option)]
    by_flag = {_as_name(flag): option for option in options for flag in option.opts if flag.startswith("--")}
    return by_flag | {str(option.name): option for option in options}
