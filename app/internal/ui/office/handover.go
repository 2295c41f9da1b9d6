package office

import (
	"context"

	"fyne.io/fyne/v2"

	"herds/app/internal/advice"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/service"
	"herds/app/internal/ui/parts"
	"herds/app/internal/ui/rangeparts"
	"herds/app/internal/ui/shell"
	"herds/app/internal/words"
)

// peopleCard leads to what is done when this device, or the officer who has it, changes places.
func (s *syncScreen) peopleCard(survey *advice.Survey) fyne.CanvasObject {
	officer := survey.Arrived() && survey.IsOfficer()
	return parts.Card(
		parts.Heading(words.T("When people change")),
		parts.Tiles(220,
			rangeparts.RejoinButton(s.desk),
			parts.If(officer, parts.Button(words.T("Hand the range over"), nil, s.startHandover)),
			parts.If(officer, parts.Button(words.T("Replace the recovery code"), nil, s.askForRecoveryCode)),
		),
	)
}

// handoverCard is nil unless a hand-over is under way, and this is an officer's device.
func (s *syncScreen) handoverCard(survey *advice.Survey, state patrol.SyncState) fyne.CanvasObject {
	open, isOpen := survey.OpenHandover()
	if !isOpen || !survey.IsOfficer() {
		return nil
	}
	rows := []fyne.CanvasObject{parts.Heading(words.T("Hand-over"))}
	for i, step := range service.HandoverSteps(survey.Book, state, open) {
		rows = append(rows, parts.Text(words.ID(i+1)+". "+step))
	}
	callOff := parts.Button(words.T("Call it off"), nil, func() { s.desk.Save(s.desk.Range.Devices.Handover().Cancel) })
	finish := parts.Primary(words.T("Check and finish"), nil, s.finishHandover)
	return parts.Card(append(rows, parts.Even(callOff, parts.If(open.Successor.Key == survey.Self.Key, finish)))...)
}

func (s *syncScreen) startHandover() {
	officers := patrol.OtherOfficers(s.desk.Survey().Book)
	name := parts.Entry("", "")
	nameField := parts.NewSlot()
	nameField.Set(parts.Labelled(words.T("Name of the successor's device"), name))
	successor := parts.Choice(append([]string{words.T("A new device")}, deviceLabels(officers)...), 0, func(i int) {
		nameField.Hidden = i > 0
		s.shell.TopDialog().Fit()
	})
	content := parts.Column(parts.Near,
		parts.Text(words.T("This device stays an officer's until the successor's has checked that it holds every record, photo and claimant.")),
		parts.If(len(officers) > 0, parts.Labelled(words.T("Successor"), successor)),
		nameField.Container,
	)
	s.shell.Ask(words.T("Hand the range over"), words.T("Start the hand-over"), content, func(dialog *shell.Dialog) {
		chosen := successor.SelectedIndex()
		var code string
		s.desk.SaveThen(func(ctx context.Context) (err error) {
			if chosen > 0 {
				return s.desk.Range.Devices.Handover().StartWith(ctx, naming.DeviceID(officers[chosen-1].Key))
			}
			code, err = s.desk.Range.Devices.Handover().StartWithInvitation(ctx, name.Text)
			return err
		}, func(err error) {
			if dialog.Finish(err) && code != "" {
				s.showInvitation(name.Text, code, false)
			}
		})
	})
}

func (s *syncScreen) finishHandover() {
	var warnings []string
	s.desk.Change(words.T("Hand-over"), func(ctx context.Context, _ shell.Progress) (err error) {
		warnings, err = s.desk.Range.FinishHandover(ctx)
		return err
	}, func(err error) {
		if err != nil {
			s.shell.Complain(err)
			return
		}
		s.desk.CatchUp()
		s.shell.Tell(words.T("Hand-over"), parts.Text(words.WithWarnings(service.HandoverSummary(), warnings)))
	})
}
