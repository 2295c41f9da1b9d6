package patrol

import (
	"errors"

	"herds/app/internal/words"
	"herds/sync/bundle"
	"herds/sync/client"
	"herds/sync/exchange"
)

func refusals(refused []string) (warnings []string) {
	for _, refusal := range refused {
		warnings = append(warnings, words.T("this was refused, and the rest went through: {refusal}", refusal))
	}
	return warnings
}

func explainSync(err error, url string) error {
	switch {
	case errors.Is(err, client.ErrRemoved):
		return explained{words.Error("this range was removed from the server at {url}: all is safe on this device, but an officer must connect with a new code", url), err}
	case errors.Is(err, client.ErrWithdrawn):
		return explained{words.Error("that code for the server at {url} was withdrawn: ask for a new one", url), err}
	case errors.Is(err, client.ErrInterrupted):
		return explained{words.Error("the link broke, and the server at {url} cannot be reached now: what got through is kept, and the next sync goes on from there", url), err}
	case client.RetryAfter(err) > 0:
		seconds := words.Int(int(client.RetryAfter(err).Seconds()))
		return explained{words.Error("the server at {url} is busy, and asks for a pause of {seconds} s: all is safe on this device, so try again after that", url, seconds), err}
	}
	for cause, message := range map[error]error{
		client.ErrUnreachable:  words.Error("the server at {url} cannot be reached: all is safe on this device, so try again when there is a network", url),
		client.ErrCertificate:  words.Error("{url} showed the wrong certificate, so nothing was sent: if this Wi-Fi has a sign-in page, use it first; if the server is new, connect with its code", url),
		client.ErrNotServer:    words.Error("a web page answered in place of the server at {url}, so nothing counts as sent: this network may be a captive portal, with a sign-in page", url),
		client.ErrUnregistered: words.Error("the server at {url} does not have this range, or its code has been used by another: an officer must connect with a new code", url),
		client.ErrBusy:         words.Error("the server at {url} is busy or failing: all is safe on this device, so try again later", url),
		exchange.ErrTooLarge:   words.Error("a proxy in front of the server at {url} refuses even small requests as too large: all is safe on this device, but whoever runs the server must raise that limit", url),
		exchange.ErrRevoked:    words.Error("this device has been revoked, so it cannot sync: its reports are still here, and a new invitation from an officer lets it back in"),
		exchange.ErrStranger:   words.Error("the server does not know this device's invitation: the officer who made it must sync first, or an officer must invite this device again"),
		exchange.ErrUnsettled:  words.Error("this device and the server still differ: try again, and check the data if it goes on"),
		bundle.ErrNotBundle:    words.Error("the file is not a HERDS bundle"),
		bundle.ErrNewer:        words.Error("the bundle was written by a newer version of HERDS: install that version"),
		bundle.ErrOtherRange:   words.Error("the bundle is from another range, so nothing was changed"),
		bundle.ErrNotForUs:     words.Error("the bundle was not written for this device, or is altered: ask for a new one, from a device that knows of this one"),
		bundle.ErrDamaged:      words.Error("the bundle is cut short or altered, so nothing was changed: copy it again"),
	} {
		if errors.Is(err, cause) {
			return explained{message, err}
		}
	}
	return err
}
