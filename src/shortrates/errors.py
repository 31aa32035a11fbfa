"""The package's exceptions and warnings. Bad input raises a plain ``ValueError``."""


class AccuracyError(ValueError):
    """A numerical method could not reach the accuracy asked of it."""


class RateFileError(ValueError):
    """A rate file is unreadable or ambiguous."""


class ModelCodeError(ValueError):
    """The file or class of a user's model cannot be used. The message gives the file and the line."""


class SourceUnavailableError(OSError):
    """A data source is out of reach."""


class ChecksumError(ValueError):
    """A pinned file is not the one that its checksum describes."""


class AccuracyWarning(UserWarning):
    """An approximation was used where its own diagnostics doubt it."""


class FitWarning(UserWarning):
    """A fit, or a price from it, should not be taken on trust."""


class RateFileWarning(UserWarning):
    """A rate file was read under an assumption that its owner should check."""


class InputWarning(UserWarning):
    """An argument is allowed, but looks like a slip: a rate in percent, or transposed states."""
