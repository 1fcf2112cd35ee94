# Tables for an exam in life contingencies: the SULT and the select model at 5 %, with second moments and joint lives.
#
# Both models are those of Dickson, Hardy and Waters. A second moment is the insurance at twice the force of interest,
# that is at the rate 1.05^2 - 1.
format: 1
title: Tables for Life Contingencies at 5 %

tables:
  ultimate:
    title: The Standard Ultimate Life Table at 5 %
    text: Annuities are paid at the start of each year, and insurances at the end of the year of death.
    axes:
      age: {grid: 20(1)100, heading: $x$}
    columns:
      l:
        heading: $l_x$
        formula: sult.l(age)
        decimals: 1
      q:
        heading: $q_x$
        formula: sult.q(age)
        decimals: 6
      annuity:
        heading: $\ddot a_x$
        formula: sult.annuity(age, 5%, timing="due")
        decimals: 4
      insurance:
        heading: $A_x$
        formula: sult.insurance(age, 5%, timing="due")
        decimals: 5
      second_moment:
        heading: ${}^2A_x$
        formula: sult.insurance(age, 1.05^2 - 1, timing="due")
        decimals: 5
      annuity_10:
        heading: $\ddot a_{x:\overline{10}|}$
        formula: sult.annuity(age, 5%, term=10, timing="due")
        decimals: 4
      endowment_10:
        heading: $A_{x:\overline{10}|}$
        formula: sult.insurance(age, 5%, term=10, endowment=True, timing="due")
        decimals: 5
      pure_endowment_10:
        heading: ${}_{10}E_x$
        formula: sult.pure_endowment(age, 5%, 10)
        decimals: 5
      pure_endowment_20:
        heading: ${}_{20}E_x$
        formula: sult.pure_endowment(age, 5%, 20)
        decimals: 5

  select:
    title: The Standard Select Survival Model at 5 %
    text: The life is selected at age x. Two years later its mortality is that of the ultimate table.
    axes:
      age: {grid: 20(1)80, heading: $x$}
    columns:
      l_select:
        heading: $l_{[x]}$
        formula: sssm.l(age)
        decimals: 2
      l_next:
        heading: $l_{[x]+1}$
        formula: sssm.l(age + 1, since_selection=1)
        decimals: 2
      l_ultimate:
        heading: $l_{x+2}$
        formula: sssm.l(age + 2, since_selection=2)
        decimals: 2
      annuity:
        heading: $\ddot a_{[x]}$
        formula: sssm.annuity(age, 5%, timing="due")
        decimals: 5
      insurance:
        heading: $A_{[x]}$
        formula: sssm.insurance(age, 5%, timing="due")
        decimals: 5
      second_moment:
        heading: ${}^2A_{[x]}$
        formula: sssm.insurance(age, 1.05^2 - 1, timing="due")
        decimals: 5
      pure_endowment_10:
        heading: ${}_{10}E_{[x]}$
        formula: sssm.pure_endowment(age, 5%, 10)
        decimals: 5

  joint_lives:
    title: Two lives on the ultimate table at 5 %
    text: The lives are independent, and are of equal age or ten years apart. The status ends at the first death.
    axes:
      age: {grid: 30(1)90, heading: $x$}
    columns:
      annuity:
        heading: $\ddot a_{x:x}$
        formula: JointLife(sult, sult).annuity((age, age), 5%, timing="due")
        decimals: 4
      insurance:
        heading: $A_{x:x}$
        formula: JointLife(sult, sult).insurance((age, age), 5%, timing="due")
        decimals: 5
      second_moment:
        heading: ${}^2A_{x:x}$
        formula: JointLife(sult, sult).insurance((age, age), 1.05^2 - 1, timing="due")
        decimals: 5
      annuity_apart:
        heading: $\ddot a_{x:x+10}$
        formula: JointLife(sult, sult).annuity((age, age + 10), 5%, timing="due")
        decimals: 4
      insurance_apart:
        heading: $A_{x:x+10}$
        formula: JointLife(sult, sult).insurance((age, age + 10), 5%, timing="due")
        decimals: 5
      second_moment_apart:
        heading: ${}^2A_{x:x+10}$
        formula: JointLife(sult, sult).insurance((age, age + 10), 1.05^2 - 1, timing="due")
        decimals: 5

  interest_functions:
    title: Interest at 5 %, paid m times a year
    text: With deaths spread evenly over each year, the annuity-due paid m times a year is alpha times the yearly one, less beta.
    axes:
      m: {grid: [1, 2, 4, 12], heading: $m$}
    columns:
      nominal:
        heading: $i^{(m)}$
        formula: m * (1.05^(1/m) - 1)
        decimals: 5
      discount:
        heading: $d^{(m)}$
        formula: m * (1 - 1.05^(-1/m))
        decimals: 5
      alpha:
        heading: $\alpha(m)$
        formula: 0.05^2 / 1.05 / (nominal * discount)
        decimals: 5
      beta:
        heading: $\beta(m)$
        formula: (0.05 - nominal) / (nominal * discount)
        decimals: 5
