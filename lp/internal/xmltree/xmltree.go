// Package xmltree walks the elements of an XML document that holds its data in attributes.
//
// Package encoding/xml reads the tags that the caller visits. The content of every
// other element is passed over by a far quicker search for its end, because most of
// a published model is annotation. No entity can be declared, so none is ever fetched.
package xmltree

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/alloptima/alloptima/internal/display"
	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// These are the limits on a document.
const (
	maxDepth      = 1000
	maxAttributes = 200
)

const blanks = " \t\r\n"

// Element is an element whose start tag has been read.
type Element struct {
	Name      string // It has no prefix.
	Namespace string
	Line      int

	attributes []xml.Attr
	document   *document
	depth      int  // The root has depth 1.
	empty      bool // The start tag is its own end tag.
	visited    bool // Children has read the content.
}

// Attribute returns the trimmed value of the attribute with that name under any
// prefix. It is empty if there is none.
func (e *Element) Attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name && a.Name.Space != "xmlns" {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// Required is [Element.Attribute] for one that must have a value.
func (e *Element) Required(name string) (string, error) {
	value := e.Attribute(name)
	if value == "" {
		return "", fault.Invalid(e.Line, "<%s> lacks the attribute %s", e.Name, name)
	}
	return value, nil
}

// NamespacesWith returns the namespace of each attribute that has the name and one of the values.
func (e *Element) NamespacesWith(name string, values ...string) (namespaces []string) {
	for _, a := range e.attributes {
		if a.Name.Local == name && slices.Contains(values, strings.TrimSpace(a.Value)) {
			namespaces = append(namespaces, a.Name.Space)
		}
	}
	return namespaces
}

// Walk calls visit for the root of the document, and checks that nothing follows the root.
func Walk(text string, visit func(root *Element) error) error {
	d := &document{text: text, source: strings.NewReader(text), line: 1}
	d.decoder = xml.NewDecoder(d.source)
	if err := d.passProlog(); err != nil {
		return err
	}
	if err := d.element(1, visit); err != nil {
		return err
	}
	end, closed := passRemarks(text, d.offset())
	if !closed || end < len(text) {
		return fault.Invalid(d.lineAt(end), "something follows the end of the XML document")
	}
	return nil
}

// Children calls visit for each child of the element, in order. Only the function
// that visits the element may call it, and only once.
func (e *Element) Children(visit func(child *Element) error) error {
	e.visited = true
	if e.empty {
		return nil
	}
	d := e.document
	for {
		next, closed := passRemarks(d.text, d.offset())
		if !closed || next == len(d.text) {
			return d.truncated()
		}
		d.moveTo(next)
		if strings.HasPrefix(d.text[next:], "</") {
			return nil
		}
		if err := d.element(e.depth+1, visit); err != nil {
			return err
		}
	}
}

// A document is a text and a place in it.
type document struct {
	text string

	// The decoder takes single bytes from the source and keeps none beyond a tag,
	// so the source may be moved between two tags.
	source  *strings.Reader
	decoder *xml.Decoder

	// The byte at the offset counted is on this line.
	line, counted int
}

func (d *document) offset() int { return len(d.text) - d.source.Len() }

func (d *document) moveTo(offset int) { d.source.Reset(d.text[offset:]) }

// lineAt returns the line of an offset, which is at least that of the last call.
func (d *document) lineAt(offset int) int {
	d.line += strings.Count(d.text[d.counted:offset], "\n")
	d.counted = offset
	return d.line
}

// passProlog moves to the root's start tag.
func (d *document) passProlog() error {
	for {
		next, closed := passRemarks(d.text, d.offset())
		if !closed || next == len(d.text) {
			return d.truncated()
		}
		d.moveTo(next)
		if !strings.HasPrefix(d.text[next:], "<!DOCTYPE") {
			return nil
		}
		length := tagLength(d.text[next:])
		if length < 0 {
			return d.truncated()
		}
		if strings.Contains(d.text[next:next+length], "[") {
			return fault.Unsupported(d.lineAt(next), "declarations of entities and attributes").Advise("remove the DOCTYPE")
		}
		d.moveTo(next + length)
	}
}

// element reads one element, from its start tag to its end tag.
func (d *document) element(depth int, visit func(*Element) error) error {
	e, err := d.startTag(depth)
	if err != nil {
		return err
	}
	if err := visit(e); err != nil {
		return err
	}
	if !e.visited && !e.empty {
		if err := d.passContent(depth); err != nil {
			return err
		}
	}
	_, err = d.token() // The decoder checks that the end tag matches.
	return err
}

func (d *document) startTag(depth int) (*Element, error) {
	rest := d.text[d.offset():]
	line := d.lineAt(d.offset())
	if depth > maxDepth {
		return nil, tooDeep(line)
	}
	if !strings.Contains(rest, ">") {
		return nil, d.truncated()
	}
	if rest[0] != '<' || strings.HasPrefix(rest, "<!") {
		stray, _, _ := strings.Cut(rest, "\n")
		return nil, fault.Invalid(line, "the text %s stands where an XML tag belongs", fault.Quote(stray))
	}
	token, err := d.token()
	if err != nil {
		return nil, err
	}
	start, ok := token.(xml.StartElement)
	if !ok {
		return nil, fault.Invalid(line, "the XML is malformed: a start tag belongs here")
	}
	if len(start.Attr) > maxAttributes {
		return nil, fault.TooMany(line, "attributes in one tag", maxAttributes)
	}
	for i, a := range start.Attr {
		if slices.ContainsFunc(start.Attr[:i], func(earlier xml.Attr) bool { return earlier.Name == a.Name }) {
			return nil, fault.Invalid(line, "<%s> has the attribute %s twice", start.Name.Local, a.Name.Local)
		}
	}
	return &Element{
		Name:       start.Name.Local,
		Namespace:  start.Name.Space,
		Line:       line,
		attributes: start.Attr,
		document:   d,
		depth:      depth,
		empty:      strings.HasSuffix(d.text[:d.offset()], "/>"),
	}, nil
}

func (d *document) token() (xml.Token, error) {
	token, err := d.decoder.Token()
	if err == nil {
		return token, nil
	}
	cause := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	endsInTag := d.source.Len() == 0 && !strings.HasSuffix(d.text, ">")
	if err == io.EOF || endsInTag {
		return nil, d.truncated()
	}
	return nil, fault.Invalid(d.lineAt(d.offset()), "the XML is malformed: %s", display.Printable(strings.ToValidUTF8(cause, "?")))
}

func (d *document) truncated() error {
	return fault.Invalid(scan.LastLine(d.text), "the file ends inside the XML document, so it may be truncated").Advise("copy or export it again")
}

func tooDeep(line int) error {
	return fault.PastLimit(line, "elements are nested deeper than the limit of %d", maxDepth)
}
