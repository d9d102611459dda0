package models

import (
	"os"
	"os/exec"
	"runtime"
	"testing"

	"lumenwalk/internal/base/geom"
	ts "lumenwalk/internal/testkit/testscene"
	"lumenwalk/internal/world"
)

// Both are a triangle 100 inches wide and 50 tall, with Z up.
const (
	// collada is of glass, as SketchUp writes it.
	collada = `<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.0254" name="inch"/><up_axis>Z_UP</up_axis></asset>
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><lambert>
<diffuse><color>0 0 1 0.25</color></diffuse>
<transparent opaque="RGB_ZERO"><color>0.75 0.75 0.75 0.75</color></transparent><transparency><float>1</float></transparency>
</lambert></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m" name="Pane"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh>
<source id="p"><float_array id="a" count="9">0 0 0 100 0 0 0 0 50</float_array><technique_common>
<accessor source="#a" count="3" stride="3"><param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/></accessor>
</technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1" material="s"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="w"><node name="n"><instance_geometry url="#g"><bind_material><technique_common>
<instance_material symbol="s" target="#m"/></technique_common></bind_material></instance_geometry></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#w"/></scene>
</COLLADA>
`
	fbx = `; FBX 7.4.0 project file
FBXHeaderExtension:  {
	FBXHeaderVersion: 1003
	FBXVersion: 7400
}
GlobalSettings:  {
	Properties70:  {
		P: "UpAxis", "int", "Integer", "",2
		P: "UpAxisSign", "int", "Integer", "",1
		P: "UnitScaleFactor", "double", "Number", "",2.54
	}
}
Objects:  {
	Geometry: 1, "Geometry::g", "Mesh" {
		Vertices: *9 {
			a: 0,0,0,100,0,0,0,0,50
		}
		PolygonVertexIndex: *3 {
			a: 0,1,-3
		}
	}
	Model: 2, "Model::n", "Mesh" {
		Version: 232
	}
}
Connections:  {
	C: "OO",2,0
	C: "OO",1,2
}
`
)

func TestConvertedModelsAreInMetresWithYUp(t *testing.T) {
	for name, content := range map[string]string{"-a b.DAE": collada, "a.fbx": fbx} {
		bounds := open(t, name, content).Scene.Bounds()
		if bounds.Min.Len() > 1e-6 || bounds.Max.Sub(geom.V(2.54, 1.27, 0)).Len() > 1e-6 {
			t.Errorf("%s: %v", name, bounds)
		}
	}
}

func TestConvertedGlassIsGlassAndPaintIsMatt(t *testing.T) {
	pane := open(t, "a.dae", collada).Scene.Instances[0].Mesh.Material
	ts.Near(t, "transmittance", pane.BaseColor.R, 0.75, 1e-4)
	wall := open(t, "a.fbx", fbx).Scene.Instances[0].Mesh.Material
	if !world.IsPane(pane) || wall.Metallic != 0 || wall.Roughness != 1 {
		t.Errorf("%+v\n%+v", pane, wall)
	}
}

func TestAMissingOrCrashingAssimpIsOneLine(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	path := ts.Write(t, dir, "a.dae", collada)
	refused(t, path, "COLLADA needs the assimp program")
	if runtime.GOOS == "windows" {
		return
	}
	err := os.Chmod(ts.Write(t, dir, "assimp", "#!/bin/sh\nkill -KILL $$\n"), 0o755)
	if err != nil {
		t.Fatal(err)
	}
	refused(t, path, "crashed")
}

func TestRealModelsHaveTheirSize(t *testing.T) {
	for name, lengthM := range map[string]float64{"bathroom.fbx": 3.88, "cafe/cafe.dae": 24.4, "engel-house.obj": 17.98} {
		m, err := Load(ts.Corpus(t, "buildings/"+name))
		if err != nil {
			t.Fatal(err)
		}
		ts.Near(t, name, m.Scene.Bounds().Size().Z, lengthM, 0.01)
	}
}

func TestAssimpIsGivenOnlyASCII(t *testing.T) {
	assimp, err := exec.LookPath("assimp")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	// Elsewhere than on Windows, a script stands in for its fault.
	picky := ts.Write(t, dir, "assimp", "#!/bin/sh\ncase \"$*\" in *ü*) exit 1;; esac\nexec '"+assimp+"' \"$@\"\n")
	if err := os.Chmod(picky, 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	if len(open(t, "Büro.dae", collada).Scene.Instances) == 0 {
		t.Error("the model is empty")
	}
}
