"""The package's exceptions and warnings. Bad input raises a plain ``ValueError``."""


class AccuracyError(ValueError):
    """A numerical method could not reach the requested accuracy.

    No result is returned. The message says what to change, such as the method or its tolerance.

    Examples
    --------
    >>> import shortrates as sr
    >>> issubclass(sr.AccuracyError, ValueError)
    True
    """


class RateFileError(ValueError):
    """A file of rates cannot be read, or can be read in more than one way.

    The message names the file, and either the line at fault or the option of `read_curves` that
    resolves the ambiguity. It is a ``ValueError``.

    Examples
    --------
    >>> import shortrates as sr
    >>> try:
    ...     sr.read_series("curves.csv")  # the file has seven series, and we chose none
    ... except sr.RateFileError as error:
    ...     print("option column" in str(error))
    True
    """


class ModelCodeError(ValueError):
    """The file or class of a user's model cannot be used. The message gives the file and the line."""


class SourceUnavailableError(OSError):
    """A download failed.

    The server did not answer, refused the request or sent something other than a table, or the
    environment variable ``SHORTRATES_OFFLINE`` forbids connections.

    Examples
    --------
    >>> import shortrates as sr
    >>> issubclass(sr.SourceUnavailableError, OSError)
    True
    """


class ChecksumError(ValueError):
    """An archived data file does not have the SHA-256 checksum that ``config/sources.csv`` records.

    The file is damaged or is another version. It is not used, and it does not enter the cache.

    Examples
    --------
    >>> import shortrates as sr
    >>> issubclass(sr.ChecksumError, ValueError)
    True
    """


class AccuracyWarning(UserWarning):
    """A result was returned, but its estimated numerical error is larger than the method aims for.

    This happens, for example, when an approximation for short maturities is used at a long one.

    Examples
    --------
    >>> import shortrates as sr
    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", sr.AccuracyWarning)  # stop at the first such warning
    ...     price = sr.bond_price(sr.Vasicek(kappa=0.5, theta=0.04, sigma=0.01), 5, 0.03)
    """


class FitWarning(UserWarning):
    """A fit, or a price computed from it, is unreliable in some respect.

    An estimator issues one for each entry of the fit's ``warnings``, and `load_fit` issues them again.
    The fit keeps them as `Finding` objects, so you can silence the warning and inspect them.

    Examples
    --------
    >>> import shortrates as sr
    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("ignore", sr.FitWarning)
    ...     fit = sr.fit_series(sr.read_series("overnight.csv"), "vasicek")
    >>> fit.findings[0].code
    'reversion_not_detected'
    """


class RateFileWarning(UserWarning):
    """A file of rates was read, but something in it needs checking.

    For example, a quote looks like a typing error, or a column was left out. `inspect_file` lists all
    such warnings. `download` issues one when some maturities have no quotes in the period.

    Examples
    --------
    >>> import shortrates as sr
    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", sr.RateFileWarning)  # stop at the first such warning
    ...     curves = sr.read_curves("curves.csv")
    """


class InputWarning(UserWarning):
    """An argument is valid, but is probably a mistake.

    Typical cases are a rate given in percent (3.5 for 0.035) and an array of states that is transposed.

    Examples
    --------
    >>> import shortrates as sr
    >>> issubclass(sr.InputWarning, UserWarning)
    True
    """
