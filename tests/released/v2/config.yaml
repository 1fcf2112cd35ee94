# The first edition of format version 2. Its tables/ never change, and every later prym must verify them.
title: Format 2
bases:
  made_up: {first_age: 90, q: [0.2, 0.3, 0.45, 1]}
  rated: {basis: made_up, improvement: 1%, base_year: 2020, year: 2025, multiplier: 1.1, age_shift: 1}
tables:
  couples:
    title: Two lives
    text: A paragraph of one's own.
    axes: {interest: "3%, 4%", older: {grid: 90(1)92, heading: $x$}, younger: 90(1)92}
    where: younger <= older
    columns:
      annuity:
        heading: $\ddot a$
        formula: LastSurvivor(made_up, rated).annuity((older, younger), interest, timing="due", per_year=12, guarantee=1)
        decimals: 5
      ratio:
        formula: sssm.annuity(older, interest, since_selection=1) / annuity / (older - younger)
        significant_digits: 7
  prym:
    axes: {n: 0(1)2}
    printed: false
    columns:
      En: {formula: "En(n, 0.5)", decimals: 7}
