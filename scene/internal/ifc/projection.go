package ifc

import (
	"math"
	"regexp"
	"strconv"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
)

// projection is a map's grid: the place, in degrees, that has some easting and northing, in metres.
type projection struct{ latitude, longitude, eastM, northM float64 }

// nationalGrids holds grids by their EPSG codes. Those that are no transverse Mercator are
// small enough to be taken for one: within its country, each is right to about 0.1°.
var nationalGrids = map[int]projection{
	2056:  {46.9524, 7.4396, 2600000, 1200000},
	21781: {46.9524, 7.4396, 600000, 200000},
	2154:  {46.5, 3, 700000, 6600000},
	2157:  {53.5, -8, 600000, 750000},
	2180:  {0, 19, 500000, -5300000},
	2193:  {0, 173, 1600000, 10000000},
	3006:  {0, 15, 500000, 0},
	3067:  {0, 27, 500000, 0},
	3414:  {1.3667, 103.8333, 28002, 38745},
	7415:  {52.1562, 5.3876, 155000, 463000},
	27700: {49, -2, 400000, -100000},
	28992: {52.1562, 5.3876, 155000, 463000},
}

// utmSeries are runs of EPSG codes in which the zone is the code less a base.
var utmSeries = []struct {
	base, first, last int
	south             bool
}{
	{32600, 1, 60, false}, {32700, 1, 60, true}, // WGS 84
	{25800, 28, 38, false}, {23000, 28, 38, false}, // ETRS89, ED50
	{26900, 1, 23, false},                       // NAD83
	{28300, 48, 58, true}, {7800, 46, 59, true}, // GDA94, GDA2020
	{5940, 31, 36, false}, // ETRS89 with Norway's heights
}

var (
	epsgCode = regexp.MustCompile(`(?i)EPSG\D{0,3}(\d{4,5})`)
	utmZone  = regexp.MustCompile(`(?i)UTM[ _]?(?:zone)?[ _]?(\d{1,2}) ?([NS])`)
)

// projectionNamed takes a name such as "EPSG:25832" or "UTM zone 32N".
func projectionNamed(name string, eastM float64) (p projection, known bool) {
	utm := func(zone int, south bool) projection {
		// Some write the zone before the easting.
		p := projection{longitude: float64(6*zone - 183), eastM: 5e5 + 1e6*math.Floor(eastM/1e6)}
		if south {
			p.northM = 1e7
		}
		return p
	}
	var code int
	if match := epsgCode.FindStringSubmatch(name); match != nil {
		code, _ = strconv.Atoi(match[1])
	}
	for _, series := range utmSeries {
		if zone := code - series.base; zone >= series.first && zone <= series.last {
			return utm(zone, series.south), true
		}
	}
	// Germany's Gauss-Krüger zones 2 to 5.
	if zone := float64(code - 31464); zone >= 2 && zone <= 5 {
		return projection{longitude: 3 * zone, eastM: 1e6*zone + 5e5}, true
	}
	if match := utmZone.FindStringSubmatch(name); match != nil {
		zone, _ := strconv.Atoi(match[1])
		return utm(zone, match[2] == "S" || match[2] == "s"), zone >= 1 && zone <= 60
	}
	p, known = nationalGrids[code]
	return p, known
}

// place inverts a transverse Mercator projection: by the rectifying latitude along the meridian, and
// on a sphere across it. It reports false for a point that is too far out to be on the map.
func (p projection) place(eastM, northM float64) (latitude, longitude unit.Degrees, onMap bool) {
	const equatorM, meridianRadiusM, flattening, farthestM = 6378137, 6367449, 1 / 298.257, 1e6
	const bulge = 0.75 * flattening
	origin := geom.Radians(p.latitude)
	rectifying := origin - bulge*math.Sin(2*origin) + (northM-p.northM)/meridianRadiusM
	foot := rectifying + bulge*math.Sin(2*rectifying)
	across := (eastM - p.eastM) / (equatorM * (1 + flattening*math.Pow(math.Sin(foot), 2)))
	latitude = unit.Degrees(geom.Degrees(math.Asin(math.Sin(foot) / math.Cosh(across))))
	longitude = unit.Degrees(math.Remainder(p.longitude+geom.Degrees(math.Atan2(math.Sinh(across), math.Cos(foot))), 360))
	return latitude, longitude, math.Abs(eastM-p.eastM) < farthestM && math.Abs(foot) < math.Pi/2
}
