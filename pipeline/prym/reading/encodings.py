"""The encoding of a text file, from its bytes."""

import codecs
import re

_CHUNK = 1 << 20
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN = (
    r"(?<![^\W\x00-\x7f]{2})[äöüéèêëàâãçñáíóõúýåæøôîïû](?![^\W\x00-\x7f]{2})"
    r"|(?:(?<![^\W\d])[ÄÖÜÉÅØ]|(?<=[A-Z])[ÄÖÜÉÅØ](?![a-z]))(?![^\W\x00-\x7f]{2})"
    r"|[‰–—“”‘’«»©°±×€\u00a0](?![^\W\x00-\x7f])|(?<=[aeiouäöü])ß|§(?= ?[0-9])|(?<=[a-z])’(?=s\b)"
)
_HAN = "[年齢齡龄歳歲岁死亡率生存命表数數人男女性别別平均余餘概機尚計计合总總簡简易完全国國民]"
# A code page decodes almost anything. The right one gives the letters and signs that its users' tables have.
_CODE_PAGES = {
    "cp1252": _WESTERN,
    "mac-roman": _WESTERN,
    "cp1251": "(?<![A-Za-z])[А-Яа-я](?=[а-я])|(?<=[А-Яа-я]{2})[а-я]",
    "cp932": _HAN,
    "gb18030": _HAN,
    "cp950": _HAN,
    "cp949": "[연령나이세사망확률생존자명표남녀여전체기대별수완간]",
}


def encoding(data: bytes) -> str:
    """The name of the codec. Only one that begins with `utf` is certain; a legacy code page is the likeliest."""
    for mark, name in _MARKS.items():
        if data.startswith(mark):
            return name
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    if _is_utf8(data):
        return "utf-8-sig"
    sample = b"\n".join(line for line in data[:_CHUNK].splitlines() if not line.isascii())
    return max(_CODE_PAGES, key=lambda page: _familiar_bytes(sample, page))


def decoded(data: bytes) -> str:
    return data.decode(encoding(data), "replace")


def first_character(data: bytes) -> str:
    """The first that is not blank, in any encoding."""
    return data[:4096].translate(None, b"\0 \t\r\n\xef\xbb\xbf\xfe\xff")[:1].decode("latin-1")


def is_familiar(text: str, page: str) -> bool:
    """Whether all that is not ASCII in `text` is what one expects from the legacy code page that decoded it."""
    return re.sub(_CODE_PAGES[page], "", text).isascii()


def _is_utf8(data: bytes) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), _CHUNK):
            decoder.decode(data[start : start + _CHUNK], final=start + _CHUNK >= len(data))
    except UnicodeDecodeError:
        return False
    return True


def _familiar_bytes(sample: bytes, page: str) -> int:
    familiar = "".join(re.findall(_CODE_PAGES[page], sample.decode(page, "replace")))
    # Chance seldom makes one of the few characters of two bytes that are listed, so these count double.
    return len(familiar.encode(page)) ** 2 // max(len(familiar), 1)
