package vision

// The size of Field.Veil.
const (
	FieldCols = 16
	FieldRows = 12
)

// Field is the whole visual field round a picture, for the metering "field". It must not change once an eye has it.
type Field struct {
	// Cells hold the light on the retina, as linear sRGB in cd/m², and a weight from 0 to 1. With none, the field is ignored.
	Cells [][4]float32
	// Veil covers the picture, row by row from its top left. It holds the light that is scattered
	// there from outside the picture, and the share of an even field's light that would be.
	Veil [FieldRows * FieldCols][4]float32
}
