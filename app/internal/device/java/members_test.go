package java

import (
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestSignaturesAreReadAsJNIReadsThem(t *testing.T) {
	for m, want := range map[Member]string{
		RequestLocationUpdates: "LJFL V", RequestPermissions: "LI V", Delete: "LLL I", GetBroadcast: "LILI L", SDK: " I", ImagesURI: " L", GetAccuracy: " F",
	} {
		if parameters, result := m.kinds(); parameters+" "+string(result) != want {
			t.Errorf("%s%s gave %q and %c", m.Name, m.Signature, parameters, result)
		}
	}
}

// ANDROID_API names api/current.txt from Android's frameworks/base, version 10 or 11.
func TestEveryNameIsInAndroidsOwnAPI(t *testing.T) {
	content, err := os.ReadFile(os.Getenv("ANDROID_API"))
	if err != nil {
		t.Skip("ANDROID_API names no file")
	}
	api := declarations(string(content))
	for _, m := range Members {
		if want := m.asDeclared(); !slices.Contains(api[m.Class], want) {
			t.Errorf("%s has no %s", m.Class, want)
		}
	}
	numbers := map[string]int{"PERMISSION_GRANTED": PermissionGranted, "FLAG_GRANT_READ_URI_PERMISSION": GrantRead, "FLAG_GRANT_WRITE_URI_PERMISSION": GrantWrite, "FLAG_UPDATE_CURRENT": UpdateCurrent}
	for name, value := range numbers {
		if !strings.Contains(string(content), " int "+name+" = "+strconv.Itoa(value)+";") {
			t.Errorf("%s is not %d", name, value)
		}
	}
	for name, value := range Constants {
		if !strings.Contains(string(content), " String "+name+` = "`+value+`";`) {
			t.Errorf("%s is not %q", name, value)
		}
	}
}

var (
	noise     = regexp.MustCompile(`@[\w.]+(\((?:[^()]|\([^()]*\))*\))? |\b(public|final|abstract|default|synchronized) | throws .*|;.*| = .*`)
	typeLine  = regexp.MustCompile(`\b(?:class|interface) ([\w.]+)`)
	javaTypes = regexp.MustCompile(`\[?(L[^;]+;|[VZIJFD])`)
)

// declarations maps each class to its members, without annotations.
func declarations(text string) map[string][]string {
	api := map[string][]string{}
	var pack, class string
	for line := range strings.Lines(text) {
		switch line = strings.TrimRight(line, "\n"); {
		case strings.HasPrefix(line, "package "):
			pack = strings.ReplaceAll(strings.Fields(noise.ReplaceAllString(line, ""))[1], ".", "/")
		case strings.HasPrefix(line, "    "):
			api[class] = append(api[class], noise.ReplaceAllString(line[4:], ""))
		case typeLine.MatchString(line):
			class = pack + "/" + strings.ReplaceAll(typeLine.FindStringSubmatch(line)[1], ".", "$")
		}
	}
	return api
}

func (m Member) asDeclared() string {
	var types []string
	for _, t := range javaTypes.FindAllStringSubmatch(m.Signature, -1) {
		name, isPlain := map[string]string{"V": "void", "Z": "boolean", "I": "int", "J": "long", "F": "float", "D": "double"}[t[1]]
		if !isPlain {
			name = strings.ReplaceAll(strings.TrimPrefix(t[1][1:len(t[1])-1], "java/lang/"), "/", ".")
		}
		types = append(types, name+strings.Repeat("[]", len(t[0])-len(t[1])))
	}
	result, parameters := types[len(types)-1], "("+strings.Join(types[:len(types)-1], ", ")+")"
	if m.Static {
		result = "static " + result
	}
	switch {
	case m.Name == "<init>":
		return "ctor " + path.Base(m.Class) + parameters
	case m.Signature[0] != '(':
		return "field " + result + " " + m.Name
	}
	return "method " + result + " " + m.Name + parameters
}
