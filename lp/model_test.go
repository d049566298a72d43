package lp_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/alloptima/alloptima/lp"
)

func TestValidate(t *testing.T) {
	for want, damage := range map[string]func(m *lp.Model){
		"sense":           func(m *lp.Model) { m.Sense = 2 },
		"has no name":     func(m *lp.Model) { m.Rows[0].Name = "" },
		"not printable":   func(m *lp.Model) { m.Variables[0].Name = "\xff" },
		"two variables":   func(m *lp.Model) { m.Variables[0].Name = "x2" },
		"two rows":        func(m *lp.Model) { m.Rows[0].Name = "c2" },
		"variable 4":      func(m *lp.Model) { m.Rows[0].Terms[0].Variable = 4 },
		"two terms":       func(m *lp.Model) { m.Rows[0].Terms[0].Variable = 1 },
		"nil coefficient": func(m *lp.Model) { m.Rows[0].Terms[0].Coefficient = nil },
		"1 entries":       func(m *lp.Model) { m.Basic = m.Basic[:1] },
		"variable -1":     func(m *lp.Model) { m.Basic[0] = -1 },
		"unit column":     func(m *lp.Model) { m.Basic[0] = 3 },
		"not an equality": func(m *lp.Model) { m.Rows[0].Upper = nil },
		"bounds":          func(m *lp.Model) { m.Variables[1].Lower = nil },
		"cost":            func(m *lp.Model) { m.Variables[0].Cost = m.Constant },
	} {
		m := mustRead(t, paper, nil)
		damage(m)
		if err := m.Validate(); !errors.Is(err, lp.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSlacks(t *testing.T) {
	m := mustRead(t, rows("x: x + z <= 1\ne: x = f\nr: 1 <= x + k <= 2\nbounds\n x <= 3\n y >= 1\n z free\n k = 1"), nil)
	var names []string
	for _, s := range m.Slacks() {
		names = append(names, s.Name)
	}
	if got, want := strings.Join(names, " "), "x x.up y.lo f x' r.lo r.up"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestBadArguments(t *testing.T) {
	m := mustRead(t, paper, nil)
	second := func(_ any, err error) error { return err }
	basis := strings.NewReader("ENDATA")
	for want, err := range map[string]error{
		"m: the reader is nil":    second(lp.Read(nil, "m", nil)),
		"b: the reader is nil":    second(lp.ReadBasis(nil, "b", m)),
		"it is nil":               second(lp.ReadBasis(basis, "b", nil)),
		"row 0 has no name":       second(lp.ReadBasis(basis, "b", &lp.Model{Rows: make([]lp.Row, 1)})),
		`unknown format "xml"`:    second(lp.Read(basis, "m", &lp.ReadOptions{Format: "xml"})),
		`for row 0 "upside-down"`: second(lp.Read(basis, "m", &lp.ReadOptions{ObjectiveRow: "upside-down"})),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if slacks := (*lp.Model)(nil).Slacks(); slacks != nil {
		t.Errorf("a nil model has the slacks %v", slacks)
	}
}
