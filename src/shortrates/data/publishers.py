"""Current data, for any period, from the publishers' own services."""

import datetime
import hashlib
import os
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

import pandas as pd

from shortrates.data import http, replies
from shortrates.data.periods import Period, period
from shortrates.data.reader import read
from shortrates.data.tenors import named_tenor, tenor_label
from shortrates.errors import RateFileWarning, SourceUnavailableError
from shortrates.numerics.checks import choice
from shortrates.progress import tracked


@dataclass(frozen=True)
class Service:
    name: str
    default_url: str
    query: dict[str, str]
    #: Text that each of its tables holds, however empty.
    signature: bytes
    reader: dict[str, Any]

    @property
    def variable(self) -> str:
        return f"SHORTRATES_{self.name.upper()}_URL"

    @property
    def url(self) -> str:
        return os.environ.get(self.variable, self.default_url).rstrip("/")


_BUNDESBANK = Service(
    "Bundesbank",
    "https://api.statistiken.bundesbank.de/rest/data",
    {"format": "csv", "lang": "en"},
    b"BBIG1",
    {},
)
_ECB = Service(
    "ECB",
    "https://data-api.ecb.europa.eu/service/data",
    {"format": "csvdata"},
    b"OBS_VALUE",
    {"date_column": "TIME_PERIOD", "column": "OBS_VALUE"},
)
_CBOE = Service(
    "Cboe",
    "https://cdn.cboe.com/api/global/us_indices/daily_prices",
    {},
    b"CLOSE",
    {"column": "CLOSE", "dayfirst": False},
)
_COUNTRIES = {
    "AT": "Austria", "BE": "Belgium", "DE": "Germany", "ES": "Spain", "FI": "Finland", "FR": "France", "GR": "Greece",
    "IE": "Ireland", "IT": "Italy", "NL": "Netherlands", "PT": "Portugal", "SI": "Slovenia", "SK": "Slovakia",
}  # fmt: skip
_EURIBOR_CODES = {"1w": "W01", "1m": "M01", "3m": "M03", "6m": "M06", "9m": "M09", "12m": "M12"}
_AAA_TENORS = ("3m", "6m", *(f"{years}y" for years in range(1, 31)))

#: Each series' service, and the path of each request: by maturity in years, by name, or None for a table.
SERIES: dict[str, tuple[Service, dict[Any, str]]] = {
    "euribor": (
        _BUNDESBANK,
        {
            named_tenor(tenor): f"BBIG1/D.D0.EUR.MMKT.EURIBOR.{code}.BID._Z"
            for tenor, code in _EURIBOR_CODES.items()
        },
    ),
    "eonia": (_ECB, {"eonia": "EON/D.EONIA_TO.RATE"}),
    "estr": (_ECB, {"estr": "EST/B.EU000A2X2A25.WT"}),
    "aaa_curve": (
        _ECB,
        {named_tenor(tenor): f"YC/B.U2.EUR.4F.G_N_A.SV_C_YM.SR_{tenor.upper()}" for tenor in _AAA_TENORS},
    ),
    "government_yields": (_ECB, {None: f"IRS/M.{'+'.join(_COUNTRIES)}.L.L40.CI.0000.EUR.N.Z"}),
    "vix": (_CBOE, {"vix": "VIX_History.csv"}),
}
#: A 404 for a later period needs no explanation.
_LAST_DAYS = {SERIES["euribor"][1][0.75]: pd.Timestamp("2018-11-30")}


def download(
    name: str, start: object = None, end: object = None, *, tenors: Sequence[str] | None = None
) -> pd.DataFrame:
    """Download market rates from their publisher.

    Parameters
    ----------
    name : {"euribor", "eonia", "estr", "aaa_curve", "government_yields", "vix"}
        The data set: Euribor from the Bundesbank; from the ECB, EONIA (until 2021), the euro short-term
        rate (from October 2019), the zero curve of AAA government bonds (3 months to 30 years), or the
        monthly 10-year yields of 13 euro countries; or the VIX index from Cboe.
    start, end : str or int, optional
        The first and last day, month or year, both included: ``"2024-06-30"``, ``"2024-06"`` or ``2024``.
        By default the whole history is fetched.
    tenors : sequence of str, optional
        For "euribor" and "aaa_curve", the maturities to fetch, such as ``["1m", "6m"]``. By default, all.

    Returns
    -------
    DataFrame, shape (dates, series)
        The quotes as decimals (the VIX, too, is divided by 100). The columns are maturities in years for
        curves, and names otherwise. ``attrs["sources"]`` records the URL, time, HTTP status and SHA-256
        checksum of each reply.

    Raises
    ------
    SourceUnavailableError
        If the service cannot be reached, or does not send a table.
    ValueError
        If the period has no quotes.

    Notes
    -----
    This function has been tested against a local server that imitates the services, but not against the
    services themselves. EMMI allows Euribor to be used for non-commercial purposes only.

    Examples
    --------
    >>> import shortrates as sr
    >>> euribor = sr.download("euribor", start=2024, tenors=["3m", "6m"])  # doctest: +SKIP
    """
    service, paths = SERIES[choice("the series", name, tuple(SERIES))]
    dates, paths = period(start, end), _chosen(name, paths, tenors)
    frames, records, empty = [], [], []
    for column, path in tracked(paths.items()):
        url = _url(service, path, dates)
        reply = http.get(url)
        records.append(_record(service, path, url, reply))
        frame = None if _means_empty_period(service, path, dates, reply) else _quotes(service, url, reply)
        frame = None if frame is None else dates.select(frame)
        if frame is None or frame.empty:
            empty.append(column)
        elif column is not None and frame.shape[1] > 1:
            raise SourceUnavailableError(
                f"{url} gave {frame.shape[1]} series, not one; the service may have changed"
            )
        else:
            frames.append(
                frame.rename(columns=_COUNTRIES) if column is None else frame.set_axis([column], axis=1)
            )
    if not frames:
        hint = {"eonia": "EONIA ended in 2021; see estr", "estr": "it starts in October 2019; see eonia"}
        raise ValueError(
            f"{service.name} has no {name} quotes {dates}; {hint.get(name, 'choose another period')}"
        )
    if empty:
        message = f"{service.name} has no {name} quotes for {', '.join(map(tenor_label, empty))} {dates}"
        warnings.warn(message, RateFileWarning, stacklevel=2)
    result = pd.concat(frames, axis=1, sort=True)
    result.attrs = {"sources": records}
    return result


def publisher_answers(name: str) -> bool:
    return http.answers(SERIES[name][0].url)


def _chosen(name: str, paths: dict[Any, str], tenors: Sequence[str] | None) -> dict[Any, str]:
    if not tenors:
        return paths
    offered = [years for years in paths if isinstance(years, float)]
    for tenor in tenors:
        if named_tenor(tenor) not in offered:
            raise ValueError(
                f"{name} has no tenor {tenor!r}; its tenors are: {', '.join(map(tenor_label, offered)) or 'none'}"
            )
    return {years: path for years, path in paths.items() if years in map(named_tenor, tenors)}


def _url(service: Service, path: str, dates: Period) -> str:
    if not service.query:  # a plain file
        return f"{service.url}/{path}"
    spelling = "%Y-%m" if "/M." in path else "%Y-%m-%d"
    ends = {"startPeriod": dates.first, "endPeriod": dates.last}
    query = service.query | {key: day.strftime(spelling) for key, day in ends.items() if day}
    return f"{service.url}/{path}?{urlencode(query)}"


def _record(service: Service, path: str, url: str, reply: http.Reply) -> dict[str, Any]:
    return {
        "file": path,
        "origin": "publisher",
        "publisher": service.name,
        "url": url,
        "status": reply.status,
        "fetched": datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds"),
        "sha256": hashlib.sha256(reply.content).hexdigest(),
        "unit": "percent",
    }


def _quotes(service: Service, url: str, reply: http.Reply) -> pd.DataFrame | None:
    """None if the reply is a table without quotes, or empty as the ECB's is for an empty period."""
    text = replies.text_of(reply.content)
    if reply.status in (200, 204) and not text and "Period=" in url:
        return None
    _require_table(service, url, reply)
    if replies.is_empty_table(text):
        return None
    return read(url, "table", {"unit": "percent", **service.reader}, reply.content)


def _require_table(service: Service, url: str, reply: http.Reply) -> None:
    text = replies.text_of(reply.content)
    if reply.status not in (200, 204):
        remedy = "try again later"
        if reply.status == 404:
            remedy = f"there is no such series, so check its key and {service.variable}"
        elif reply.status < 500:
            remedy = "the request was refused, so asking again will not help"
        raise SourceUnavailableError(f"{url} gave status {reply.status}{replies.complaint(text)}; {remedy}")
    if text.startswith(("<", "{", "[")) or service.signature not in reply.content:
        kind = "a web page" if replies.is_web_page(text) else "something else" if text else "nothing"
        raise SourceUnavailableError(
            f"{url} gave {kind}{replies.complaint(text)}, not a table; check for a proxy or login page, or try later"
        )


def _means_empty_period(service: Service, path: str, dates: Period, reply: http.Reply) -> bool:
    """A 404 stands for an empty period and for an unknown key alike. Asking for the last quote tells which."""
    if reply.status != 404 or not service.query or not (dates.first or dates.last):
        return False
    if replies.is_web_page(replies.text_of(reply.content)):
        return False
    if dates.first and path in _LAST_DAYS and dates.first > _LAST_DAYS[path]:
        return True
    url = f"{service.url}/{path}?{urlencode(service.query | {'lastNObservations': 1})}"
    _require_table(service, url, http.get(url))
    return True
