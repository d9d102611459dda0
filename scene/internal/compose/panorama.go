package compose

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/system"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/lighting"
)

type panoramaKey struct {
	picture *hdrimage.Image
	scale   float64
}

// panorama is a photographed sky with its sun taken out as a light, which
// casts shadows and which rays would seldom find.
type panorama struct {
	picture *hdrimage.Image
	toSun   geom.Vec3
	sunLux  lighting.RGB
}

func (c *Composer) panorama(d *sidecar.Document, settings *sidecar.Daylight) (*panorama, error) {
	picture, err := c.Files.picture(d, settings.Panorama)
	if err != nil {
		return nil, err
	}
	key := panoramaKey{picture: picture, scale: cmp.Or(settings.PanoramaScale, 1)}
	if c.Files.panoramas[key] != nil {
		return c.Files.panoramas[key], nil
	}
	err = system.CheckPicture(picture.Width, picture.Height, hdrimage.BytesPerPixel)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", settings.Panorama, err)
	}
	for _, warning := range picture.Warnings {
		c.Note("%s", warning)
	}
	for _, doubt := range panoramaDoubts(picture) {
		c.Note("%s: %s", settings.Panorama, doubt)
	}
	c.Files.panoramas[key] = newPanorama(picture, float32(key.scale))
	return c.Files.panoramas[key], nil
}

// panoramaDoubts tells why a picture may not be the whole sky at its true luminance.
func panoramaDoubts(m *hdrimage.Image) (doubts []string) {
	const largestHalfFloat, wrapped = 65504, "; it is wrapped round the whole sky all the same"
	widthOff := math.Abs(float64(m.Width - 2*m.Height))
	switch {
	case m.Projection != hdrimage.Perspective:
		doubts = append(doubts, "is a fisheye, not an equirectangular panorama"+wrapped)
	case widthOff > max(1, 0.01*float64(m.Width)):
		doubts = append(doubts, fmt.Sprintf("is %d×%d, but an equirectangular panorama is twice as wide as high%s", m.Width, m.Height, wrapped))
	}
	if slices.Max(m.Pix) == largestHalfFloat {
		doubts = append(doubts, "is clipped at 65504, the most that a half float holds, so its sun is too weak")
	}
	return doubts
}

func newPanorama(source *hdrimage.Image, scale float32) *panorama {
	const sunDegrees, timesMean = 4, 100
	m := hdrimage.New(source.Width, source.Height)
	for i, v := range source.Pix {
		m.Pix[i] = v * scale
	}
	direction := func(x, y int) geom.Vec3 {
		return lighting.PanoramaDirection((float64(x)+0.5)/float64(m.Width), (float64(y)+0.5)/float64(m.Height))
	}
	steradians := func(y int) float64 {
		return 2 * math.Pi * math.Pi / float64(m.Width*m.Height) * math.Sin(math.Pi*(float64(y)+0.5)/float64(m.Height))
	}
	p := &panorama{picture: m}
	var mean, peak unit.Nits
	for y := range m.Height {
		share := unit.Nits(steradians(y) / (4 * math.Pi))
		for x := range m.Width {
			l := m.Luminance(x, y)
			mean += l * share
			if l > peak {
				peak, p.toSun = l, direction(x, y)
			}
		}
	}
	for y := range m.Height {
		for x := range m.Width {
			l := m.Luminance(x, y)
			if l <= timesMean*mean || direction(x, y).Dot(p.toSun) < math.Cos(geom.Radians(sunDegrees)) {
				continue
			}
			c, kept := m.At(x, y), float32(timesMean*mean/l)
			p.sunLux = p.sunLux.Add(lighting.RGB{R: float64(c[0]), G: float64(c[1]), B: float64(c[2])}.Scale(float64(1-kept) * steradians(y)))
			*c = [3]float32{c[0] * kept, c[1] * kept, c[2] * kept}
		}
	}
	return p
}

func (p *panorama) turned(north unit.Degrees) daylight {
	d := daylight{sky: lighting.Panorama{Picture: p.picture, Turn: north}}
	if lux := p.sunLux.Luminance(); lux > 0 {
		toSun := geom.AxisAngle(geom.V(0, -1, 0), geom.Radians(float64(north))).Rotate(p.toSun)
		d.lights = []lighting.Light{{
			Name: "Sun", Kind: lighting.Directional, WorldFromLight: geom.Facing(geom.Vec3{}, toSun.Scale(-1)),
			Color: p.sunLux.Scale(1 / lux), Illuminance: unit.Lux(lux),
		}}
	}
	return d
}
