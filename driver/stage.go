package driver

import (
	"time"

	"github.com/relaxfix/relaxfix/internal/search/schedule"
)

// A Stage is one part of a method, as the keys of a schedule's file have it; docs/strategies.md explains them.
// What is left at zero has its default.
type Stage struct {
	Method           string   // "relax-and-fix", "rolling" or "fix-and-optimize"
	Columns          []string // patterns for the integer columns that it works on, in which * matches anything; default all
	By               []string // one axis, or an outer and an inner one; default period
	Order            []string // like the next two, one value or one for each axis; default forward
	WindowSize, Step []int
	LookAhead        *int   // blocks after the window that are in the submodel; default all
	Tail, Fix        string // what stands for those beyond, and what is fixed behind the window
	StepTime         time.Duration
	StepGap          *float64
	Passes           int     // of fix-and-optimize; default until one gains nothing
	Share            float64 // of the time
}

func (o *Options) stages() (stages []schedule.Stage) {
	for _, stage := range o.Stages {
		stages = append(stages, schedule.Stage(stage))
	}
	return stages
}
