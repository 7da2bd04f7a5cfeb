"""The one place where a user's bytes become text."""

import codecs
import re

from isletsweep.errors import InputError

UNREADABLE = "\N{REPLACEMENT CHARACTER}"

_MARKS = {  # UTF-32 first: its little-endian mark begins with UTF-16's
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_FOR_FILES = {"idna", "punycode", "raw-unicode-escape", "unicode-escape", "undefined", "utf-7"}


def decode(data: bytes, *, encoding: str | None = None, lenient: bool = False) -> str:
    """The text of a file, with newlines as "\\n" and no byte-order mark.

    UTF-8, UTF-16 and UTF-32 are recognised. A legacy code page cannot be, so it has to be named
    in `encoding`; a byte-order mark overrules the name. With `lenient`, bytes of an unnamed code
    page become `UNREADABLE` instead of an error, for a caller that checks each value it uses.
    """
    named = _codec(encoding) if encoding is not None else None
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    codec = marked or _wide_codec(data) or named or "utf-8"
    try:
        text = data.decode(codec, "replace" if lenient and codec == "utf-8" else "strict")
    except UnicodeDecodeError as error:
        line = _newlines(data[: error.start].decode(codec, "replace")).count("\n") + 1
        raise InputError(
            f"line {line} is not {codec.upper()} text (byte 0x{data[error.start]:02X}), so its "
            "characters could be misread. Save the file as UTF-8."
        ) from None
    text = _newlines(text).lstrip("\ufeff").rstrip("\x1a")  # DOS programs end with Ctrl-Z
    if control := re.search(r"[\x00-\x08\x0e-\x1a]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(
            f"line {line} holds binary data (0x{ord(control[0]):02X}). Save the file as UTF-8 text."
        )
    return text


def _codec(encoding: str) -> str:
    try:
        name = codecs.lookup(encoding).name
        if name not in _NOT_FOR_FILES:
            "".encode(name)  # refuses codecs, such as zlib, that are not for text
            return name
    except (LookupError, ValueError):
        pass
    raise InputError(
        f"{encoding[:40]!r} is not a text encoding. Give one such as 'cp1252' or 'mac_roman'.",
        "encoding",
    )


def _wide_codec(data: bytes) -> str | None:
    """UTF-16 or UTF-32 with no mark. Our files are mostly ASCII, so their zero bytes show it."""
    head = data[:4096]
    zero = tuple(2 * head[k::4].count(0) > len(head[k::4]) for k in range(4))
    patterns: dict[tuple[int, ...], str] = {
        (0, 1, 1, 1): "utf-32-le",
        (1, 1, 1, 0): "utf-32-be",
        (0, 1, 0, 1): "utf-16-le",
        (1, 0, 1, 0): "utf-16-be",
    }
    return patterns.get(zero)


def _newlines(text: str) -> str:
    # Windows writes CR CR LF when a program's own CR LF passes through text mode.
    return re.sub(r"\r{0,2}\n|\r", "\n", text) if "\r" in text else text
