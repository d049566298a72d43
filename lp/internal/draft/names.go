package draft

import "strconv"

// A NameSet holds the names in use, each with the last number that was added to it to make another.
type NameSet map[string]int

// Claim takes name or, if that is in use, name with a number.
func (used NameSet) Claim(name string) string {
	free := name
	for used[free] > 0 {
		used[name]++
		free = name + "_" + strconv.Itoa(used[name])
	}
	used[free] = 1
	return free
}
