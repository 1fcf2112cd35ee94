# The edition: its tables, in the order of the book. See docs/configuration.md.
# A grid is written first(step)last. A setting that is left out keeps its default.
format: 1
paper: A4

tables:
  prym:
    xi: 0.01(0.01)3.00
    alpha: 1.00(0.05)2.00
    digits: 10
  universal:
    log10_xi: -5.00(0.05)2.00
    alpha: 1.00(0.01)2.00
    digits: 8
  blaschke:
    basis: af
    age: 25(1)100
    interest: 0.001(0.001)0.055
    digits: 5
  gram:
    log10_xi: -3.90(0.15)1.20
    alpha: 1.0(0.1)2.2
    tau: 0.00(0.05)0.30(0.10)1.00(0.25)5.00
    digits: 6
  integral_logarithm:
    x: 0.01(0.01)1.00(0.1)10.0
    digits: 20
  stransky:
    x: 1.0(0.1)6.9
    digits: 10
  lagrange:

  # The specimen of a book on one's own basis
  life_table:
  commutation:
  single_life:
  joint_life:

  # Tauber's method
  tauber_scheme:
  tauber_cubic:
  tauber_minimax:
  tauber_methods:

  # Joint lives and superposed laws
  equivalent_ages:
  superposed:

  # Lerch
  lerch_constant:
  lerch_sums:

  # Friedli
  friedli_s:
  friedli:
  friedli_reserves:
  woolhouse:
  de_moivre:
  de_moivre_limit:
  de_moivre_poles:
  de_moivre_crossing:

  # Lah
  lah_constants:
  lah_poukka:
  lah_guettinger:
  lah_reciprocal:
  lah_interpolation:

  # Errata
  errata:
