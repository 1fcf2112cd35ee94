# The works that a chapter may cite. The bibliography lists those that the edition does cite.
# An entry holds only what the work itself, or the work named under `through`, says of it.
abramowitz-stegun-1964:
  cite: Abramowitz and Stegun 1964
  author: M. Abramowitz and I. A. Stegun, editors.
  title: Handbook of Mathematical Functions with Formulas, Graphs, and Mathematical Tables
  where: National Bureau of Standards, Applied Mathematics Series 55.
blaschke-1902:
  cite: Blaschke 1902
  author: E. Blaschke.
  title: Über eine Anwendung des Sterbegesetzes von Gompertz-Makeham
  where: Mitteilungen des Verbandes der österreichischen und ungarischen Versicherungstechniker, Vienna.
  through: Friedli and Tauber
bretschneider-1861:
  cite: Bretschneider 1861
  author: C. A. Bretschneider.
  where: A table of the integral logarithm, in Zeitschrift für Mathematik und Physik 6.
  through: Tauber and Stránský
dickson-hardy-waters-2009:
  cite: Dickson, Hardy and Waters 2009
  author: D. C. M. Dickson, M. R. Hardy and H. R. Waters.
  title: Actuarial Mathematics for Life Contingent Risks
  where: Cambridge University Press.
dlmf:
  cite: DLMF
  author: National Institute of Standards and Technology.
  title: Digital Library of Mathematical Functions
  where: Chapter 8, Incomplete Gamma and Related Functions.
  link: https://dlmf.nist.gov/8.2
dormoy-1878:
  cite: Dormoy 1878
  title: Théorie mathématique des assurances sur la vie
  where: Paris. The constants of its life table are on p. 123.
  through: Lerch
friedli-1918:
  cite: Friedli 1918
  author: W. Friedli.
  title: Reserve und Rentenbarwert als analytische Funktionen
  where: Mitteilungen der Vereinigung schweizerischer Versicherungsmathematiker 13. Its two parts number their equations separately.
  link: https://doi.org/10.5169/seals-550891
gram-1904:
  cite: Gram 1904
  author: J. P. Gram.
  title: Om Makehams Dødelighedsformel og dens Anvendelse paa ikke normale Liv
  where: Aktuaren 1.
  through: Friedli
guettinger-1935:
  cite: Güttinger 1935
  author: P. Güttinger.
  title: Zwei Beiträge zum Zinsfussproblem
  where: Mitteilungen der Vereinigung schweizerischer Versicherungsmathematiker 30.
  through: Lah
johansson-2017:
  cite: Johansson 2017
  author: F. Johansson.
  title: "Arb: efficient arbitrary-precision midpoint-radius interval arithmetic"
  where: IEEE Transactions on Computers 66, 1281–1292.
  link: https://doi.org/10.1109/TC.2017.2690633
lah-1953:
  cite: Lah 1953
  author: I. Lah.
  title: Die Taylorsche Reihe der generalisierten Poukkaschen Funktion und ihre Anwendung
  where: Mitteilungen der Vereinigung schweizerischer Versicherungsmathematiker 53.
  link: https://doi.org/10.5169/seals-550960
lerch-1906:
  cite: Lerch 1906
  author: M. Lerch.
  title: Über die Berechnung der Summen diskontierter Zahlen für eine nach dem Makehamschen Gesetz fortschreitende Sterbetafel
  where: Zeitschrift für Mathematik und Physik 53, 168–176.
  link: http://dml.cz/dmlcz/501580
makeham-1874:
  cite: Makeham 1874
  where: The reduction of the annuity to two arguments. Tauber gives the year; Friedli refers to the Journal of the Institute of Actuaries, volumes 13 and 17.
  through: Friedli and Tauber
nielsen-1906:
  cite: Nielsen 1906
  author: N. Nielsen.
  title: Theorie des Integrallogarithmus und verwandter Transzendenten
  where: Leipzig.
  through: Friedli
schloemilch-1874:
  cite: Schlömilch 1874
  title: Kompendium der höheren Analysis
  where: Volume 2, second edition, p. 266.
  through: Tauber
stransky-1929:
  cite: Stránský 1929
  author: J. Stránský.
  title: Bemerkung zum oberen Artikel
  where: A note printed after Tauber’s paper.
tauber-1929:
  cite: Tauber 1929
  author: A. Tauber.
  title: Über ein Problem der Näherungsrechnung und die Makeham’schen Rentenwerte
  where: Dated Vienna, 5 June 1929. The review of the table of 1931 cites it as of 1930, JFM 56.1104. Our copy does not name its journal.
university-of-wuerzburg:
  cite: University of Würzburg
  title: Friedrich Prym
  where: A short life, among the university’s pages on the history of mathematics.
  link: http://www.didaktik.mathematik.uni-wuerzburg.de/history/mathematik/prymlebensbild.html
woolhouse:
  cite: Woolhouse
  where: The formula for annuities paid in instalments, in Journal of the Institute of Actuaries 15, p. 106.
  through: Friedli
zahlenwerte-1931:
  cite: Zahlenwerte 1931
  title: Zahlenwerte der Prymschen Funktionen zur Berechnung von Rentenbarwerten
  through: a review, which names no author
