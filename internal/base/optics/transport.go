package optics

const (
	// FadeStart is the fraction of its reach at which a light begins to fade.
	FadeStart = 0.8
	// FixtureRadius is how near a lamp, in metres, a glowing surface counts as
	// its bulb or shade and casts no shadow.
	FixtureRadius = 0.5
	// LampNear is how near a lamp, in metres, a surface casts no shadow, unless its opening is mounted on it.
	LampNear = 0.01
	// SolidAlpha is the alpha from which a blended surface counts as opaque.
	SolidAlpha = 0.99
	// MaxSuns is the most directional lights that shine at once.
	MaxSuns = 128
	// SunRadiusDeg is the angular radius of the sun's and the moon's disc.
	SunRadiusDeg = 0.267
)
