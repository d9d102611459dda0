package draco

import (
	"reflect"
	"strings"
	"testing"
)

func TestTheChildAnswersAsTheLibraryDoes(t *testing.T) {
	var d Decoder
	defer d.Close()
	for _, data := range quads(t) {
		_, err := d.Decode(data, nil, 4, 1)
		if err == nil || !strings.Contains(err.Error(), "larger than declared") {
			t.Errorf("too many triangles: %v", err)
		}
		want, _ := decode(data, []uint32{0}, 4, 2)
		got, err := d.Decode(data, []uint32{0}, 4, 2)
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%+v, %v; want %+v", got, err, want)
		}
	}
}

func TestADeadChildIsAnErrorAndIsReplaced(t *testing.T) {
	var d Decoder
	defer d.Close()
	data := quads(t)[0]
	err := d.start()
	if err != nil {
		t.Fatal(err)
	}
	d.process.Close()
	_, err = d.Decode(data, nil, 4, 2)
	if err == nil || !strings.Contains(err.Error(), "crashed") {
		t.Errorf("from a dead child: %v", err)
	}
	_, err = d.Decode(data, nil, 4, 2)
	if err != nil {
		t.Errorf("from the next: %v", err)
	}
}
