# shellcheck shell=bash
# The checks that the dex agrees with the manifest and the library. Android finds a mismatch only when it crashes on one.

check_components() {
	local classes components
	classes=$(dexdump "$1" | sed -n "s/^ *Class descriptor *: 'L\(.*\);'/\1/p" | tr / . | sort)
	components=$(manifest_settings "$2" | awk '$1 ~ /^(application|activity|service|receiver|provider)$/ && $3 == "name" { print $4 }' | sort)
	refuse_each components "the manifest names a class that is not in the dex" "$(comm -13 <(echo "$classes") <(echo "$components"))"
}

check_native_methods() {
	local functions exported
	functions=$(native_functions "$1" | sort -u)
	exported=$(dynamic_symbols --defined-only "$2")
	refuse_each native-methods "the library has no function for a native method" "$(comm -13 <(echo "$exported") <(echo "$functions"))"
}

# native_functions prints the name under which JNI looks for each native method of a dex.
native_functions() {
	dexdump "$1" | awk -F "'" '
		function escape(text) {
			gsub(/_/, "_1", text)
			gsub(/\$/, "_00024", text)
			gsub(/\//, "_", text)
			return text
		}
		/^ *Class descriptor *:/ { class = substr($2, 2, length($2) - 2) }
		/^ *name *:/ { method = $2 }
		/^ *access *:.*NATIVE/ { print "Java_" escape(class) "_" escape(method) }'
}
