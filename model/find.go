package model

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

// eachID visits every row, left out or not, until visit returns false or ctx is done.
func (s *Snapshot) eachID(ctx context.Context, visit func(row int, id []byte) bool) error {
	going := true
	s.Data.EachID(func(row int, id []byte) bool {
		going = visit(row, id) && (row&0xffff != 0 || ctx.Err() == nil)
		return going
	})
	for row := s.Data.Len(); going && row < s.units().Rows(); row++ {
		going = visit(row, []byte(s.ID(row)))
	}
	return ctx.Err()
}

// Rows returns the rows that have each id, in the order of ids. Of several with one
// id, ID#2 is the second. An unknown id is an error.
func (s *Snapshot) Rows(ctx context.Context, ids []string) ([][]int, error) {
	if len(ids) == 0 {
		return nil, nil
	}
	if s.Data.Reading.Options.Pool {
		return make([][]int, len(ids)), declinePooled("an id")
	}
	found := map[string][]int{}
	for _, id := range ids {
		shared, _ := cutOrdinal(text.Clean(id))
		found[text.Clean(id)], found[shared] = nil, nil
	}
	err := s.eachID(ctx, func(row int, id []byte) bool {
		if rows, wanted := found[string(id)]; wanted {
			found[string(id)] = append(rows, row)
		}
		return true
	})
	rows := make([][]int, len(ids))
	for i, id := range ids {
		rows[i] = found[text.Clean(id)]
		if shared, nth := cutOrdinal(text.Clean(id)); rows[i] == nil && nth >= 1 && nth <= len(found[shared]) {
			rows[i] = found[shared][nth-1 : nth]
		}
		if rows[i] == nil && err == nil {
			err = fmt.Errorf("no unit has the id %s; ids here look like %s", text.Quote(id), text.Quote(s.ID(0)))
		}
	}
	return rows, err
}

// cutOrdinal returns 0 for an id that does not end like #2.
func cutOrdinal(id string) (shared string, nth int) {
	at := strings.LastIndexByte(id, '#')
	if nth, err := strconv.Atoi(id[at+1:]); at > 0 && err == nil {
		return id[:at], nth
	}
	return id, 0
}

// UniqueIDs returns, for each row, an id under which [Snapshot.Rows] finds that row alone.
func (s *Snapshot) UniqueIDs(ctx context.Context, rows []int) ([]string, error) {
	ids := make([]string, len(rows))
	for i, row := range rows {
		ids[i] = s.ID(row)
	}
	sharing, err := s.Rows(ctx, ids)
	if err != nil {
		return nil, err
	}
	for i, row := range rows {
		if len(sharing[i]) > 1 {
			ids[i] += "#" + strconv.Itoa(slices.Index(sharing[i], row)+1)
		}
	}
	return ids, nil
}

// Find returns the first of a cohort's rows after the given one, wrapping round,
// whose id is query in any letter case, or failing that contains it.
func (s *Snapshot) Find(ctx context.Context, cohort *Cohort, query string, after int) (row int, err error) {
	query = strings.ToLower(text.Clean(query))
	const unmatched = 4
	best, bestRank := 0, unmatched
	err = s.eachID(ctx, func(row int, id []byte) bool {
		lower := strings.ToLower(string(id))
		if !strings.Contains(lower, query) {
			return true
		}
		rank := 0
		if lower != query {
			rank += 2
		}
		if row <= after {
			rank++
		}
		if _, present := cohort.Index(row); present && rank < bestRank {
			best, bestRank = row, rank
		}
		return bestRank > 0
	})
	if err == nil && bestRank == unmatched {
		err = fmt.Errorf("no id contains %s", text.Quote(query))
	}
	return best, err
}
