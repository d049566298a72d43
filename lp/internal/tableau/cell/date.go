package cell

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/draft"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

const retypeDate = "if a spreadsheet turned a fraction into a date, format the cells as text and retype it"

var (
	months = []string{"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"}

	dayFirst   = scan.NewPattern(`^(\d\d?)[- ]([A-Za-z]{3})(?:-\d\d(?:\d\d)?)?$`)
	monthFirst = scan.NewPattern(`^([A-Za-z]{3})[- ](\d\d?)$`)
	yearFirst  = scan.NewPattern(`^\d{4}-(\d\d)-(\d\d)(?:[ T]00:00(?::00)?)?$`)
	asTyped    = scan.NewPattern(`^(\d\d?)/(\d\d?)/\d\d(?:\d\d)?$`)
)

// date is what a spreadsheet made of a fraction.
type date struct {
	month, day int
	// keepsOrder is set for 1/2/2024, which shows the numbers in the order in
	// which they were typed. Then month is the first of them.
	keepsOrder bool
}

func parseDate(text string) (d date, ok bool) {
	if len(text) < len("1-Jan") || !strings.ContainsAny(text[1:], "- /") {
		return d, false
	}
	var month, day string
	if m := dayFirst().FindStringSubmatch(text); m != nil {
		day, month = m[1], m[2]
	} else if m := monthFirst().FindStringSubmatch(text); m != nil {
		month, day = m[1], m[2]
	} else if m := yearFirst().FindStringSubmatch(text); m != nil {
		month, day = m[1], m[2]
	} else if m := asTyped().FindStringSubmatch(text); m != nil {
		month, day = m[1], m[2]
		d.keepsOrder = true
	}
	d.day, _ = strconv.Atoi(day)
	d.month, _ = strconv.Atoi(month)
	if d.month == 0 {
		d.month = 1 + slices.Index(months, strings.ToLower(month))
	}
	return d, d.month > 0 && d.day > 0
}

func isDate(text string) bool {
	_, ok := parseDate(text)
	return ok
}

func hasMonth(text string) bool {
	return slices.ContainsFunc(months, func(month string) bool { return strings.Contains(strings.ToLower(text), month) })
}

// dates gathers the signs of the order in which the spreadsheet took day and
// month. No one types a fraction over 1, so 2-Jan was 1/2, and so was 1-Feb.
type dates struct{ monthOnTop, dayOnTop bool }

func (ds *dates) see(text string) {
	d, ok := parseDate(text)
	if ok && !d.keepsOrder && d.day <= len(months) {
		ds.monthOnTop = ds.monthOnTop || d.month == 1
		ds.dayOnTop = ds.dayOnTop || d.day == 1
	}
}

// fraction returns the fraction that a date stands for, or refuses if there are two.
func (ds dates) fraction(text string, line int, notes *draft.Notes) (*big.Rat, error) {
	d, _ := parseDate(text)
	value := big.NewRat(int64(d.month), int64(d.day))
	// A spreadsheet takes both 2/13 and 13/2 for the 13th of February.
	isOpen := ds.monthOnTop == ds.dayOnTop || d.day > len(months)
	switch {
	case d.keepsOrder, d.month == 1:
	case d.day == 1, !isOpen && ds.dayOnTop:
		value.Inv(value)
	case isOpen:
		return nil, fault.Invalid(line, "%s is a date, which may stand for %d/%d or for %d/%d", fault.Quote(text), d.month, d.day, d.day, d.month).
			Advise(retypeDate)
	}
	notes.Add(line, "%s is a date, and was read as the fraction %s that a spreadsheet turns into it", fault.Quote(text), value.RatString())
	return value, nil
}
