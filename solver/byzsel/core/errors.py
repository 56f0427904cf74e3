"""The one error class."""


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the place."""


def quote(thing: object, width: int = 40) -> str:
    """Show a piece of input in a message: on one line, and short."""
    try:
        text = repr(thing)
    except ValueError:  # it holds an integer past Python's limit on digits
        return f"a {type(thing).__name__}"
    return text if len(text) <= width else f"{text[: width - 4]}...{text[-1]}"
