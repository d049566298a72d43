package lindo

import (
	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/numeral"
	"github.com/alloptima/alloptima/lp/internal/syntax"
)

// readCommand reads one of the statements that follow END.
func (p *parser) readCommand() error {
	command := p.At
	switch {
	case p.skipTitle():
		return nil
	case command.Is("go", "leave", "bat", "quit", "look"): // These steer a session of LINDO.
		readLine(&p.At)
		return nil
	case command.Is("qcp"):
		return command.Unsupported("quadratic terms")
	case !isCommand(command.Text):
		p.Notes.Add(command.Line, "the line from %s on was ignored: after END, only FREE, GIN, INT, SLB, SUB and TITLE apply", fault.Quote(command.Text))
		readLine(&p.At)
		return nil
	}
	p.At.Advance()
	if command.Is("slb", "sub") {
		return p.readBound(command)
	}
	if p.At.Kind == syntax.Number && !command.Is("free") {
		return p.readCount(command)
	}
	for more := true; more; more = p.At.Kind == syntax.Name && !p.At.First && !isCommand(p.At.Text) {
		v, err := p.readVariable()
		if err != nil {
			return err
		}
		p.declare(command, v)
		p.At.Skip(",")
	}
	return nil
}

// readVariable reads the name in a command. Like LINDO, it refuses a new one.
func (p *parser) readVariable() (*draft.Variable, error) {
	if p.At.Kind != syntax.Name {
		return nil, p.At.Unexpected("a variable's name")
	}
	j, ok := p.VariableIndex.Find(p.FirstSpelling(p.At.Text))
	if !ok {
		return nil, p.At.Invalid("%s is in neither the objective nor a constraint", fault.Quote(p.At.Text)).Advise("check its spelling")
	}
	p.At.Advance()
	return &p.Variables[j], nil
}

// readCount reads the n of "GIN n" or "INT n", which concern the first n variables.
func (p *parser) readCount(command syntax.Lexer) error {
	count, err := numeral.ParseCount(p.At.Text, "integer variables", fault.MaxColumns, p.At.Line)
	if err != nil {
		return err
	}
	if count > len(p.Variables) {
		return p.At.Invalid("the model has %d variables, not %d", len(p.Variables), count)
	}
	// Earlier counts have done their part, so that repeating one costs nothing.
	done := &p.binaries
	if command.Is("gin") {
		done = &p.generals
	}
	for ; *done < count; *done++ {
		p.declare(command, &p.Variables[*done])
	}
	p.At.Advance()
	return nil
}

// declare applies FREE, GIN or INT, of which the last makes a variable binary.
func (p *parser) declare(command syntax.Lexer, v *draft.Variable) {
	switch {
	case command.Is("free"):
		v.Lower, v.Upper = nil, nil
	case command.Is("gin"):
		v.Integer = true
	default:
		v.Integer = true
		v.Lower, v.Upper = p.Zero, p.One
	}
}

// readBound reads what follows SLB or SUB.
func (p *parser) readBound(command syntax.Lexer) error {
	v, err := p.readVariable()
	if err != nil {
		return err
	}
	value, err := p.readValue()
	if err != nil {
		return err
	}
	if command.Is("slb") {
		v.Lower, err = p.SolverSide(draft.Bound{Value: value}, -1, v.Name, command.Line)
	} else {
		v.Upper, err = p.SolverSide(draft.Bound{Value: value}, +1, v.Name, command.Line)
	}
	return err
}
