package ray

import "golang.org/x/sys/cpu"

var hasAVX = cpu.X86.HasAVX //nolint:unused // the assembly reads it

// crossBoxes and crossFacets give the plain functions' results to the bit, and
// jump to them on a processor with no AVX.

//go:noescape
func crossBoxes(n *node, p *probe) uint32

//go:noescape
func crossFacets(l *leaf, p *probe) uint32
