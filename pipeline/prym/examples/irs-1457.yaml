# The valuation factors of IRS Publication 1457, recomputed: Tables S, H and R(2) at all 100 rates.
#
# This is a recomputation from Table 2010CM (26 CFR 20.2031-7), and not the official publication. Use that for a return.
# The first three tables are printed, at a few rates: change `interest` to those that you need.
# The last three hold every rate, and go to tables/ only. Table R(2) has 610,500 cells; delete it for a quick build.
format: 1
title: The Factors of IRS Publication 1457, Recomputed
paper: Letter

bases:
  cm: 2010cm

tables:
  one_life:
    title: "Table S: one life"
    text: >
      The value of an annuity of 1 a year, of a life estate in 1, and of the remainder after it.
      This is a recomputation, not the official publication.
    axes: {interest: "3.2%, 4.2%, 4.6%, 5.0%", age: 0(1)109}
    columns: &one_life
      remainder:
        heading: Remainder
        formula: (1 + interest/2) * cm.insurance(age, interest, timing="due")
        decimals: 5
      life_estate:
        heading: Life estate
        formula: 1 - remainder
        decimals: 5
      annuity:
        heading: Annuity
        formula: (1 - remainder) / interest
        decimals: 4

  commutation_factors:
    title: "Table H: commutation factors"
    text: >
      For terms of years that end at an earlier death. M allows for payment at death, not at the end of the year.
      This is a recomputation, not the official publication.
    axes: {interest: "4.2%, 5.0%", age: 0(1)109}
    columns: &commutation_factors
      D:
        formula: cm.D(age, interest)
        significant_digits: 7
      M:
        formula: (1 + interest/2) * cm.M(age, interest)
        significant_digits: 7
      N:
        formula: (D - M) / interest
        significant_digits: 7

  two_lives:
    title: "Table R(2): the remainder after two lives"
    text: >
      The value of 1 that is paid at the second death. This is a recomputation, not the official publication.
    axes: {interest: 4.2%, older: 0(1)109, younger: 0(1)109}
    where: younger <= older
    columns: &two_lives
      remainder:
        heading: Remainder
        formula: (1 + interest/2) * LastSurvivor(cm, cm).insurance((older, younger), interest, timing="due")
        decimals: 5

  table_s:
    title: Table S at every rate, recomputed
    axes: {interest: 0.002(0.002)0.200, age: 0(1)109}
    columns: *one_life
    printed: false

  table_h:
    title: Table H at every rate, recomputed
    axes: {interest: 0.002(0.002)0.200, age: 0(1)109}
    columns: *commutation_factors
    printed: false

  table_r2:
    title: Table R(2) at every rate, recomputed
    axes: {interest: 0.002(0.002)0.200, older: 0(1)109, younger: 0(1)109}
    where: younger <= older
    columns: *two_lives
    printed: false
