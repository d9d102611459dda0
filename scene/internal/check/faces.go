package check

import (
	"fmt"

	"lumenwalk/scene/internal/faces"
)

// faces reports the reversed and coinciding faces that composing has mended.
func (m *model) faces() (found []Finding) {
	// Less than this is not seen in a room.
	const leastM2 = 0.25
	report := m.Geometry.Faces
	if report == nil && m.Geometry.Triangles > faces.MostTriangles {
		return []Finding{unexamined("reversed and coinciding faces", faces.MostTriangles)}
	}
	if report == nil {
		return nil
	}
	tell := func(extent faces.Extent, fault string, f Finding) {
		if extent.AreaM2 >= leastM2 {
			f.Problem = fmt.Sprintf("%.1f m² of %s %s", extent.AreaM2, list(distinct(extent.Objects)), fault)
			found = append(found, f)
		}
	}
	tell(report.Reversed, "face the wrong way", Finding{Kind: "reversed-faces", Remedy: "they are lit and seen from both sides", Mended: true})
	tell(report.Coinciding, "coincide with other faces", Finding{Kind: "coinciding-faces", Remedy: "one is seen from each side", Mended: true})
	tell(report.Unsettled, "coincide with too many faces, and may speckle",
		Finding{Kind: "coinciding-faces", Remedy: "remove them from the model"})
	return found
}

func unexamined(what string, mostTriangles int) Finding {
	return Finding{
		Kind:    Unexamined,
		Problem: fmt.Sprintf("with over %d million triangles, it is not searched for %s", mostTriangles/1_000_000, what),
		Remedy:  "export it with less detail",
	}
}
