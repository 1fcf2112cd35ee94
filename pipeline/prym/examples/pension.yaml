# A pension scheme's factors: monthly annuities with a guarantee and a spouse's reversion, on improved mortality.
#
# The assumptions are made up, to be replaced by yours. For a table of your own, write
#   member: {life_table: males.csv, improvement: 1.25%, base_year: 2020, year: 2026}
format: 1
title: Pension Factors

bases:
  member:
    basis: 2010cm
    improvement: 1.25%    # a year, from the table's own year on
    base_year: 2010
    year: 2026            # of the valuation
    multiplier: 0.9       # pensioners outlive the population
  spouse:
    basis: 2010cm
    improvement: 1.25%
    base_year: 2010
    year: 2026
    multiplier: 0.8

tables:
  at_retirement:
    title: A pension of 1 a year, paid monthly in advance
    text: >
      The first five years are guaranteed. The spouse is three years younger than the member, and gets half the pension
      once the member has died and the guarantee has run out.
    axes:
      interest: {grid: 2%(1%)5%, heading: Interest}
      age: {grid: 55(1)75, heading: Age}
    columns:
      single:
        heading: Life only
        formula: member.annuity(age, interest, timing="due", per_year=12)
        decimals: 4
      guaranteed:
        heading: Guaranteed
        formula: member.annuity(age, interest, timing="due", per_year=12, guarantee=5)
        decimals: 4
      reversion:
        heading: Reversion
        formula: >
          spouse.annuity(age - 3, interest, timing="due", per_year=12, deferred=5)
          - JointLife(member, spouse).annuity((age, age - 3), interest, timing="due", per_year=12, deferred=5)
        decimals: 4
      pension:
        heading: With spouse
        formula: guaranteed + reversion / 2
        decimals: 4

  rising:
    title: The guaranteed pension, rising once a year
    text: The rate of interest is 4 %, and the pension starts at 1 a year.
    axes:
      age: {grid: 55(1)75, heading: Age}
      growth: {grid: 0%(1%)5%, heading: Yearly rise}
    columns:
      guaranteed:
        heading: Value
        formula: member.annuity(age, 4%, timing="due", per_year=12, guarantee=5, growth=growth)
        decimals: 4

  option:
    title: What is left of a pension that takes on a spouse's half
    text: A member who has no guarantee gives up part of the pension, so that half of the rest goes on to the spouse. Interest is 4 %.
    axes:
      age: {grid: 55(1)75, heading: Member}
      spouse_age: {grid: 50(5)75, heading: Spouse}
    columns:
      factor:
        heading: Factor
        formula: >
          2 / (1 + LastSurvivor(member, spouse).annuity((age, spouse_age), 4%, timing="due", per_year=12)
          / member.annuity(age, 4%, timing="due", per_year=12))
        decimals: 4
