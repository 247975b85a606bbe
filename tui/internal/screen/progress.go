package screen

import "github.com/kmscope/kmscope/tui/internal/theme"

// Progress fills a fraction of a row. Where that is not known, a block moves on with the ticks.
func (a Area) Progress(done float64, ticks int) {
	a.Fill('─', theme.Faint.Plain())
	bar := a.Sub(0, 0, int(done*float64(a.Width)), 1)
	if done <= 0 && a.Width > 0 {
		bar = a.Sub(ticks%a.Width, 0, 3, 1)
	}
	bar.Fill('█', theme.Dim.Plain())
}
