package assimp

import (
	"encoding/json"

	"lumenwalk/lighting"
	"lumenwalk/scene"
	"lumenwalk/scene/gltf"
	"lumenwalk/scene/internal/paint"
)

// material is the parts of one of assimp's that matter.
type material struct {
	PBR struct {
		Factor   []float64       `json:"baseColorFactor,omitempty"`
		Texture  json.RawMessage `json:"baseColorTexture,omitempty"`
		Metallic float64         `json:"metallicFactor"`
	} `json:"pbrMetallicRoughness"`
	Extensions struct {
		Phong struct {
			Diffuse []float64 `json:"diffuseFactor"`
		} `json:"KHR_materials_pbrSpecularGlossiness"`
	} `json:"extensions"`
}

// mendMaterial leaves a diffuse colour and an opacity. assimp's second form of a
// Phong material, which would take precedence, makes glass opaque and walls metal.
func mendMaterial(_ int, fields object) error {
	text, err := json.Marshal(fields)
	if err != nil {
		return err
	}
	var m material
	err = json.Unmarshal(text, &m)
	if err != nil {
		return err
	}
	base, diffuse := m.PBR.Factor, m.Extensions.Phong.Diffuse
	// SketchUp states an opacity in two places, and assimp multiplies them.
	if len(base) == 4 && len(diffuse) == 4 && base[3] < diffuse[3] {
		base[3] /= diffuse[3]
	}
	m.PBR.Metallic = 0
	delete(fields, "extensions")
	fields["pbrMetallicRoughness"], err = json.Marshal(m.PBR)
	return err
}

// repaint turns colours into reflectances, and what is see-through into glass.
func repaint(file *gltf.File, linear bool) {
	s := file.Scene
	done := map[*scene.Material]bool{}
	for i := range s.Instances {
		s.Instances[i].Animated = false
		m := s.Instances[i].Mesh.Material
		if done[m] {
			continue
		}
		done[m] = true
		switch {
		case m.BaseColorMap.Texture != nil:
			m.BaseColor = lighting.Grey(1)
		case m.Name == "DefaultMaterial" && len(s.Instances[i].Mesh.Colors) == 0:
			*m = paint.Unknown(m.Name)
			file.Warnings = append(file.Warnings, "has faces with no material, which are taken to reflect 0.5")
		case !linear:
			m.BaseColor = paint.FromScreen(m.BaseColor)
		}
		paint.SeeThrough(m, 1-m.Alpha)
	}
}
