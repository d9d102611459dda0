package gltf

import (
	"math"

	"lumenwalk/internal/base/geom"
	"lumenwalk/scene/internal/paint"
)

// The limits that docs/gltf.md lists.
const (
	maxFileBytes         = 2 << 30
	maxResourceBytes     = 4 << 30
	maxProfileBytes      = 64 << 20
	maxDecompressedBytes = 2 << 30
	maxListItems         = 1_000_000
	maxJSONItems         = 2_000_000
	maxImagePixels       = paint.MaxPixels
	maxTotalPixels       = paint.MaxTotalPixels
	maxVertices          = 100_000_000
	maxStoredTriangles   = 100_000_000
	maxTriangles         = 500_000_000
	maxInstances         = 2_000_000
	maxLights            = 100_000
	maxNodeDepth         = 1000
	maxNodeVisits        = 2_000_000
	maxUnbackedElements  = 16_000_000
	maxMorphValues       = 100_000_000
	maxKeyframeValues    = 50_000_000

	// maxMagnitude bounds every number in the scene, so that the product of
	// two is still finite as a float32.
	maxMagnitude = 1e18
)

func within(count, limit int, what string) error {
	if count > limit {
		return overLimit(limit, what)
	}
	return nil
}

func overLimit(limit int, what string) error {
	return unsupported("more than the limit of %d %s", limit, what)
}

// moderate reports whether x is a number that the scene may hold. NaN is not.
func moderate(x float64) bool { return math.Abs(x) <= maxMagnitude }

func moderateVector(v [3]float32) bool {
	return moderate(float64(v[0])) && moderate(float64(v[1])) && moderate(float64(v[2]))
}

// bounded limits x to what the scene may hold, and amount also to x ≥ 0.
func bounded(x float64) float64 { return geom.Clamp(x, -maxMagnitude, maxMagnitude) }

func amount(x float64) float64 { return geom.Clamp(x, 0, maxMagnitude) }

func fraction(x float64) float64 { return geom.Clamp(x, 0, 1) }
