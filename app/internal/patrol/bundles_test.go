package patrol_test

import (
	"errors"
	"io"
	"testing"

	"herds/app/internal/patrol/patroltest"
	"herds/app/internal/typed"
)

func TestAReportIsInABundleOnlyOnceThatIsSavedWithIt(t *testing.T) {
	r := patroltest.New(t, patroltest.Plan())
	whereabouts := func() (all string) {
		state, err := r.Server.State(t.Context())
		r.Must(err)
		for _, filed := range r.Look().Reports {
			all += state.Whereabouts(filed).String() + ". "
		}
		return all
	}
	first := r.File(raid("2026-05-29", "10"))
	if r.Bundles.NoteSaved(t.Context(), func() error { return errors.New("the stick is full") }) == nil {
		t.Error("the failure was not passed on")
	}
	equal(t, "after a failure", whereabouts(), "Only on this device. ")

	r.Must(r.Bundles.NoteSaved(t.Context(), func() error {
		_, err := r.Bundles.Write(t.Context(), io.Discard)
		r.File(raid("2026-05-30", "20"))
		return err
	}))
	equal(t, "after a bundle", whereabouts(), "Put in a bundle. Only on this device. ")

	_, err := r.Reports.Amend(t.Context(), first, func(form *typed.Form) { form.Note = "by the well" })
	r.Must(err)
	equal(t, "after a correction", whereabouts(), "Only on this device. Only on this device. ")
}
