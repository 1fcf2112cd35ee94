"""The layouts of statistical offices and actuarial bodies, with made-up numbers: each is read rightly or refused."""

import pytest

from made_up_tables import MEN, WOMEN, exact_q, listed, refusal, workbook, written
from prym.lifetables import read

FULL = "{m.q:.6f},{m.l:.0f},{m.d:.0f},{m.L:.0f},{m.T:.0f},{m.e:.2f}"


def across(name, values, digits=6):
    return ",".join([name, *(f"{value:.{digits}f}" for value in values)])


AGES_ACROSS = ",".join(map(str, range(101)))
ONE_TABLE = {
    "two rows of words and symbols, ages as intervals": written(
        "Table 2. Life table for males: Nowhere 2020\n"
        ",Probability of dying between ages x and x + 1,Number surviving to age x,"
        "Number dying between ages x and x + 1,Person-years lived between ages x and x + 1,"
        "Total number of person-years lived above age x,Expectation of life at age x\nAge (years),qx,lx,dx,Lx,Tx,ex",
        "{x}–{y}," + FULL,
    ).replace("100–101", "100 and over"),
    "Italian, per mille, with a P that is not p": written(
        "Età;Sopravviventi;Decessi;Probabilità di morte (per mille);Anni vissuti;"
        "Probabilità prospettive di sopravvivenza;Speranza di vita",
        "{x};{m.l:.0f};{m.d:.0f};{m.k:.3f};{m.L:.0f};{f.p:.7f};{m.e:.3f}",
        comma=True,
    ),
    "Brazilian, with a radix and a unit": written(
        "Idades;Probabilidades de Morte;Óbitos;;;;Expectativa de Vida\nExatas;entre Duas Idades Exatas;;;;;à Idade X\n"
        "(X);Q (X, N) (Por Mil);D (X, N);l ( X );L (X, N);T(X);E(X)",
        "{x};{m.k:.3f};{m.d:.0f};{m.l:.0f};{m.L:.0f};{m.T:.0f};{m.e:.1f}",
        comma=True,
    ).replace("\n100;", "\n100 ou mais;"),
    "Czech, with deaths Dx and population Px": written(
        "věk age,Dx,Px,qx,lx,dx,Lx,Tx,ex", "{x},{f.d:.0f},{f.L:.0f}," + FULL
    ),
    "Japanese, with weeks and months first": written(
        "令和簡易生命表（男）\n年齢,死亡率,生存数,死亡数,定常人口,,平均余命\nx,nqx,lx,ndx,nLx,Tx,ex\n"
        + "\n".join(f"{age},0.0001,99990,10,1900,8100000,81.05" for age in ["0週", 1, 2, 3, 4, "2月", 3, 6]),
        "{x}," + FULL,
    )
    .replace("\n0,", "\n0年,")
    .replace("\n100,", "\n100～,"),
    "Chinese, with months first": written(
        "年 齡,死亡機率,生存數\nX,qx,lx\n0M,0.002,100000\n1M,0.0003,99800\n2M,0.0002,99770", "{x},{m.q:.6f},{m.l:.0f}"
    ),
    "Chinese, per mille": written("年龄,死亡概率（‰）,尚存人数", "{x}岁,{m.k:.3f},{m.l:.0f}"),
    "Russian, with numbered columns": written(
        "Возраст x,Числа доживающих l(x),Вероятность умереть q(x)\nА,1,2", "{x},{m.l:.0f},{m.q:.6f}"
    ),
    "numbered columns, the ages too": written("Age,lx,qx\n1,2,3", "{x},{m.l:.0f},{m.q:.6f}"),
    "columns numbered in brackets": written("Age,lx,qx\n(1),(2),(3)", "{x},{m.l:.0f},{m.q:.6f}"),
    "a unit that only l shows": written("age,qx,lx", "{x},{m.h:.1f},{m.l:.0f}"),
    "a unit that only e shows": written("age,qx,ex", "{x},{m.h:.1f},{m.e:.2f}"),
    "a radix in the heading of q": written("age,qx (radix 100000)", "{x},{m.q:.6f}"),
    "a unit of l in the title": written("Survivors per 100,000 born alive\nage\tqx", "{x}\t{m.q:.6f}"),
    "a central rate beside q": written("Age,Central death rate,Mortality rate", "{x},{m.m:.6f},{m.q:.6f}"),
    "a central rate over two rows": written(
        ",Central,Initial\nAge,mortality rate,mortality rate", "{x},{m.m:.6f},{m.q:.6f}"
    ),
    "margins of error": written("Age,qx,m.e.(qx),qx lower 95% CI", "{x},{m.q:.6f},{f.q:.6f},{f.q:.6f}"),
    "camel case": written("AgeGrp,nMx,nQx,lx", "{x},{m.m:.6f},{m.q:.6f},{m.l:.0f}"),
    "a first age under 1": written("Age,qx", "{x},{m.q:.6f}").replace("\n0,", "\nUnder 1,"),
    "the two ends of each year": written("Od,Do,qx", "{x},{y},{m.q:.6f}"),
    "chances over five years too": written("age,qx,5qx", "{x},{m.q:.6f},{f.q:.6f}"),
    "ages with no heading": written(",qx", "{x},{m.q:.6f}"),
    "dots after the ages": written("Age,qx", "{x}-{y} . . . .,{m.q:.6f}"),
    "a population that is called px": written("Age,Population (px),Qx", "{x},{f.L:.0f},{m.q:.6f}"),
    "two languages": written("Age / Âge,qx", "{x} years / {x} ans,{m.q:.6f}"),
    "one duration": written("age,qx,duration", "{x},{m.q:.6f},0"),
    "three panels": "Age,qx,Age,qx,Age,qx\n"
    + "\n".join(",".join(f"{x},{MEN[x].q:.6f}" for x in range(row, 101, 37)) for row in range(37)),
    "ages across": "\n".join(
        ["Life table", f"Age,{AGES_ACROSS}", across("lx", (r.l for r in MEN), 0), across("qx", (r.q for r in MEN))]
    ),
    "ages across with no names": AGES_ACROSS + "\n" + across("", (row.q for row in MEN))[1:],
    "ages across in pages": "\n".join(
        f"x,{','.join(str(row.x) for row in page)}\n{across('qx', (row.q for row in page))}\n"
        for page in (MEN[:40], MEN[40:80], MEN[80:])
    ),
}
TWO_SEXES = {
    "functions over the sexes": written(
        ",Death probability,,Number of lives,\nAge,Male,Female,Male,Female",
        "{x},{m.q:.6f},{f.q:.6f},{m.l:.0f},{f.l:.0f}",
    ),
    "sexes over functions with footnotes": written(
        "Exact,Male,,,Female,,\nage,Death,Number of,Life,Death,Number of,Life\n"
        ",probability a,lives b,expectancy,probability a,lives b,expectancy",
        '{x},{m.q:.6f},"{m.l:,.0f}",{m.e:.2f},{f.q:.6f},"{f.l:,.0f}",{f.e:.2f}',
    ),
    "camel case": written("age,qxMale,qxFemale,lxMale,lxFemale", "{x},{m.q:.6f},{f.q:.6f},{m.l:.0f},{f.l:.0f}"),
    "sexes under the functions": written(
        "Age,lx,qx,lx,qx\n,Males,,Females,", "{x},{m.l:.0f},{m.q:.6f},{f.l:.0f},{f.q:.6f}"
    ),
    "run together": written("age,qxf,qxm", "{x},{f.q:.6f},{m.q:.6f}"),
    "run together, the sex first": written("age,maleqx,femaleqx", "{x},{m.q:.6f},{f.q:.6f}"),
    "x and y": written("Alter;qx;qy", "{x};{m.q:.6f};{f.q:.6f}", comma=True),
    "single letters": written("age,M,F", "{x},{m.q:.6f},{f.q:.6f}"),
    "a unit over both": written(",Deaths per 1000,\nAge,Male,Female", "{x},{m.k:.3f},{f.k:.3f}"),
    "deaths with a unit": written("Age,Male deaths per 1000,Female deaths per 1000", "{x},{m.k:.3f},{f.k:.3f}"),
    "one sex named as q": written("age,male qx,female", "{x},{m.q:.6f},{f.q:.6f}"),
    "French, per 100 000": written(
        ";Sexe masculin;;;Sexe féminin;;\nÂge x" + ";Survivants S(x) à l'âge x;Quotient de mortalité Q(x, x+1) "
        "pour 100 000 survivants à l'âge x;Espérance de vie E(x) à l'âge x" * 2,
        "{x};{m.l:.0f};{m.h:.1f};{m.e:.2f};{f.l:.0f};{f.h:.1f};{f.e:.2f}",
        comma=True,
    ),
    "Korean, under a year": written(
        "연령별,2023,2023,2023,2023,2023,2023\n연령별,기대여명(남자) (년),기대여명(여자) (년),"
        "사망확률(남자),사망확률(여자),생존자(남자),생존자(여자)",
        "{x}세,{m.e:.1f},{f.e:.1f},{m.q:.6f},{f.q:.6f},{m.l:.0f},{f.l:.0f}",
    ).replace("100세", "100세이상"),
    "Chinese, by the tables' names": written("年龄,男(CL1),女(CL2)", "{x},{m.q:.6f},{f.q:.6f}"),
    "Canadian, a row for each function": written(
        "REF_DATE,GEO,Age group,Sex,Element,UOM_ID,VECTOR,VALUE,STATUS,DECIMALS",
        "\n".join(
            f"2020/2022,Canada,{{x}} years,{sex},{name},223,v{{x}}{at}{own},{{{own}.{function}}},,{at}"
            for sex, own in (("Males", "m"), ("Females", "f"))
            for at, (name, function) in enumerate(
                {
                    "Number of survivors at age x (lx)": "l:.0f",
                    "Death probability between age x and x+1 (qx)": "q:.6f",
                    "Margin of error of the death probability (m.e.(qx))": "m:.4f",
                    "Number of life years lived between age x and x+1 (Lx)": "L:.0f",
                    "Life expectancy (in years) at age x (ex)": "e:.2f",
                }.items()
            )
        ),
    ),
    "European, with coded ages": written(
        "freq,indic_de,sex,age,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG",
        "A,DEATHRATE,M,Y{x},AT,2022,{m.m:.5f},\nA,PROBDEATH,F,Y{x},AT,2022,{f.q:.6f},e\n"
        "A,PROBDEATH,M,Y{x},AT,2022,{m.q:.6f},p\nA,SURVIVORS,M,Y{x},AT,2022,{m.l:.0f},",
    )
    .replace("Y0,", "Y_LT1,")
    .replace("Y100,", "Y_GE100,"),
    "Spanish, per mille in silence": written(
        "Sexo;Edad;Funciones;Periodo;Total",
        "\n".join(
            f"{sex};{{x}} años;{name};2022;{{{own}.{function}}}"
            for sex, own in (("Hombres", "m"), ("Mujeres", "f"))
            for name, function in (("Riesgo de muerte", "k:.3f"), ("Supervivientes", "l:.0f"))
        ),
        comma=True,
    ).replace("100 años", "100 y más años"),
    "Dutch": written(
        "Geslacht;Leeftijd (op 31 december);Perioden;Sterftekans (kans);Levenden (tafelbevolking) (aantal)",
        "Mannen;{x} jaar;2022;{m.q:.6f};{m.l:.0f}\nVrouwen;{x} jaar;2022;{f.q:.6f};{f.l:.0f}",
        comma=True,
    ),
    "ages across": "\n".join(
        [f"Sex,{AGES_ACROSS}", across("Male", (row.q for row in MEN)), across("Female", (row.q for row in WOMEN))]
    ),
    "ages across, under titles": "\n".join(
        [f"x,{AGES_ACROSS}"]
        + [
            f"{sex}\n{across('lx', (row.l for row in table), 0)}\n{across('qx', (row.q for row in table))}"
            for sex, table in (("Men", MEN), ("Women", WOMEN))
        ]
    ),
}
BY_YEAR = {
    "years across": written("Probabilities of death\n,2020,2021", "{x},{m.q:.6f},{f.q:.6f}"),
    "a unit in the title": written(
        "Period mortality rates (qx) per 100 000\nAttained age (years),2020,2021", "{x},{m.h:.1f},{f.h:.1f}"
    ),
    "European, with all keys in one cell": written(
        "freq,indic_de,sex,age,geo\\TIME_PERIOD\t2020 \t2021 ",
        "A,DEATHRATE,M,Y{x},AT\t{m.m:.5f} \t: \nA,PROBDEATH,M,Y{x},AT\t{m.q:.6f} \t{f.q:.6f} e",
    ),
    "years down": "\n".join(
        [
            "Death probabilities by age and year",
            f"Year,{AGES_ACROSS}",
            across("2020", (row.q for row in MEN)),
            across("2021", (row.q for row in WOMEN)),
        ]
    ),
    "Swedish, with functions in the rows": written(
        '"table content","age","2020","2021"',
        '"death risks (per thousand)","{x} years",{m.k:.3f},{f.k:.3f}\n'
        '"survivors of 100 000 live births","{x} years",{m.l:.0f},{f.l:.0f}',
    ),
}


@pytest.mark.parametrize("layout", ONE_TABLE)
def test_one_table_is_read_whatever_its_layout(saved, layout):
    reading = read(saved(ONE_TABLE[layout]))
    assert (reading.first_age, reading.q[:-1]) == (0, exact_q(MEN))
    assert "Warning" not in " ".join(reading.notes)


@pytest.mark.parametrize(
    ("layouts", "names", "layout"),
    [(TWO_SEXES, ("male", "female"), name) for name in TWO_SEXES] + [(BY_YEAR, (2020, 2021), name) for name in BY_YEAR],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_two_tables_are_listed_and_each_is_read_by_its_word(saved, layouts, names, layout):
    path = saved(layouts[layout])
    assert len(listed(path)) == 2
    for name, table in zip(names, (MEN, WOMEN), strict=True):
        reading = read(path, name)
        assert reading.q[:-1] == exact_q(table)
        assert "Warning" not in " ".join(reading.notes)


@pytest.mark.parametrize(
    ("layout", "encoding"),
    [
        ("Japanese, with weeks and months first", "cp932"),
        ("Chinese, with months first", "big5"),
        ("Chinese, per mille", "gbk"),
        ("Russian, with numbered columns", "cp1251"),
        ("Korean, under a year", "cp949"),
    ],
)
def test_a_national_code_page_reads_as_utf8_does(saved, layout, encoding):
    text, table = (ONE_TABLE[layout], None) if layout in ONE_TABLE else (TWO_SEXES[layout], "male")
    assert read(saved(text.encode(encoding)), table) == read(saved(text), table)


def test_headings_centred_over_their_groups_name_the_right_columns(saved):
    head = ",,Males,,,Females,\nAge,Light,Medium,Heavy,Light,Medium,Heavy"
    path = saved(written(head, "{x},{m.q:.6f},{m.m:.6f},{m.m:.6f},{f.q:.6f},{f.m:.6f},{f.m:.6f}"))
    assert (read(path, "male,light").q[:-1], read(path, "female,light").q[:-1]) == (exact_q(MEN), exact_q(WOMEN))


def test_a_table_under_a_bare_name_is_offered_beside_those_headed_q(saved):
    path = saved(
        written(
            "Base table and trend,,,,Born:,1935\nx,Basis M,Trend M,Age,qx,äx",
            "{x},{m.q:.6f},0.02,{x},{f.q:.6f},{f.e:.2f}",
        )
    )
    assert [read(path, option).q[:-1] for option in listed(path)] == [exact_q(MEN), exact_q(WOMEN)]


def test_survivors_under_a_name_need_no_round_radix(saved):
    assert (
        read(saved(written("x,AM92", "{x},{m.l:.4f}", ages=slice(17, None)))).notes[0].startswith("Read l at ages 17")
    )


@pytest.mark.parametrize(("title", "count"), [("Pensioners", 2), ("Employees (continued)", 1), ("- 2 -", 1)])
def test_later_ages_under_a_new_title_are_a_new_table(saved, title, count):
    row = "{x},{m.q:.6f}"
    path = saved(
        written("Employees\nage,qx", row, ages=slice(50)) + written(f"{title}\nage,qx", row, ages=slice(50, None))
    )
    assert listed(path) == ["employees", "pensioners"] if count == 2 else read(path).q[:-1] == exact_q(MEN)


def test_a_sex_with_rough_rates_is_not_passed_over_for_the_other(saved):
    assert listed(saved("age,male,female\n60,.01,.02\n61,.02,.01\n62,.03,.03\n63,.04,.02\n")) == ["male", "female"]


def test_a_q_of_one_sex_does_not_hide_an_l_of_the_other(saved):
    path = saved(written("age,qx male,lx female", "{x},{m.q:.6f},{f.l:.0f}"))
    assert listed(path) == ["male", "female"]
    assert "Warning" not in " ".join(read(path, "male").notes)


def test_beside_h_for_hombres_m_is_not_taken_for_male(saved):
    path = saved(written("edad,H,M", "{x},{m.q:.6f},{f.q:.6f}"))
    assert listed(path, "male") == ["h", "m"]
    assert read(path, "M").q[:-1] == exact_q(WOMEN)


def test_sexes_in_code_are_listed_by_their_code(saved):
    path = saved(written("Płeć,Wiek,qx", "1,{x},{m.q:.6f}\n2,{x},{f.q:.6f}"))
    assert [read(path, option).q[:-1] for option in listed(path)] == [exact_q(MEN), exact_q(WOMEN)]


def test_a_word_that_a_title_and_a_heading_have_fits_both(tmp_path):
    wide = [["Age", "Males", "Females"], *([m.x, m.q, f.q] for m, f in zip(MEN, WOMEN, strict=True))]
    narrow = [["Life table for males"], ["Age", "qx"], *([m.x, m.q] for m in MEN)]
    workbook(tmp_path / "book.xlsx", {"North": wide, "South": narrow})
    assert listed(tmp_path / "book.xlsx", "males") == ["north,males", "south"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (written("Expectation of life\nAge,2020,2021", "{x},{m.e:.1f},{f.e:.1f}"), "--holds"),
        (written("Population by age and sex\nAge,Males,Females", "{x},{m.L:.0f},{f.L:.0f}"), "--holds"),
        (written("Force of mortality\nAge,Males,Females", "{x},{m.m:.6f},{f.m:.6f}"), "--holds"),
        (written("Age,Deaths,Exposure,Rate", "{x},{m.d:.0f},{m.L:.0f},{m.m:.6f}"), "--holds m"),
        (written("Mortality rates per 1000 population\nAge,Total", "{x},{m.m:.6f}"), "--holds m"),
        (written("Age,Taux de mortalité", "{x},{m.m:.6f}"), "--holds m"),
        (written('"","qx"', '"{y}",{m.q:.6f}'), "may number the rows"),
        (written('"qx"', '"{y}" {m.q:.6f}'), "may number the rows"),
        (",lx\n" + "".join(f"{at},{row.l:.0f}\n" for at, row in enumerate(MEN[20:])), "may number the rows"),
        (written("t,qx", "{y},{m.q:.6f}"), "may number the rows"),
        (written("age,Lx,ex", "{x},{m.L:.0f},{m.e:.2f}"), "--holds"),
        (written("x,A_x,2A_x", "{x},{m.q:.6f},{f.q:.6f}"), "--holds"),
        (written("age,F(x)", "{x},{m.q:.6f}"), "--holds"),
        (written("age,Probability of dying before age x", "{x},{m.q:.6f}"), "--holds"),
        (written("Age,Male deaths,Female deaths", "{x},{m.k:.0f},{f.k:.0f}"), "--holds"),
        (written("Term insurance premium rates\nAge,Male,Female", "{x},{m.k:.2f},{f.k:.2f}"), "premiums"),
        (written("Critical illness rates\nAge,Male,Female", "{x},{m.q:.6f},{f.q:.6f}"), "illness"),
        (written("age,mu_x", "{x},{m.m:.6f}"), "--holds"),
        (written("Age,Death rate", "{x},{m.m:.6f}"), "--holds m"),
        (written("Age,Lx,Tx,ex", "{x},{m.L:.0f},{m.T:.0f},{m.e:.2f}"), "--holds"),
        (written("Accidental death rates\nage,qx", "{x},{f.q:.6f}"), "accidental deaths"),
        (written("age,Selection factor", "{x},{f.q:.6f}"), "factors"),
        (written("age,qx", "{x},{m.p:.6f}"), "chances of living"),
        (written("age,qx", "{x},{m.h:.1f}"), "--unit"),
        (written("age,qx per 1000", "{x},{m.q:.6f}"), "would be alive at 101"),
        (written("age,qx", "{x},{m.q:.2f}"), "rounded to two decimals"),
        (written("age,qx", "{x},{m.q:.6f}", ages=slice(0, 101, 5)), "five-year groups"),
        (written("age,Male qx,Female qx", "{x}-{y}9,{m.q:.6f},{f.q:.6f}", ages=slice(0, 20, 5)), "five-year groups"),
        ("Age,0,5,10,15,20\nqx,0.004,0.001,0.001,0.002,0.003\n", "five-year groups"),
    ],
    ids=lambda text: text[:24],
)
def test_what_only_looks_like_a_life_table_is_refused_with_the_reason(saved, text, message):
    assert message in refusal(saved(text))


@pytest.mark.parametrize("heading", ["death rate", "Taux de mortalité"])
def test_a_death_rate_that_closes_with_one_is_q(saved, heading):
    assert read(saved(written(f"age,{heading}", "{x},{m.q:.6f}") + "101,1\n")).q == (*exact_q(MEN), 1)


@pytest.mark.parametrize("heading", ["mx", "m(x)", "nMx", "Central death rate"])
def test_an_m_that_ends_with_one_is_still_m(saved, heading):
    assert "--holds m" in refusal(saved(written(f"age,{heading}", "{x},{m.m:.6f}") + "101,1\n"))


def test_a_survival_curve_is_no_p(saved):
    path = saved("age,survival probability\n" + "".join(f"{row.x},{row.l / 1e5:.15f}\n" for row in MEN))
    assert "--holds l" in refusal(path)
    assert read(path, holds="l").q[:100] == pytest.approx(exact_q(MEN)[:100])


def test_a_q_with_a_bar_is_offered_too(saved):
    path = saved(written("Alter,l_x,q_x,qbar_x", "{x},{m.l:.0f},{m.q:.6f},{f.q:.6f}"))
    assert [read(path, option).q[:-1] for option in listed(path)] == [exact_q(MEN), exact_q(WOMEN)]


def test_tables_go_by_names_where_the_file_has_codes_too(saved):
    path = saved(written("LocID,ISO3,Location,Age,qx", "148,TCD,Chad,{x},{m.q:.6f}\n562,NER,Niger,{x},{f.q:.6f}"))
    assert read(path, "niger").q[:-1] == read(path, 562).q[:-1] == exact_q(WOMEN)


@pytest.mark.parametrize("head", ["Age male,qx male,Age female,qx female", "Male age,Male qx,Female age,Female qx"])
def test_each_table_has_the_ages_that_stand_beside_it(saved, head):
    path = saved(written(head, "{x},{m.q:.6f},{y},{f.q:.6f}", ages=slice(20, None)))
    assert (read(path, "male").first_age, read(path, "female").first_age) == (20, 21)


def test_a_code_is_picked_by_itself_under_a_heading_that_explains_it(saved):
    path = saved(written("Sex 1=male 2=female,Age,qx", "1,{x},{m.q:.6f}\n2,{x},{f.q:.6f}"))
    assert read(path, 2).q[:-1] == exact_q(WOMEN)


@pytest.mark.parametrize("words", ["nonsmoker", "non-smoker", "non,smoker"])
def test_non_smoker_is_one_word_however_it_is_written(saved, words):
    assert read(saved(written("Age,Smoker,Non-smoker", "{x},{m.q:.6f},{f.q:.6f}")), words).q[:-1] == exact_q(WOMEN)


def test_ages_across_may_follow_the_numbers_of_the_rows(saved):
    rows = [across(f"{at},{name}", (row.q for row in MEN)) for at, name in enumerate(["Chad", "Mali"], 1)]
    path = saved("\n".join([f"Index,Country,{AGES_ACROSS}", *rows, across("3,Niger", (row.q for row in WOMEN))]))
    assert read(path, "niger").q[:-1] == exact_q(WOMEN)


@pytest.mark.parametrize("headings", ["0,1,2,3,4,5,6,7,8,9", "+0,+1,+2,+3,+4"])
def test_several_ages_to_a_line_are_not_called_abridged(saved, headings):
    count = len(headings.split(","))
    lines = [across(str(age), (row.q for row in MEN[age : age + count])) for age in range(0, 100, count)]
    assert f"{count} ages to a line" in refusal(saved("\n".join([f"Age,{headings}", *lines])))
