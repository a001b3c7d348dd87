package modelfile

import "strings"

// fixedFields are the positions, from 0, at which the six fields of fixed MPS begin and end.
var fixedFields = [][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}

// appendWords cuts a line at its spaces. It stops after more words than any line can use.
func appendWords(words []string, line string) []string {
	const most = 64
	for at := 0; at < len(line) && len(words) < most; at++ {
		first := at
		for at < len(line) && line[at] > ' ' {
			at++
		}
		if at > first {
			words = append(words, line[first:at])
		}
	}
	return words
}

// appendFixed cuts a line at the fixed positions, so that a name may have spaces. It reports whether
// everything on the line is inside a field.
func appendFixed(fields []string, line string) ([]string, bool) {
	line = strings.TrimRight(line, " \n")
	at := 0
	for _, field := range fixedFields {
		first, last := min(field[0], len(line)), min(field[1], len(line))
		if strings.Trim(line[at:first], " ") != "" {
			return fields, false
		}
		if text := strings.Trim(line[first:last], " "); text != "" {
			fields = append(fields, text)
		}
		at = last
	}
	return fields, at == len(line) && !strings.Contains(line, "\t")
}
