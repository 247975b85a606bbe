package input_test

import "testing"

func TestJSONKeysAndDates(t *testing.T) {
	const byCase = `[{"T":10,"E":1,"t":99,"e":0},{"T":20,"E":0,"t":98,"e":1}]`
	const twoLists = `{"treated":[{"time":1,"failed":1}],"control":[{"time":2,"failed":0}]}`
	const epoch = `{"start":{"0":1704067200000,"1":1704067200000},"end":{"0":1704931200000,"1":null}}`
	checkReadings(t, []reading{
		{"capitals", byCase, options{Time: "T", Event: "E"}, "10 20+"},
		{"small letters", byCase, options{Time: "t", Event: "e"}, "99+ 98"},
		{"a chosen list", twoLists, options{Sheet: "control"}, "2+"},
		{"pandas' dates", epoch, options{Start: "start", End: "end", AsOf: "2024-01-31"}, "10 30+"},
	})
	checkRefusals(t, []reading{{"two lists", twoLists, options{}, "treated, control|--sheet"}})
}
