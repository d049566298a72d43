// Package cobra reads a metabolic model in the JSON format of cobrapy.
package cobra

import (
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/format"
	"github.com/alloptima/alloptima/lp/internal/network"
)

// Format is COBRA JSON.
var Format = format.Format{Name: "cobra", Title: "COBRA JSON", Extensions: []string{".json"}, Read: read}

// Recognises reports whether text begins as a JSON object does.
func Recognises(text string) bool {
	members, isObject := strings.CutPrefix(strings.TrimSpace(text), "{")
	return isObject && strings.HasPrefix(strings.TrimSpace(members), `"`)
}

// defaultUpper is the upper bound that cobrapy gives to a reaction without one.
const defaultUpper = 1000

type reader struct {
	*document
	model   *draft.Model
	network network.Network
}

func read(in *format.Input) (*draft.Model, error) {
	d, err := newDocument(in.Text)
	if err != nil {
		return nil, err
	}
	r := &reader{document: d, model: draft.New()}
	r.model.InfinityStated = in.Infinity != nil
	r.model.Maximize = true // The format has no place for the sense.
	firstLine := r.line()
	hasReactions := false
	err = r.object("a COBRA model", func(key string) error {
		switch key {
		case "id":
			return r.readName()
		case "metabolites":
			return r.array("the list of metabolites", r.readMetabolite)
		case "reactions":
			hasReactions = true
			return r.array("the list of reactions", r.readReaction)
		}
		return r.skip()
	})
	if err != nil {
		return nil, err
	}
	if !hasReactions {
		return nil, fault.Invalid(firstLine, "the file is JSON but not a COBRA model: it has no list of reactions")
	}
	return r.model, r.network.AddTo(r.model)
}

// readName reads the model's id, which cobrapy writes as null if there is none.
func (r *reader) readName() error {
	var id any
	err := r.decoder.Decode(&id)
	r.model.Name, _ = id.(string)
	return err
}

func (r *reader) readMetabolite() error {
	s := network.Species{Line: r.line()}
	if len(r.network.Species) == fault.MaxRows {
		return fault.TooMany(s.Line, "metabolites", fault.MaxRows)
	}
	err := r.object("a metabolite", func(key string) (err error) {
		switch key {
		case "id":
			s.ID, err = r.scalar("an id")
		case "_bound":
			err = r.checkBalance()
		default:
			err = r.skip()
		}
		return err
	})
	if err != nil {
		return err
	}
	if s.ID == "" {
		return fault.Invalid(s.Line, "a metabolite has no id")
	}
	s.Name = s.ID
	r.network.Species = append(r.network.Species, s)
	return nil
}

// checkBalance reads the right-hand side that early versions of cobrapy could give to a metabolite's row.
func (r *reader) checkBalance() error {
	line := r.line()
	side, err := r.number("_bound")
	if err == nil && side.Sign() != 0 {
		r.model.Notes.Add(line, "a metabolite's _bound is not 0; as in cobrapy, it was left out and the metabolite is balanced")
	}
	return err
}

func (r *reader) readReaction() error {
	x := network.Reaction{Line: r.line()}
	if len(r.network.Reactions) == fault.MaxColumns {
		return fault.TooMany(x.Line, "reactions", fault.MaxColumns)
	}
	hasParts := false
	err := r.object("a reaction", func(key string) (err error) {
		switch key {
		case "id":
			x.Name, err = r.scalar("an id")
		case "lower_bound":
			x.Lower, err = r.bound(key)
		case "upper_bound":
			x.Upper, err = r.bound(key)
		case "objective_coefficient":
			x.Cost, err = r.number(key)
		case "metabolites":
			hasParts = true
			x.Parts, err = r.parts()
		default:
			err = r.skip()
		}
		return err
	})
	if err != nil {
		return err
	}
	if x.Name == "" {
		return fault.Invalid(x.Line, "a reaction has no id")
	}
	if !hasParts {
		r.model.Notes.Add(x.Line, "the reaction %s has no key metabolites, so it takes part in no balance", fault.Quote(x.Name))
	}
	r.fillBounds(&x)
	r.network.Reactions = append(r.network.Reactions, x)
	return nil
}

// fillBounds gives a reaction cobrapy's defaults for the bounds that it lacks.
func (r *reader) fillBounds(x *network.Reaction) {
	var missing draft.Bound
	if x.Lower == missing {
		x.Lower.Value = r.model.Zero
		r.model.Notes.Add(x.Line, "the reaction %s has no lower_bound, so that is 0, as in cobrapy", fault.Quote(x.Name))
	}
	if x.Upper == missing {
		x.Upper.Value = big.NewRat(defaultUpper, 1)
		r.model.Notes.Add(x.Line, "the reaction %s has no upper_bound, so that is %d, as in cobrapy", fault.Quote(x.Name), defaultUpper)
	}
}

func (r *reader) parts() (parts []network.Part, err error) {
	err = r.object("a reaction's table of metabolites", func(id string) error {
		line := r.line()
		amount, err := r.number("a stoichiometry")
		parts = append(parts, network.Part{Species: id, Amount: amount, Line: line})
		return err
	})
	return parts, err
}

// number reads a finite number.
func (r *reader) number(what string) (*big.Rat, error) {
	line := r.line()
	text, err := r.scalar(what)
	if err != nil {
		return nil, err
	}
	return network.Number(r.model, text, line)
}

func (r *reader) bound(what string) (draft.Bound, error) {
	line := r.line()
	text, err := r.scalar(what)
	if err != nil {
		return draft.Bound{}, err
	}
	return draft.ParseBound(text, line, r.model.Parse)
}
