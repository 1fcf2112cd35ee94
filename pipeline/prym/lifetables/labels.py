"""What the headings of a block say of each column: its function, and what tells it from its neighbours."""

import re

from prym.lifetables.blocks import SheetBlock
from prym.lifetables.meanings import Meaning, meaning
from prym.lifetables.words import age_span, is_label, is_period, is_summary, search_word, sexes_in, words_in
from prym.reading import headings
from prym.reading.delimited import cell

_CAPITAL = re.compile(r"(?<![A-Za-z])n?([LDPEM])[ _(]?[xX](?![a-z])")
_SMALL = re.compile(r"(?<![A-Za-z])n?([qldpem])[ _(]?[xyX](?![a-z])")
_YEARS_LEFT = re.compile(r"(?<![A-Za-z])T[ _(]?[xX](?![a-z])")
_X_OR_Y = re.compile(r"[qlp][ _(]?([xy])(?![a-zA-Z])")
_SEX_OF_AGE = {"x": "male", "y": "female"}


def meanings(block: SheetBlock) -> list[Meaning]:
    """For each column. Beside lx and dx, Lx is the years lived, and Dx and Px are something else again."""
    texts = [" ".join(block.own_headings(index)) for index in range(block.width)]
    small = {letter for text in texts for letter in _SMALL.findall(text)}
    sexes_by_letter = any(text.casefold() in ("f", "w", "v", "k", "h") for cells in block.head for text in cells)
    found = []
    for index, text in enumerate(texts):
        above = block.all_headings(index)
        own = _joined([heading for heading in above if not (sexes_by_letter and heading in ("m", "M"))])
        capital = _CAPITAL.search(text)
        lived = capital and capital[1] == "L" and _is_years_lived(block, index, texts)
        if capital and (lived or capital[1].lower() in small or (small and capital[1] in "DPM")):
            own = own._replace(kind="other")
        found.append(own)
    return found


def _is_years_lived(block: SheetBlock, index: int, texts: list[str]) -> bool:
    """Whether an Lx starts from no round number, and stands beside Tx or starts just below one at birth."""
    cells = block.body[0][1]
    if re.fullmatch("1[0 ,.]+", first := cell(cells, index)):
        return False
    at_birth = any(age_span(text) == (0, 1) for text in cells[:index])
    return any(map(_YEARS_LEFT.search, texts)) or (at_birth and first.startswith(("8", "9")))


def _joined(above: list[str]) -> Meaning:
    """Headings on several rows as one: a phrase may run over two, and the unit stand on a third."""
    each = [meaning(text) for text in above]
    per = next((one.per for one in each if one.per), None)
    if any(one.kind == "age" for one in each[:3]) and not (above[0] == "x" and meaning("".join(above[::-1])).kind):
        return Meaning("age")
    whole = meaning(" ".join(reversed(above[:3])))
    for count in range(1, len(above) + 1):
        for found in (meaning(" ".join(reversed(above[:count]))), each[count - 1]):
            if found.kind and found.kind != "duration":
                central = whole.kind == "m" and "central" in " ".join(above[:3]).casefold()
                return found._replace(kind="m" if central else found.kind, per=per)
    nearest = each[0] if each else Meaning("")
    return nearest._replace(per=per)


def labels(block: SheetBlock, indices: list[int]) -> list[str]:
    """What tells these columns apart: the rest of their headings, and headings that span them, such as "Males"."""
    rows, spare = [], []
    for at, cells in enumerate(block.head):
        row = _row_labels(block, at, indices)
        if len(set(row)) == 1:
            rows += [row] * is_label(row[0])
        elif block.is_title(cells) or all(re.fullmatch(r"\(?[0-9]{1,2}\)?", text) for text in row):
            spare.append(row)  # a title with a link beside it, or the numbers of the columns
        else:
            rows.append(row)
    while spare and len(set(zip(*rows, strict=True))) < len(indices):
        rows.append(spare.pop())
    found = [_without_repeats([row[at] for row in rows]) for at in range(len(indices))]
    return [label or "".join(block.own_headings(i)[:1]) * any(found) for i, label in zip(indices, found, strict=True)]


def _without_repeats(texts: list[str]) -> str:
    texts = list(dict.fromkeys(filter(None, texts)))
    words = [set(map(search_word, words_in(text))) for text in texts]
    return ", ".join(text for text, own in zip(texts, words, strict=True) if not any(own < other for other in words))


def _row_labels(block: SheetBlock, at: int, indices: list[int]) -> list[str]:
    cells = block.head[at]
    own = [cell(cells, index) for index in indices]
    if all(own) and not any(meaning(text).kind for text in own):
        return own
    spanning = [(index, text) for index, text in enumerate(cells) if text and not meaning(text).kind]
    # A row of sexes or years spans its columns also when it stands under the functions' names.
    free = block.is_title(cells) or all(is_label(text) and not is_summary(text) for _, text in spanning)
    spanned = headings.spanned([cells], block.width)[0] if free else block.spanned[at]
    texts = own if all(own) else _centred(spanning, indices) or [spanned[index] for index in indices]
    texts = ["" if meaning(text).kind == "age" else text for text in texts]
    symbols = [found[1] if (found := _X_OR_Y.match(text)) else "" for text in texts]
    if {"x", "y"} <= set(symbols):  # as actuaries write them, x is a man's age and y a woman's
        return [f"{text} {_SEX_OF_AGE.get(symbol, '')}".strip() for text, symbol in zip(texts, symbols, strict=True)]
    rests = [meaning(text).rest if meaning(text).kind and not is_label(text) else text for text in texts]
    return rests if len(set(rests)) == len(set(texts)) else texts


def _centred(spanning: list[tuple[int, str]], indices: list[int]) -> list[str]:
    """The headings for equal groups of the columns, if each stands somewhere over its group and not at its start."""
    people = [(index, text) for index, text in spanning if is_label(text) or sexes_in(text)]
    if len(people) > 1 and any(is_period(text) or sexes_in(text) for _, text in people):
        spanning = people
    if len(spanning) < 2 or len(indices) % len(spanning) or spanning[0][0] <= indices[0]:
        return []
    size = len(indices) // len(spanning)
    edges = [-1, *indices, 1 << 30]
    if all(edges[at * size] < index < edges[(at + 1) * size + 1] for at, (index, _) in enumerate(spanning)):
        return [text for _, text in spanning for _ in range(size)]
    return []
