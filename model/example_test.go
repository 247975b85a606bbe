package model_test

import (
	"context"
	"fmt"
	"log"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
)

// R's survdiff gives the same chi-square for sex + strata(ecog).
func ExampleLoad() {
	ctx := context.Background()
	lung, err := examples.Named("lung")
	if err != nil {
		log.Fatal(err)
	}
	settings := model.Settings{Input: input.Options{Group: "sex"}}
	settings.Test.Strata = "ecog"
	snapshot, _, err := model.Load(ctx, lung.Source(), settings, nil)
	if err != nil {
		log.Fatal(err)
	}
	comparison, err := snapshot.Compare(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("chi-square %.3f\n", comparison.ChiSquare)
	fmt.Println(comparison.Caveats[0])
	// Output:
	// chi-square 10.795
	// The comparison leaves out 1 row without a value in ecog.
}

// With the third unit failed, one of five, four, three and two fails in turn, so S(5) is 1/5.
func ExampleSnapshot_With() {
	ctx := context.Background()
	source := input.Bytes("six", []byte("time,status\n1,0\n2,1\n3,0\n4,1\n5,1\n6,0\n"))
	snapshot, history, err := model.Load(ctx, source, model.Settings{}, nil)
	if err != nil {
		log.Fatal(err)
	}
	history = history.Do(model.Change{Action: model.Toggle, Row: 2})
	edited, err := snapshot.With(ctx, history.Edits())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("F(5) goes from %.4f to %.4f\n", snapshot.All.At(5).CDF, edited.All.At(5).CDF)
	// Output: F(5) goes from 0.7333 to 0.8000
}
