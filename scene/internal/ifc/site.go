package ifc

import (
	"cmp"
	"math"
	"slices"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/world"
	"lumenwalk/scene/internal/ifc/step"
)

func (r *builder) readSite() {
	site := &r.model.Building.Site
	site.North = r.north()
	for _, e := range r.relations.sites {
		latitude, longitude := r.sexagesimal(e.At(9)), r.sexagesimal(e.At(10))
		if math.Abs(latitude) > 90 || math.Abs(longitude) > 360 {
			r.fail("the site is not on the globe")
		}
		// Exporters write zeros for a place that was never set.
		if !site.Located && !r.failed() && e.At(9).Given() && (latitude != 0 || longitude != 0) {
			site.Located = true
			site.Latitude = unit.Degrees(latitude)
			site.Longitude = unit.Degrees(math.Remainder(longitude, 360))
		}
	}
	r.readMap()
	fault := r.takeFault()
	if fault != "" {
		*site = world.Site{}
		r.warn("its place and its north are not used: " + fault)
	}
}

// readMap places the model on its map, and takes the site from that if nothing else gives it.
func (r *builder) readMap() {
	conversion, b := r.relations.mapConversion, &r.model.Building
	crs := r.find(conversion.At(1))
	metresPerMapUnit := 1.0
	if crs.At(6).Given() {
		metresPerMapUnit = r.inSI(r.need(crs.At(6)))
	}
	origin := geom.V(r.numberOr(conversion.At(2), 0), r.numberOr(conversion.At(3), 0), r.numberOr(conversion.At(4), 0))
	const largestMapM = 4e7
	if !crs.At(6).Given() && max(origin.X, origin.Y) > largestMapM {
		metresPerMapUnit = r.metresPerUnit
	}
	origin = origin.Scale(metresPerMapUnit)
	if origin.X == 0 && origin.Y == 0 {
		return
	}
	east := geom.V(r.numberOr(conversion.At(5), 1), r.numberOr(conversion.At(6), 0), 0)
	b.MapFromModel = new(frame(origin, zAxis, east).Mul(sceneFromIFC.Inverse()))
	if b.Site.Located {
		return
	}
	grid, known := projectionNamed(crs.At(0).Text()+" "+crs.At(1).Text()+" "+crs.At(4).Text()+" "+crs.At(5).Text(), origin.X)
	latitude, longitude, onMap := grid.place(origin.X, origin.Y)
	if known && onMap {
		b.Site.Located, b.Site.Latitude, b.Site.Longitude = true, latitude, longitude
	} else {
		b.Site.Map = cmp.Or(crs.At(0).Text(), "unnamed")
	}
}

// sexagesimal adds up degrees, minutes, seconds and millionths. Some exporters sign only the first.
func (r *builder) sexagesimal(list step.Value) float64 {
	degrees, sign := 0.0, 1.0
	for i, perDegree := range [4]float64{1, 60, 3600, 3600e6} {
		part := r.numberOr(list.At(i), 0)
		degrees += math.Abs(part) / perDegree
		if part < 0 {
			sign = -1
		}
	}
	return sign * degrees
}

// north is clockwise from IFC's Y. A map's turn comes before the context's true north.
func (r *builder) north() unit.Degrees {
	// The model's X axis points this far east and north on the map.
	east, north := r.numberOr(r.relations.mapConversion.At(5), 1), r.numberOr(r.relations.mapConversion.At(6), 0)
	turn := math.Atan2(north, east)
	for reference := range r.relations.project.At(7).Items() {
		trueNorth := r.find(reference).At(5)
		if math.Abs(turn) < 1e-9 && trueNorth.Given() {
			towards := r.direction(trueNorth, yAxis)
			turn = math.Atan2(towards.X, towards.Y)
		}
	}
	return unit.Degrees(geom.Degrees(turn))
}

func (r *builder) readStoreys() {
	var storeys []world.Level
	for _, e := range r.relations.storeys {
		elevation := r.placement(e.At(5)).Column(3).Z
		if r.takeFault() == "" {
			storeys = append(storeys, world.Level{Name: e.At(2).Text(), Elevation: unit.Metres(elevation)})
		}
	}
	slices.SortStableFunc(storeys, func(a, b world.Level) int { return cmp.Compare(a.Elevation, b.Elevation) })
	r.model.Building.Storeys = storeys
}

func storeyAmong(ancestors []step.Entity) string {
	for _, e := range ancestors {
		if e.Type == "IFCBUILDINGSTOREY" {
			return e.At(2).Text()
		}
	}
	return ""
}
