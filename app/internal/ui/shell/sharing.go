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
	share := func() { sh.shareText(text()) }
	if sh.Device.Handheld() {
		return parts.Primary(words.T("Send the text"), theme.MailSendIcon(), share)
	}
	return parts.Primary(words.T("Copy the text"), theme.ContentCopyIcon(), share)
}

// shareText uses the share sheet or, with none, the clipboard.
func (sh *Shell) shareText(text string) {
	if err := sh.Device.ShareText(text); !errors.Is(err, device.ErrAbsent) {
		sh.Complain(err)
		return
	}
	sh.Fyne.Clipboard().SetContent(text)
	sh.Tell(words.T("Copied"), parts.Text(words.T("Paste it into WhatsApp, or any message.")))
}
