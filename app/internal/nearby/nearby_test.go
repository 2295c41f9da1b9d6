package nearby

import (
	"bytes"
	"testing"
)

func TestOnlyAWholeQuestionForThisServerIsAnswered(t *testing.T) {
	pin := []byte("sixteen bytes ok")
	question := newQuestion(pin)
	answer := answerTo(question, pin)
	if answer == nil || len(answer) >= len(question) || bytes.Contains(question, pin) || bytes.Contains(answer, pin) {
		t.Errorf("%q was answered by %q", question, answer)
	}
	if bytes.Equal(newQuestion(pin)[len(questionPrefix):], question[len(questionPrefix):]) {
		t.Error("a device could be followed by its question")
	}
	for name, bad := range map[string][]byte{
		"empty": nil, "cut short": question[:questionSize-1], "too long": append(bytes.Clone(question), 0),
		"an answer": answer, "for another server": newQuestion([]byte("some other bytes")),
	} {
		if answerTo(bad, pin) != nil {
			t.Errorf("a packet that is %s was answered", name)
		}
	}
}

func TestOnlyAnAddressOnALocalNetworkIsLocal(t *testing.T) {
	for url, want := range map[string]bool{
		"https://192.168.1.10:8443": true, "https://169.254.3.4:8443": true, "https://0.0.0.0:8443": true, "https://100.64.0.1:8443": true,
		"https://127.0.0.1:8443": false, "https://203.0.113.7:8443": false, "https://herds.example:8443": false,
		"http://192.168.1.10:8443": false, "https://192.168.1.10:99999": false, "": false,
	} {
		if IsLocal(HostOf(url).Addr()) != want {
			t.Errorf("%q is local: %v", url, !want)
		}
	}
}
