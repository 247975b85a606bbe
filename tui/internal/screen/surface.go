// Package screen is a grid of styled cells that becomes one frame of text.
package screen

import (
	"image"
	"unicode/utf8"

	"github.com/NimbleMarkets/ntcharts/canvas"

	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Surface is reused from frame to frame. Its glyphs live in an ntcharts
// canvas, whose cells take 560 bytes each; their styles live in small cells
// beside it, so that clearing is cheap and a run of one style is emitted once.
type Surface struct {
	theme         *theme.Theme
	width, height int
	glyphs        canvas.Model
	cells         []cell
	// clusters holds the cells that are wide or more than one rune.
	clusters map[int]string
	frame    []byte
}

type cell struct {
	style theme.Style
	kind  kind
}

type kind uint8

const (
	blank kind = iota
	glyph
	cluster
	wideCluster
	// covered is the right half of a wide cluster.
	covered
)

// New makes an empty surface.
func New(t *theme.Theme) *Surface { return &Surface{theme: t, clusters: map[int]string{}} }

// Reset blanks the surface, and returns all of it.
func (s *Surface) Reset(width, height int) Area {
	if width != s.width || height != s.height {
		s.width, s.height = width, height
		s.glyphs, s.cells = canvas.New(width, height), make([]cell, width*height)
	}
	clear(s.cells)
	clear(s.clusters)
	return Area{surface: s, Width: width, Height: height}
}

// String renders the frame. Each line starts and ends in the default style,
// because bubbletea repaints lines one by one.
func (s *Surface) String() string {
	out := s.frame[:0]
	for y := range s.height {
		if y > 0 {
			out = append(out, '\n')
		}
		row := s.cells[y*s.width:][:s.width]
		for len(row) > 0 && row[len(row)-1] == (cell{}) {
			row = row[:len(row)-1]
		}
		var current theme.Style
		for x, c := range row {
			if c.kind == covered && x > 0 && row[x-1].kind == wideCluster {
				continue
			}
			style := c.style
			if c.kind == blank && !style.Reverse {
				// A space looks the same in any colour of text.
				style.FG, style.Bold = current.FG, current.Bold
			}
			if style != current {
				out, current = s.theme.Transition(out, current, style), style
			}
			out = s.appendCell(out, row, x, y)
		}
		out = s.theme.Transition(out, current, theme.Style{})
	}
	s.frame = out
	return string(out)
}

func (s *Surface) appendCell(out []byte, row []cell, x, y int) []byte {
	switch kind := row[x].kind; {
	case kind == glyph:
		r := s.glyphs.Cell(image.Pt(x, y)).Rune
		if s.theme.ASCII {
			r = theme.ToASCII(r)
		}
		return utf8.AppendRune(out, r)
	case kind == cluster, kind == wideCluster && x+1 < len(row) && row[x+1].kind == covered:
		return append(out, s.clusters[y*s.width+x]...)
	}
	return append(out, ' ')
}
