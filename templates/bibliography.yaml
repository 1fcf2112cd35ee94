# The works that a chapter may cite. The bibliography lists those that the edition does cite.
abramowitz-stegun-1964:
  cite: Abramowitz and Stegun 1964
  author: M. Abramowitz and I. A. Stegun, editors.
  title: Handbook of Mathematical Functions
  where: National Bureau of Standards, Washington.
blaschke-1902:
  cite: Blaschke 1902
  author: E. Blaschke.
  title: Über eine Anwendung des Sterbegesetzes von Gompertz-Makeham
  where: Mitteilungen des Verbandes der österreichischen und ungarischen Versicherungstechniker, Vienna. Known to us through Friedli and Tauber.
bretschneider-1861:
  cite: Bretschneider 1861
  author: C. A. Bretschneider.
  where: A table of the integral logarithm, Zeitschrift für Mathematik und Physik 6. Known to us through Stránský.
dickson-hardy-waters-2009:
  cite: Dickson, Hardy and Waters 2009
  author: D. C. M. Dickson, M. R. Hardy and H. R. Waters.
  title: Actuarial Mathematics for Life Contingent Risks
  where: Cambridge University Press.
dormoy-1878:
  cite: Dormoy 1878
  author: É. Dormoy.
  title: Théorie mathématique des assurances sur la vie
  where: Paris. Known to us through Lerch.
friedli-1918:
  cite: Friedli 1918
  author: W. Friedli.
  title: Reserve und Rentenbarwert als analytische Funktionen
  where: Mitteilungen der Vereinigung schweizerischer Versicherungsmathematiker 13.
gram-1904:
  cite: Gram 1904
  author: J. P. Gram.
  title: Om Makehams Dødelighedsformel og dens Anvendelse paa ikke normale Liv
  where: Aktuaren 1. Known to us through Friedli.
guettinger-1935:
  cite: Güttinger 1935
  author: P. Güttinger.
  title: Zwei Beiträge zum Zinsfussproblem
  where: Mitteilungen der Vereinigung schweizerischer Versicherungsmathematiker 30. Known to us through Lah.
johansson-2017:
  cite: Johansson 2017
  author: F. Johansson.
  title: "Arb: efficient arbitrary-precision midpoint-radius interval arithmetic"
  where: IEEE Transactions on Computers 66, 1281–1292.
lah-1953:
  cite: Lah 1953
  author: I. Lah.
  title: Die Taylorsche Reihe der generalisierten Poukkaschen Funktion und ihre Anwendung
  where: Mitteilungen der Vereinigung schweizerischer Versicherungsmathematiker 53.
lerch-1906:
  cite: Lerch 1906
  author: M. Lerch.
  title: Über die Berechnung der Summen diskontierter Zahlen für eine nach dem Makehamschen Gesetz fortschreitende Sterbetafel
  where: Zeitschrift für Mathematik und Physik 53, 168–176.
schloemilch-1874:
  cite: Schlömilch 1874
  author: O. Schlömilch.
  title: Kompendium der höheren Analysis
  where: Volume 2, second edition. Known to us through Tauber.
stransky-1929:
  cite: Stránský 1929
  author: J. Stránský.
  where: A note printed with Tauber’s paper.
tauber-1929:
  cite: Tauber 1929
  author: A. Tauber.
  title: Über ein Problem der Näherungsrechnung und die Makeham’schen Rentenwerte
