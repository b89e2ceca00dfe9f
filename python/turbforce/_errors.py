"""One exception for each status of the C interface."""


class Error(Exception):
    """Any failure of turbforce. A call that fails has written nothing."""


class ArgumentError(Error, ValueError):
    """An argument that the call cannot take."""


class OptionError(Error, ValueError):
    """An unknown option, or a value that the option does not take."""


class FieldError(Error, ValueError):
    """A quantity that is missing or unknown, or has the wrong shape or type."""


class InvalidValueError(Error, ValueError):
    """A value that no particle or flow can have."""


class ResourceError(Error, MemoryError):
    """The system refused memory or threads."""


class InternalError(Error, RuntimeError):
    """A fault in the library. Only after this error may outputs be half written."""


class CaseError(Error, ValueError):
    """A case that cannot be run as it is written."""


class FileError(Error, OSError):
    """A file that cannot be read or written, or that is damaged."""


class DivergedError(Error, ArithmeticError):
    """A DNS whose velocity has grown without bound."""


class UnsupportedError(Error, NotImplementedError):
    """A feature that this build of the library leaves out."""


BY_STATUS: dict[int, type[Error]] = {
    1: ArgumentError,
    2: OptionError,
    3: FieldError,
    4: InvalidValueError,
    5: ResourceError,
    6: InternalError,
    7: CaseError,
    8: FileError,
    9: DivergedError,
    10: UnsupportedError,
}
