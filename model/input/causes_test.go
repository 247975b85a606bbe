package input_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/kmscope/kmscope/model/input"
)

func TestCauses(t *testing.T) {
	many := "t,mode\n"
	for cause := range 33 {
		many += fmt.Sprintf("1,m%d\n", cause)
	}
	for _, c := range []struct {
		file    string
		options options
		want    string
	}{
		{"time,mode\n1,Seal\n2,\n3,bearing\n4,censored\n5,seal\n6,0\n", options{}, "[Seal bearing] [1 0 2 0 1 0]"},
		{"time,mode\n1,10\n2,NA\n3,2\n", options{}, "[2 10] [2 0 1]"},
		{"time,mode\n1,A\n2,B\n3,C\n4,\n", options{}, "[A B C] [1 2 3 0]"},
		{"time,status,mode\n1,1,seal\n2,0,seal\n3,1,\n", options{}, "[(unknown) seal] [2 0 1]"},
		{"time,mode\n1,1\n2,2\n3,3\n", options{EventValue: "1,3"}, "[1 3] [1 0 2]"},
		{"time,mode,site\n1,a,x\n2,b,y\n,b,y\n3,c,y\n4,,y\n", options{Where: []string{"site=y"}}, "[b c] [1 2 0]"},
		{"entry_age,time,mode\n1,2,a\n0,3,\n", options{}, "not defined here for intervals or delayed entry"},
		{"lower,upper,mode\n1,2,a\n3,,\n", options{}, "not defined here for intervals or delayed entry"},
		{many, options{Time: "t"}, "more than 32 causes"},
	} {
		c.options.Cause = "mode"
		data, err := input.Read(t.Context(), input.Bytes("f", []byte(c.file)), c.options, nil)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf("%v %v", data.CauseNames, data.Cause)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%.40q gives %s, want %s", c.file, got, c.want)
		}
	}
}

func TestCausesAreOnOffer(t *testing.T) {
	for _, file := range []string{"time,status\n1,0\n2,1\n3,2\n", "time,status\n1,1\n2,2\n3,3\n", modes, "time,outcome\n1,alive\n2,relapse\n3,transplant\n"} {
		_, err := input.Read(t.Context(), input.Bytes("f", []byte(file)), options{}, nil)
		question, asks := errors.AsType[*input.Question](err)
		if !asks || !slices.ContainsFunc(question.Offers, func(o input.Offer) bool { return o.Options.Cause != "" }) {
			t.Errorf("%q gives %v", file, err)
		}
	}
}
