package panel

// The names of the views, for --view.
const (
	Curve          = "curve"
	Outline        = "outline"
	Fraction       = "fraction"
	Hazard         = "hazard"
	Stack          = "stack"
	Multiples      = "multiples"
	Lifelines      = "lifelines"
	Compare        = "compare"
	Summary        = "summary"
	Table          = "table"
	Probability    = "probability"
	LogNormal      = "lognormal"
	Forecast       = "forecast"
	Study          = "study"
	StudyFractions = "study-fraction"
)
