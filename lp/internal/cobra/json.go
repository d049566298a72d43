package cobra

import (
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// A document is well-formed JSON, which is read value by value so that each has a line.
type document struct {
	text    string
	decoder *json.Decoder

	// The byte at the offset counted comes after this many line feeds.
	feeds, counted int
}

func newDocument(text string) (*document, error) {
	err := checkSyntax(text)
	if err != nil {
		text = quoteNonFinite(text)
		err = checkSyntax(text)
	}
	if err != nil {
		return nil, err
	}
	d := &document{text: text, decoder: json.NewDecoder(strings.NewReader(text))}
	d.decoder.UseNumber()
	return d, nil
}

// ignored takes any JSON value, and keeps nothing of it.
type ignored struct{}

func (*ignored) UnmarshalJSON([]byte) error { return nil }

func checkSyntax(text string) error {
	err := json.Unmarshal([]byte(text), new(ignored))
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	if !ok {
		return err
	}
	offset := max(int(syntax.Offset)-1, 0)
	line := scan.LineAt(text, offset)
	switch {
	case strings.Contains(syntax.Error(), "max depth"):
		return fault.PastLimit(line, "the JSON is nested deeper than the limit of 10000")
	case isPrefixOfJSON(text):
		return fault.Invalid(scan.LastLine(text), "the file ends inside the JSON document, so it may be truncated").Advise("copy or export it again")
	}
	return fault.Invalid(line, "the JSON is malformed: %v", syntax)
}

func isPrefixOfJSON(text string) bool {
	err := json.NewDecoder(strings.NewReader(strings.TrimSpace(text))).Decode(new(ignored))
	return err == io.ErrUnexpectedEOF
}

// quoteNonFinite makes strings of the words Infinity and NaN, which Python writes as if they were numbers.
func quoteNonFinite(text string) string {
	stringOrWord := regexp.MustCompile(`"(?:[^"\\]|\\.)*"?|-?Infinity|NaN`)
	return stringOrWord.ReplaceAllStringFunc(text, func(match string) string {
		if match[0] == '"' {
			return match
		}
		return `"` + match + `"`
	})
}

// line returns the line on which the next value begins.
func (d *document) line() int {
	rest := strings.TrimLeft(d.text[d.decoder.InputOffset():], " \t\r\n,:")
	offset := len(d.text) - len(rest)
	d.feeds += strings.Count(d.text[d.counted:offset], "\n")
	d.counted = offset
	return d.feeds + 1
}

// object calls visit with each key of the next value, and visit reads that key's value.
func (d *document) object(what string, visit func(key string) error) error {
	seen := map[string]bool{}
	return d.compound('{', what+" must be a JSON object", func() error {
		line := d.line()
		key, err := d.scalar("a key")
		if err != nil {
			return err
		}
		if seen[key] {
			return fault.Invalid(line, "the key %s comes twice in %s", fault.Quote(key), what)
		}
		seen[key] = true
		return visit(key)
	})
}

// array calls visit for each item of the next value, and visit reads the item.
func (d *document) array(what string, visit func() error) error {
	return d.compound('[', what+" must be a JSON array", visit)
}

func (d *document) compound(opening json.Delim, complaint string, visit func() error) error {
	line := d.line()
	token, err := d.decoder.Token()
	if err != nil || token != opening {
		return fault.Invalid(line, "%s", complaint)
	}
	for d.decoder.More() {
		if err := visit(); err != nil {
			return err
		}
	}
	_, err = d.decoder.Token()
	return err
}

// scalar returns the text of the next value, which is a string or a number.
func (d *document) scalar(what string) (string, error) {
	line := d.line()
	token, err := d.decoder.Token()
	if err != nil {
		return "", err
	}
	switch value := token.(type) {
	case string:
		return value, nil
	case json.Number:
		return value.String(), nil
	}
	return "", fault.Invalid(line, "%s must be a number or a string", what)
}

func (d *document) skip() error { return d.decoder.Decode(new(ignored)) }
