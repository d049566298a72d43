//go:build playground

package workbook

import (
	"encoding/json"
	"errors"

	"github.com/alloptima/alloptima/internal/wasmhost"
	"github.com/alloptima/alloptima/lp/internal/fault"
)

// The playground's engine leaves package lp/xlsx to a module of its own, wasmreader,
// which only those who open a workbook have to download.
func init() { Parse = parseByHost }

// Parsed is a result of [Parse], as wasmreader writes it.
type Parsed struct {
	Sheets    []Sheet
	Failure   string
	PastLimit bool
}

func parseByHost(raw string) ([]Sheet, error) {
	answer, err := wasmhost.Ask("workbook", raw)
	if err != nil {
		return nil, fault.PastLimit(0, "the playground could not open the workbook (%v)", err).Advise("try again, or save it as CSV")
	}
	var parsed Parsed
	err = json.Unmarshal(answer, &parsed)
	switch {
	case err != nil:
		return nil, err
	case parsed.PastLimit:
		return nil, fault.PastLimit(0, "%s", parsed.Failure)
	case parsed.Failure != "":
		return nil, errors.New(parsed.Failure)
	}
	return parsed.Sheets, nil
}
