package lift

import (
	"math/big"
	"sync"

	"github.com/alloptima/alloptima/internal/cacheline"
	"github.com/alloptima/alloptima/internal/enum"
	"github.com/alloptima/alloptima/internal/fraction"
)

// Format says how to write rows of text, and where, as face.Sink does.
type Format struct {
	Prefix, Separator, Suffix string
	Variables                 []int
	Write                     func(rows []byte) error
}

// template is a row in which all that never changes is already written out.
type template struct {
	pieces []piece
	suffix string
	write  func([]byte) error
}

// piece is fixed text and then a variable that moves.
type piece struct {
	text  string
	terms []term
}

// Text returns a sink that writes each point in each format. Variables that do
// not move have their value in base.
func (l *Map) Text(base []*big.Rat, formats []Format) *enum.Sink {
	var templates []template
	for _, format := range formats {
		variables := format.Variables
		if variables == nil {
			for v := range l.terms {
				variables = append(variables, v)
			}
		}
		t := template{write: format.Write}
		text := []byte(format.Prefix)
		for i, v := range variables {
			if i > 0 {
				text = append(text, format.Separator...)
			}
			if len(l.terms[v]) == 0 {
				text = append(text, base[v].RatString()...)
			} else {
				t.pieces = append(t.pieces, piece{string(text), l.terms[v]})
				text = text[:0]
			}
		}
		t.suffix = string(text) + format.Suffix
		templates = append(templates, t)
	}
	pool := &sync.Pool{}
	pool.New = func() any { return &textBatch{templates, cacheline.Make[[]byte](len(templates)), pool} }
	return &enum.Sink{PointWork: l.pointWork, NewBatch: func() enum.Batch { return pool.Get().(*textBatch) }}
}

type textBatch struct {
	templates []template
	rows      [][]byte // by template
	pool      *sync.Pool
}

func (b *textBatch) Add(parts []*fraction.Vector) {
	for _, part := range parts {
		if part != nil {
			part.Format()
		}
	}
	for i := range b.templates {
		t, row := &b.templates[i], b.rows[i]
		for k := range t.pieces {
			p := &t.pieces[k]
			if len(p.text) == 1 {
				row = append(row, p.text[0])
			} else {
				row = append(row, p.text...)
			}
			if first := p.terms[0]; len(p.terms) == 1 && parts[first.factor] != nil {
				if text := parts[first.factor].Text(first.output); len(text) == 1 {
					row = append(row, text[0])
				} else {
					row = append(row, text...)
				}
			} else if sum := sumOf(parts, p.terms); sum != nil {
				row = append(row, sum.RatString()...)
			} else {
				row = append(row, '0')
			}
		}
		b.rows[i] = append(row, t.suffix...)
	}
}

func (b *textBatch) Flush() error {
	for i, rows := range b.rows {
		if len(rows) > 0 {
			if err := b.templates[i].write(rows); err != nil {
				return err
			}
		}
		b.rows[i] = rows[:0]
	}
	b.pool.Put(b)
	return nil
}
