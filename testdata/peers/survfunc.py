"""The median with statsmodels."""
import sys

import pandas
from statsmodels.duration.survfunc import SurvfuncRight

units = pandas.read_csv(sys.argv[1])
print(SurvfuncRight(units["time"], units["failed"]).quantile(0.5))
