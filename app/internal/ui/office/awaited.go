package office

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"

	"herds/app/internal/advice"
	"herds/app/internal/naming"
	"herds/app/internal/patrol"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
	"herds/sync/member"
)

// awaitedCard counts the photos and claimants that have not got here, and says whose they are.
// It is nil if there are none.
func awaitedCard(survey *advice.Survey, awaited patrol.AttachmentTally) fyne.CanvasObject {
	if awaited.All.Total() == 0 {
		return nil
	}
	rows := append([]fyne.CanvasObject{parts.Heading(words.T("Awaited"))}, parts.Notices(patrol.AwaitedWarnings(awaited.All))...)
	for _, device := range devicesIn(survey, awaited) {
		rows = append(rows, parts.Text(attachmentsFrom(device, awaited)))
	}
	return parts.Card(rows...)
}

// devicesIn lists, by name, the devices that made what a tally counts.
func devicesIn(survey *advice.Survey, tally patrol.AttachmentTally) (devices []member.Device) {
	for key := range tally.ByDevice {
		devices = append(devices, survey.Roll.Device(key))
	}
	slices.SortFunc(devices, func(a, b member.Device) int {
		return cmp.Or(cmp.Compare(naming.Device(a), naming.Device(b)), cmp.Compare(a.Key.String(), b.Key.String()))
	})
	return devices
}

func attachmentsFrom(device member.Device, tally patrol.AttachmentTally) string {
	return words.T("{attachments} from {device}", tally.ByDevice[device.Key].String(), naming.Device(device))
}
