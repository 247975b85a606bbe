package main

import (
	"image"
	"image/color"
	"image/draw"

	"github.com/charmbracelet/x/ansi"
	"github.com/hinshun/vt10x"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// Sizes are in pixels.
const (
	cellWidth, cellHeight = 11, 24
	fontSize, baseline    = 18, 18
	margin                = 16
)

var (
	background = color.RGBA{0x16, 0x17, 0x1c, 0xff}
	foreground = color.RGBA{0xdd, 0xdd, 0xdd, 0xff}
	captionBar = color.RGBA{0x30, 0x34, 0x46, 0xff}
)

type painter struct{ face font.Face }

func newPainter() (painter, error) {
	parsed, err := opentype.Parse(gomono.TTF)
	if err != nil {
		return painter{}, err
	}
	face, err := opentype.NewFace(parsed, &opentype.FaceOptions{Size: fontSize, DPI: 72, Hinting: font.HintingFull})
	return painter{face}, err
}

// frame draws the screen over a bar with the caption.
func (p painter) frame(screen vt10x.Terminal, caption string) *image.Paletted {
	barTop := rows*cellHeight + 2*margin
	picture := image.NewRGBA(image.Rect(0, 0, columns*cellWidth+2*margin, barTop+cellHeight+margin))
	fill(picture, picture.Rect, background)
	fill(picture, image.Rect(0, barTop, picture.Rect.Dx(), picture.Rect.Dy()), captionBar)
	p.write(picture, image.Pt(margin, barTop+margin/2), caption, color.White)

	screen.Lock()
	defer screen.Unlock()
	for y := range rows {
		for x := range columns {
			corner := image.Pt(margin+x*cellWidth, margin+y*cellHeight)
			p.cell(picture, image.Rect(0, 0, cellWidth, cellHeight).Add(corner), screen.Cell(x, y))
		}
	}
	return withPalette(picture)
}

func (p painter) cell(picture *image.RGBA, box image.Rectangle, glyph vt10x.Glyph) {
	fill(picture, box, colorOf(glyph.BG))
	inked := shape(glyph.Char)
	if inked == nil {
		p.write(picture, box.Min, string(glyph.Char), colorOf(glyph.FG))
		return
	}
	for y := range cellHeight {
		for x := range cellWidth {
			if inked(x, y) {
				picture.Set(box.Min.X+x, box.Min.Y+y, colorOf(glyph.FG))
			}
		}
	}
}

// shape tells which pixels a character covers, for those that the font lacks or that must fill their cell.
func shape(character rune) func(x, y int) bool {
	const middleX, middleY = cellWidth / 2, cellHeight / 2
	switch {
	case '▁' <= character && character <= '█':
		eighths := int(character-'▁') + 1
		return func(_, y int) bool { return y >= cellHeight-eighths*cellHeight/8 }
	case character == '│':
		return func(x, _ int) bool { return x == middleX }
	case character == '╵':
		return func(x, y int) bool { return x == middleX && y < middleY }
	case character == '┊':
		return func(x, y int) bool { return x == middleX && y%6 < 3 }
	case character == '◆':
		return func(x, y int) bool { return max(x-middleX, middleX-x)+max(y-middleY, middleY-y) <= middleX }
	}
	return nil
}

func (p painter) write(picture *image.RGBA, corner image.Point, text string, ink color.Color) {
	pen := font.Drawer{Dst: picture, Src: image.NewUniform(ink), Face: p.face}
	pen.Dot = fixed.P(corner.X, corner.Y+baseline)
	pen.DrawString(text)
}

func fill(picture *image.RGBA, box image.Rectangle, with color.Color) {
	draw.Draw(picture, box, image.NewUniform(with), image.Point{}, draw.Src)
}

func colorOf(c vt10x.Color) color.Color {
	switch c {
	case vt10x.DefaultFG:
		return foreground
	case vt10x.DefaultBG:
		return background
	}
	return ansi.IndexedColor(c)
}

// withPalette keeps the terminal's own colours exact, and rounds only the edges of letters.
func withPalette(picture *image.RGBA) *image.Paletted {
	palette := color.Palette{background, foreground, captionBar}
	for i := len(palette); i < 256; i++ {
		palette = append(palette, ansi.IndexedColor(i))
	}
	reduced := image.NewPaletted(picture.Rect, palette)
	draw.Draw(reduced, reduced.Rect, picture, image.Point{}, draw.Src)
	return reduced
}
