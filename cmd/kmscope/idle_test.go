package main

import (
	"flag"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/tui"
)

// The units are not in order of age, and both arms have each site, cause and state.
const smallFleet = `id,hours,failed,mode,arm,site,state,entered,upper
1,9,1,wear,new,a,on,2,12
2,3,0,,old,a,on,0,
3,7,1,shock,new,b,off,1,9
4,2,1,wear,old,b,on,0,4
5,12,0,,new,a,off,3,
6,5,1,wear,old,a,on,1,7
7,4,0,,new,b,on,0,
8,11,1,shock,old,b,off,4,14
9,6,1,wear,new,b,on,0,8
10,10,0,,old,b,off,2,
11,1,1,shock,old,a,on,0,2
12,8,1,wear,old,a,on,0,11
`

var kindsOfData = map[string]string{
	"plain":     "--time hours --event failed --entry none",
	"groups":    "--time hours --event failed --entry none --group arm",
	"causes":    "--time hours --event failed --entry none --group arm --cause mode",
	"one cause": "--time hours --event failed --entry none --group arm --cause mode --only-cause wear",
	"entry":     "--time hours --event failed --entry entered --group arm",
	"intervals": "--lower hours --upper upper --group arm",
}

var everySetting = []string{
	"--only-cause shock", "--toggle 6", "--order old,new", "--conf-level 0.5", "--conf-type plain", "--horizon 5",
	"--impute lognormal", "--impute weibull:3,7", "--impute km:5", "--bootstrap 9", "--seed 5", "--resample failed",
	"--test gehan", "--strata site", "--reference old", "--running state=on", "--at 5", "--ahead 3", "--zoom 2,6",
	"--unit 10", "--only old", "--sort id", "--round 1", "--band", "--survival", "--bounds", "--b-life 5",
	"--log-time",
}

var idleNote = regexp.MustCompile(`WARNING: (.*) (does|do) not apply to`)

func calledIdle(stderr, name string) bool {
	for _, note := range idleNote.FindAllStringSubmatch(stderr, -1) {
		if slices.Contains(strings.Fields(strings.ReplaceAll(note[1], ",", "")), name) {
			return true
		}
	}
	return false
}

// A result is the output of a call, which for a figure is its file.
func result(t *testing.T, arguments string) (output, stderr string, ok bool) {
	figure := ""
	if strings.HasSuffix(arguments, "-o") {
		figure = filepath.Join(t.TempDir(), "f.svg")
	}
	output, stderr, status := call(smallFleet, arguments+" "+figure)
	if status != 0 && status != exitUser {
		t.Fatalf("%s: exit %d: %s", arguments, status, stderr)
	}
	if status == 0 && figure != "" {
		output = string(must(os.ReadFile(figure)))
	}
	return output, stderr, status == 0
}

var everyCrossing = flag.Bool("settings.all", false, "give figures and forecasts every setting on every kind of data")

// The declarations are held to the truth both ways: a setting that gets a note changes nothing.
func TestASettingChangesTheResultOrIsRefusedOrGetsANote(t *testing.T) {
	if testing.Short() {
		t.Skip("it makes thousands of calls")
	}
	type form struct{ command, output string }
	forms := []form{{"forecast --ahead 4", "--format csv"}, {"", "--format csv"}}
	for _, command := range []string{"summary", "table", "units", "compare", "contrast", "fragility", "fit"} {
		forms = append(forms, form{command, "--format csv"}, form{command, ""})
	}
	for _, view := range tui.Views() {
		forms = append(forms, form{"plot --view " + view, ""}, form{"plot --view " + view, "-o"})
	}
	for k, kind := range slices.Sorted(maps.Keys(kindsOfData)) {
		for _, f := range forms {
			// What is slow has each setting on one kind of data.
			isSlow := f.output == "-o" || strings.Contains(f.command, "forecast")
			var settings []string
			for i, setting := range everySetting {
				if *everyCrossing || !isSlow || i%len(kindsOfData) == k {
					settings = append(settings, setting)
				}
			}
			t.Run(kind+"/"+f.command+" "+f.output, func(t *testing.T) {
				checkSettings(t, f.command+" - "+kindsOfData[kind], settings, f.output)
			})
		}
	}
}

func checkSettings(t *testing.T, start string, settings []string, end string) {
	plain, _, ok := result(t, start+" "+end)
	if !ok {
		return
	}
	for _, setting := range settings {
		name := strings.Fields(setting)[0]
		output, stderr, ok := result(t, strings.TrimSpace(start+" "+setting+" "+end))
		changed := output != plain
		noted := calledIdle(stderr, name)
		switch {
		case !ok:
		case name == "--seed" && strings.Contains(start, "forecast") && !noted:
			// Limits for so few units are the same under most seeds.
		case name == "--conf-type" && strings.Contains(start, "compare") && strings.Contains(start, "entered") && !noted:
			// These few units give the medians in a figure's table the same limits under every transform.
		case !changed && !noted:
			t.Errorf("%s is ignored in silence", setting)
		case name == "--band" || name == "--bounds":
			// The readout gains a line on why there are none.
		case name == "--order" && strings.HasPrefix(start, "fragility"):
			// The order of a sum decides its last digit.
		case changed && noted:
			t.Errorf("%s has an effect, and the note %s", setting, idleNote.FindString(stderr))
		}
	}
}

func TestHelpListsOnlyWhatACommandHonours(t *testing.T) {
	for command, want := range map[string]string{
		"summary":  "--horizon --conf-type",
		"units":    "--impute",
		"compare":  "--strata",
		"contrast": "--horizon --strata --reference",
		"forecast": "--impute --running --seed",
	} {
		_, flags, _ := strings.Cut(output(t, "", command+" --help-all"), "Reading (")
		for _, name := range strings.Fields("--horizon --conf-type --impute --strata --reference --running --seed --theme") {
			if strings.Contains(flags, name+" ") != strings.Contains(want, name) {
				t.Errorf("the help of %s is wrong about %s", command, name)
			}
		}
	}
}

func TestIdleSettingsAreNamedTogetherWithTheReason(t *testing.T) {
	for arguments, want := range map[string]string{
		"compare --example lung --group sex --horizon 9 --impute km:2 --theme dark": "--horizon, --impute and --theme do not apply to the compare command",
		"summary --example cosmesis --horizon 9":                                    "--horizon does not apply to intervals",
		"table --example paper --seed 3":                                            "--seed does not apply to a table without --bootstrap",
		"plot --example lung --view summary --test gehan":                           "--test does not apply to data without groups",
		"plot --example channing --bounds":                                          "--bounds does not apply to delayed entry",
		"plot --example paper --at 2,3":                                             "--at puts the cursor at the first",
	} {
		if _, stderr, status := call("", arguments); status != 0 || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit %d, %s", arguments, status, stderr)
		}
	}
}
