//go:build !amd64

package ray

func crossBoxes(n *node, p *probe) uint32  { return crossBoxesPlain(n, p) }
func crossFacets(l *leaf, p *probe) uint32 { return crossFacetsPlain(l, p) }
