package step

import (
	"slices"
	"strings"
	"testing"
)

func wrapped(records string) []byte {
	return []byte("ISO-10303-21;\nHEADER;FILE_SCHEMA(('IFC4'));ENDSEC;\nDATA;\n" + records + "\nENDSEC;\nEND-ISO-10303-21;\n")
}

const awkward = `/* it's; ( */ #7 = IfcThing ( 'a;'')', /* , */ #7 , $, (1., -2.E-1 /**/), .t., IFCREAL(3.), () );`

func TestValuesAreFoundBetweenBlanksAndComments(t *testing.T) {
	f, err := Parse(wrapped(awkward))
	if err != nil {
		t.Fatal(err)
	}
	e, _ := f.Find(f.Entities[0].At(1))
	second, _ := e.At(3).At(1).Number()
	typed, _ := e.At(5).Number()
	if e.Type != "IFCTHING" || e.At(0).Text() != "a;')" || e.At(2).Given() || second != -0.2 || e.At(4).Choice() != "T" ||
		typed != 3 || e.At(5).Type() != "IFCREAL" || len(slices.Collect(e.At(6).Items())) != 0 || e.At(7).Given() {
		t.Errorf("%q is read as %q", e.Type, slices.Collect(e.Attributes.Items()))
	}
}

func TestEscapes(t *testing.T) {
	for written, want := range map[Value]string{
		`'K\X2\00FC\X0\che'`: "Küche", `'K\X\FCche'`: "Küche", `'K\S\|che'`: "Küche", `'Küche'`: "Küche",
		`'\PE\\S\P'`: "а", `'\X4\0001F4A1\X0\'`: "💡", `'C:\\a\b'`: `C:\a\b`, `IFCLABEL('x')`: "x", `$`: "",
	} {
		if written.Text() != want {
			t.Errorf("%s = %q, want %q", written, written.Text(), want)
		}
	}
}

func TestDamageIsNamedWithItsLine(t *testing.T) {
	for records, want := range map[string]string{
		"#1=A((1);":                       "line 4: the brackets",
		"#1=A();\n#1=B();":                "line 5: #1 is defined twice",
		"#1=A('x);":                       "never ends",
		"#1=A\nB();":                      "does not start as",
		"#1=A()\n#2=B();":                 "line 4: a record does not end",
		"#x=A();":                         "does not start as",
		"#1=A" + strings.Repeat("(", 1e5): "nested",
	} {
		_, err := Parse(wrapped(records))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: %v, want %q", records, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(awkward)
	f.Add(`#1=A('\X2\00FC\X0\\PB\\S\a\X\41');`)
	f.Fuzz(func(t *testing.T, records string) {
		file, err := Parse(wrapped(records))
		if err != nil {
			return
		}
		for _, e := range file.Entities {
			for v := range e.Attributes.Items() {
				_, isNumber := v.Number()
				if isNumber && (v.Text() != "" || v.ID() >= 0) {
					t.Errorf("%q (%s, %s) is a number and something else", v, v.Type(), v.Choice())
				}
			}
		}
	})
}
