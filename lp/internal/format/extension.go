package format

import "slices"

// HasExtension reports whether the file's name has one of the extensions, given in lower case with the dot.
func (in *Input) HasExtension(extensions ...string) bool {
	return slices.Contains(extensions, in.extension)
}
