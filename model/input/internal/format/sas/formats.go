package sas

import (
	"regexp"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// A number is a time only by the format that shows it. Names are matched whole, since users add their own.
var timeFormats = []struct {
	names *regexp.Regexp
	kind  dataset.Kind
	tick  float64
}{
	{oneOf(`DATETIME DATEAMPM MDYAMPM DT(DATE|MONYY|WKDATX|YEAR|YYQC|WEEKV) (B|E|IS|ND)8601(D[TNXZ]|LX) NLDATM[A-Z]* [A-Z]{3}DFDT`), dataset.Date, 1},
	{oneOf(`DATE DAY DOWNAME (DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]? YYQZ JULDAY JULIAN PDJUL[GI] MONNAME MONTH MONYY
		QTRR? WEEKDAT[EX] WEEKDAY (YY)?WEEK[UVW] WORDDAT[EX] YEAR YYMON NENGO MINGUO H(EB)?DATE NLDATE[A-Z]* (B|E|IS|ND)8601DA
		[A-Z]{3}DF(DD|DE|DN|DWN|MN|MY|WDX|WKX)`), dataset.Date, dataset.Day},
	{oneOf(`TIME HHMM HOUR MMSS (B|E|IS|ND)8601(T[MXZ]|LZ) NLTIM(E|AP)`), dataset.Clock, 1},
	{oneOf(`TOD TIMEAMPM`), dataset.TimeOfDay, 1},
}

func oneOf(names string) *regexp.Regexp {
	return regexp.MustCompile(`^(` + strings.Join(strings.Fields(names), "|") + `)[0-9.]*$`)
}

func timeOf(format []byte) dataset.Time {
	name := strings.ToUpper(string(dataset.Unpadded(format)))
	for _, f := range timeFormats {
		if f.names.MatchString(name) {
			return dataset.Time{Kind: f.kind, Seconds: dataset.Ticks(f.tick), Epoch: dataset.Epoch1960}
		}
	}
	return dataset.Time{}
}

func textAt(offset, size int) func(row []byte) []byte {
	return func(row []byte) []byte { return dataset.Unpadded(row[offset:][:size]) }
}
