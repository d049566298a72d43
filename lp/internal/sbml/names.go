package sbml

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/alloptima/alloptima/lp/internal/fault"
	"github.com/alloptima/alloptima/lp/internal/network"
	"github.com/alloptima/alloptima/lp/internal/scan"
)

// setNames names the reactions and the species as cobrapy does.
func (r *reader) setNames(n *network.Network) {
	var reactionIDs, speciesIDs []string
	for _, x := range r.reactions {
		reactionIDs = append(reactionIDs, x.id)
	}
	for j, name := range r.names(reactionIDs, "R_") {
		n.Reactions[j].Name = name
	}
	for _, s := range r.species {
		speciesIDs = append(speciesIDs, s.ID)
	}
	for i, name := range r.names(speciesIDs, "M_") {
		n.Species[i].Name = name
	}
}

// names returns the ids without their prefix and escapes. If two ids would then
// have one name, it returns them all as they are.
func (r *reader) names(ids []string, prefix string) []string {
	names := make([]string, len(ids))
	owner := make(map[string]string, len(ids))
	for i, id := range ids {
		name := strings.TrimPrefix(unescape(id), prefix)
		if name == "" {
			name = id
		}
		if other, taken := owner[name]; taken {
			r.model.Notes.Add(0, "%s and %s would get one name, so all ids of their kind keep their prefixes and escapes", fault.Quote(other), fault.Quote(id))
			return ids
		}
		owner[name] = id
		names[i] = name
	}
	return names
}

// unescape replaces each __N__ by the character with the decimal code N, if that is printable.
func unescape(id string) string {
	const mark = "__"
	if !strings.Contains(id, mark) {
		return id
	}
	var name strings.Builder
	for id != "" {
		end := scan.SkipDigits(id, len(mark))
		if strings.HasPrefix(id, mark) && strings.HasPrefix(id[end:], mark) {
			code, err := strconv.ParseInt(id[len(mark):end], 10, 32)
			if err == nil && unicode.IsPrint(rune(code)) {
				name.WriteRune(rune(code))
				id = id[end+len(mark):]
				continue
			}
		}
		name.WriteByte(id[0])
		id = id[1:]
	}
	return name.String()
}
