package export

import "herds/app/internal/report"

// Reports lists those that the request covers, oldest first. One for segments covers none.
func (r Request) Reports() []*report.Report {
	if r.Segments {
		return nil
	}
	return r.Period.of(r.Survey)
}
