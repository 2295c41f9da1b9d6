<?xml version="1.0" encoding="utf-8"?>
<!-- `make android` adds the version and the SDK levels. -->
<manifest xmlns:android="http://schemas.android.com/apk/res/android" package="org.herds.app">

	<uses-permission android:name="android.permission.INTERNET" />
	<uses-permission android:name="android.permission.ACCESS_NETWORK_STATE" />
	<uses-permission android:name="android.permission.ACCESS_FINE_LOCATION" />
	<uses-permission android:name="android.permission.ACCESS_COARSE_LOCATION" />
	<!-- Android forgets the sync jobs at a restart without it. -->
	<uses-permission android:name="android.permission.RECEIVE_BOOT_COMPLETED" />
	<uses-feature android:name="android.hardware.location.gps" android:required="false" />

	<!-- A backup would copy the device's key, and the reports, to a Google account. -->
	<application android:label="HERDS" android:icon="@mipmap/icon" android:allowBackup="false" android:debuggable="false">

		<activity android:name="org.herds.app.MainActivity" android:label="HERDS" android:exported="true"
			android:launchMode="singleTop" android:screenOrientation="portrait" android:theme="@android:style/Theme"
			android:windowSoftInputMode="adjustResize"
			android:configChanges="mcc|mnc|orientation|screenSize|smallestScreenSize|screenLayout|keyboard|keyboardHidden|navigation|locale|layoutDirection|fontScale|uiMode">
			<meta-data android:name="android.app.lib_name" android:value="herds" />
			<intent-filter>
				<action android:name="android.intent.action.MAIN" />
				<category android:name="android.intent.category.LAUNCHER" />
			</intent-filter>
		</activity>

		<activity android:name="org.herds.app.OpenBundleActivity" android:label="HERDS" android:exported="true"
			android:theme="@android:style/Theme.Translucent.NoTitleBar" android:taskAffinity="" android:excludeFromRecents="true">
			<!-- WhatsApp hides a file's name, and gives this type to every ending that it does not know. -->
			<intent-filter>
				<action android:name="android.intent.action.VIEW" />
				<action android:name="android.intent.action.SEND" />
				<category android:name="android.intent.category.DEFAULT" />
				<data android:mimeType="application/octet-stream" />
			</intent-filter>
			<!-- An invitation comes as a message. -->
			<intent-filter>
				<action android:name="android.intent.action.SEND" />
				<category android:name="android.intent.category.DEFAULT" />
				<data android:mimeType="text/plain" />
			</intent-filter>
			<!-- A file manager may guess any type, but keeps the name. Each pattern allows one more dot in the path. -->
			<intent-filter>
				<action android:name="android.intent.action.VIEW" />
				<category android:name="android.intent.category.DEFAULT" />
				<data android:scheme="content" android:host="*" android:mimeType="*/*" />
				<data android:scheme="file" />
				<data android:pathPattern=".*\\.herds-bundle" />
				<data android:pathPattern=".*\\..*\\.herds-bundle" />
				<data android:pathPattern=".*\\..*\\..*\\.herds-bundle" />
			</intent-filter>
		</activity>

		<!-- It has a process of its own, so that its crash cannot end the app in the middle of a report. -->
		<service android:name="org.herds.app.SyncJob" android:process=":sync" android:exported="true"
			android:permission="android.permission.BIND_JOB_SERVICE" />

		<provider android:name="org.herds.app.LentFiles" android:authorities="org.herds.app.files"
			android:exported="false" android:grantUriPermissions="true" />
	</application>
</manifest>
