package doors

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// word also splits IfcDoor and door_01.
	word      = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{Lu}+`)
	doorWords = []string{"door", "doors", "ifcdoor", "tür", "türen", "tuer", "porte", "porta", "puerta", "deur", "dörr", "dør", "drzwi", "дверь"}
	// otherWords name what only has a door, or is beside one.
	otherWords = []string{"wall", "walls", "wand", "mur", "floor", "slab", "step", "steps", "sill", "threshold", "mat"}
)

func isDoorName(name string) bool {
	door := false
	for _, w := range word.FindAllString(name, -1) {
		w = strings.ToLower(w)
		if slices.Contains(otherWords, w) {
			return false
		}
		// German joins its words, as in Haustür.
		door = door || slices.Contains(doorWords, w) || strings.HasSuffix(w, "tür") || strings.HasSuffix(w, "tuer")
	}
	return door
}
