package display

import "testing"

func TestSentencesGiveDigitsThatMeanSomething(t *testing.T) {
	for _, c := range [][2]string{
		{Share(0.50504), "50.5%"},
		{Share(0), "0%"},
		{Share(1), "100%"},
		{Share(0.008603), "0.86%"},
		{Share(9.82e-6), "9.8 per million"},
		{Share(0.99996), "99.996%"},
		{Share(1 - 1e-10), "almost 100%"},
		{Points(-0.0044), "0.44 points"},
		{Points(0.01), "1 point"},
		{Points(2e-7), "0.2 per million"},
		{Duration(1.0/86400, "days"), "1 second"},
		{Duration(1.0/365.25, "years"), "1 day"},
		{Duration(0.25, "days"), "0.25 days"},
		{Duration(26296.8452, "hours"), "26,297 hours"},
		{Duration(10.184804928, "months"), "10.18 months"},
		{Duration(123.456, ""), "123.456"},
		{Moment(310, "days"), "day 310"},
		{Moment(2.5, "days"), "2.5 days"},
		{Moment(5, ""), "age 5"},
		{BriefP(0.001311), "= 0.0013"},
		{BriefP(0.0504), "= 0.0504"},
		{BriefP(4.17e-5), "< 0.0001"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
