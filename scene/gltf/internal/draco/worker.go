package draco

import (
	"bufio"
	"cmp"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"lumenwalk/internal/base/child"
)

// workerVariable marks the copy of the program that decodes for another.
const workerVariable = "LUMENWALK_DRACO_WORKER"

// A worker never reaches main, so any program that reads glTF can be its own.
func init() {
	if os.Getenv(workerVariable) != "" {
		serve(os.Stdin, os.Stdout)
		os.Exit(0)
	}
}

// greeting is the worker's first line. The program may print others before it.
const greeting = "\x00draco\n"

type request struct {
	Data                    []byte
	IDs                     []uint32
	MaxPoints, MaxTriangles int
}

type reply struct {
	Mesh  Mesh
	Fault string
}

// serve answers requests until either pipe closes.
func serve(in io.Reader, out io.Writer) {
	requests, replies := gob.NewDecoder(in), gob.NewEncoder(out)
	_, err := io.WriteString(out, greeting)
	for err == nil {
		var r request
		err = requests.Decode(&r)
		if err == nil {
			err = replies.Encode(answer(r))
		}
	}
}

func answer(r request) reply {
	m, err := decode(r.Data, r.IDs, r.MaxPoints, r.MaxTriangles)
	if err != nil {
		return reply{Fault: cmp.Or(err.Error(), "the stream is damaged")}
	}
	return reply{Mesh: *m}
}

// Decoder decodes in a child process, which its first stream starts. The zero value is ready.
type Decoder struct {
	process  *child.Process
	requests *gob.Encoder
	replies  *gob.Decoder
}

// Decode returns the triangles in data and the attributes with the given IDs.
// A stream that claims more than maxPoints or maxTriangles is not decoded, and
// one that takes more time or memory than so many could need is refused.
func (d *Decoder) Decode(data []byte, ids []uint32, maxPoints, maxTriangles int) (*Mesh, error) {
	if d.process == nil {
		err := d.start()
		if err != nil {
			d.Close()
			return nil, fmt.Errorf("the decoder cannot be started: %w", err)
		}
	}
	var r reply
	err := d.process.Within(limitsFor(len(data), maxPoints+maxTriangles), func() error {
		err := d.requests.Encode(request{Data: data, IDs: ids, MaxPoints: maxPoints, MaxTriangles: maxTriangles})
		if err != nil || d.replies.Decode(&r) != nil {
			return errors.New("it crashed or ran out of memory")
		}
		return nil
	})
	if err != nil {
		d.Close()
		return nil, fmt.Errorf("the decoder failed: %w", err)
	}
	if r.Fault != "" {
		return nil, errors.New(r.Fault)
	}
	return &r.Mesh, nil
}

// limitsFor allows many times what a sound stream takes. Items are points and triangles.
func limitsFor(streamBytes, items int) child.Limits {
	return child.Limits{
		Time:        2*time.Second + time.Duration(items+streamBytes)*10*time.Microsecond,
		MemoryBytes: uint64(256<<20 + 512*items + 8*streamBytes),
	}
}

func (d *Decoder) start() error {
	program, err := ownProgram()
	if err != nil {
		return err
	}
	command := exec.Command(program)
	command.Env = append(os.Environ(), workerVariable+"=1")
	in, err := command.StdinPipe()
	if err != nil {
		return err
	}
	pipe, err := command.StdoutPipe()
	if err != nil {
		return err
	}
	d.process, err = child.Start(command)
	if err != nil {
		return err
	}
	out := bufio.NewReader(pipe)
	d.requests, d.replies = gob.NewEncoder(in), gob.NewDecoder(out)
	return d.process.Within(child.Limits{Time: time.Minute, MemoryBytes: 16 << 30}, func() (err error) {
		for line := ""; err == nil && !strings.HasSuffix(line, greeting); {
			line, err = out.ReadString('\n')
		}
		return err
	})
}

// ownProgram still finds it on Linux after an upgrade has replaced its file.
func ownProgram() (string, error) {
	const running = "/proc/self/exe"
	_, err := os.Stat(running)
	if err == nil && runtime.GOOS == "linux" {
		return running, nil
	}
	return os.Executable()
}

// Close ends the child process.
func (d *Decoder) Close() {
	if d.process != nil {
		d.process.Close()
		d.process = nil
	}
}
