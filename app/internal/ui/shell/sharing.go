package shell

import (
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"herds/app/internal/device"
	"herds/app/internal/ui/parts"
	"herds/app/internal/words"
)

// ShowCode shows a code as a QR code and as text, with ways to pass it on.
func (sh *Shell) ShowCode(title, instruction, code string) {
	picture, err := parts.QR(code)
	if err != nil {
		sh.Complain(err)
		return
	}
	share := parts.Button(words.T("Share"), theme.MailForwardIcon(), func() { sh.shareText(code) })
	buttons := parts.Even(sh.CopyButton(code),
		parts.If(sh.Device.Handheld(), share))
	asText := parts.Column(parts.Near, parts.Code(strings.ReplaceAll(code, "-", " ")), buttons)
	sh.Tell(title, parts.Text(instruction), parts.Tiles(260, picture, parts.Middle(asText)))
}

// CopyButton puts a text on the clipboard, and shows no dialog.
func (sh *Shell) CopyButton(text string) fyne.CanvasObject {
	return parts.Button(words.T("Copy"), theme.ContentCopyIcon(), func() { sh.Fyne.Clipboard().SetContent(text) })
}

// ShareTextButton shares or copies what text returns at the time of the tap.
func (sh *Shell) ShareTextButton(text func() string) fyne.CanvasObject {
	return sh.SendButton(func() { sh.shareText(text()) })
}

// SendButton is labelled for what [Shell.PassOn] does on this device.
func (sh *Shell) SendButton(onTap func()) *parts.Action {
	if sh.Device.Handheld() {
		return parts.Primary(words.T("Send the text"), theme.MailSendIcon(), onTap)
	}
	return parts.Primary(words.T("Copy the text"), theme.ContentCopyIcon(), onTap)
}

// PassOn gives a text to the share sheet or, with none, copies it to the clipboard.
// Whether the user then sends it cannot be known.
func (sh *Shell) PassOn(text string) (copied bool, err error) {
	if err := sh.Device.ShareText(text); !errors.Is(err, device.ErrAbsent) {
		return false, err
	}
	sh.Fyne.Clipboard().SetContent(text)
	return true, nil
}

// shareText is [Shell.PassOn], and tells the user what to do next.
func (sh *Shell) shareText(text string) {
	copied, err := sh.PassOn(text)
	sh.Complain(err)
	if copied {
		sh.Tell(words.T("Copied"), parts.Text(words.T("Paste it into WhatsApp, or any message.")))
	}
}
