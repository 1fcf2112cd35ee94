"""The bases that go by a name, as their sources give them."""

from fractions import Fraction
from itertools import pairwise
from typing import Any

from prym.actuarial.rates import decimal_text

# l at the ages 0 to 110, ten to a line.
_LIVING_2010CM = """
    100000 99382.28 99341.16 99313.80 99292.72 99276.45 99261.55 99248.33 99236.50 99226.09
    99217.03 99208.80 99199.98 99188.21 99170.64 99145.34 99111.91 99070.69 99021.50 98964.16
    98898.61 98824.20 98741.32 98652.16 98559.87 98466.80 98373.71 98280.09 98185.51 98089.05
    97989.90 97887.47 97781.58 97672.13 97559.20 97442.53 97321.14 97193.66 97058.84 96915.25
    96761.20 96595.51 96416.30 96220.61 96005.41 95768.60 95509.98 95229.06 94923.45 94589.88
    94225.50 93828.33 93398.01 92934.52 92438.08 91907.95 91342.02 90737.24 90090.97 89401.06
    88665.95 87883.66 87051.88 86167.86 85226.77 84221.59 83142.34 81978.28 80728.83 79387.95
    77957.53 76429.84 74797.63 73049.33 71177.55 69174.83 67044.59 64773.93 62366.05 59795.50
    57080.84 54213.71 51205.27 48059.88 44808.51 41399.79 37895.25 34313.98 30700.82 27106.68
    23586.75 20198.02 16996.17 14032.08 11348.23 8975.661 6931.559 5218.261 3823.642 2722.994
    1882.108 1261.083 818.2641 513.7236 311.8784 183.0200 103.8046 56.91106 30.17214 15.47804
    0
"""
BUILT_IN: dict[str, dict[str, Any]] = {
    "af": {
        "source": "Assurés Français, as in Friedli 1918",
        "s": "0.9949930",
        "g": "0.9984400",
        "c": "1.0916817",
    },
    "dormoy": {
        "source": "Dormoy 1878, as in Lerch 1906",
        "s": "1/1.006615",
        "g": "0.999052",
        "c": "1.09648",
    },
    "sult": {
        "source": "Standard Ultimate Life Table; Dickson, Hardy and Waters",
        "first_age": "20",
        "A": "0.00022",
        "B": "2.7e-6",
        "c": "1.124",
    },
    "sssm": {
        "source": "Standard Select Survival Model; Dickson, Hardy and Waters",
        "first_age": "20",
        "A": "0.00022",
        "B": "2.7e-6",
        "c": "1.124",
        "select_period": "2",
        "select_factor": "0.9",
    },
    "ilt": {
        "source": "Illustrative Life Table; Bowers and others",
        "first_age": "13",
        "A": "0.0007",
        "B": "0.00005",
        "c": "10^0.04",
    },
    "mr": {
        "source": "Belgian table MR, male annuitants",
        "s": "0.999441703848",
        "g": "0.999733441115",
        "c": "1.101077536030",
    },
    "fr": {
        "source": "Belgian table FR, female annuitants",
        "s": "0.999669730966",
        "g": "0.999951440172",
        "c": "1.116792453830",
    },
    "g82m": {"source": "Danish G82, male", "A": "0.0005", "B": "10^(5.88-10)", "c": "10^0.038"},
    "g82k": {"source": "Danish G82, female", "A": "0.0005", "B": "10^(5.728-10)", "c": "10^0.038"},
    "2010cm": {
        "source": "Table 2010CM of the US estate and gift tax; 26 CFR 20.2031-7(d)(7)(ii)",
        "q": [
            f"{decimal_text(Fraction(now) - Fraction(then))}/{now}" for now, then in pairwise(_LIVING_2010CM.split())
        ],
    },
}
