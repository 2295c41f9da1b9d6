// Package java calls Android's classes through JNI, as no Java of our own can
// go into the APK.
//
// The compiler cannot check a Java name. So every one is declared in this file,
// and a test looks each up in Android's own list of its API.
package java

import "strings"

// A Member is a method, a constructor or a static field.
type Member struct {
	Class, Name string
	// Signature is JNI's. A field's has no brackets.
	Signature string
	Static    bool
}

// Members lists all that are declared here.
var Members []Member

var shorthand = strings.NewReplacer(
	"String;", "Ljava/lang/String;", "CharSequence;", "Ljava/lang/CharSequence;", "Uri;", "Landroid/net/Uri;",
	"PendingIntent;", "Landroid/app/PendingIntent;", "Intent;", "Landroid/content/Intent;", "Values;", "Landroid/content/ContentValues;",
)

func declare(class, name, signature string, static bool) Member {
	m := Member{class, name, shorthand.Replace(signature), static}
	Members = append(Members, m)
	return m
}

func method(class, name, signature string) Member { return declare(class, name, signature, false) }
func static(class, name, signature string) Member { return declare(class, name, signature, true) }

const (
	activity = "android/app/Activity"
	context  = "android/content/Context"
	intent   = "android/content/Intent"
	resolver = "android/content/ContentResolver"
	values   = "android/content/ContentValues"
	manager  = "android/location/LocationManager"
	location = "android/location/Location"
)

// The members, which need Android 5 (API 21) unless they say otherwise.
var (
	SDK                  = static("android/os/Build$VERSION", "SDK_INT", "I")
	ElapsedRealtimeNanos = static("android/os/SystemClock", "elapsedRealtimeNanos", "()J")
	ObjectToString       = method("java/lang/Object", "toString", "()String;")

	GetPackageName         = method(context, "getPackageName", "()String;")
	GetSystemService       = method(context, "getSystemService", "(String;)Ljava/lang/Object;")
	GetContentResolver     = method(context, "getContentResolver", "()Landroid/content/ContentResolver;")
	CheckSelfPermission    = method(context, "checkSelfPermission", "(String;)I")   // API 23
	RequestPermissions     = method(activity, "requestPermissions", "([String;I)V") // API 23
	StartActivityForResult = method(activity, "startActivityForResult", "(Intent;I)V")
	StartActivity          = method(context, "startActivity", "(Intent;)V")

	NewIntent      = method(intent, "<init>", "(String;)V")
	SetPackage     = method(intent, "setPackage", "(String;)Intent;")
	SetType        = method(intent, "setType", "(String;)Intent;")
	SetDataAndType = method(intent, "setDataAndType", "(Uri;String;)Intent;")
	AddFlags       = method(intent, "addFlags", "(I)Intent;")
	PutString      = method(intent, "putExtra", "(String;String;)Intent;")
	PutParcelable  = method(intent, "putExtra", "(String;Landroid/os/Parcelable;)Intent;")
	CreateChooser  = static(intent, "createChooser", "(Intent;CharSequence;)Intent;")
	GetBroadcast   = static("android/app/PendingIntent", "getBroadcast", "(Landroid/content/Context;IIntent;I)PendingIntent;")

	IsProviderEnabled       = method(manager, "isProviderEnabled", "(String;)Z")
	RequestLocationUpdates  = method(manager, "requestLocationUpdates", "(String;JFPendingIntent;)V")
	RemoveUpdates           = method(manager, "removeUpdates", "(PendingIntent;)V")
	GetLastKnownLocation    = method(manager, "getLastKnownLocation", "(String;)Landroid/location/Location;")
	GetLatitude             = method(location, "getLatitude", "()D")
	GetLongitude            = method(location, "getLongitude", "()D")
	GetAccuracy             = method(location, "getAccuracy", "()F")
	GetElapsedRealtimeNanos = method(location, "getElapsedRealtimeNanos", "()J")

	ImagesURI        = static("android/provider/MediaStore$Images$Media", "EXTERNAL_CONTENT_URI", "Uri;")
	DownloadsURI     = static("android/provider/MediaStore$Downloads", "EXTERNAL_CONTENT_URI", "Uri;") // API 29
	ParseURI         = static("android/net/Uri", "parse", "(String;)Uri;")
	NewValues        = method(values, "<init>", "()V")
	PutValue         = method(values, "put", "(String;String;)V")
	Insert           = method(resolver, "insert", "(Uri;Values;)Uri;")
	Delete           = method(resolver, "delete", "(Uri;String;[String;)I")
	OpenDescriptor   = method(resolver, "openFileDescriptor", "(Uri;String;)Landroid/os/ParcelFileDescriptor;")
	DetachDescriptor = method("android/os/ParcelFileDescriptor", "detachFd", "()I")
)

// Constants holds the value that Android's API gives each of those we use.
var Constants = map[string]string{}

func constant(name, value string) string {
	Constants[name] = value
	return value
}

// The constants that are text.
var (
	FineLocation    = constant("ACCESS_FINE_LOCATION", "android.permission.ACCESS_FINE_LOCATION")
	CoarseLocation  = constant("ACCESS_COARSE_LOCATION", "android.permission.ACCESS_COARSE_LOCATION")
	WriteStorage    = constant("WRITE_EXTERNAL_STORAGE", "android.permission.WRITE_EXTERNAL_STORAGE")
	LocationService = constant("LOCATION_SERVICE", "location")
	GPSProvider     = constant("GPS_PROVIDER", "gps")
	ActionCapture   = constant("ACTION_IMAGE_CAPTURE", "android.media.action.IMAGE_CAPTURE")
	ActionSend      = constant("ACTION_SEND", "android.intent.action.SEND")
	ActionView      = constant("ACTION_VIEW", "android.intent.action.VIEW")
	ExtraOutput     = constant("EXTRA_OUTPUT", "output")
	ExtraText       = constant("EXTRA_TEXT", "android.intent.extra.TEXT")
	ExtraStream     = constant("EXTRA_STREAM", "android.intent.extra.STREAM")
	DisplayName     = constant("DISPLAY_NAME", "_display_name")
	MimeType        = constant("MIME_TYPE", "mime_type")
)

// The constants that are numbers.
const (
	PermissionGranted = 0
	GrantRead         = 1
	GrantWrite        = 2
	UpdateCurrent     = 1 << 27
)

// kinds reduces a signature to one letter for each parameter, and one for the
// result. L stands for any object or array.
func (m Member) kinds() (parameters string, result byte) {
	var letters []byte
	for rest := strings.NewReplacer("(", "", ")", "").Replace(m.Signature); rest != ""; {
		letter, element := rest[0], strings.TrimLeft(rest, "[")
		if rest = element[1:]; element[0] == 'L' {
			_, rest, _ = strings.Cut(element, ";")
		}
		if letter == '[' {
			letter = 'L'
		}
		letters = append(letters, letter)
	}
	return string(letters[:len(letters)-1]), letters[len(letters)-1]
}
