"""The one error that users see."""


class InputError(ValueError):
    """Unusable input. The message names the place and the cause; the command line exits with 2."""
