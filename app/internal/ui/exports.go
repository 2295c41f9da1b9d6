package ui

import (
	"context"
	"time"

	"herds/app/internal/export"
	"herds/app/internal/words"
)

func (d *desk) exportRegister() {
	survey := d.survey
	d.saveFile(words.T("Export the reports"), words.T("All standing reports go into one CSV file. It shows where elephants are, so share it with care."),
		"herds-reports-"+survey.Now.In(survey.Calendar.Zone).Format(time.DateOnly)+".csv", func(_ context.Context, path string) (string, error) {
			return export.Summary(path, len(survey.Incidents)), export.Export(path, survey.Book, survey.Incidents)
		})
}
