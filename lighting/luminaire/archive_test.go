package luminaire

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	ts "lumenwalk/internal/testkit/testscene"
)

// zipped takes names and contents in turn.
func zipped(t testing.TB, method uint16, files ...string) string {
	var out strings.Builder
	w := zip.NewWriter(&out)
	var failure error
	for i := 0; i < len(files); i += 2 {
		f, _ := w.CreateHeader(&zip.FileHeader{Name: files[i], Method: method})
		_, err := io.WriteString(f, files[i+1])
		failure = errors.Join(failure, err)
	}
	failure = errors.Join(failure, w.Close())
	if failure != nil {
		t.Fatal(failure)
	}
	return out.String()
}

const sampleProduct = `<?xml version="1.0" encoding="ISO-8859-1"?>
<Root><Header><Manufacturer>Maker</Manufacturer></Header><GeneralDefinitions>
<Files><File id="f" contentType="ldc/eulumdat" type="localFileName">b.ldt</File></Files>
<Photometries><Photometry id="p"><PhotometryFileReference fileId="f"/></Photometry></Photometries>
<LightSources><FixedLightSource id="s"><RatedInputPower>9</RatedInputPower>
<ColorInformation><CorrelatedColorTemperature>4000</CorrelatedColorTemperature></ColorInformation></FixedLightSource></LightSources>
<Emitters>
<Emitter id="high"><FixedLightEmitter><PhotometryReference photometryId="p"/><RatedLuminousFlux>5000</RatedLuminousFlux></FixedLightEmitter></Emitter>
<Emitter id="low"><FixedLightEmitter><PhotometryReference photometryId="p"/><LightSourceReference fixedLightSourceId="s"/>
<RatedLuminousFlux>100</RatedLuminousFlux></FixedLightEmitter></Emitter>
</Emitters></GeneralDefinitions><ProductDefinitions><Variants>
<Variant id="v1"><Name><Locale language="en">Small</Locale></Name><Geometry><EmitterReference emitterId="low"/></Geometry></Variant>
<Variant id="v2"><Geometry><SimpleGeometryReference geometryId="g" emitterId="high"/></Geometry></Variant>
</Variants></ProductDefinitions></Root>`

func TestArchives(t *testing.T) {
	pack := func(files ...string) string { return zipped(t, zip.Deflate, files...) }
	own := fmt.Sprintf("%.0f lm, 3000 K, 12.5 W", mustDecode(t, sampleEulumdat).Distribution.Flux())
	gldf := pack("product.xml", sampleProduct, "ldc/a.ldt", "", "ldc/b.ldt", sampleEulumdat)
	several := pack("a.ldt", sampleEulumdat, `x\B.IES`, sampleIES)
	for _, c := range []struct{ data, member, want string }{
		{data: pack("product.xml", "<Root/>", "ldc/a.ldt", sampleEulumdat), want: "EULUMDAT: " + own + " []"},
		{data: pack("__MACOSX/._a.ldt", "x", "a.ies", sampleIES, "a.ldt", sampleEulumdat, "a.pdf", "x"), want: "EULUMDAT: " + own + " []"},
		{data: several, want: `of 2 luminaires the first, "a.ldt", is used`},
		{data: several, member: "#b.ies", want: "type C: " + own + " []"},
		{data: several, member: "#c.ies", want: `has no "c.ies", only "a.ldt", "x/B.IES"`},
		{data: gldf, want: "GLDF, EULUMDAT: 100 lm, 4000 K, 9 W"},
		{data: gldf, want: `of 2 variants the first, "v1", is used`},
		{data: gldf, member: "#v2", want: "5000 lm"},
		{data: pack("a.gldf", gldf), member: "#a.gldf#v2", want: "5000 lm"},
		{data: pack("product.xml", strings.Replace(sampleProduct, "localFileName", "url", 1)), want: "not in the archive"},
		{data: pack("a.zip", pack("b.zip", several)), want: "nested too deeply"},
		{data: pack("a.pdf", "x"), want: "holds no .ies"},
		{data: several[:len(several)-30], want: "cut or damaged"},
		{data: pack("a.ldt", strings.Repeat("0", maxUnpackedBytes+1)), want: "unpacks to more than the limit"},
	} {
		l, err := Load(ts.Write(t, t.TempDir(), "a.zip", c.data) + c.member)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf("%s: %.0f lm, %g K, %g W %v", l.Format, l.Distribution.Flux(), l.ColorTemperature, l.Watts, l.Warnings)
		}
		if !strings.Contains(got, c.want) || !Is([]byte(c.data)) {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func FuzzArchive(f *testing.F) {
	gldf := zipped(f, zip.Store, "product.xml", sampleProduct, "b.ldt", sampleEulumdat)
	fuzzDecode(f, gldf, zipped(f, zip.Deflate, "a.ies", sampleIES, "b.ldt", sampleEulumdat), zipped(f, zip.Store, "a.gldf", gldf))
}

// FuzzProduct reaches past the checksums, which stop most changes to an archive.
func FuzzProduct(f *testing.F) {
	f.Add(sampleProduct)
	f.Add(strings.ReplaceAll(sampleProduct, "</RatedLuminousFlux>", "</RatedLuminousFlux><Rotation><X>180</X></Rotation>"))
	f.Fuzz(func(t *testing.T, text string) {
		l, err := Decode([]byte(zipped(t, zip.Store, "product.xml", text, "b.ldt", sampleEulumdat)))
		if err != nil && strings.ContainsAny(err.Error(), "\r\n") || err == nil && !(l.Distribution.Flux() > 0) {
			t.Fatalf("%v, %q", l, err)
		}
	})
}
