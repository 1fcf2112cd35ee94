format: 1
title: A small edition
paper: Letter
shard_cells: 20000
tables:
  prym: {xi: "0, 0.5(0.5)3.0", alpha: 1.00(0.25)2.00, digits: 12}
  universal: {log10_xi: -3.0(0.5)1.0, alpha: 1.0(0.2)2.0}
  blaschke: {basis: ../bases/law.yaml, age: 30(10)70, interest: [0.03, 0.04]}
  gram: {log10_xi: -2(1)1, alpha: 1.0(0.5)2.0, tau: 0(1)3, printed: false}
  integral_logarithm: {x: 1(1)5}
  stransky: {x: 1.0(0.5)3.0}
  lagrange:
  life_table: {age: 20(10)100}
  commutation: {age: 20(10)100}
  single_life: {age: 20(10)100}
  joint_life: {age: 20(10)100}
  tauber_scheme:
  tauber_cubic:
  tauber_minimax:
  tauber_methods:
  equivalent_ages:
  superposed:
  lerch_constant:
  lerch_sums:
  friedli_s:
  friedli:
  friedli_reserves:
  woolhouse:
  de_moivre:
  de_moivre_limit:
  de_moivre_poles:
  de_moivre_crossing:
  lah_constants:
  lah_poukka:
  lah_guettinger:
  lah_reciprocal:
  lah_interpolation:
  errata:
