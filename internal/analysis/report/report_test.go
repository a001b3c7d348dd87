package report_test

import (
	"strings"
	"testing"

	"github.com/relaxfix/relaxfix/internal/analysis/report"
	"github.com/relaxfix/relaxfix/internal/dev/folderkit"
	"github.com/relaxfix/relaxfix/internal/dev/testkit"
)

func TestAUsersTextStaysTextOnThePage(t *testing.T) {
	const markup = `</script><b id="own">`
	run := folderkit.DeadEnd(t)
	run.Result.Warnings, run.Result.Steps[0].Window, run.Layout.Rows[0] = []string{markup}, markup, markup
	var page strings.Builder
	testkit.Check(testkit.Must(report.Run(run, nil)).Write(&page))
	if text := page.String(); strings.Contains(text, "<b id") || !strings.Contains(text, "&lt;b id") {
		t.Error("the text is missing, or has become markup")
	}
}
