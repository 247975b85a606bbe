package tui

import (
	"reflect"
	"testing"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
)

func TestTheReleasedOptionsStillReachTheSettings(t *testing.T) {
	choices := model.Choices{Cause: "seal", Test: model.Test{Kind: "gehan"}, Reference: "inland", Running: []string{"a=b"}}
	options := Options{
		Input:       input.Options{Group: "site"},
		Toggle:      []string{"1"},
		ToggleWhere: []string{"id=2"},
		Show:        Show{Cause: choices.Cause, Test: choices.Test, Reference: choices.Reference, Running: choices.Running},
	}
	want := model.Settings{Input: options.Input, Choices: choices, Toggle: options.Toggle, ToggleWhere: options.ToggleWhere}
	if got := options.settings(); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}
