package field

import (
	"slices"

	"herds/app/internal/patrol"
	"herds/app/internal/ui/desk"
)

// A Kit is what a phone's screens share, and what outlasts them when they are made anew.
type Kit struct {
	GPS    *GPS
	drafts *draftKeeper
	// reportScreen is nil until the Report tab has been built.
	reportScreen *quickReport
}

// NewKit takes the report that was left half written, or nil.
func NewKit(d *desk.Desk, draft *patrol.Draft) *Kit {
	return &Kit{
		GPS:    &GPS{shell: d.Shell, desk: d, followers: map[desk.Page]func(){}},
		drafts: &draftKeeper{shell: d.Shell, store: d.Range.Drafts, draft: draft},
	}
}

// AddPhoto adds a photo to the report that is being written, if one is.
func (k *Kit) AddPhoto(jpeg []byte) {
	draft := k.drafts.draft
	if draft == nil {
		return
	}
	draft.Photos = append(slices.Clone(draft.Photos), jpeg)
	k.drafts.keep(true)
	if k.reportScreen != nil && k.reportScreen.form != nil {
		k.reportScreen.form.showPhotos()
	}
}

// PutAwayReceipt hides the last report's receipt, which could be mistaken for the next one's.
func (k *Kit) PutAwayReceipt() {
	if k.reportScreen != nil && k.reportScreen.saved != nil {
		k.reportScreen.saved = nil
		k.reportScreen.picking = nil
	}
}
