package main

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"lumenwalk/internal/base/unit"
)

// timesFlag takes a list of times, any of which may be a range FROM:TO:STEP that includes its ends.
func timesFlag(into *[]unit.Seconds) *flagValue {
	return &flagValue{kind: "seconds,...", parse: func(text string) error {
		for item := range strings.SplitSeq(text, ",") {
			times, err := parseTimes(item, len(*into))
			if err != nil {
				return fmt.Errorf("%q: %w", item, err)
			}
			*into = append(*into, times...)
		}
		return nil
	}}
}

func parseTimes(item string, already int) (times []unit.Seconds, err error) {
	const mostSeconds, mostTimes, rounding = 1e9, 1_000_000, 1e-9
	var parts []unit.Seconds
	for part := range strings.SplitSeq(item, ":") {
		t, err := parseNumber[unit.Seconds](part, 0, mostSeconds)
		if err != nil {
			return nil, err
		}
		parts = append(parts, t)
	}
	if len(parts) == 1 {
		return parts, nil
	}
	if len(parts) != 3 || parts[1] < parts[0] || parts[2] == 0 {
		return nil, errors.New("want a rising range FROM:TO:STEP, as 0:600:10")
	}
	from, to, step := parts[0], parts[1], parts[2]
	count := math.Floor(float64((to-from)/step)+rounding) + 1
	if count+float64(already) > mostTimes {
		return nil, fmt.Errorf("that is more than the limit of %d times", mostTimes)
	}
	for i := range int(count) {
		// Rounded as it is printed, 3 × 0.1 meets a protocol's step at 0.3.
		t, _ := parseNumber[unit.Seconds](fmt.Sprintf("%.12g", from+unit.Seconds(i)*step), 0, 2*mostSeconds)
		times = append(times, t)
	}
	return times, nil
}
