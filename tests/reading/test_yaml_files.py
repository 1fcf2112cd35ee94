import pytest

from prym.errors import InputError
from prym.reading.yaml_files import load

TEXT = "name: Français\nc: 1.10\nq: [1e-3, 010]\nprinted: false\nword: 'no'\nempty:\n"


def loaded(tmp_path, content):
    (path := tmp_path / "file.yaml").write_bytes(content if isinstance(content, bytes) else content.encode())
    return load(path)


@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252")),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT.replace(": ", ":\t").replace("\n", "\t# note\n"),
        TEXT.replace(": ", ":\xa0"),
    ],
)
def test_numbers_stay_text_however_the_file_was_saved(tmp_path, content):
    expected = {"name": "Français", "c": "1.10", "q": ["1e-3", "010"], "printed": False, "word": "no", "empty": None}
    assert loaded(tmp_path, content) == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a: 1\na: 2", "line 2: the key 'a' is given twice"),
        ("a:\n\tb: 1", "line 2: a tab"),
        ("a: 1\nb: [1", "line 2"),
        ("- 1", "line 1: expected lines"),
        (b"PK\x03\x04", "line 1: a control character"),
        ("a: &a [*a]", "holds itself"),
        ("a: " + "[" * 5000, "nested"),
        ("a0: &a0 x\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12)), "more than 100000"),
        ("#" * 1_000_001, "larger than 1 MB"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_file_is_refused_with_its_name(tmp_path, content, message):
    with pytest.raises(InputError, match=f"file.yaml.*{message}"):
        loaded(tmp_path, content)


def test_a_tag_runs_nothing(tmp_path):
    assert loaded(tmp_path, "a: !!python/object/apply:print [1]") == {"a": ["1"]}


@pytest.mark.parametrize(("name", "encoding"), [("Français", "cp1252"), ("Таблица", "cp1251"), ("生命表", "cp932")])
def test_text_in_a_legacy_code_page_is_shown_as_it_was_read(tmp_path, caplog, name, encoding):
    assert loaded(tmp_path, f"a: 1\nname: {name}\n".encode(encoding))["name"] == name
    assert f"line 2: read as '{name}'" in caplog.text


@pytest.mark.parametrize(("name", "encoding"), [("Łódź", "cp1250"), ("Πίνακας", "cp1253"), ("Müller", "cp850")])
def test_text_in_a_code_page_that_is_not_known_is_refused(tmp_path, name, encoding):
    with pytest.raises(InputError, match=r"line 2: .* save the file as UTF-8"):
        loaded(tmp_path, f"a: 1\nname: {name}\n".encode(encoding))
