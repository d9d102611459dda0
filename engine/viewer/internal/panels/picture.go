package panels

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"lumenwalk/engine/viewer/internal/session"
	"lumenwalk/internal/base/unit"
)

// pictureTab holds the controls of a picture or a video.
type pictureTab struct {
	*toolkit
	s     *session.Session
	files *dialogs
}

func (p pictureTab) draw() {
	s := p.s
	p.files.fileButtons()
	imgui.SeparatorText("Picture")
	var lens *session.Lens
	if v := s.Video; v != nil {
		lens = &v.Lens
		text(fmt.Sprintf("%s, %d×%d, %d frames", v.Format, v.Width, v.Height, len(v.Frames)))
		slider(p.toolkit, "Motion blur", "How long the light of a frame lingers", &v.Blur, scale{lo: 0, hi: 1, unit: "s", log: false})
		p.check("Author's choices", "Apply the operator and parameters stored with each shot", &v.Annotated)
	} else {
		lens = &s.Picture.Lens
		text(s.Picture.Format)
		slider(p.toolkit, "Lights off", "Dim the picture by factors of ten, and watch the eye adapt", &s.Picture.DimLog, scale{lo: 0, hi: 8, unit: "decades", log: false})
	}
	p.params("scale")
	slider(p.toolkit, "Zoom", "The wheel zooms, and dragging pans", &lens.Zoom, scale{lo: 1, hi: 64, unit: "×", log: true})
	if p.button("Fit", "Show the whole picture") {
		lens.Reset()
	}
}

func playerBar(p *toolkit, v *session.Video, free *area) {
	margin, height := p.px(8), imgui.FrameHeight()+p.px(16)
	free.max.Y -= height + margin
	p.panel("player", imgui.NewVec2(margin, free.max.Y), imgui.Vec2{}, imgui.NewVec2(max(free.width()-2*margin, 1), height), func() {
		if p.latch("Play", "Play or pause (Space)", v.Playing) {
			v.Toggle()
		}
		for i, label := range []string{"<", ">"} {
			imgui.SameLine()
			if imgui.Button(label) {
				v.Step(2*i - 1)
			}
		}
		imgui.SameLine()
		p.check("Loop", "Start again at the end", &v.Loop)
		imgui.SameLine()
		imgui.SetNextItemWidth(p.px(90))
		if slide("##speed", &v.Speed, scale{lo: 0.1, hi: 10, unit: "×", log: true}) {
			v.Speed = min(max(v.Speed, 0.01), 100)
		}
		imgui.SameLine()
		imgui.SetNextItemWidth(-1)
		at := float32(v.Seconds)
		if imgui.SliderFloatV("##seek", &at, 0, float32(v.Duration()), fmt.Sprintf("%%.2f s, frame %d", v.Index), imgui.SliderFlagsAlwaysClamp|imgui.SliderFlagsNoRoundToFormat) {
			v.Seek(unit.Seconds(at))
		}
	})
}
