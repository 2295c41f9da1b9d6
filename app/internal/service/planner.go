package service

import (
	"log"
	"sync"

	"herds/app/internal/device/offscreen"
	"herds/app/internal/folders"
	"herds/app/internal/patrol"
)

// A planner tells the device how to sync while the app is closed. The device has
// one plan, so that covers every range that has been open.
type planner struct {
	device offscreen.Device

	mutex  sync.Mutex
	states map[folders.Range]patrol.SyncState
	// withTeam marks the ranges in which this device is with a team. It may be nil.
	withTeam map[folders.Range]bool
	// taken is the last plan that the device took, or nil if it must be given one.
	taken *offscreen.SyncPlan
}

// note takes a range's newest state, and plans again if that makes a difference.
func (p *planner) note(folder folders.Range, state patrol.SyncState, isWithTeam bool) {
	if p.device == nil {
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if !state.Worked.Equal(p.states[folder].Worked) {
		p.taken = nil // that sync may have used up a job that runs only once
	}
	p.states[folder] = state
	if p.withTeam == nil {
		p.withTeam = map[folders.Range]bool{}
	}
	p.withTeam[folder] = isWithTeam
	p.planAgain()
}

// forget takes a range that has been left out of the plan.
func (p *planner) forget(folder folders.Range) {
	if p.device == nil {
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	delete(p.states, folder)
	delete(p.withTeam, folder)
	p.planAgain()
}

// planAgain needs the mutex to be held.
func (p *planner) planAgain() {
	plan := p.plan()
	if p.taken != nil && *p.taken == plan {
		return
	}
	if err := p.device.PlanSync(plan); err != nil { // the open app syncs all the same, and plans again
		log.Println("the background sync could not be planned:", err)
		return
	}
	p.taken = &plan
}

func (p *planner) plan() (plan offscreen.SyncPlan) {
	for folder, state := range p.states {
		if state.Server != "" {
			plan.HasServer = true
			plan.OnWifi = plan.OnWifi || state.Local
			plan.WithTeam = plan.WithTeam || p.withTeam[folder]
			plan.Unsent += state.Unsent
		}
	}
	return plan
}
