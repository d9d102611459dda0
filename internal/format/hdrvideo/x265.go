package hdrvideo

import (
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"strings"

	"lumenwalk/internal/format/hdrvideo/codec"
)

// x265Tables names the files from which x265 takes its tables.
type x265Tables struct{ lists, lambdas string }

func x265TablesBeside(path string) x265Tables {
	return x265Tables{lists: path + ".lists", lambdas: path + ".lambdas"}
}

func (t x265Tables) write() error {
	return errors.Join(os.WriteFile(t.lists, scalingLists(), 0o600), os.WriteFile(t.lambdas, lambdas(), 0o600))
}

func (t x265Tables) remove() {
	os.Remove(t.lists)
	os.Remove(t.lambdas)
}

// x265Params maps the default quality to QP 0, and lower ones as the built-in
// codec does: every 6 double the step.
func x265Params(quality int, fps float64, tables x265Tables) string {
	params := fmt.Sprintf("log-level=error:info=0:open-gop=0:keyint=%d:", int(fps))
	// Where x265 cannot count the cores it takes no threads, and codes otherwise.
	params += fmt.Sprintf("pools=%d:", runtime.NumCPU())
	if quality > codec.DefaultQuality {
		return params + "lossless=1"
	}
	qp := 6 * math.Log2(coarseness(quality))
	params += fmt.Sprintf("qp=%.0f:ipratio=1:pbratio=1:cbqpoffs=6:crqpoffs=6:", qp)
	// The preset's short cuts leave whole blocks uncorrected.
	params += "rd=3:rskip=0:early-skip=0:"
	escape := strings.NewReplacer(`\`, `\\`, `:`, `\:`, `'`, `\'`, ` `, `\ `).Replace
	return params + "scaling-list=" + escape(tables.lists) + ":lambda-file=" + escape(tables.lambdas)
}

// coarseness returns the quantiser's step at a quality, over that at the default.
func coarseness(quality int) float64 {
	return float64(codec.ScaleOf(quality)) / float64(codec.ScaleOf(codec.DefaultQuality))
}

// lambdas returns what a bit is worth at each QP: in absolute error, then in
// squared error. x265's own values take no account of the scaling lists, which
// halve the steps, and so it would trade visible blocks for a few bits.
func lambdas() (text []byte) {
	const qps = 70
	for qp := range qps {
		text = fmt.Appendf(text, "%.4f,\n", 2*math.Exp2(float64(qp)/6))
	}
	for qp := range qps {
		text = fmt.Appendf(text, "%.4f,\n", 2.432*math.Exp(0.234*float64(qp)))
	}
	return text
}
