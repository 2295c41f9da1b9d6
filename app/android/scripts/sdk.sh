# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # it is sourced after common.sh, by scripts that use its variables
# Finds the two things that Debian 12 lacks for Android's Java: android.jar, and a compiler to dex.

# select_sdk sets $android_jar, its API level $android_jar_api, and one of $d8 and $dx_jar.
# They come from the SDK that ANDROID_HOME or ANDROID_SDK_ROOT names, or else from Debian 11.
select_sdk() {
	android_jar=
	d8=
	dx_jar=
	if [ -n "${ANDROID_HOME:-}" ]; then
		select_named_sdk ANDROID_HOME
	elif [ -n "${ANDROID_SDK_ROOT:-}" ]; then
		select_named_sdk ANDROID_SDK_ROOT
	else
		local folder
		folder=$("$scripts/fetch-debian-sdk")
		android_jar=$folder/android.jar
		android_jar_api=23
		dx_jar=$folder/dx.jar
	fi
}

# select_named_sdk takes the name of the variable that holds the SDK's folder.
select_named_sdk() {
	local variable=$1 sdk platform tools
	local advice="Correct $variable, or unset it to build with Debian's packages."
	[ -d "${!variable}" ] || fail "$variable names ${!variable}, which is not a folder." "$advice"
	sdk=$(realpath "${!variable}")

	# The oldest platform offers the fewest calls that an old phone lacks.
	while read -r platform; do
		[[ $platform =~ /android-([0-9]+)[^/]*$ ]] || continue
		android_jar_api=${BASH_REMATCH[1]}
		if [ "$android_jar_api" -ge "$oldest_sdk" ] && [ -f "$platform/android.jar" ]; then
			android_jar=$platform/android.jar
			break
		fi
	done < <(printf '%s\n' "$sdk"/platforms/* | sort -V)
	[ -n "$android_jar" ] || fail "$variable names $sdk, which has no platforms/android-N/android.jar for API $oldest_sdk or later." "$advice"

	while read -r tools; do
		if [ -x "$tools/d8" ]; then
			d8=$tools/d8
			return
		elif [ -f "$tools/lib/dx.jar" ]; then
			dx_jar=$tools/lib/dx.jar
			return
		fi
	done < <(printf '%s\n' "$sdk"/build-tools/* | sort -rV)
	fail "$variable names $sdk, which has neither d8 nor dx in its build-tools." "$advice"
}
