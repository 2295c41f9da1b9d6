# shellcheck shell=bash
# shellcheck disable=SC2154 # check-apk sets the facts of the ABI
# The checks of the APK as a signed zip file.

check_size() {
	local limit=25000000 size
	size=$(stat -c %s "$1")
	[ "$size" -le "$limit" ] || refuse size "it has $size bytes, and the limit is $limit"
}

# apksigner tries every scheme that the manifest's oldest Android needs.
check_signature() {
	local report signers
	if ! report=$(apksigner verify --print-certs "$1" 2>&1); then
		refuse signature "$report"
		return
	fi
	signers=$(sed -n 's/^Signer .* certificate SHA-256 digest: //p' <<<"$report" | sort -u)
	[ "$signers" = "$2" ] || refuse signer "it is signed by $signers, and not by $2"
}

check_zip_alignment() {
	zipalign -c 4 "$1" || refuse zip-alignment "a stored file does not start at a multiple of 4 bytes"
}

check_contents() {
	local files wanted
	files=$(unzip -Z1 "$1" | sort)
	wanted=$(printf '%s\n' AndroidManifest.xml resources.arsc classes.dex "$packed_library" assets/licences.txt \
		res/mipmap-anydpi-v26/icon.xml res/mipmap-xxxhdpi-v4/icon.png | sort)
	refuse_each contents "a file is missing" "$(comm -13 <(echo "$files") <(echo "$wanted"))"
	# A packed stub would hide the phone's own library.
	refuse_each contents "a library is not ours" "$(comm -23 <(grep '^lib/' <<<"$files") <(echo "$packed_library"))"
}
