package explorer

import (
	"testing"

	"github.com/kmscope/kmscope/tui/internal/view"
)

const twoArms = "time,status,arm\n1,1,a\n2,0,a\n3,1,a\n4,0,a\n2,1,b\n8,0,b\n"

func TestTheCompareFigure(t *testing.T) {
	d := onFile(t, twoArms).press("home : leave enter g enter")
	if atRisk := must(view.Page(d.scene())).Panels[0].Risk[0].At(0); atRisk != 3 {
		t.Errorf("with one of four left out, %v are at risk", atRisk)
	}
}

func TestTheNumbersBesideTheChart(t *testing.T) {
	d := onFile(t, sixUnits).resize(160, 45).press("t 4 enter").sees("3 3 + 33.3% +13")
	// R's log-log limits of S(2) are 0.2038 and 0.9692.
	d.press("4 v").sees("0.0308 to 0.7962")
	d.press("1 / 3 enter space 4 v").sees("Median 4 was 5")
	d.config.Analysis.Bootstrap.Replicates = 20
	d.press("t 5 enter : bootstrap enter >").sees("failed 0.6667 to 0.6667").press("u").sees("failed 0.5000 to 0.5000")
}
