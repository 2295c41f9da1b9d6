# shellcheck shell=bash
# shellcheck disable=SC2154 # check-apk sets the facts of the ABI
# The checks of libherds.so, which ask what Android's linker will ask on a phone.

# dynamic_symbols takes --defined-only or --undefined-only and libraries, and prints the names, sorted.
dynamic_symbols() {
	llvm-nm --dynamic --format=just-symbols "$@" | sed -e '/:$/d' -e '/^$/d' -e 's/@.*//' | sort -u
}

check_machine() {
	local machine
	machine=$(llvm-readelf --file-header "$1" | sed -n 's/^ *Machine: *//p')
	[ "$machine" = "$elf_machine" ] || refuse machine "the library is for $machine, and not for $elf_machine"
}

check_page_alignment() {
	local page=16384 segments offset address alignment
	segments=$(llvm-readelf --program-headers --wide "$1" | awk '$1 == "LOAD" { print $2, $3, $NF }')
	while read -r offset address alignment; do
		if ((alignment < page || (address - offset) % page != 0)); then
			refuse page-alignment "the segment at $address is not aligned to 16 KB"
		fi
	done <<<"$segments"
}

check_needed_libraries() {
	local needed allowed
	needed=$(llvm-readelf --dynamic "$1" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p' | sort)
	# An NDK adds libm.so to every link.
	allowed=$(printf '%s\n' "$android"/sysroot/symbols/*.txt libm.txt | sed 's,.*/,,; s/txt$/so/' | sort)
	refuse_each needed-libraries "it needs a library that is not one of Android's own" "$(comm -23 <(echo "$needed") <(echo "$allowed"))"
}

check_imports() {
	local imported allowed
	imported=$(dynamic_symbols --undefined-only "$1")
	allowed=$(allowed_imports | sort -u)
	refuse_each imports "it needs a symbol that is not in app/android/sysroot/symbols" "$(comm -23 <(echo "$imported") <(echo "$allowed"))"
}

allowed_imports() {
	awk '/^[^#]/ { print $1 }' "$android"/sysroot/symbols/*.txt
	# An NDK links in start-up code of its own. What that may call is in the NDK's stub of libc for the same Android.
	local compiler
	compiler=$("$scripts/find-ndk" "$abi")
	if [ -n "$compiler" ]; then
		dynamic_symbols --defined-only "$("$compiler" -print-file-name=libc.so)" "$("$compiler" -print-file-name=libdl.so)"
	fi
}

# Android calls the first, and Fyne looks up the second to start the program.
check_entry_points() {
	local exported
	exported=$(dynamic_symbols --defined-only "$1")
	refuse_each entry-points "the library does not export" "$(comm -13 <(echo "$exported") <(printf '%s\n' ANativeActivity_onCreate main.main))"
}
