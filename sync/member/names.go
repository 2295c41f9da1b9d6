package member

import "herds/storage/record"

// A renaming gives a device another name than that of its invitation.
type renaming struct {
	Device record.Author `cbor:"1,keyasint"`
	Name   string        `cbor:"2,keyasint"`
	// Generation is one more than that of the name before, so no clock decides which stands.
	Generation int `cbor:"3,keyasint"`
}

// Rename gives a device a new name.
func (w Writer) Rename(r *Roll, device record.Author, name string) error {
	return w.write(deed{Renaming: &renaming{Device: device, Name: name, Generation: r.names[device].Generation + 1}})
}

// applyNames gives the devices of a finished roll the names that officers have chosen since they joined.
func (r *Roll) applyNames() {
	r.names = map[record.Author]renaming{}
	for _, d := range r.deeds {
		if d.Renaming == nil || !r.hasAuthority(d) || d.Renaming.Generation < r.names[d.Renaming.Device].Generation {
			continue
		}
		r.names[d.Renaming.Device] = *d.Renaming
		device := r.Device(d.Renaming.Device)
		device.Name = d.Renaming.Name
		r.devices[device.Key] = device
	}
}
