package sheet

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Names finds a user's own names again, however their accents and spaces are encoded.
type Names struct {
	All   []string
	index map[string]int
}

// Add appends a name, and returns false if it was there already.
func (n *Names) Add(name string) bool {
	_, there := n.Find(name)
	if n.index == nil {
		n.index = map[string]int{}
	}
	if !there {
		n.index[plain(clean(name))] = len(n.All)
	}
	n.index[name] = len(n.All)
	n.All = append(n.All, name)
	return !there
}

// Find returns the index of a name.
func (n *Names) Find(name string) (int, bool) {
	index, found := n.index[name]
	if !found {
		index, found = n.index[plain(name)]
	}
	return index, found
}

// Has reports whether a name is there.
func (n *Names) Has(name string) bool {
	_, found := n.Find(name)
	return found
}

func plain(name string) string { return norm.NFC.String(strings.ReplaceAll(name, "\u00a0", " ")) }
