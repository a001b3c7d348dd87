package main

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/relaxfix/relaxfix/driver/solver"
	"github.com/relaxfix/relaxfix/internal/dev/modelkit"
	"github.com/relaxfix/relaxfix/internal/format/fileio"
	"github.com/relaxfix/relaxfix/modelgen/mip"
)

// A benchCase is a row of a list of cases, by column name.
type benchCase map[string]string

func (c benchCase) arguments() []string {
	arguments := []string{c["file"]}
	for _, key := range []string{"window", "capacity_factor", "orders", "time_limit"} {
		if c[key] != "" {
			arguments = append(arguments, "--"+strings.ReplaceAll(key, "_", "-"), c[key])
		}
	}
	return arguments
}

// list returns nil if the reference data lack it.
func (b *bench) list(name string) (cases []benchCase) {
	content, err := os.ReadFile(filepath.Join(b.data, "cases", name))
	if err != nil {
		return nil
	}
	rows := must(csv.NewReader(bytes.NewReader(content)).ReadAll())
	for _, row := range rows[1:] {
		c := benchCase{}
		for k, name := range rows[0] {
			c[name] = row[k]
		}
		c["file"] = filepath.Join(b.data, "data", c["file"])
		cases = append(cases, c)
	}
	return cases
}

// files returns the reference files that match some patterns.
func (b *bench) files(window string, patterns ...string) (cases []benchCase) {
	for _, pattern := range patterns {
		for _, path := range must(filepath.Glob(filepath.Join(b.data, "data", pattern))) {
			cases = append(cases, benchCase{"file": path, "window": window})
		}
	}
	return cases
}

// either takes reference cases if they are all there, and otherwise generated ones of their kind, which the table then says.
func (b *bench) either(reference []benchCase, standIns func() []benchCase) []benchCase {
	isMissing := func(c benchCase) bool {
		_, err := os.Stat(c["file"])
		return err != nil
	}
	if len(reference) > 0 && !slices.ContainsFunc(reference, isMissing) {
		return reference
	}
	b.stoodIn = true
	return standIns()
}

func (b *bench) generated(name, flags string) benchCase {
	path := filepath.Join(b.scratch, name+".json")
	measure(append([]string{program, "generate", "--out", path}, strings.Fields(flags)...)...)
	return benchCase{"file": path}
}

// likeTrigeiros returns instances of 20 periods with 10, 20 and 30 items in turn.
func (b *bench) likeTrigeiros(name string, count int, flags string) func() []benchCase {
	return func() (cases []benchCase) {
		for n := range count {
			cases = append(cases, b.generated(fmt.Sprint(name, "-", n+1), fmt.Sprintf("--items %d --time-between-orders %d --seed %d %s", 10*(1+n%3), 2+n/3%3, n+1, flags)))
		}
		return cases
	}
}

func (b *bench) hardCases() []benchCase {
	return b.either(b.list("hard.csv"), b.likeTrigeiros("hard", 18, "--window 2 --load 0.8 --setup-time 40 --demand-spread 0.4"))
}

func (b *bench) largeCase(items int) benchCase {
	name := fmt.Sprint("L", items)
	return b.either(b.files("5", "large/"+name+".dat"), func() []benchCase {
		return []benchCase{b.generated(name, fmt.Sprint("--periods 52 --window 5 --load 0.95 --items ", items))}
	})[0]
}

// modelGroup scales the generated models that stand in for it, in tenths.
func (b *bench) modelGroup(name string, tenths int) []benchCase {
	listed := slices.DeleteFunc(b.list("models.csv"), func(c benchCase) bool { return c["group"] != name })
	return b.either(listed, func() []benchCase { return b.generatedModels(name+"-", tenths) })
}

func (b *bench) writeModel(name string, format solver.Format, model *mip.Model) string {
	path := filepath.Join(b.scratch, name+"."+string(format))
	check(fileio.WriteUnsynced(path, func(w io.Writer) error { return format.Write(w, model) }))
	return path
}

// generatedModels have other sizes and another seed than the method was tuned on, but for the project.
func (b *bench) generatedModels(prefix string, tenths int) []benchCase {
	const seed = 7
	named, scaled := modelkit.Underscores, func(size int) int { return max(2, size*tenths/10) }
	var cases []benchCase
	for _, c := range []struct {
		name  string
		model *mip.Model
	}{
		{"lot-sizing", modelkit.LotSizing(modelkit.Nameless(), scaled(80), 24, seed)}, {"commitment", modelkit.Commitment(named, scaled(100), 48, seed)},
		{"depots", modelkit.Depots(named, scaled(30), 10, seed)}, {"project", modelkit.Project(named, scaled(60), 80, seed)},
		{"roster", modelkit.Roster(named, scaled(50), 28, seed)}, {"trucks", modelkit.Trucks(named, scaled(20), 12, seed)},
	} {
		cases = append(cases, benchCase{"file": b.writeModel(prefix+c.name, solver.MPS, c.model)})
	}
	return cases
}
