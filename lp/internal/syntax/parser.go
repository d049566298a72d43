package syntax

import (
	"math/big"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// Parser is a model, and the position up to which it has been read.
type Parser struct {
	*draft.Model
	At Lexer

	spellings map[string]string // the first spelling of each name, by its upper case
}

// NewParser starts an empty model at the first token of text.
func NewParser(text string, dialect *Dialect) Parser {
	return Parser{Model: draft.New(), At: NewLexer(text, dialect), spellings: map[string]string{}}
}

// Sum is a linear expression. Like terms are not yet added up.
type Sum struct {
	Terms    []draft.Term
	Constant *big.Rat
}

// FirstSpelling returns name in the letter case in which the file first had it.
func (p *Parser) FirstSpelling(name string) string {
	key := strings.ToUpper(name)
	if first, ok := p.spellings[key]; ok {
		return first
	}
	p.spellings[key] = name
	return name
}

// ReadNumber reads the number at the token.
func (p *Parser) ReadNumber() (*big.Rat, error) {
	number := p.At
	rest := number.Rest()
	// 1.2.3 must not pass for two numbers.
	if len(rest) > 1 && rest[0] == '.' && scan.IsDigit(rest[1]) {
		return nil, numeral.NotANumber(number.Text+rest[:scan.SkipDigits(rest, 1)], number.Line)
	}
	p.At.Advance()
	return p.Parse(number.Text, number.Line)
}

// ReadFraction is [Parser.ReadNumber], but it also takes a fraction such as 2/3.
func (p *Parser) ReadFraction() (*big.Rat, error) {
	next := p.At.Next()
	if next.Text != "/" || next.Next().Kind != Number {
		return p.ReadNumber()
	}
	below := next.Next()
	fraction := p.At.Text + "/" + below.Text
	p.At = below.Next()
	return p.Parse(fraction, below.Line)
}

// AddConstant adds value to s.
func (p *Parser) AddConstant(s *Sum, value *big.Rat) (err error) {
	s.Constant, err = numeral.Sum(s.Constant, value, p.At.Line)
	return err
}

// AddTerm adds a multiple of the named variable to s.
func (p *Parser) AddTerm(s *Sum, coefficient *big.Rat, name string) error {
	j, _, err := p.Declare(name, p.At.Line)
	s.Terms = append(s.Terms, draft.Term{Variable: j, Coefficient: coefficient})
	return err
}

// SetObjective makes s the objective.
func (p *Parser) SetObjective(s Sum) error {
	terms, err := draft.Combine(s.Terms, p.At.Line)
	for _, t := range terms {
		p.Variables[t.Variable].Cost = t.Coefficient
	}
	p.Constant = s.Constant
	return err
}

// Compare returns the row that says that left is <=, = or >= right, as direction
// is -1, 0 or +1. The variables gather on the left, unless all are on the right.
func (p *Parser) Compare(left Sum, direction int, right Sum, line int) (draft.Row, error) {
	if len(left.Terms) == 0 && len(right.Terms) > 0 {
		return p.Compare(right, -direction, left, line)
	}
	for _, t := range right.Terms {
		left.Terms = append(left.Terms, draft.Term{Variable: t.Variable, Coefficient: p.Negate(t.Coefficient)})
	}
	side, err := numeral.Sum(right.Constant, p.Negate(left.Constant), line)
	if err != nil {
		return draft.Row{}, err
	}
	var row draft.Row
	if direction >= 0 {
		row.Lower = side
	}
	if direction <= 0 {
		row.Upper = side
	}
	row.Terms, err = draft.Combine(left.Terms, line)
	return row, err
}

// NoteUnused says that a declaration names a variable that the model lacks.
func (p *Parser) NoteUnused(name Lexer) {
	p.Notes.Add(name.Line, "%s is in neither the objective nor a constraint, so its declaration was ignored; check its spelling", fault.Quote(name.Text))
}
