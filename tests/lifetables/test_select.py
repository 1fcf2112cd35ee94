"""Select tables, with rows of attained ages or of ages at selection. Every layout here holds the same made-up one."""

from fractions import Fraction

import pytest

from made_up_tables import SAMPLES, listed, refusal
from prym.lifetables import read


def rate(age, years):
    """At an attained age, so many years after selection."""
    return f"{0.01 * 1.1 ** (age - 60) * (0.6, 0.8, 1)[min(years, 2)]:.6f}"


def life(age):
    return (*(Fraction(rate(age + years, years)) for years in range(70 - age)), 1)


def by_issue(row="{x},{0},{1},{2}"):
    return "\n".join(row.format(*(rate(x + t, t) for t in range(3)), x=x, z=x + 2) for x in range(58, 68))


def by_attained(stairs=False):
    return "\n".join(
        ",".join([str(x), *("" if stairs and t < 2 and x - t > 66 else rate(x, t) for t in range(3))])
        for x in range(60, 70)
    )


def xtbml(attained, head=""):
    rows = "".join(
        f'<Axis t="{x}"><Axis><Y t="1">{rate(x, 0)}</Y><Y t="2">{rate(x + (not attained), 1)}</Y></Axis></Axis>'
        for x in range(60, 67)
    )
    last = "".join(f'<Y t="{x}">{rate(x, 2)}</Y>' for x in range(62, 70))
    names = "".join(f"<AxisDef><AxisName>{name}</AxisName></AxisDef>" for name in ("Age", "Duration"))
    axes = f"<MetaData>{names}</MetaData>"
    return (
        f"<XTbML><ContentClassification>{head}</ContentClassification><Table>{axes}<Values>{rows}</Values></Table>"
        f"<Table>{axes}<Values><Axis>{last}</Axis></Values></Table></XTbML>"
    )


SETTLED = {
    "durations": "Age x,Duration 0,Duration 1,Durations 2+\n" + by_attained(),
    "a title": "Values of q[x]+t\nAge x,Duration 0,Duration 1,Durations 2+\n" + by_issue(),
    "symbols at selection": "x,q[x],q[x]+1,qx+2,x+2\n" + by_issue("{x},{0},{1},{2},{z}"),
    "symbols in TeX": "[x],q_{[x]},q_{[x]+1},q_{x+2}\n" + by_issue(),
    "symbols at attained ages": "x,q[x],q[x-1]+1,qx\n" + by_attained(),
    "issue ages": ",Duration,,,\nIss. Age,1,2,Ult.,Att. Age\n" + by_issue("{x},{0},{1},{2},{z}"),
    "issue ages alone": "Issue age,Year 1,Year 2,Ultimate\n" + by_issue(),
    "attained ages": "Attained age,0,1,2+\n" + by_attained(),
    "durations out of order": "Issue age,Ultimate,Duration 2,Duration 1\n" + by_issue("{x},{2},{1},{0}"),
    "stairs": "Age,Select 0,Select 1,Ultimate\n" + by_attained(stairs=True),
    "a row for each duration": "attained age,duration,qx\n"
    + "\n".join(f"{x},{name},{rate(x, t)}" for x in range(60, 70) for t, name in enumerate([0, 1, "2+"])),
    "the 92 series": xtbml(True, "<TableIdentity>2360</TableIdentity>"),
    "the 00 series": xtbml(False, "<TableIdentity>2319</TableIdentity>"),
}


@pytest.mark.parametrize("layout", SETTLED)
def test_a_file_that_settles_its_rows_is_read_for_one_life_whole_and_as_ultimate(saved, layout):
    path = saved(SETTLED[layout])
    assert read(path, "select,61").q == life(61)
    whole, ultimate = read(path, "select"), read(path, "ultimate")
    assert whole.select[61] == life(61)[:2]
    assert whole.q == ultimate.q
    assert ultimate.q[63 - ultimate.first_age :] == life(61)[2:]
    assert not ultimate.select


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Age,Duration 0,Duration 1,Ultimate\n" + by_attained(), "attained"),
        ("Age,Duration 0,Duration 1,Ultimate\n" + by_issue(), "issue"),
        (xtbml(True, "<TableIdentity>9999</TableIdentity>"), "attained"),
        (xtbml(False, "<TableReference>CMI Working Paper</TableReference>"), "issue"),
    ],
    ids=["attained", "issue", "unknown number", "from the CMI"],
)
def test_where_nothing_settles_the_rows_the_user_is_asked(saved, text, rows):
    path = saved(text)
    assert listed(path, "select,61") == ["select,61,attained", "select,61,issue"]
    assert read(path, f"select,61,{rows}").q == life(61)


def test_select_survivors_give_the_rates_of_their_row(saved):
    path = saved("x,l[x],l[x]+1,lx+2,x+2\n60,1000,990,970,62\n61,975,965,940,63\n62,945,930,900,64\n")
    assert read(path, "select,61").q == (Fraction(10, 975), Fraction(25, 965), Fraction(40, 940), 1)
    assert read(path, "select").select[62] == (Fraction(15, 945), Fraction(30, 930))


def test_the_sexes_of_select_tables_side_by_side_are_kept_apart(saved):
    head = ",Males,,,Females,,\nIssue age,1,2,Ultimate,1,2,Ultimate\n"
    path = saved(head + by_issue("{x},{0}1,{1}1,{2}1,{0},{1},{2}"))
    assert read(path, "female,select,61").q == life(61)
    assert listed(path, "select,61") == ["males,select,61", "females,select,61"]


def test_the_sexes_may_stand_together_under_each_duration(saved):
    head = ",Year 1,,Year 2,,Ultimate,\nIssue age,Male,Female,Male,Female,Male,Female\n"
    assert read(saved(head + by_issue("{x},{0}1,{0},{1}1,{1},{2}1,{2}")), "female,select,61").q == life(61)


def test_a_life_that_lacks_a_select_rate_is_left_out_of_the_whole_with_a_note(saved):
    whole = read(saved(SETTLED["the 92 series"]), "select")
    assert list(whole.select) == list(range(60, 66))
    assert "Lives selected at 66 lack some rates, and are left out." in whole.notes


def test_select_rates_with_no_ultimate_ones_make_no_life(saved):
    assert "no ultimate rates" in refusal(saved("Issue age,1,2,3\n" + by_issue()), "select,61")
    assert "no ultimate rates" in refusal(saved("Issue age,Duration 0,Durations 2+\n" + by_issue("{x},{0},{2}")), "61")


def test_a_select_table_by_groups_of_ages_is_no_whole_basis(saved):
    path = saved((SAMPLES / "soa_select.xml").read_text("utf-8").replace('Axis t="59"', 'Axis t="58"'))
    assert "groups of ages" in refusal(path, "select")
