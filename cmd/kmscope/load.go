package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
)

// listedOmissions is how many left-out rows a batch command names.
const listedOmissions = 5

func (c *cli) source(arguments []string, stream func(string, io.Reader) *input.Source) (*input.Source, error) {
	if err := c.input.Validate(); err != nil {
		return nil, err
	}
	switch {
	case c.example != "" && len(arguments) > 0:
		return nil, errors.New("give a FILE or --example, not both")
	case c.example != "":
		example, err := examples.Named(c.example)
		if err != nil {
			return nil, err
		}
		return example.Source(), nil
	case len(arguments) == 0:
		return nil, errors.New("give a FILE, - for standard input, or --example NAME")
	}
	if preferHugePages(arguments[0]); arguments[0] == "-" {
		return stream("standard input", c.stdin), nil
	}
	return input.File(arguments[0]), nil
}

// load reads the data for a batch command, says how, and applies --toggle.
func (c *cli) load(ctx context.Context, arguments []string) (*model.Snapshot, error) {
	source, err := c.source(arguments, input.Stream)
	if err != nil {
		return nil, err
	}
	snapshot, err := model.Open(ctx, source, c.input, nil)
	if _, isSystem := errors.AsType[*fs.PathError](err); isSystem {
		return nil, failed(err)
	}
	if err != nil {
		return nil, err
	}
	c.explain(snapshot)
	if snapshot, _, err = snapshot.ToggleIDs(ctx, c.toggle); err != nil {
		return nil, fmt.Errorf("--toggle: %w", err)
	}
	return snapshot, nil
}

func (c *cli) explain(snapshot *model.Snapshot) {
	r := snapshot.Data.Reading
	failed, censored := snapshot.All.Counts()
	c.say(fmt.Sprintf("%s: %s, %s failed, %s censored; %s", r.Source.Name(),
		display.Counted(failed+censored, "unit"), display.Count(failed), display.Count(censored), r.Coding))
	if !r.Source.BuiltIn() {
		c.say("read as " + r.Format + " with " + display.Command(r.Options.Flags()))
	}
	for _, note := range r.Notes {
		c.say(note)
	}
	if r.Filtered > 0 {
		c.say(display.Counted(float64(r.Filtered), "row") + " passed over by --where or --from")
	}
	if r.LeftOut > 0 {
		var listed []string
		for _, omission := range r.Omissions[:min(len(r.Omissions), listedOmissions)] {
			listed = append(listed, omission.Place+", "+omission.Reason)
		}
		if r.LeftOut > len(listed) {
			listed = append(listed, "and "+display.Count(float64(r.LeftOut-len(listed)))+" more")
		}
		c.say(display.Counted(float64(r.LeftOut), "row") + " left out: " + strings.Join(listed, "; "))
	}
}
