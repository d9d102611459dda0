package main

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"
)

func registerJSON(c *cobra.Command) { c.Flags().Bool("json", false, "print the result as JSON") }

// printResult writes a struct as JSON or, under the same names, a field a line.
func printResult[T any](c *cobra.Command, result T) error {
	if asJSON, _ := c.Flags().GetBool("json"); asJSON {
		e := json.NewEncoder(c.OutOrStdout())
		e.SetIndent("", "  ")
		return e.Encode(result)
	}
	w := tabwriter.NewWriter(c.OutOrStdout(), 0, 0, 2, ' ', 0)
	for field, value := range reflect.ValueOf(result).Fields() {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		text := fmt.Sprint(value)
		switch value.Kind() {
		case reflect.Float64:
			text = fmt.Sprintf("%.5g", value.Float())
		case reflect.Slice, reflect.Map:
			encoded, _ := json.Marshal(value.Interface()) // --json would report it
			text = string(encoded)
		}
		list, isList := value.Interface().(listed)
		if isList && terminalOf(c.OutOrStdout()) != nil {
			writeList(w, name, list.rows())
			continue
		}
		if options == "" || !value.IsZero() {
			_, _ = fmt.Fprintf(w, "%s\t%s\n", name, printable(text)) // Flush reports it
		}
	}
	return w.Flush()
}

// listed is a field that is too long for a person to read as one line. Scripts still get that line.
type listed interface{ rows() [][]string }

// writeList leaves an error to the writer's Flush.
func writeList(w *tabwriter.Writer, name string, rows [][]string) {
	_, _ = fmt.Fprintf(w, "%s\t%d\n", name, len(rows))
	for _, row := range rows {
		for _, cell := range row {
			_, _ = fmt.Fprint(w, "\t", printable(cell))
		}
		_, _ = fmt.Fprintln(w)
	}
}
