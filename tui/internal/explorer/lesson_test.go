package explorer

import (
	"strings"
	"testing"
)

func onStep(t *testing.T, step int) *driver {
	return start(t, opening{Lesson: true}, colored()).press(strings.Repeat("enter ", step-1))
}

func TestTheWholeLesson(t *testing.T) {
	d := onStep(t, 1)
	for _, step := range [][3]string{
		{"> 2: failed at 2", "right", "at age 3: it is censored."},
		{"> unit 3: 0", "right right", "(1 + 1 + 0) / 3 = 0.67."},
		{"unit 2: 1", "d", "unit 2: 0.17"},
		{"F(5) = 0.733", "down down down down down down", "(0.733 + 1 + 0.667 + 1 + 1 + 0) / 6 = 0.733"},
		{"failed", "1", "31.8% of the curve is imputed"},
		{"> 3 3 +", "space", "from 0.7333 to 0.8000."},
		{"F(5) = 0.7333", ": add enter 20 enter", "F(5) is still 0.7333, but now 84.3% of it is imputed"},
		{"70 generator fans", "v v", "after 8750 hours."},
		{"Heavy censoring", "v", "heavy censoring leaves"},
		{"F(8750) = 0.2930", ": dial enter down enter", "F goes from 0.2930 to"},
		{"F(11500) = 0.2930", ": impute enter enter", "where Kaplan-Meier has 0.2930."},
		{"Round 0", strings.Repeat("> ", 15), "the two agree to four decimals."},
		{"bearing", strings.Repeat("right ", 14), "The causes' own curves add up to just F."},
		{"> 71 840 +", "space", "F rises most at day 840, by 1.3 points"},
	} {
		d.sees("› Press", step[0]).press(step[1]).sees(step[2], "Enter goes on.").lacks("› Press").press("enter")
	}
	d.sees("That was the lesson", "1 Curve", "◆ Unit")
	onStep(t, 4).press("p").sees("Step 3 of")
}

func TestTheLessonPraisesOnlyWhatItAskedFor(t *testing.T) {
	onStep(t, 1).press("space").sees("That key comes later", "› Press", "2: failed at 2").lacks("F(")
	onStep(t, 6).press("up space").sees("› Press space").press("down space").sees("› Press space")
	onStep(t, 7).press(": add enter 30 enter").sees("› Press :")
	onStep(t, 11).press(": impute enter down enter").sees("› Press :")
}
