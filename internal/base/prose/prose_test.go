package prose

import "testing"

func TestAClauseMayStartWithANameInAnyScript(t *testing.T) {
	for clause, want := range map[string]string{
		"the room is dark": "The room is dark.",
		"étage 2 is dark.": "Étage 2 is dark.",
		"計画 is dark":       "計画 is dark.",
		"":                 ".",
	} {
		got := Sentence(clause)
		if got != want {
			t.Errorf("%q becomes %q", clause, got)
		}
	}
}
