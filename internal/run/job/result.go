package job

import (
	"os"

	"github.com/relaxfix/relaxfix/driver"
	"github.com/relaxfix/relaxfix/internal/base/buildinfo"
	"github.com/relaxfix/relaxfix/internal/run/backends"
	"github.com/relaxfix/relaxfix/modelgen/instance"
)

// A Result is what solve --json prints and result.json holds.
type Result struct {
	Format   string `json:"format"`
	Instance string `json:"instance"`
	driver.Result
	Rescued  *bool `json:"rescued"` // nil in a result from before there were rescues
	*Lots          // of an instance
	*Columns       // of a model
}

// Columns are the part of a result that only a model has.
type Columns struct {
	Sense  string             `json:"sense"`
	Blocks map[string]int     `json:"blocks"` // the number on each axis
	Values map[string]float64 `json:"values"` // without zeros
}

// Lots are the part of a result that only an instance has.
type Lots struct {
	Costs   *instance.Costs `json:"costs"`
	Periods []string        `json:"periods"`
	Items   []ItemPlan      `json:"items"` // empty without a plan
}

// An ItemPlan has one number for each period in each list.
type ItemPlan struct {
	Name       string    `json:"name"`
	Production []float64 `json:"production"`
	Setup      []int     `json:"setup"`
	Stock      []float64 `json:"stock"`
}

// An Environment is what, besides the settings, a run's times and ties depend on.
type Environment struct {
	Relaxfix      string `json:"relaxfix"`
	Solver        string `json:"solver"`
	SolverPath    string `json:"solver_path"`
	SolverVersion string `json:"solver_version"`
	Host          string `json:"host"`
	CPU           string `json:"cpu"`
}

// Here describes this build, this machine and a solver on it.
func Here(backend *backends.Backend) Environment {
	host, _ := os.Hostname() // unknown is empty
	path, version := backend.Describe()
	return Environment{buildinfo.Version(), backend.Name, path, version, host, buildinfo.CPU()}
}
