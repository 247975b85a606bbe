package panel

import (
	"cmp"
	"math"
	"strconv"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// ListWidth makes room for long ids and ages, judged by a few so that it holds still.
func (p Painter) ListWidth(total int) int {
	const others = 13
	all, share := p.Snapshot.Original.All, min(44, max(25, total*27/100))
	id := max(screen.Width(p.Snapshot.ID(0)), screen.Width(p.Snapshot.ID(all.Len()-1)))
	age := max(len(ageOf(all.Unit(all.ByAge(0)), 6)), len(ageOf(all.Unit(all.ByAge(all.Len()/2)), 6)))
	if p.ListOrder() >= model.ByEffect {
		age += 2
	}
	if youngest := all.Age(0); youngest > 0 && youngest < 1e-3 {
		age = max(age, len("1.5e-05"))
	}
	if extra := p.extraWidth(); extra > 0 {
		return min(max(share, max(id, len("unit"))+max(age, len("age"))+others+extra+1), total*42/100)
	}
	return max(share, min(id+age+others, 33, total*38/100))
}

// extraWidth is what the column between the id and the age would like, judged by a few.
func (p Painter) extraWidth() int {
	const judged, most = 50, 14
	widest := screen.Width(p.extraTitle())
	if widest == 0 {
		return 0
	}
	asRead := Painter{Scene: &scene.Scene{Snapshot: p.Snapshot.Original, Column: p.Column, Group: p.Group}}
	for k := range judged {
		widest = max(widest, screen.Width(asRead.extraCell(k*(p.Snapshot.Data.Len()-1)/(judged-1))))
	}
	return min(widest, most) + 1
}

// extraTitle names the column that the user has put in the list, or else that of the groups. It is empty for neither.
func (p Painter) extraTitle() string {
	switch {
	case p.Column != nil:
		return p.Column.Name()
	case p.Snapshot.Groups != nil && p.Group == scene.Off:
		return p.GroupColumn()
	case p.Snapshot.Data.Cause != nil:
		return "cause"
	}
	return ""
}

func (p Painter) extraCell(row int) string {
	if p.Column != nil {
		return p.Column.Value(row)
	}
	if p.Snapshot.Groups != nil && p.Group == scene.Off {
		return p.Snapshot.Groups[p.Snapshot.GroupOf(row)].Name
	}
	if j, present := p.Snapshot.All.Index(row); present {
		return p.Snapshot.CauseName(p.Snapshot.All.Outcome(j))
	}
	return ""
}

// Scroll returns the first row of a window that keeps a position in view, moving as little as it can.
func Scroll(top, position, rows, total int) int {
	margin := min(2, (rows-1)/2)
	if position < top-rows || position >= top+2*rows {
		top = position - rows/2
	}
	top = min(max(top, position+margin+1-rows), position-margin)
	return max(0, min(top, total-rows))
}

// A listRow is the text of one unit in the list.
type listRow struct {
	id, extra, age, g, effect string
	failed, edited, marked    bool
}

func (p Painter) List(area screen.Area) {
	area.Sub(0, 0, 1, area.Height).Fill('│', theme.Muted)
	area = area.Sub(1, 0, area.Width-1, area.Height)
	if p.Edited() && area.Height >= 10 && !p.Refitting && !p.Hides(scene.Remark) {
		p.editEffects(area.CutBottom(3 + min(1, len(p.Snapshot.Groups))))
	}
	cohort, position, head := p.Cohort(), p.Position(), area.CutTop(1)
	if cohort.Len() > area.Height || !p.ListsByAge() {
		p.listStatus(area.CutBottom(1), position)
	}
	top := Scroll(p.Layout.ListTop, position, area.Height, cohort.Len())
	p.Layout.List, p.Layout.ListTop = area, top

	rows, idWidth, ageWidth, effectWidth := make([]listRow, min(area.Height, cohort.Len())), 4, 3, 7
	for y := range rows {
		rows[y] = p.listRow(p.UnitAt(top+y), area.Width)
		idWidth = max(idWidth, screen.Width(rows[y].id))
		ageWidth, effectWidth = max(ageWidth, len(rows[y].age)), max(effectWidth, len(rows[y].effect)+1)
	}
	// Columns from the right: the toggle effect, G, the marks, the age. A narrow list has one of the first two.
	gEnd, effectEnd := area.Width-effectWidth, area.Width
	marks := gEnd - 8
	if area.Width < 34+p.extraWidth() || !cohort.Has(model.ToggleEffects) || p.Altered() {
		if p.ListOrder() >= model.ByEffect {
			gEnd = 0
			marks = area.Width - effectWidth - 2
		} else {
			gEnd = area.Width
			effectEnd = 0
			marks = area.Width - 8
		}
	}
	draw := func(line screen.Area, r listRow, style theme.Style) {
		line.Text(2, 0, style, screen.ClipStart(r.id, marks-ageWidth-4))
		if room := marks - ageWidth - 5 - idWidth; room >= min(4, screen.Width(r.extra)) {
			line.Text(3+idWidth, 0, style, screen.Clip(r.extra, room))
		}
		line.Right(marks-1, 0, style, r.age)
		line.Right(gEnd, 0, style, r.g)
		line.Right(effectEnd, 0, style, r.effect)
	}
	titles := listRow{id: "unit", extra: p.extraTitle(), age: "age", g: "G(τ)", effect: "toggle"}
	if p.ListOrder() == scene.ByRisk {
		titles.g, gEnd, effectEnd, marks = "risk", area.Width, 0, area.Width-9
	}
	if p.ListOrder() == model.ByTest {
		titles.effect = "chi-sq"
	}
	if p.Open.ByGroup {
		titles.g = "own G"
	}
	draw(head, titles, theme.Muted)
	for y, r := range rows {
		line, style := area.Sub(0, y, area.Width, 1), theme.Normal
		mark, markStyle := '+', theme.CensoredText.Plain()
		if r.failed {
			mark, markStyle = 'x', theme.FailedText.Plain()
		}
		if top+y == position {
			style, markStyle = area.Theme().Highlight(), area.Theme().Highlight()
			line.Fill(' ', style)
			line.Set(0, 0, '>', style)
		}
		if draw(line, r, style); r.marked {
			line.Set(1, 0, '•', theme.Style{FG: theme.SelectedText, BG: style.BG, Reverse: style.Reverse})
		}
		line.Set(marks, 0, mark, markStyle)
		if r.edited {
			line.Set(marks+1, 0, '*', style)
		}
	}
}

func (p Painter) listRow(j, width int) listRow {
	cohort, split := p.Cohort(), p.Split()
	u, row := cohort.Unit(j), cohort.Row(j)
	r := listRow{id: p.Snapshot.ID(row), age: ageOf(u, max(6, width/5)), failed: cohort.Outcome(j) != model.Censored, edited: p.Snapshot.Edited(row), g: "…", effect: "…"}
	if u.Weight != 1 {
		r.id += "×" + display.Short(u.Weight)
	}
	if r.marked = p.Marked.Has(row); p.extraTitle() != "" {
		r.extra = p.extraCell(row)
	}
	if p.Open.ByGroup && p.Snapshot.Groups != nil && split != nil {
		cohort = p.Snapshot.Groups[p.Snapshot.GroupOf(row)]
		split = cohort
		j, _ = cohort.Index(row)
	}
	if p.ListOrder() == scene.ByRisk {
		risk, known := p.SortedBy(row)
		if known && math.IsNaN(risk) {
			r.g = display.Undefined
		} else if known {
			r.g = strconv.FormatFloat(risk, 'f', 4, 64)
		}
		return r
	}
	if split == nil {
		return r
	}
	r.g = display.Undefined
	if g := split.G(j, p.Cursor); !math.IsNaN(g) {
		r.g = strconv.FormatFloat(g, 'f', 3, 64)
	}
	if p.ListOrder() == model.ByTest {
		if effect, known := p.SortedBy(row); known {
			r.effect = signed(effect)
		}
	} else if width >= 34 || p.ListOrder() >= model.ByEffect {
		r.effect = signed(p.asShown(cohort.ToggleEffect(j, p.Cursor)))
	}
	return r
}

// ageOf gives up decimals to fit a width.
func ageOf(u estimator.Unit, width int) (age string) {
	for digits := 8; digits >= 2 && (age == "" || len(age) > width); digits-- {
		if age = display.Rounded(u.Age, digits); u.IntactUntil < u.Age {
			age = display.Rounded(u.IntactUntil, digits) + "-" + age
		}
	}
	if len(age) > width+1 && u.IntactUntil == u.Age && u.Age < 1 {
		return strconv.FormatFloat(u.Age, 'e', 1, 64)
	}
	return age
}

func signed(effect float64) string {
	var text string
	switch size := math.Abs(effect); {
	case math.IsNaN(effect):
		return display.Undefined
	case size == 0:
		return "0"
	case size < 0.001:
		text = strconv.FormatFloat(effect, 'e', 1, 64)
	default:
		text = strconv.FormatFloat(effect, 'f', 4, 64)
	}
	if effect > 0 {
		return "+" + text
	}
	return text
}

// OrderName completes "sorted by".
func OrderName(order model.Order) string {
	return [...]string{"age", "id", "G", "toggle effect", "effect on the test"}[order]
}

func (p Painter) listStatus(row screen.Area, position int) {
	if p.Sorting.Running() {
		row.Print(2, 0, screen.Styled(theme.Accent, "sorting…"))
		return
	}
	if m := p.Marked; m != nil {
		count := "• " + display.Count(float64(len(m.Rows)))
		label := cmp.Or(m.Label, "with "+scene.JoinConditions(m.Conditions))
		row.PrintBest(1, 0, screen.Styled(theme.Accent, count+" "+label), screen.Styled(theme.Accent, count+" selected"))
		return
	}
	number := display.Count(float64(position + 1))
	place := screen.Styled(theme.Muted, number+" of "+display.Count(float64(p.Cohort().Len())))
	switch order := p.ListOrder(); {
	case order == scene.ByRisk:
		row.PrintBest(2, 0, place.Add(theme.Muted, ", by risk"), screen.Styled(theme.Muted, "by risk"))
	case order == model.ByAge:
		row.PrintBest(2, 0, place, screen.Styled(theme.Muted, number))
	case p.Open.ByGroup && (order == model.ByG || order == model.ByEffect):
		name := OrderName(order)
		row.PrintBest(2, 0, screen.Styled(theme.Muted, "by "+name+" among all units"), screen.Styled(theme.Muted, "by pooled "+name))
	default:
		name := OrderName(order)
		row.PrintBest(2, 0, place.Add(theme.Muted, ", by "+name), screen.Styled(theme.Muted, "by "+name))
	}
}
