"""What a refusal or a warning of the command line becomes."""


class SubascentWarning(UserWarning):
    """Something was left out or assumed, or the solve was interrupted."""


class SubascentError(Exception):
    """The base of the errors below. By itself, it is a bug or a crash of Java."""

    result: object = None
    """The result, if the solve had ended and only writing a file failed."""


class InputError(SubascentError, ValueError):
    """A table or a keyword cannot be used, a file cannot be written, or Java has too little memory."""


class InfeasibleError(SubascentError):
    """There is no plan, or none was found."""


class BackendUnavailableError(SubascentError):
    """The back end or the Spark cluster asked for is not available."""


class JavaError(SubascentError):
    """Java 17 or later is missing, or does not start."""


BY_EXIT_CODE: dict[int, type[SubascentError]] = {2: InputError, 3: InfeasibleError, 4: BackendUnavailableError}
