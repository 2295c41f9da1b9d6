package service

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"herds/app/internal/advice"
	"herds/app/internal/naming"
	"herds/app/internal/report"
	"herds/app/internal/words"
)

// Casualties lists the reports of a death or an injury that wait for an officer to
// acknowledge them, the gravest first. It is empty on any other device.
func (v *View) Casualties() []*report.Report {
	if !v.IsOfficer() {
		return nil
	}
	return v.Unacknowledged(v.Book)
}

func casualtiesWaiting(v *View) []string {
	waiting := v.Casualties()
	if len(waiting) == 0 {
		return nil
	}
	return []string{CasualtyNews(waiting)}
}

// CasualtyNews tells of the first of some reports, and counts the rest.
func CasualtyNews(waiting []*report.Report) string {
	first := waiting[0]
	text := words.T("{casualties}: {place}, {time}.", report.CasualtiesText(first.Gravest.Injured, first.Gravest.Killed), first.Where(), first.When())
	if more := len(waiting) - 1; more > 0 {
		text += " " + words.N(more, "{n} more report tells of a death or an injury.", "{n} more reports tell of a death or an injury.")
	}
	return text
}

// ReadCasualties is [View.Casualties] for a range that has no view. It reads the
// reports only if some may tell of casualties.
func (r *Range) ReadCasualties(ctx context.Context) ([]*report.Report, error) {
	survey, err := surveyForCasualties(ctx, r)
	if survey == nil {
		return nil, err
	}
	return survey.Unacknowledged(survey.Book), nil
}

func surveyForCasualties(ctx context.Context, r *Range) (*advice.Survey, error) {
	may, err := r.Reports.MayHaveCasualties(ctx)
	if err != nil || !may {
		return nil, err
	}
	return r.Survey(ctx)
}

// followCasualties announces those in the view that are news.
func followCasualties(ctx context.Context, r *Range) {
	_ = announceCasualtiesIn(ctx, r, r.View().Survey) // the banner still tells the officer
}

// announceCasualties is [followCasualties] for the background job, which has no view.
func announceCasualties(ctx context.Context, r *Range) error {
	survey, err := surveyForCasualties(ctx, r)
	if survey == nil {
		return err
	}
	return announceCasualtiesIn(ctx, r, survey)
}

// announceCasualtiesIn notifies once of each death or injury from another device, whether
// the window or the background job comes upon it first.
func announceCasualtiesIn(ctx context.Context, r *Range, survey *advice.Survey) error {
	if r.service.config.Device == nil || !survey.IsOfficer() {
		return nil
	}
	waiting := slices.DeleteFunc(survey.Unacknowledged(survey.Book), func(one *report.Report) bool { return one.By == survey.Self.Key })
	if len(waiting) == 0 {
		return nil
	}
	r.news.mutex.Lock()
	defer r.news.mutex.Unlock()
	stored, err := r.Preference(ctx, announcedCasualtiesPreference)
	if err != nil {
		return err
	}
	announced := map[string]bool{}
	for key := range strings.FieldsSeq(stored + " " + r.news.announcedCasualties) {
		announced[key] = true
	}
	var keys []string
	var fresh []*report.Report
	for _, one := range waiting {
		key := fmt.Sprintf("%s:%d:%d", naming.ShortID(one.ID), one.Gravest.Injured, one.Gravest.Killed)
		keys = append(keys, key)
		if !announced[key] {
			fresh = append(fresh, one)
		}
	}
	if len(fresh) == 0 {
		return nil
	}
	if err := notify(r, "casualty "+fresh[0].ID.String(), CasualtyNews(fresh)); err != nil {
		return err
	}
	r.news.announcedCasualties = strings.Join(keys, " ")
	return r.SetPreference(ctx, announcedCasualtiesPreference, r.news.announcedCasualties)
}
