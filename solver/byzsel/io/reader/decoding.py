"""From bytes to text with \\n line ends."""

import codecs

from ...core.errors import InputError, quote

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel file",
    b"%PDF": "a PDF",
    b"{\\rtf": "rich text",
    b"\x1f\x8b": "compressed with gzip",
}


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise InputError(f"this file is {kind}; save the values as .xlsx, CSV or plain text")
    encoding = encoding or _marked_encoding(data) or _unmarked_encoding(data, notes)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f"--encoding: {quote(encoding)} is not a known text encoding") from None
    except UnicodeError as error:
        raise InputError(f"the text is not valid {encoding} ({error}); name its encoding with --encoding") from None
    if "\0" in text:
        raise InputError("this is not a text file: it holds NUL characters")
    # Joined files have a mark in the middle, and DOS programs end a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a")
    for line_end in ("\r\r\n", "\r\n", "\r"):
        text = text.replace(line_end, "\n")
    return text


def _marked_encoding(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _unmarked_encoding(data: bytes, notes: list[str]) -> str:
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    # In UTF-16 every digit and line end has a zero byte, always on the same side.
    if 8 * abs(even - odd) > len(data[:2000]):
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # Code pages agree on digits and punctuation, so a wrong guess can garble a name but not a value.
        notes.append("not UTF-8, so read as Windows-1252; if names look wrong, use --encoding")
        return "latin-1" if set(data) & {0x81, 0x8D, 0x8F, 0x90, 0x9D} else "cp1252"  # cp1252 lacks these
    return "utf-8"
