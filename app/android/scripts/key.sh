# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # it is sourced after common.sh, by scripts that use its variables
# Finds the key that signs the APKs, and makes one if none is named and none was made before.

# select_key sets $keystore, $keystore_password and $key_fingerprint, which is the SHA-256 of the key's certificate.
select_key() {
	if [ -v HERDS_KEYSTORE ]; then
		# A new key in its place would give APKs that no phone takes as an update.
		[ -f "$HERDS_KEYSTORE" ] || fail "HERDS_KEYSTORE names no file: \"$HERDS_KEYSTORE\"." \
			"Correct it, or unset it to sign with a key that the build makes and keeps."
		keystore=$(realpath --no-symlinks "$HERDS_KEYSTORE")
	else
		keystore=$(realpath --canonicalize-missing "${XDG_DATA_HOME:-$HOME/.local/share}/herds-android-key/herds.p12")
		[ -f "$keystore" ] || make_key
	fi
	read_password
	read_fingerprint
}

make_key() {
	local folder
	folder=$(dirname "$keystore")
	[[ $folder != "$(realpath "$root")"/* ]] || fail "A new key would be kept in $folder, inside the checkout, where it could be committed or cleaned away." \
		"Set XDG_DATA_HOME to a folder outside it."
	[ ! -e "$folder" ] || fail "The key $keystore has gone from its folder." \
		"Put it back from your copy. To start again with a new key, which cannot update any phone, remove $folder."
	(
		umask 077
		make_scratch "$(dirname "$folder")"
		local password=${HERDS_KEYSTORE_PASSWORD:-}
		if [ -z "$password" ]; then
			password=$(head -c 24 /dev/urandom | base64)
			echo "$password" >"$scratch/herds.p12.password"
		fi
		PASSWORD=$password keytool -genkeypair -keystore "$scratch/herds.p12" -storetype PKCS12 -storepass:env PASSWORD \
			-alias herds -dname CN=HERDS -keyalg RSA -keysize 3072 -validity 18250 >&2
		# The rename fails if another build has put a key there meanwhile, so none is ever overwritten.
		mv -T "$scratch" "$folder" 2>/dev/null || [ -f "$keystore" ]
	)
	announce_key "A NEW SIGNING KEY HAS BEEN MADE"
}

read_password() {
	if [ -n "${HERDS_KEYSTORE_PASSWORD:-}" ]; then
		keystore_password=$HERDS_KEYSTORE_PASSWORD
	elif [ -f "$keystore.password" ]; then
		keystore_password=$(<"$keystore.password")
	elif [ -t 0 ]; then
		IFS= read -r -s -p "The password of $keystore: " keystore_password
		echo >&2
	else
		fail "The key $keystore needs its password: set HERDS_KEYSTORE_PASSWORD."
	fi
}

# read_fingerprint also finds a wrong password, before minutes are spent on compiling.
read_fingerprint() {
	local listing
	listing=$(PASSWORD=$keystore_password keytool -J-Duser.language=en -list -keystore "$keystore" -storepass:env PASSWORD 2>&1) ||
		fail "Could not open the key $keystore. Is its password right?" "$listing"
	[ "$(grep -c PrivateKeyEntry <<<"$listing")" = 1 ] || fail "$keystore must hold exactly one private key."
	key_fingerprint=$(sed -n '/PrivateKeyEntry/ { n; s/.*: //; s/://g; s/.*/\L&/p; }' <<<"$listing")
}

# announce_key says under the given heading where the key is, and why it must be kept.
announce_key() {
	cat >&2 <<-TEXT

		================================================================================
		$1

		    $keystore

		COPY ITS WHOLE FOLDER TO A SAFE PLACE, AND KEEP IT SECRET. EVERY UPDATE NEEDS IT.
		Android takes an update only with the same key. With another, the app must
		first be uninstalled, which erases every report that has not synced.
		To use it on another machine, set HERDS_KEYSTORE to the copy of this file.
		================================================================================

	TEXT
}

# sign_apk signs the first file into the second, by every scheme that the APK's Android versions need.
sign_apk() {
	PASSWORD=$keystore_password apksigner sign --ks "$keystore" --ks-pass env:PASSWORD --v4-signing-enabled false --out "$2" "$1"
}
