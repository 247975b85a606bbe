package explorer

import (
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

var update = flag.Bool("update", false, "rewrite the screens in testdata; look at each before you commit it")

// The files hold the escape sequences, so cat shows them as they are drawn.
func TestWholeScreens(t *testing.T) {
	for name, c := range map[string]struct {
		example, keys string
		theme         *theme.Theme
		width, height int
	}{
		"opening":   {"paper", "", colored(), 80, 24},
		"toggled":   {"paper", "down down space", colored(), 80, 24},
		"colorless": {"paper", "down down", theme.New("", termenv.Ascii, false), 80, 24},
		"ascii":     {"paper", "down down s", theme.New("light", termenv.ANSI, true), 80, 24},
		"tiny":      {"paper", "", colored(), 20, 5},
		"stack":     {"paper", "down down 2", colored(), 80, 24},
		"lifelines": {"paper", "2 v v", colored(), 80, 24},
		"table":     {"fans", "4 v", colored(), 80, 24},
		"band":      {"fans", "/ 63 enter space c", theme.New("dark", termenv.TrueColor, false), 110, 32},
		"compare":   {"leukemia", "g enter s", colored(), 80, 24},
		"intervals": {"cosmesis", "", colored(), 80, 24},
		"causes":    {"pumps", "", colored(), 80, 24},
		"fit":       {"fans", "5", colored(), 80, 24},
		"forecast":  {"pumps", "6", colored(), 80, 24},
		"jobs":      {"jobs", ": logarithmic enter", colored(), 80, 24},
		"help":      {"paper", "?", colored(), 80, 24},
	} {
		got := start(t, opening{Source: must(examples.Named(c.example)).Source()}, c.theme).resize(c.width, c.height).press(c.keys).View() + "\n"
		path := filepath.Join("..", "..", "..", "testdata", "screens", name+".ansi")
		if *update {
			must(0, os.WriteFile(path, []byte(got), 0o600))
		}
		if want := string(must(os.ReadFile(path))); got != want {
			t.Errorf("%s is\n%swant\n%s", name, got, want)
		}
	}
}

var oddData = map[string]struct{ file, readout string }{
	"one unit":     {"time,status\n7,1\n", "F(7) = 1.0000 = 1.0000 failed"},
	"all failed":   {"time,status\n1,1\n2,1\n", "F(1) = 0.5000 = 0.5000 failed"},
	"all censored": {"time,status\n1,0\n2,0\n", "F(2) = 0.0000"},
	"one age":      {"time,status\n3,1\n3,0\n3,0\n3,1\n", "F(3) = 0.5000 = 0.5000 failed"},
	"age 0":        {"time,status\n0,1\n0,0\n", "F(0) = 0.5000"},
	"rare":         {"time,status,count\n5,1,2\n9,0,998\n", "0.2% fail by age 5"},
	"extremes":     {"time,status\n1e-300,1\n1e300,0\n1.7e308,1\n", "= 1.0000"},
	"wide text":    {"id,time,status,arm\n風車一号機の長い名前,1,1,甲\ne\u0301\x1b[2J,2,0,👩‍🔧\nx,3,1,\ny,2,0,甲\n", "F(3) = 1.0000"},
	"entry":        {"entry_age,time,status,arm\n0,2,0,a\n2,5,1,a\n1,4,1,b\n", "before entry"},
	"causes":       {"id,time,failed,group,failure_cause\n1,1,0,a,\n2,2,1,a,x\n3,2,1,b,y\n4,3,0,b,\n", "F(2) = 0.6667"},
	"intervals":    {"lower,upper,arm\n0,2,a\n1,3,a\n4,,b\n", "F(2) = 0.6667"},
}

func TestOddDataOpensOnASensibleScreen(t *testing.T) {
	for name, c := range oddData {
		t.Run(name, func(t *testing.T) {
			start(t, opening{Source: input.Bytes("odd", []byte(c.file))}, colored()).sees(c.readout, "1 Curve", "◆ Unit")
		})
	}
}

// Whatever is pressed, at whatever size, every line fits and holds only text and colours.
func TestRandomKeysKeepTheLayout(t *testing.T) {
	t.Chdir(t.TempDir())
	keys := append(everyKey(), strings.Fields("space space v v tab tab enter enter enter esc esc esc backspace")...)
	keys = slices.DeleteFunc(keys, func(key string) bool { return key == "q" })
	sizes := [][2]int{{80, 24}, {80, 24}, {20, 5}, {1, 1}, {7, 30}, {45, 9}, {64, 13}, {130, 3}, {150, 44}}
	files := map[string]string{"lung": string(must(examples.Named("lung")).CSV())}
	for name, c := range oddData {
		files[name] = c.file
	}
	for name, file := range files {
		t.Run(name, func(t *testing.T) {
			source := rand.New(rand.NewPCG(*seed, uint64(len(file))))
			look := []*theme.Theme{colored(), theme.New("", termenv.Ascii, true)}[source.IntN(2)]
			d := start(t, opening{Source: input.Bytes("odd", []byte(file))}, look)
			d.config.Analysis.Bootstrap.Replicates = 5
			for range 500 {
				switch size := sizes[source.IntN(len(sizes))]; source.IntN(12) {
				case 0:
					d.resize(size[0], size[1])
				case 1:
					d.send(tea.MouseMsg{X: source.IntN(d.width), Y: source.IntN(d.height), Button: tea.MouseButtonLeft})
				default:
					d.press(keys[source.IntN(len(keys))])
				}
				checkLayout(t, d, look.ASCII)
			}
		})
	}
}

var seed = flag.Uint64("keys.seed", 1, "the seed of the random keys")

func checkLayout(t *testing.T, d *driver, ascii bool) {
	t.Helper()
	frame := d.View()
	lines := strings.Split(ansi.Strip(frame), "\n")
	for _, line := range lines {
		unfit := strings.ContainsFunc(line, func(r rune) bool { return r < ' ' || ascii && r > '~' })
		if unfit || len(lines) != d.height || ansi.StringWidth(line) > d.width || strings.Contains(line, "NaN") || strings.Contains(frame, "\x1b[2J") {
			t.Fatalf("%q does not suit %dx%d:\n%s", line, d.width, d.height, frame)
		}
	}
}
