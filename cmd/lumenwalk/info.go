package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"lumenwalk/internal/base/geom"
	"lumenwalk/internal/base/srgb"
	"lumenwalk/internal/base/unit"
	"lumenwalk/internal/files/findfile"
	"lumenwalk/internal/format/hdrimage"
	"lumenwalk/internal/format/hdrvideo"
	"lumenwalk/internal/format/media"
	"lumenwalk/internal/format/modelfile"
	"lumenwalk/internal/world"
	"lumenwalk/lighting"
	"lumenwalk/lighting/luminaire"
	"lumenwalk/scene"
	"lumenwalk/scene/gltf"
	"lumenwalk/scene/stage"
)

// fileKind is what a file holds, by its content.
type fileKind string

const (
	sceneFile     fileKind = "scene"
	pictureFile   fileKind = "picture"
	videoFile     fileKind = "video"
	luminaireFile fileKind = "luminaire"
)

func kindOf(name string) (fileKind, error) {
	if strings.HasPrefix(name, builtinPrefix) {
		return sceneFile, nil
	}
	file, _ := findfile.SplitMember(name)
	head, err := media.Head(file)
	lower := strings.ToLower(file)
	switch {
	case err != nil:
		return "", err
	case hdrimage.Is(head):
		return pictureFile, nil
	case media.IsVideo(head):
		return videoFile, nil
	case gltf.Is(head), modelfile.KindOf(file, head) != modelfile.Unknown:
		return sceneFile, nil
	case luminaire.Is(head), strings.HasSuffix(lower, ".ies"), strings.HasSuffix(lower, ".ldt"), strings.HasSuffix(lower, ".gldf"):
		return luminaireFile, nil
	case strings.HasSuffix(lower, ".glb"), strings.HasSuffix(lower, ".gltf"):
		return sceneFile, nil
	}
	if format, err := media.FormatOf(name); err == nil && format.Video {
		return videoFile, nil
	} else if err == nil {
		return pictureFile, nil // whose reader knows best what is wrong
	}
	return "", fmt.Errorf("%s: is not a glTF, IFC or OBJ model, an HDR picture or video, or a luminaire", name)
}

func newInfoCommand() *cobra.Command {
	var settings settingsFlags
	c := &cobra.Command{
		Use:   "info FILE",
		Short: "Tell what a scene, picture, video or luminaire holds",
		Args:  arguments(1, 1, "one file"),
		RunE: func(c *cobra.Command, args []string) error {
			kind, err := kindOf(args[0])
			if err != nil {
				return err
			}
			err = checkLayer(c, args[0])
			if err != nil {
				return err
			}
			return map[fileKind]func(*cobra.Command, string) error{
				sceneFile: settings.describeScene, pictureFile: describePicture, videoFile: describeVideo, luminaireFile: describeLuminaire,
			}[kind](c, args[0])
		},
	}
	registerJSON(c)
	registerLayer(c)
	c.Flags().StringVar(&settings.path, "settings", "", "settings `file` to describe a scene under")
	settings.registerOption(c)
	return c
}

func (f *settingsFlags) describeScene(c *cobra.Command, name string) error {
	s, err := openScene(c, name, f)
	if err != nil {
		return err
	}
	warn(c, s.Notes())
	info := struct {
		Kind      fileKind   `json:"kind"`
		Triangles int        `json:"triangles"`
		Materials int        `json:"materials"`
		Lights    int        `json:"lights"`
		SizeM     [3]float32 `json:"size_m"`
		Animated  bool       `json:"animated"`
		Cameras   []string   `json:"cameras"`
		Groups    []string   `json:"groups"`
		Rooms     roomList   `json:"rooms"`
	}{Kind: sceneFile, Lights: len(s.Lights()), Animated: s.Animated(), Cameras: []string{}, Groups: append([]string{}, s.Groups()...)}
	info.Rooms = describeRooms(s.Rooms())
	materials := map[*scene.Material]bool{}
	for _, in := range s.Scene.Instances {
		info.Triangles += len(in.Mesh.Indices) / 3
		materials[in.Mesh.Material] = true
	}
	info.Materials = len(materials)
	if info.Triangles > 0 {
		info.SizeM = tightBounds(s.Scene.Instances).Size().Float32()
	}
	for _, camera := range s.Scene.Cameras {
		info.Cameras = append(info.Cameras, camera.Name)
	}
	return printResult(c, info)
}

// tightBounds goes by the vertices, as the box of a turned mesh is too large. It leaves out an endless ground.
func tightBounds(instances []scene.Instance) geom.Box {
	bounds := geom.EmptyBox()
	for i, loose := range world.BoundsOf(instances) {
		if instances[i].Endless || bounds.Union(loose) == bounds {
			continue
		}
		in := &instances[i]
		for _, index := range in.Mesh.Indices {
			bounds = bounds.Grow(in.WorldFromMesh.Point(geom.FromFloat32(in.Mesh.Positions[index])))
		}
	}
	return bounds
}

type roomInfo struct {
	Name   string  `json:"name"`
	Storey string  `json:"storey"`
	AreaM2 float64 `json:"area_m2"`
}

type roomList []roomInfo

func (l roomList) rows() (rows [][]string) {
	for _, room := range l {
		rows = append(rows, []string{room.Name, room.Storey, fmt.Sprintf("%7.1f m²", room.AreaM2)})
	}
	return rows
}

func describeRooms(rooms []stage.Room) roomList {
	described := roomList{}
	for _, room := range rooms {
		described = append(described, roomInfo{Name: room.Name, Storey: room.Storey, AreaM2: math.Round(room.AreaM2*100) / 100})
	}
	return described
}

func describePicture(c *cobra.Command, name string) error {
	m, err := readPicture(c, name)
	if err != nil {
		return err
	}
	info := struct {
		Kind      fileKind     `json:"kind"`
		Format    string       `json:"format"`
		Width     int          `json:"width"`
		Height    int          `json:"height"`
		FOV       unit.Degrees `json:"fov_deg,omitempty"`
		Min       float64      `json:"min_cd_m2"`
		Mean      float64      `json:"mean_cd_m2"`
		LogMean   float64      `json:"log_mean_cd_m2"`
		Max       float64      `json:"max_cd_m2"`
		NonFinite int          `json:"non_finite_pixels"`
	}{Kind: pictureFile, Format: m.Format, Width: m.Width, Height: m.Height, FOV: m.FOV, Min: math.Inf(1)}
	pixels := float64(m.Width * m.Height)
	for i := 0; i < len(m.Pix); i += 3 {
		y := srgb.Luminance(float64(m.Pix[i]), float64(m.Pix[i+1]), float64(m.Pix[i+2]))
		if math.IsNaN(y) || math.IsInf(y, 0) {
			info.NonFinite, y = info.NonFinite+1, 0
		}
		y = max(y, 0)
		info.Min, info.Max, info.Mean = min(info.Min, y), max(info.Max, y), info.Mean+y/pixels
		info.LogMean += math.Log(max(y, hdrimage.Darkest)) / pixels
	}
	info.LogMean = math.Exp(info.LogMean)
	return printResult(c, info)
}

func describeLuminaire(c *cobra.Command, name string) error {
	l, err := luminaire.Load(name)
	if err != nil {
		return err
	}
	for _, warning := range l.Warnings {
		say(c.ErrOrStderr(), name+": "+warning)
	}
	return printResult(c, struct {
		Kind         fileKind     `json:"kind"`
		Format       string       `json:"format"`
		Name         string       `json:"name,omitempty"`
		Manufacturer string       `json:"manufacturer,omitempty"`
		Flux         unit.Lumens  `json:"flux_lm"`
		Peak         unit.Candela `json:"peak_cd"`
		Watts        float64      `json:"watts,omitempty"`
		Temperature  unit.Kelvin  `json:"temperature_k,omitempty"`
		Opening      string       `json:"opening"`
		Length       unit.Metres  `json:"length_m,omitempty"`
		Width        unit.Metres  `json:"width_m,omitempty"`
		Height       unit.Metres  `json:"height_m,omitempty"`
	}{
		Kind:         luminaireFile,
		Format:       l.Format,
		Name:         l.Name,
		Manufacturer: l.Manufacturer,
		Flux:         l.Distribution.Flux(),
		Peak:         l.Distribution.Peak(),
		Watts:        l.Watts,
		Temperature:  l.ColorTemperature,
		Opening:      shapeName(l.Opening),
		Length:       l.Opening.Length,
		Width:        l.Opening.Width,
		Height:       l.Opening.Height,
	})
}

func shapeName(o lighting.Opening) string {
	switch {
	case o == lighting.Opening{}:
		return "point"
	case o.Shape == lighting.Sphere:
		return "sphere"
	case o.Shape == lighting.Disc && o.Height > 0:
		return "cylinder"
	case o.Shape == lighting.Disc:
		return "disc"
	case o.Height > 0:
		return "box"
	}
	return "rectangle"
}

func describeVideo(c *cobra.Command, name string) error {
	r, err := hdrvideo.Open(name)
	if err != nil {
		return err
	}
	defer r.Close()
	warn(c, r.Warnings)
	meanLog := 0.0
	for _, f := range r.Frames {
		meanLog += f.MeanLog / float64(len(r.Frames))
	}
	return printResult(c, struct {
		Kind    fileKind     `json:"kind"`
		Format  string       `json:"format"`
		Width   int          `json:"width"`
		Height  int          `json:"height"`
		FOV     unit.Degrees `json:"fov_deg,omitempty"`
		Bits    int          `json:"bits"`
		Frames  int          `json:"frames"`
		Seconds unit.Seconds `json:"seconds"`
		LogMean float64      `json:"log_mean_cd_m2"`
	}{Kind: videoFile, Format: r.Format, Width: r.Width, Height: r.Height, FOV: r.FOV, Bits: r.Bits, Frames: len(r.Frames), Seconds: r.Frames[len(r.Frames)-1].Seconds - r.Frames[0].Seconds, LogMean: math.Pow(10, meanLog)})
}
