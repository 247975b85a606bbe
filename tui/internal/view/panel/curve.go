package panel

import "slices"

var CurveUses = slices.Concat(ChartUses, OverlayUses, ReadoutUses, SplitUses)
