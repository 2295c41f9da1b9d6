# shellcheck shell=bash
# shellcheck disable=SC2154 # check-apk sets the facts of the ABI
# The checks of the manifest, as it is packed.

# Android walks an element's attributes in the order of their resource IDs, and skips any that are out of it.
check_attribute_order() {
	local misplaced
	misplaced=$(aapt dump xmltree "$1" AndroidManifest.xml | awk '
		$1 == "E:" { element = $2; previous = "" }
		$1 == "A:" {
			split($2, words, /[()=]/)
			# An attribute with no ID must come after all that have one.
			id = words[2] ~ /^0x/ ? words[2] "" : "none"
			if (id < previous) print element "/" words[1]
			previous = id
		}')
	refuse_each attribute-order "an attribute is out of resource-ID order" "$misplaced"
}

# manifest_settings prints a line "ELEMENT NAME ATTRIBUTE VALUE" for each attribute in Android's namespace.
# NAME is the element's android:name, or "-" if it has none.
manifest_settings() {
	aapt dump xmltree "$1" AndroidManifest.xml | awk '
		function finish(    i) {
			for (i = 1; i <= count; i++) print element, name, settings[i]
			count = 0
			name = "-"
		}
		$1 == "E:" { finish(); element = $2 }
		$1 == "A:" && $2 ~ /^android:/ {
			split($2, words, /[:(]/)
			value = $0
			sub(/^[^=]*=(\(type 0x[0-9a-f]+\))?/, "", value)
			sub(/ \(Raw: .*/, "", value)
			gsub(/"/, "", value)
			if (words[2] == "name") name = value
			settings[++count] = words[2] " " value
		}
		END { finish() }'
}

# check_settings refuses under the name of the attribute that is wrong.
check_settings() {
	local settings activity icon
	settings=$(manifest_settings "$1")
	activity=$(aapt dump badging "$1" | sed -n "s/^launchable-activity: name='\([^']*\)'.*/\1/p")
	icon=$(aapt dump resources "$1" | awk '$1 == "spec" && $4 ~ /:mipmap\/icon:$/ { print "@" $3 }')

	expect_setting uses-sdk - minSdkVersion "$(printf 0x%x "$min_sdk")"
	expect_setting uses-sdk - targetSdkVersion "$(printf 0x%x "$target_sdk")"
	expect_setting manifest - versionCode "$(printf 0x%x "$(app_detail Build)")"
	expect_setting manifest - versionName "$(app_detail Version)"

	expect_setting application - allowBackup 0x0
	expect_setting application - debuggable 0x0
	expect_setting application - label HERDS
	expect_setting application - icon "$icon"

	local portrait=0x1 single_top=0x1 plain_theme=@0x01030005
	[ -n "$activity" ] || refuse launcher "no activity is offered to the launcher"
	expect_setting activity "$activity" screenOrientation "$portrait"
	expect_setting activity "$activity" launchMode "$single_top"
	expect_setting activity "$activity" theme "$plain_theme"
	expect_setting meta-data android.app.lib_name value herds
}

# expect_setting takes the four words of a line that must be in its caller's $settings.
expect_setting() {
	grep -qxF "$*" <<<"$settings" || refuse "$3" "android:$3 of <$1> is not $4 in the packed manifest"
}
