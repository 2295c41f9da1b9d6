package upkeep

import "herds/storage"

// Lost counts what damage has taken, and no good copy has replaced.
type Lost struct{ Records, Attachments int }

// Count adds up losses.
func Count(losses []storage.Loss) (lost Lost) {
	for _, loss := range losses {
		lost.Records += loss.Records
		if loss.Records == 0 {
			lost.Attachments++
		}
	}
	return lost
}
