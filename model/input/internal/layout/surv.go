package layout

import (
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/guess"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// survPartner finds y.stop for y.start, or y.status for y.stop, as the parts of R's Surv are named. It may be nil.
func survPartner(c guess.Candidate, column *profile.Column, own, other string) *profile.Column {
	stem, isPart := strings.CutSuffix(column.Header, "."+own)
	if !isPart {
		return nil
	}
	partners := c.Free(func(partner *profile.Column) bool { return partner.Header == stem+"."+other })
	if partners == nil {
		return nil
	}
	return partners[0]
}

// withSurvStatus takes y.status for the age y.stop.
func withSurvStatus(c guess.Candidate) guess.Candidate {
	status := survPartner(c, c.Column(request.Time), "stop", "status")
	if status == nil || c.Given.Has(request.Event, request.Censor) {
		return c
	}
	return c.With(request.Event, status)
}
