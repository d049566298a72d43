package xmltree

import "strings"

// RootName returns the name, without its prefix, of the first element of a text
// that begins as an XML document does. For any other text it returns "".
func RootName(text string) string {
	start, closed := passRemarks(text, 0)
	tag, isTag := strings.CutPrefix(text[start:], "<")
	if !closed || !isTag {
		return ""
	}
	if end := strings.IndexAny(tag, blanks+"/>"); end >= 0 {
		tag = tag[:end]
	}
	return tag[strings.IndexByte(tag, ':')+1:]
}

// passRemarks returns the offset after the blanks, comments and processing
// instructions that begin at text[offset]. It reports whether they are all closed.
func passRemarks(text string, offset int) (next int, closed bool) {
	for {
		rest := strings.TrimLeft(text[offset:], blanks)
		offset = len(text) - len(rest)
		if !strings.HasPrefix(rest, "<!--") && !strings.HasPrefix(rest, "<?") {
			return offset, true
		}
		length := markupLength(rest)
		if length < 0 {
			return offset, false
		}
		offset += length
	}
}

// passContent moves from the start tag of an element at the given depth to its
// end tag. It counts the tags between them, and does not read their names.
func (d *document) passContent(depth int) error {
	offset := d.offset()
	for level := depth; ; {
		distance := strings.IndexByte(d.text[offset:], '<')
		if distance < 0 {
			return d.truncated()
		}
		offset += distance
		length := markupLength(d.text[offset:])
		if length < 0 {
			return d.truncated()
		}
		markup := d.text[offset : offset+length]
		switch {
		case markup[1] == '/' && level == depth:
			d.moveTo(offset)
			return nil
		case markup[1] == '/':
			level--
		case markup[1] == '!' || markup[1] == '?' || strings.HasSuffix(markup, "/>"):
		case level == maxDepth:
			return tooDeep(d.lineAt(offset))
		default:
			level++
		}
		offset += length
	}
}

// markupLength measures the tag, comment, processing instruction or CDATA section
// that text begins with. It returns -1 if that has no end.
func markupLength(text string) int {
	switch {
	case strings.HasPrefix(text, "<!--"):
		return lengthBetween(text, "<!--", "-->")
	case strings.HasPrefix(text, "<![CDATA["):
		return lengthBetween(text, "<![CDATA[", "]]>")
	case strings.HasPrefix(text, "<?"):
		return lengthBetween(text, "<?", "?>")
	}
	return tagLength(text)
}

func lengthBetween(text, opening, closing string) int {
	inner := strings.Index(text[len(opening):], closing)
	if inner < 0 {
		return -1
	}
	return len(opening) + inner + len(closing)
}

// tagLength measures a tag, in which a quoted ">" is only text. It returns -1 if the tag has no end.
func tagLength(text string) int {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; c {
		case '>':
			return i + 1
		case '"', '\'':
			quoted := strings.IndexByte(text[i+1:], c)
			if quoted < 0 {
				return -1
			}
			i += quoted + 1
		}
	}
	return -1
}
