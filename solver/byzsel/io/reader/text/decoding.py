"""From bytes to text with \\n line ends."""

import codecs

from ....core.errors import InputError, quote

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
ZIP_SIGNATURE = b"PK\x03\x04"  # .xlsx and .ods
WORKBOOK_SIGNATURES = (ZIP_SIGNATURE, b"\xd0\xcf\x11\xe0")
_OTHER_FORMATS = {
    b"%PDF": "a PDF",
    b"{\\rtf": "rich text",
    b"\x1f\x8b": "compressed with gzip",
}


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """The text in the named encoding, or else in the one that the bytes show."""
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise InputError(f"this file is {kind}; save the values as .xlsx, CSV or plain text")
    encoding = encoding or _marked_encoding(data) or _unmarked_encoding(data, notes)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f"--encoding: {quote(encoding)} is not a known text encoding") from None
    except UnicodeError as error:
        problem = f"the text is not valid {encoding} ({error})"
        raise InputError(f"{problem}; name its encoding with --encoding") from None
    if "\0" in text:
        raise InputError("this is not a text file: it holds NUL characters")
    # Joined files have a mark in the middle, and DOS programs end a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a")
    if "\r" in text:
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
        # Code pages agree on digits and punctuation, so a wrong guess garbles only names.
        notes.append("not UTF-8, so read as Windows-1252; if names look wrong, use --encoding")
        missing_from_cp1252 = b"\x81\x8d\x8f\x90\x9d"
        return "latin-1" if any(byte in data for byte in missing_from_cp1252) else "cp1252"
    return "utf-8"
