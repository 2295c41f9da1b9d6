# shellcheck shell=bash
# shellcheck disable=SC2034 # the scripts that source this file use its variables
# What every script in this folder shares: where things are, and the facts of each ABI.
set -euo pipefail
shopt -s inherit_errexit

scripts=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$scripts/../../.." && pwd)
android=$root/app/android
work=$root/build/android

# Paths in here go into compiler flags, and so into the keys of Go's build cache. Every checkout shares them.
cache=${XDG_CACHE_HOME:-$HOME/.cache}/herds/android

# From 31 on, Android changes rules that no phone has yet tried HERDS against.
target_sdk=29
oldest_sdk=23

framework_resources=/usr/share/android-framework-res/framework-res.apk

# Another JDK may come first on the machine, and may not compile for Java 8.
PATH=/usr/lib/jvm/default-java/bin:$PATH

# fail prints each argument as a line, and ends the script.
fail() {
	printf '%s\n' "$@" >&2
	exit 1
}

install_packages() {
	"$root/.ci/install-packages" "$@"
}

# make_scratch sets $scratch to a new private folder, which goes when the script ends.
# The folder is made in the given one, so that what is built there can be renamed into place.
make_scratch() {
	mkdir -p "$1"
	scratch=$(mktemp -d "$1/scratch.XXXXXX")
	trap 'rm -rf "$scratch"' EXIT
}

# app_detail prints a value of FyneApp.toml, such as Version or Build.
app_detail() {
	sed -n "s/^$1 = //p" "$root/FyneApp.toml" | tr -d '"'
}

# select_abi sets the facts of arm64 or arm, which are also Go's names for them.
select_abi() {
	abi=$1
	case $abi in
	arm64)
		min_sdk=$oldest_sdk
		clang_target=aarch64-linux-android$min_sdk
		elf_machine=AArch64
		packed_library=lib/arm64-v8a/libherds.so
		;;
	arm)
		# SQLite's C library calls statx and clock_gettime64 here, for which Android 8 to 10 kill an app.
		min_sdk=30
		clang_target=armv7a-linux-androideabi$min_sdk
		elf_machine=ARM
		packed_library=lib/armeabi-v7a/libherds.so
		;;
	*)
		fail "The ABI must be arm64 or arm, not \"$abi\"."
		;;
	esac
}
