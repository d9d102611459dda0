package compose

import (
	"fmt"

	"lumenwalk/scene/internal/compose/mount"
)

// doubt is something that may be wrong with a light.
type doubt struct {
	applies func(*fitting) bool
	// warning takes the names of the lights.
	warning string
}

func mounted(fault mount.Fault) func(*fitting) bool {
	return func(f *fitting) bool { return f.mounting.Fault == fault }
}

var doubts = []doubt{
	{applies: mounted(mount.Buried),
		warning: "%s seems buried in a ceiling, wall or floor, too deep or facing the wrong way, so its light is blocked; move it out"},
	{applies: mounted(mount.Cut),
		warning: "%s has an opening that reaches into a ceiling, wall or floor, so some of its light is blocked; move or turn it"},
	{applies: mounted(mount.MovedFar),
		warning: "%s shines from over 30 cm beside its position, as its opening reached into a ceiling, wall or floor"},
	{applies: (*fitting).swungByItsAim,
		warning: "%s is aimed nearly vertically by direction or target, which also turns it about its axis; orient and tilt do not"},
}

// doubtedLight is a warning that has been given.
type doubtedLight struct{ warning, name string }

// warnOfDoubts gives a line for each kind of doubt that the last composition did not have.
func (c *Composer) warnOfDoubts(fittings []fitting) {
	doubted := map[doubtedLight]bool{}
	for _, d := range doubts {
		var names []string
		for i := range fittings {
			if !d.applies(&fittings[i]) {
				continue
			}
			key := doubtedLight{warning: d.warning, name: fittings[i].Name}
			doubted[key] = true
			if !c.doubted[key] {
				names = append(names, key.name)
			}
		}
		if names != nil {
			c.Note(d.warning, listLights(names))
		}
	}
	c.doubted = doubted
}

// listLights is singular, however many there are.
func listLights(names []string) string {
	const mostNamed = 8
	if len(names) == 1 {
		return fmt.Sprintf("the light %q", names[0])
	}
	if len(names) > mostNamed {
		return fmt.Sprintf("each of the lights %q and %d more", names[:mostNamed], len(names)-mostNamed)
	}
	return fmt.Sprintf("each of the lights %q", names)
}
