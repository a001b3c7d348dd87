package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/relaxfix/relaxfix/internal/analysis/table"
	"github.com/relaxfix/relaxfix/internal/base/number"
	"github.com/relaxfix/relaxfix/internal/run/backends"
	"github.com/relaxfix/relaxfix/internal/study/batch"
)

func fixed(value float64, decimals int) string { return number.Fixed(&value, decimals) }

func highsProgram() string {
	path, _ := must(must(backends.Parse("highs")).Open()).Describe()
	return path
}

func (b *bench) large() *table.Table {
	t := &table.Table{Title: "Many items, window 5, gap 5e-4; one run at a time", Labels: 1,
		Header: []string{"case", "gap proven", "seconds", "peak MB", "HiGHS, LP relaxation alone: seconds", "its peak MB", "times sooner"}}
	model, options := filepath.Join(b.scratch, "relaxed.mps"), filepath.Join(b.scratch, "highs.options")
	check(os.WriteFile(options, []byte("threads = 1\nlog_file = \n"), 0o600))
	for _, items := range []int{1000, 5000} {
		name, c := fmt.Sprint("L", items), b.largeCase(items)
		ours := c.solve("--solver highs --gap 5e-4 --time-limit 100")
		measure(slices.Concat([]string{program, "export", "--relax", "--out", model}, c.arguments())...)
		peer := measure(highsProgram(), "--model_file", model, "--options_file", options)
		if !bytes.Contains(peer.output, []byte("Optimal")) {
			log.Fatalf("HiGHS did not solve the relaxation:\n%s", peer.output)
		}
		t.Add(name, number.Percent(ours.Gap), fixed(ours.seconds, 2), fixed(ours.megabytes, 0), fixed(peer.seconds, 1), fixed(peer.megabytes, 0), fixed(peer.seconds/ours.seconds, 1))
	}
	return t
}

func (b *bench) export() *table.Table {
	arguments, source, model := b.largeCase(1000).arguments(), filepath.Join(b.scratch, "L1000.json"), filepath.Join(b.scratch, "model.lp")
	measure(slices.Concat([]string{program, "convert", "--out", source}, arguments)...)
	ours := typical(slices.Concat([]string{program, "export", "--out", model}, arguments)...)
	peer := medianOfThree(func() measurement {
		m := measure("/usr/bin/python3", "scripts/pulp_export.py", source, model)
		m.seconds = must(strconv.ParseFloat(strings.TrimSpace(string(m.output)), 64))
		return m
	})
	t := &table.Table{Title: "Writing L1000 with window 5 as LP; one run at a time, median of three", Header: []string{"tool", "seconds", "peak MB"}, Labels: 1}
	t.Add("relaxfix export: read, build and write", fixed(ours.seconds, 3), fixed(ours.megabytes, 0))
	t.Add("PuLP: build and write", fixed(peer.seconds, 2), fixed(peer.megabytes, 0))
	t.Add("ratio", fixed(peer.seconds/ours.seconds, 1), fixed(peer.megabytes/ours.megabytes, 1))
	return t
}

func (b *bench) read() *table.Table {
	t := &table.Table{Title: "Reading 52 periods with check; one run at a time, median of three", Labels: 1,
		Header: []string{"format", "1,000 items: seconds", "peak MB", "10,000 items: seconds", "peak MB"}}
	for _, format := range [][2]string{{"Trigeiro", ".dat"}, {"Trigeiro, zstd", ".dat.zst"}, {"JSON", ".json"}, {"CSV", ""}, {"workbook", ".xlsx"}} {
		row := []string{format[0]}
		for _, items := range []string{"1000", "10000"} {
			path := filepath.Join(b.scratch, "read"+items+format[1])
			measure(program, "generate", "--items", items, "--periods", "52", "--out", path)
			m := typical(program, "check", path)
			row = append(row, fixed(m.seconds, 3), fixed(m.megabytes, 0))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// batch times the commands on a finished study. Its records are copies of one real run's, since
// only their number matters here.
func (b *bench) batch() *table.Table {
	const instances = 100
	for n := range instances {
		measure(program, "generate", "--seed", strconv.Itoa(n), "--out", filepath.Join(b.scratch, fmt.Sprintf("case%d.dat", n)))
	}
	study := func(seeds int) string {
		list := make([]string, seeds)
		for n := range list {
			list[n] = strconv.Itoa(n + 1)
		}
		path := filepath.Join(b.scratch, fmt.Sprintf("study%d.toml", seeds))
		text := "instances = ['case*.dat']\nstrategy = ['rf4', 'rf5']\ntime_limit = 5\nseed = [" + strings.Join(list, ",") + "]\n"
		check(os.WriteFile(path, []byte(text), 0o600))
		return path
	}
	t := &table.Table{Title: "A finished study; one command at a time, median of three, in seconds",
		Header: []string{"runs", "plan (batch run, nothing left to do)", "status", "report", "report --csv", "peak MB"}}
	for _, seeds := range []int{50, 500} {
		path, folder := study(seeds), filepath.Join(b.scratch, fmt.Sprint("batch", seeds))
		measure(program, "batch", "run", path, "--out", folder, "--shard", "1/1000000")
		record := must(os.ReadFile(must(filepath.Glob(filepath.Join(folder, "results", "*", "*.json")))[0]))
		runs := must(batch.Open(folder)).Runs
		for _, run := range runs {
			check(os.MkdirAll(filepath.Join(folder, "results", run.ID[:2]), 0o700))
			check(os.WriteFile(filepath.Join(folder, "results", run.ID[:2], run.ID+".json"), record, 0o600))
		}
		row, peak := []string{strconv.Itoa(len(runs))}, 0.0
		for _, command := range [][]string{{"run", path, "--out", folder}, {"status", folder}, {"report", folder}, {"report", folder, "--csv"}} {
			m := typical(append([]string{program, "batch"}, command...)...)
			row, peak = append(row, fixed(m.seconds, 2)), max(peak, m.megabytes)
		}
		t.Rows = append(t.Rows, append(row, fixed(peak, 0)))
	}
	return t
}
