package compose

import (
	"lumenwalk/internal/format/sidecar"
	"lumenwalk/internal/world"
)

// atSite gives daylight that names no latitude the place of the model.
func atSite(d sidecar.Daylight, site world.Site) sidecar.Daylight {
	if site.Located && d.Latitude == nil {
		d.Latitude = new(site.Latitude)
		if d.Longitude == 0 {
			d.Longitude = site.Longitude
		}
	}
	return d
}
