package explorer

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// buildProgram is for tests whose flags must be read by the real program.
func buildProgram(t *testing.T) (path string) {
	path = filepath.Join(t.TempDir(), "kmscope.exe")
	if out, err := exec.Command("go", "build", "-o", path, "../../../cmd/kmscope").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return path
}

// After random keys, the command printed on quitting draws the same screen, or says what it leaves out.
func TestTheCommandOnQuittingGivesTheSameScreen(t *testing.T) {
	program := buildProgram(t)
	const file = "id,time,status,arm\na,1,0,x\nb,2,1,y\na,3,0,x\nb,4,1,x\nc,5,1,y\na,6,0,y\nd,7,1,x\nb,9,0,y\n"
	moves := strings.Split("up,down,down,down,end,left,left,right,space,space,space,u,+,-,1,1,2,2,3,4,4,5,6,tab,v,v,v,s,c,"+
		"esc,>,<,enter,g enter,t 2.5 enter,f arm=x enter,f time>1 enter,: sort enter down enter,: bounds enter,"+
		": bootstrap enter,: iteration enter,: dial enter enter,: impute enter enter,: test enter gehan enter,"+
		": unit enter days enter years enter,: leave enter,: study enter,: forecast space model enter down enter,"+
		": logarithmic enter,: logarithmic enter +,"+
		": running enter arm=x enter,: reference enter down enter,: strata enter id enter", ",")
	compared := 0
	for run := range uint64(120) {
		source := rand.New(rand.NewPCG(*seed, run))
		d, pressed := onFile(t, file), ""
		d.config.Analysis.Bootstrap.Replicates = 20
		for range 1 + source.IntN(14) {
			move := moves[source.IntN(len(moves))]
			pressed += move + " "
			for d.press(move); d.top() != nil; {
				d.press("esc")
			}
		}
		command := d.wayBack(t.Context())
		if strings.Contains(command, "No flag repeats") || view.Obstacle(d.scene()) != "" || d.scene().Imputation.Err != nil {
			continue
		}
		want, _ := view.Text(d.scene(), theme.Unstyled(false), 100, 30)
		plot := exec.Command(program, append([]string{"plot", "--width=100", "--height=30"}, strings.Fields(strings.ReplaceAll(command, "'", ""))[1:]...)...)
		plot.Env = append(os.Environ(), "LC_ALL=C.UTF-8")
		if got, err := plot.Output(); err != nil || string(got) != want+"\n" {
			t.Fatalf("after %s\n%s gives %v\n%s\nwant\n%s", pressed, command, err, got, want)
		}
		compared++
	}
	if compared < 60 {
		t.Errorf("only %d screens were compared", compared)
	}
}

func TestTheCommandNamesTheRoundAndOneOfSeveralUnits(t *testing.T) {
	d := onFile(t, "id,time,status\na,1,0\nb,2,1\na,3,0\n").press("2 : iteration enter > down down space")
	if got, want := d.wayBack(t.Context()), "kmscope units.csv --toggle 'a#2' --view stack --round 1 --unit 'a#2'"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	d.press(": leave enter : add enter enter")
	if got := d.wayBack(t.Context()); !strings.HasSuffix(got, "# No flag repeats: 1 added unit; leaving out 1 unit.") {
		t.Errorf("got %s", got)
	}
}

func TestTheCommandSaysThatItLosesTheModelOfAnotherView(t *testing.T) {
	if command := onExample(t, "paper").press(": forecast enter 1").wayBack(t.Context()); strings.Contains(command, "#") {
		t.Errorf("nothing was chosen, and the command is %s", command)
	}
	command := onExample(t, "paper").press(": forecast space model enter enter 1").wayBack(t.Context())
	if !strings.HasSuffix(command, "# No flag repeats: the model of the Forecast view.") {
		t.Errorf("got %s", command)
	}
}

func TestDataInMemoryIsTheUsersOwn(t *testing.T) {
	d := start(t, opening{Source: input.Bytes("lung", []byte(sixUnits))}, colored()).press("space q").sees("Unwritten edits")
	if got := d.wayBack(t.Context()); d.quit || strings.Contains(got, "--example") {
		t.Errorf("it has quit, or gives the command %s", got)
	}
}
