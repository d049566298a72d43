package label

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Names sets a model's names: x1, x_1 and x[1] become x with a subscript, the
// suffix of a bound's slack becomes a superscript, and long names are cut.
// Different names never look the same.
func Names(names []string) map[string]Line {
	short := shortNames(names)
	spans := make(map[string]Span, len(names))
	users := make(map[Span]int, len(names))
	for _, name := range names {
		if _, seen := spans[name]; !seen {
			spans[name] = mathName(Clean(name), short)
			users[spans[name]]++
		}
	}
	lines := make(map[string]Line, len(names))
	twins := make(map[string]int)
	for _, name := range names {
		if lines[name] != nil {
			continue
		}
		s := spans[name]
		if users[s] > 1 {
			s = Span{Text: short(Clean(name))}
			if s.Text != name {
				twins[s.Text]++
				s.Sub = strconv.Itoa(twins[s.Text])
			}
		}
		s.Source = cmp.Or(Clean(name), " ")
		lines[name] = Line{s}
	}
	return lines
}

func mathName(name string, short func(string) string) Span {
	var s Span
	for _, side := range []string{"lo", "up"} {
		if stem, ok := strings.CutSuffix(name, "."+side); ok && stem != "" {
			name, s.Sup = stem, side
			break
		}
	}
	s.Text = short(name)
	letter, size := utf8.DecodeRuneInString(name)
	if !(letter < utf8.RuneSelf && unicode.IsLetter(letter) || 'α' <= letter && letter <= 'ω') {
		return s
	}
	if index, ok := subscript(name[size:]); ok {
		s.Text, s.Style, s.Sub = string(letter), Italic, index
	}
	return s
}

// subscript reads 12, _12, _1_2, [1,2] or (1,2), and the empty string.
func subscript(text string) (string, bool) {
	if text == "" {
		return "", true
	}
	switch ends := text[:1] + text[len(text)-1:]; {
	case ends == "[]" || ends == "()":
		text = text[1 : len(text)-1]
	case text[0] == '_':
		text = text[1:]
	}
	text = strings.ReplaceAll(text, "_", ",")
	for index := range strings.SplitSeq(text, ",") {
		if index == "" || len(index) > 4 || strings.Trim(index, "0123456789") != "" {
			return "", false
		}
	}
	return text, len(text) <= longestName/2
}
