"""The built-in functions that are calculated, each checked by a test, and how each takes its arguments.

One letter for each argument:
  v  one value: a range gives the cell in the formula's row or column, and an array gives an array of results
  t  the same, as text
  r  a range or array, taken whole
  a  the same, and what is inside is calculated as an array formula
  p  passed on as the result
Those after "?" may be left out, and those after "*" repeat.
"""

from __future__ import annotations

from typing import NamedTuple

_TABLE = {
    "": "FALSE NA NOW PI RAND TODAY TRUE",
    "v": """ABS ACOS ACOSH ASIN ASINH ATAN ATANH CHAR COS COSH COT DAY DEGREES ERF.PRECISE ERFC ERFC.PRECISE ERROR.TYPE
        EVEN EXP FACT FISHER FISHERINV GAMMA GAMMALN GAMMALN.PRECISE GAUSS HOUR INT ISBLANK ISERR ISERROR ISEVEN
        ISLOGICAL ISNA ISNONTEXT ISNUMBER ISODD ISTEXT LN LOG10 MINUTE MONTH N NORM.S.INV NORMSDIST NORMSINV NOT ODD
        PHI RADIANS SECOND SIGN SIN SINH SQRT SQRTPI T TAN TANH UNICHAR VALUE YEAR""",
    "v?v": "ERF LOG TRUNC WEEKDAY WEEKNUM",
    "vv": """ATAN2 CEILING CHIDIST CHIINV CHISQ.DIST.RT CHISQ.INV CHISQ.INV.RT COMBIN DAYS EDATE EOMONTH FLOOR IFERROR
        IFNA MOD MROUND NORM.S.DIST PERMUT POWER QUOTIENT RANDBETWEEN ROUND ROUNDDOWN ROUNDUP T.DIST.2T T.DIST.RT T.INV
        T.INV.2T TINV""",
    "v?vv": "CEILING.MATH FIXED FLOOR.MATH",
    "vvv": """BINOM.INV CHISQ.DIST CONFIDENCE CONFIDENCE.NORM CONFIDENCE.T CRITBINOM DATE DATEDIF EXPON.DIST EXPONDIST
        F.DIST.RT F.INV F.INV.RT FDIST FINV GAMMA.INV GAMMAINV LOGINV LOGNORM.INV LOGNORMDIST NEGBINOMDIST NORM.INV
        NORMINV POISSON POISSON.DIST SLN STANDARDIZE T.DIST TDIST TIME""",
    "vvv?v": "BINOM.DIST.RANGE",
    "vvv?vv": "BETA.INV BETADIST BETAINV FV NPER PMT PV",
    "vvvv": """BINOM.DIST BINOMDIST F.DIST GAMMA.DIST GAMMADIST HYPGEOMDIST LOGNORM.DIST NEGBINOM.DIST NORM.DIST
        NORMDIST WEIBULL WEIBULL.DIST""",
    "vvvv?vv": "BETA.DIST",
    "vvvvv": "HYPGEOM.DIST",
    "vv*vv": "IFS",
    "vvv*v": "SWITCH",
    "vp?p": "IF",
    "vp*p": "CHOOSE",
    "t": "CODE LEN LOWER PROPER TRIM UNICODE UPPER",
    "t?v": "HYPERLINK INDIRECT LEFT RIGHT",
    "tt": "EXACT",
    "tv": "REPT",
    "vt": "TEXT",
    "t*t": "CONCATENATE",
    "tt?v": "FIND SEARCH",
    "tvv": "MID",
    "ttt?v": "SUBSTITUTE",
    "tvvt": "REPLACE",
    "r*r": """AND AVEDEV AVERAGE AVERAGEA CONCAT COUNT COUNTA DEVSQ GCD GEOMEAN HARMEAN KURT LCM MAX MAXA MEDIAN MIN
        MINA MODE MODE.SNGL OR PRODUCT SKEW STDEV STDEV.P STDEV.S STDEVP SUM SUMSQ VAR VAR.P VAR.S VARP XOR""",
    "r": "COLUMNS COUNTBLANK ROWS",
    "?r": "COLUMN ROW",
    "rv": "COUNTIF LARGE PERCENTILE PERCENTILE.EXC PERCENTILE.INC QUARTILE QUARTILE.EXC QUARTILE.INC SMALL TRIMMEAN",
    "r?v": "IRR",
    "rv?r": "AVERAGEIF SUMIF",
    "rv*rv": "COUNTIFS",
    "rrv*rv": "AVERAGEIFS MAXIFS MINIFS SUMIFS",
    "av?v": "INDEX",
    "rvv?vv": "OFFSET",
    "vr?v": "MATCH RANK RANK.AVG RANK.EQ",
    "vv?r": "NETWORKDAYS WORKDAY",
    "vr*r": "NPV SUBTOTAL",
    "vrv?v": "HLOOKUP VLOOKUP",
    "va?a": "LOOKUP",
    "vaa": "FORECAST FORECAST.LINEAR",
    "tvr*r": "TEXTJOIN",
    "a*a": "SUMPRODUCT",
    "a": "MDETERM MINVERSE TRANSPOSE",
    "aa": """CORREL COVAR COVARIANCE.P COVARIANCE.S FREQUENCY INTERCEPT MMULT PEARSON RSQ SLOPE STEYX SUMX2MY2 SUMX2PY2
        SUMXMY2""",
    "a?avv": "LINEST",
    "vaa?pvv": "XLOOKUP",
    "va?vv": "XMATCH",
    "aa?p": "FILTER",
    "a?vvv": "SORT",
    "a?vv": "UNIQUE",
    "v?vvv": "SEQUENCE",
}
# Functions whose result is an array, and those whose result is a reference that may be more than one cell.
ARRAYS = frozenset(
    ["FILTER", "FREQUENCY", "LINEST", "MINVERSE", "MMULT", "SEQUENCE", "SORT", "TRANSPOSE", "UNIQUE", "XLOOKUP"]
)
REFERENCES = frozenset(["INDEX", "INDIRECT", "OFFSET"])


class Signature(NamedTuple):
    required: str
    optional: str
    repeating: str

    def kinds(self, count: int) -> str | None:
        """The letters for that many arguments, or None if the function does not take that many."""
        letters = self.required + self.optional + self.repeating * count
        uneven = self.repeating and (count - len(self.required)) % len(self.repeating)
        return None if uneven or not len(self.required) <= count <= len(letters) else letters[:count]


def _signature(letters: str) -> Signature:
    letters, _, repeating = letters.partition("*")
    required, _, optional = letters.partition("?")
    return Signature(required, optional, repeating)


BUILT_INS = {name: _signature(letters) for letters, names in _TABLE.items() for name in names.split()}
