package tui

import (
	"cmp"
	"io"
	"os"
	"runtime"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
	"golang.org/x/term"

	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Look adapts the drawing to a terminal.
type Look struct {
	// Theme is "dark", "light", or empty for colours that suit both.
	Theme string
	// ASCII limits every byte to ASCII.
	ASCII bool
	// Lines is "braille" or "box". If it is empty, the Linux console gets box characters.
	Lines string
}

// ASCIILocale reports whether the locale is set to something other than UTF-8.
// An unset locale, as in many containers, counts as UTF-8.
func ASCIILocale() bool {
	locale := strings.ToLower(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG")))
	return locale != "" && !strings.Contains(strings.ReplaceAll(locale, "-", ""), "utf8")
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// Interactive reports whether the explorer can draw on out and read keys, from
// standard input or, where that carries data, from the terminal itself.
func Interactive(out io.Writer) bool {
	if !isTerminal(out) {
		return false
	}
	if term.IsTerminal(int(os.Stdin.Fd())) || runtime.GOOS == "windows" {
		return true
	}
	keyboard, err := os.Open("/dev/tty")
	return err == nil && keyboard.Close() == nil
}

func (l Look) theme(out io.Writer) *theme.Theme {
	t := l.colors(out)
	t.BoxLines = l.ASCII || l.Lines == "box" || l.Lines == "" && strings.HasPrefix(os.Getenv("TERM"), "linux")
	return t
}

// colors never asks the terminal anything, since it may not answer.
func (l Look) colors(out io.Writer) *theme.Theme {
	if !isTerminal(out) {
		return theme.Unstyled(l.ASCII)
	}
	// Without WithTTY, any CI variable would turn the colours off.
	profile := lipgloss.NewRenderer(out, termenv.WithTTY(true)).ColorProfile()
	for _, name := range []string{"screen", "tmux", "rxvt", "putty"} {
		// These have 16 colours without saying so in their name.
		if profile == termenv.Ascii && !termenv.EnvNoColor() && strings.HasPrefix(os.Getenv("TERM"), name) {
			profile = termenv.ANSI
		}
	}
	return theme.New(cmp.Or(l.Theme, announcedBackground()), profile, l.ASCII)
}

// announcedBackground reads COLORFGBG, which some terminals set to their palette's indices.
func announcedBackground() string {
	colors := os.Getenv("COLORFGBG")
	switch background := colors[strings.LastIndex(colors, ";")+1:]; background {
	case "0", "8":
		return "dark"
	case "7", "15":
		return "light"
	}
	return ""
}
