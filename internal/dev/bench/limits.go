package main

import (
	"archive/zip"
	"bytes"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
)

// An excess is a text of some MiB: a head, one piece over and over, and a tail. In the command, FILE is its path.
type excess struct {
	what, name, command string
	mebibytes           int
	head, piece, tail   string
}

const (
	oneItem   = `{"periods":2,"capacity":9,"items":[{"name":"a","setup_cost":1,"holding_cost":1,`
	sheetHead = `<worksheet><sheetData>`
	sheetTail = `</sheetData></worksheet>`
	odsHead   = `<office:document-content><office:body><office:spreadsheet><table:table table:name="a">`
	odsTail   = `</table:table></office:spreadsheet></office:body></office:document-content>`
)

var excesses = []excess{
	{"Trigeiro, one line", "a.dat.gz", "check FILE", 240, "6 15\n1\n9\n", "1 ", "\n"},
	{"Trigeiro, one line with commas", "a.dat.gz", "check FILE", 240, "", "1,", "\n"},
	{"Trigeiro, endless lines", "a.dat.gz", "check FILE", 240, "6 15\n", "1\n", ""},
	{"Any file, over its limit", "a.json.zst", "check FILE", 4000, "", " ", ""},
	{"JSON, demands", "a.json.gz", "check FILE", 220, oneItem + `"demand":[`, "1,", "1]}]}"},
	{"JSON, items", "a.json.gz", "check FILE", 240, `{"periods":2,"capacity":9,"items":[`, "{},", "{}]}"},
	{"JSON, names of periods", "a.json.gz", "check FILE", 240, oneItem + `"demand":[1,1]}],"period_names":[`, `"",`, `""]}`},
	{"JSON, nesting", "a.json.gz", "check FILE", 240, "", "[", ""},
	{"JSON, ten million orders", "a.json.gz", "check FILE", 220, oneItem + `"orders":[`, `{"due":1,"quantity":0},`, `{"due":1,"quantity":1}]}]}`},
	{"CSV, one line", "a.csv.gz", "check FILE", 240, "", "1,", "\n"},
	{"CSV, endless lines", "a.csv.gz", "check FILE", 240, "item\n", "a\n", ""},
	{"CSV, one cell", "a.csv.gz", "check FILE", 240, "item,", "a", "\n"},
	{"Workbook, cells", "a.xlsx", "check FILE", 240, sheetHead, "<row>" + strings.Repeat("<c t=\"b\"><v>1</v></c><c/><c/><c/><c/>", 100) + "</row>", sheetTail},
	{"Workbook, one cell", "a.xlsx", "check FILE", 240, sheetHead + `<row><c t="inlineStr"><is><t>`, "a", "</t></is></c></row>" + sheetTail},
	{"Workbook, over its limit", "a.xlsx", "check FILE", 4000, sheetHead, " ", sheetTail},
	{"OpenDocument, repeats", "a.ods", "check FILE", 1, odsHead, `<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="16000" office:value-type="float" office:value="1"/></table:table-row>`, odsTail},
	{"LP, over its limit", "a.lp.zst", "check FILE", 4000, "min\nx\nst\n", "+x", ">=1\nend\n"},
	{"LP, lines", "a.lp.zst", "check FILE", 900, "min\nx\nst\n", "x>1\n", "end\n"},
	{"LP, rows", "a.lp.zst", "check FILE", 100, "min\nx\nst\n", "x>1\n", "end\n"},
	{"MPS, rows", "a.mps.zst", "check FILE", 100, "NAME\nROWS\n N c\n", " G r\n", "ENDATA\n"},
	{"MPS, one line", "a.mps.zst", "check FILE", 900, "NAME\nROWS\n N c\nCOLUMNS\n", " 1", "\nENDATA\n"},
	{"MPS, empty lines", "a.mps.zst", "check FILE", 120, "NAME\nROWS\n", "\n", ""},
	{"Plan, CSV", "a.csv.gz", "verify examples/bakery.json FILE", 240, "item,period,production\n", "a\n", ""},
	{"Plan, JSON", "a.json.gz", "verify examples/bakery.json FILE", 240, `{"items":[{"name":"Oat biscuits","production":[`, "1,", "1]}]}"},
	{"Solution, one line", "a.sol.gz", "verify examples/lines.lp FILE", 240, "", "1 ", "\n"},
	{"Solution, endless lines", "a.sol.gz", "verify examples/lines.lp FILE", 240, "", "a 1\n", ""},
	{"Blocks", "a.csv.gz", "check examples/lines.lp --blocks-file FILE", 240, "column,period\n", "a,1\n", ""},
	{"Study, over its limit", "a.toml", "batch run FILE --dry-run", 240, "seed = [", "1,", "1]\n"},
	{"Study, seeds", "a.toml", "batch run FILE --dry-run", 15, "instances = 'a.toml'\nseed = [", "1,", "1]\n"},
	{"Study, nesting", "a.toml", "batch run FILE --dry-run", 15, "seed = ", "[", ""},
	{"Study, one key", "a.toml", "batch run FILE --dry-run", 15, "", "a.", "a = 1"},
	{"Stored comparison", "a.json.zst", "report FILE", 900, `{"format":"relaxfix-comparison/1","steps":[`, "{},", "{}]}"},
}

func (e excess) fill(w io.Writer) error {
	_, err := io.WriteString(w, e.head)
	mebibyte := bytes.Repeat([]byte(e.piece), 1<<20/len(e.piece))
	for n := 0; n < e.mebibytes && err == nil; n++ {
		_, err = w.Write(mebibyte)
	}
	if err == nil {
		_, err = io.WriteString(w, e.tail)
	}
	return err
}

func (e excess) write(w io.Writer) error {
	parts := map[string]map[string]string{
		".xlsx": {
			"_rels/.rels":                `<Relationships><Relationship Id="a" Type="/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
			"xl/workbook.xml":            `<workbook><sheets><sheet name="items" r:id="a"/></sheets></workbook>`,
			"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="/worksheet" Target="a.xml"/></Relationships>`, "xl/a.xml": "",
		},
		".ods": {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": ""},
	}[filepath.Ext(e.name)]
	if parts == nil {
		return e.fill(w)
	}
	archive := zip.NewWriter(w)
	for name, text := range parts {
		if part := must(archive.Create(name)); text == "" {
			check(e.fill(part))
		} else {
			must(io.WriteString(part, text))
		}
	}
	return archive.Close()
}

// limits gives every reader more than it takes.
func (b *bench) limits() *table.Table {
	t := &table.Table{Title: "Input past a limit; one command at a time, capped at 60 s and 6 GiB of address space", Header: []string{"input", "outcome", "text MiB", "seconds", "peak MB"}, Labels: 2}
	for _, e := range excesses {
		path := filepath.Join(b.scratch, e.name)
		check(fileio.WriteUnsynced(path, e.write))
		m, code, complaints := observe("sh", "-c", `ulimit -v 6291456; exec timeout 60 "$0" `+strings.ReplaceAll(e.command, "FILE", `"$1"`), program, path)
		log.Printf("%s: %.200s", e.what, complaints)
		outcome := map[int]string{0: "read", 2: "refused"}[code]
		if outcome == "" || strings.Contains(complaints, "goroutine ") { // Go's own failures exit with 2 as well
			outcome = "OVER THE CAP"
		}
		t.Add(e.what, outcome, e.mebibytes, fixed(m.seconds, 1), fixed(m.megabytes, 0))
		check(os.Remove(path))
	}
	return t
}
