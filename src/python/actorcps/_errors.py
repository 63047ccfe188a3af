"""What the package raises. An exception of the user's own code is passed on as it is."""


class Error(Exception):
    """The base of `InputError` and `RunError`."""


class InputError(Error, ValueError):
    """A scenario, a file or an argument cannot be used. The message is the tool's."""


class RunError(Error, RuntimeError):
    """A run could not go on: the user's code answered wrongly or hung, or the engine was lost."""


class ResultWarning(UserWarning):
    """The results may mislead. Each is also in the result's `warnings`."""
