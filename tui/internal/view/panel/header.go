package panel

import (
	"cmp"

	"github.com/kmscope/kmscope/model/display"
)

func (p Painter) GroupColumn() string {
	return display.Text(cmp.Or(p.Snapshot.Data.Reading.Options.Group, "group"))
}
