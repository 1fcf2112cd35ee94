"""Make templates/fonts/math.woff, in which browsers set MathML: `python tools/make_math_font.py STIX_TWO_MATH`.

The argument is the TrueType file of STIX Two Math. Few machines have a font with a MATH table of their own.
"""

import sys

from fontTools import subset
from fontTools.ttLib import TTFont

from prym.resources import TEMPLATES

LETTERS = "20-7e,a0-ff,2c6-2dd,300-30c,332,391-3f5,210e,2113,1d434-1d467,1d6e2-1d71b"
SIGNS = "2000-2044,2061,2190-2194,21d2,2200-222e,223c,2248,2260-226b,22c5,22ef,2308-230b,27e8,27e9"

if __name__ == "__main__":
    font = TTFont(sys.argv[1], recalcTimestamp=False)
    subsetter = subset.Subsetter(subset.Options(layout_features=["kern", "ssty"], hinting=False, name_IDs=["*"]))
    subsetter.populate(unicodes=subset.parse_unicodes(f"{LETTERS},{SIGNS}"))
    subsetter.subset(font)
    # A browser would hang a subscript from the tail of its letter, and so set that of μ far below that of l.
    font["MATH"].table.MathConstants.SubscriptBaselineDropMin.Value = 0
    font.flavor = "woff"
    font.save(TEMPLATES / "fonts" / "math.woff")
