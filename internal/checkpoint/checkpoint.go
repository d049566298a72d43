// Package checkpoint holds the stored form of a search for vertices: what is
// written, what a stored one must match, and the digest that shards share.
package checkpoint

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/alloptima/alloptima/internal/enum"
	"github.com/alloptima/alloptima/internal/factor"
	"github.com/alloptima/alloptima/lp"
)

// stateVersion names the format of a saved state, and with it the meaning of
// the positions in it: the tree of reverse search and the orders of the layouts.
// Version 2 added the layout "sorted", which the first release would misread.
const stateVersion = 2

// splitVersion names the way of cutting a search with given layouts into shards. A
// new layout does not change it, so shards that use only the old ones still merge.
const splitVersion = 1

// State is a checkpoint. It carries the factors that its positions refer
// to, so it does not depend on which basis the solver finds next time.
type State struct {
	Version int             `json:"version"`
	Model   string          `json:"model"` // a digest
	Task    string          `json:"task"`
	Shard   [2]int          `json:"shard"`
	Face    json.RawMessage `json:"face"`
	Search  *enum.State     `json:"search"`
}

type savedFace struct {
	Origin  []*big.Rat    `json:"origin"`
	Factors []savedFactor `json:"factors"`
}

type savedFactor struct {
	Variables []int        `json:"variables"`
	Dimension int          `json:"dimension"`
	Rows      [][]*big.Rat `json:"rows"`
	Moves     [][]*big.Rat `json:"moves"`
}

// New returns the state, still without its Search, of a task on a model's face.
func New(m *lp.Model, p *factor.Product, task string, shard, shards int) (*State, error) {
	saved := savedFace{Origin: p.Origin}
	for _, f := range p.Factors {
		saved.Factors = append(saved.Factors, savedFactor(f))
	}
	text, err := json.Marshal(saved)
	return &State{Version: stateVersion, Model: modelDigest(m), Task: task, Shard: [2]int{shard, shards}, Face: text}, err
}

// Resume replaces s by the state in data, and returns the face that was saved
// there. The error says why the state does not fit.
func (s *State) Resume(data []byte, variables int) (*factor.Product, error) {
	var old State
	var face savedFace
	switch err := json.Unmarshal(data, &old); {
	case old.Version > stateVersion:
		return nil, errors.New("a later release wrote it")
	case err != nil || old.Version < 1 || old.Search == nil:
		return nil, errDamaged
	case old.Model != s.Model:
		return nil, errors.New("it is for another model")
	case old.Task != s.Task:
		return nil, errors.New("it is for a run that counts or lists something else")
	case old.Shard != s.Shard:
		return nil, errors.New("it is for another shard")
	case json.Unmarshal(old.Face, &face) != nil || !isFull(face.Origin, variables):
		return nil, errDamaged
	}
	p := &factor.Product{Origin: face.Origin}
	for _, f := range face.Factors {
		if !f.wellFormed(variables) {
			return nil, errDamaged
		}
		p.Factors = append(p.Factors, factor.Factor(f))
	}
	*s = old
	if s.Version == 1 && s.Shard[1] > 0 {
		s.Search.OriginalOrder = true // It must stay in step with the other shards.
	} else {
		s.Version = stateVersion
	}
	return p, nil
}

var errDamaged = errors.New("it is damaged")

func (f savedFactor) wellFormed(variables int) bool {
	badVariable := func(v int) bool { return v < 0 || v >= variables }
	badMove := func(move []*big.Rat) bool { return !isFull(move, f.Dimension) }
	badRow := func(row []*big.Rat) bool { return !isFull(row, f.Dimension+1) || row[0].Sign() < 0 }
	if f.Dimension < 1 || len(f.Moves) == 0 || len(f.Moves) != len(f.Variables) {
		return false
	}
	return !slices.ContainsFunc(f.Variables, badVariable) && !slices.ContainsFunc(f.Moves, badMove) && !slices.ContainsFunc(f.Rows, badRow)
}

// isFull reports whether x has the given length and lacks no number.
func isFull(x []*big.Rat, length int) bool { return len(x) == length && !slices.Contains(x, nil) }

// Split returns a digest of all that decides what is in each shard.
func (s *State) Split() string {
	return digest(fmt.Append(nil, splitVersion, s.Model, s.Shard[1], string(s.Face), s.Search.Layouts, s.Search.Lead))
}

func digest(text []byte) string {
	sum := sha256.Sum256(text)
	return fmt.Sprintf("%x", sum[:16])
}

// modelDigest depends on the variables' names and on all numbers, in order.
func modelDigest(m *lp.Model) string {
	var text []byte
	numbers := func(absent string, xs ...*big.Rat) {
		for _, x := range xs {
			text = append(text, ' ')
			if x == nil {
				text = append(text, absent...)
			} else {
				text = append(text, x.RatString()...)
			}
		}
	}
	text = fmt.Append(text, m.Sense == lp.Maximize)
	numbers("0", m.Constant)
	for _, v := range m.Variables {
		text = fmt.Appendf(text, "\n%x", v.Name)
		numbers("0", v.Cost)
		numbers("none", v.Lower, v.Upper)
	}
	for _, row := range m.Rows {
		text = append(text, '\n')
		numbers("none", row.Lower, row.Upper)
		for _, term := range slices.SortedFunc(slices.Values(row.Terms), func(a, b lp.Term) int { return a.Variable - b.Variable }) {
			if term.Coefficient != nil && term.Coefficient.Sign() != 0 {
				text = fmt.Append(text, " ", term.Variable)
				numbers("0", term.Coefficient)
			}
		}
	}
	return digest(text)
}
