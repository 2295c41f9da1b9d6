<?xml version="1.0" encoding="utf-8"?>
<!-- Fyne's packager adds the icon and the SDK levels. `make android` fills in the version. -->
<manifest xmlns:android="http://schemas.android.com/apk/res/android"
	package="org.herds.app" android:versionCode="@BUILD@" android:versionName="@VERSION@">

	<uses-permission android:name="android.permission.INTERNET" />
	<uses-permission android:name="android.permission.ACCESS_FINE_LOCATION" />
	<uses-permission android:name="android.permission.ACCESS_COARSE_LOCATION" />
	<!-- Before Android 10, the camera app can be given nowhere to save without it. -->
	<uses-permission android:name="android.permission.WRITE_EXTERNAL_STORAGE" android:maxSdkVersion="28" />
	<uses-feature android:name="android.hardware.location.gps" android:required="false" />

	<!-- A backup would copy the device's key, and the reports, to a Google account. -->
	<application android:label="HERDS" android:allowBackup="false" android:debuggable="false">
		<activity android:name="org.golang.app.GoNativeActivity" android:label="HERDS" android:exported="true"
			android:launchMode="singleTop" android:screenOrientation="portrait" android:theme="@android:style/Theme"
			android:configChanges="orientation|screenSize|keyboard|keyboardHidden|locale|fontScale|uiMode">
			<meta-data android:name="android.app.lib_name" android:value="herds" />
			<intent-filter>
				<action android:name="android.intent.action.MAIN" />
				<category android:name="android.intent.category.LAUNCHER" />
			</intent-filter>
		</activity>
	</application>
</manifest>
