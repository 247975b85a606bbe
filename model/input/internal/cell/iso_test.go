package cell

import (
	"fmt"
	"testing"
	"time"
)

func TestISODateAgreesWithTheStandardLibrary(t *testing.T) {
	for _, year := range []int{1, 1600, 1899, 1900, 1969, 1970, 2000, 2023, 2024, 2100, 9999} {
		for day := range 14 * 33 {
			for clock, layout := range map[string]string{
				"": time.DateOnly, " 23:59:59": time.DateTime, "T08:00:01Z": time.RFC3339, "T24:00:00Z": time.RFC3339, " 1x:00:00": time.DateTime,
			} {
				text := fmt.Sprintf("%04d-%02d-%02d%s", year, day/33, day%33, clock)
				want, err := time.Parse(layout, text)
				if got, ok := ISODate([]byte(text)); ok != (err == nil) || ok && got != float64(want.Unix()) {
					t.Fatalf("%s gives %v, %v; want %v, %v", text, got, ok, want.Unix(), err)
				}
			}
		}
	}
}
