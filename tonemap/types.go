package tonemap

import (
	"lumenwalk/internal/base/param"
	"lumenwalk/internal/base/unit"
)

// The parts of Settings, and the types that set them by name.
type (
	// ShadingSettings controls how a scene becomes luminance.
	ShadingSettings = param.Shading
	// EyeSettings describes who is looking.
	EyeSettings = param.Eye
	// GlareSettings controls the veil.
	GlareSettings = param.Glare
	// ToneSettings selects and tunes the operator.
	ToneSettings = param.Tone
	// MeterSettings controls metering.
	MeterSettings = param.Meter
	// NightSettings controls night vision.
	NightSettings = param.Night
	// DisplaySettings describes the screen and its room.
	DisplaySettings = param.Display
	// ViewSettings controls the ways to look at a frame.
	ViewSettings = param.View
	// TimeConstants are those of one receptor system.
	TimeConstants = param.TimeConstants
	// Arcminutes is the size of a target.
	Arcminutes = unit.Arcminutes
	// Years is an age.
	Years = unit.Years
	// Nanometres is a wavelength.
	Nanometres = unit.Nanometres
	// Millimetres is the diameter of a pupil.
	Millimetres = unit.Millimetres
	// Filter is a value of the parameter filter.
	Filter = param.Filter
	// ObserverModel is a value of the parameter observer.
	ObserverModel = param.Observer
	// GlareModel is a value of the parameter glare.
	GlareModel = param.GlareModel
	// Operator is a value of the parameter operator.
	Operator = param.Operator
	// Metering is a value of the parameter metering.
	Metering = param.Metering
	// ViewMode is a value of the parameter view.
	ViewMode = param.ViewMode
	// Assignment gives a parameter a value, as --set does.
	Assignment = param.Assignment
	// Parameter is one parameter, bound to the value that it sets.
	Parameter = param.Param
	// Parameters is a list of parameters.
	Parameters = param.Table
)
