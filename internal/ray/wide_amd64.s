#include "go_asm.h"
#include "textflag.h"

// Narrows the interval Y0..Y1 by the slab along one axis.
#define SLAB(k) \
	MOVL         (probe_near+4*k)(DI), AX;    \
	VBROADCASTSS (probe_origin+4*k)(DI), Y2;  \
	VBROADCASTSS (probe_inverse+4*k)(DI), Y3; \
	VMOVUPS      (SI)(AX*1), Y4;              \
	XORL         $const_wideBytes, AX;        \
	VMOVUPS      (SI)(AX*1), Y5;              \
	VSUBPS       Y2, Y4, Y4;                  \
	VSUBPS       Y2, Y5, Y5;                  \
	VMULPS       Y3, Y4, Y4;                  \
	VMULPS       Y3, Y5, Y5;                  \
	VMAXPS       Y0, Y4, Y0;                  \
	VMINPS       Y1, Y5, Y1

// func crossBoxes(n *node, p *probe) uint32
TEXT ·crossBoxes(SB), NOSPLIT, $0-20
	CMPB ·hasAVX(SB), $0
	JEQ  plain
	MOVQ n+0(FP), SI
	MOVQ p+8(FP), DI
	VXORPS       Y0, Y0, Y0
	VBROADCASTSS probe_length(DI), Y1
	SLAB(0)
	SLAB(1)
	SLAB(2)
	VMOVUPS   Y0, probe_t(DI)
	VCMPPS    $2, Y1, Y0, Y0
	VMOVMSKPS Y0, AX
	VZEROUPPER
	MOVL AX, ret+16(FP)
	RET

plain:
	JMP ·crossBoxesPlain(SB)

#define EDGE1(k) (leaf_edge1+32*k)(SI)
#define EDGE2(k) (leaf_edge2+32*k)(SI)

// out = a·b − c·d
#define MINOR(a, b, c, d, out) VMULPS b, a, out; VMULPS d, c, Y15; VSUBPS Y15, out, out

// out = (ax, ay, az) · (bx, by, bz)
#define DOT(ax, ay, az, bx, by, bz, out) \
	VMULPS bx, ax, out; VMULPS by, ay, Y15; VADDPS Y15, out, out; VMULPS bz, az, Y15; VADDPS Y15, out, out

// func crossFacets(l *leaf, p *probe) uint32
TEXT ·crossFacets(SB), NOSPLIT, $0-20
	CMPB ·hasAVX(SB), $0
	JEQ  plain
	MOVQ l+0(FP), SI
	MOVQ p+8(FP), DI

	// Y0..2 = dir, Y3..5 = across, Y6..8 = offset, Y9..11 = q.
	VBROADCASTSS (probe_dir+0)(DI), Y0
	VBROADCASTSS (probe_dir+4)(DI), Y1
	VBROADCASTSS (probe_dir+8)(DI), Y2
	MINOR(Y1, EDGE2(2), Y2, EDGE2(1), Y3)
	MINOR(Y2, EDGE2(0), Y0, EDGE2(2), Y4)
	MINOR(Y0, EDGE2(1), Y1, EDGE2(0), Y5)
	VBROADCASTSS (probe_origin+0)(DI), Y6
	VBROADCASTSS (probe_origin+4)(DI), Y7
	VBROADCASTSS (probe_origin+8)(DI), Y8
	VSUBPS       (leaf_corner+0)(SI), Y6, Y6
	VSUBPS       (leaf_corner+32)(SI), Y7, Y7
	VSUBPS       (leaf_corner+64)(SI), Y8, Y8
	MINOR(Y7, EDGE1(2), Y8, EDGE1(1), Y9)
	MINOR(Y8, EDGE1(0), Y6, EDGE1(2), Y10)
	MINOR(Y6, EDGE1(1), Y7, EDGE1(0), Y11)

	// Y12 = determinant, Y13 = u, Y14 = v, Y0 = t.
	DOT(Y3, Y4, Y5, EDGE1(0), EDGE1(1), EDGE1(2), Y12)
	DOT(Y6, Y7, Y8, Y3, Y4, Y5, Y13)
	DOT(Y0, Y1, Y2, Y9, Y10, Y11, Y14)
	DOT(Y9, Y10, Y11, EDGE2(0), EDGE2(1), EDGE2(2), Y0)
	VDIVPS  Y12, Y13, Y13
	VDIVPS  Y12, Y14, Y14
	VDIVPS  Y12, Y0, Y0
	VMOVUPS Y0, probe_t(DI)
	VMOVUPS Y13, probe_u(DI)
	VMOVUPS Y14, probe_v(DI)
	VMOVUPS Y12, probe_determinant(DI)

	// Each comparison (1 is <, 2 is ≤) fails for NaN.
	VBROADCASTSS probe_leastWeight(DI), Y1
	VBROADCASTSS probe_mostWeight(DI), Y2
	VBROADCASTSS probe_length(DI), Y3
	VXORPS       Y4, Y4, Y4
	VADDPS       Y14, Y13, Y5
	VCMPPS       $2, Y13, Y1, Y6
	VCMPPS       $2, Y14, Y1, Y7
	VCMPPS       $2, Y2, Y5, Y8
	VCMPPS       $1, Y0, Y4, Y9
	VCMPPS       $1, Y3, Y0, Y10
	VANDPS       Y7, Y6, Y6
	VANDPS       Y9, Y8, Y8
	VANDPS       Y10, Y6, Y6
	VANDPS       Y8, Y6, Y6
	VMOVMSKPS    Y6, AX
	VZEROUPPER
	MOVL AX, ret+16(FP)
	RET

plain:
	JMP ·crossFacetsPlain(SB)
