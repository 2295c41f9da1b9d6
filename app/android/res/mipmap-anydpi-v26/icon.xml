<?xml version="1.0" encoding="utf-8"?>
<!-- Android 6 and 7 use mipmap-xxxhdpi/icon.png, which is assets/icon.svg drawn by `rsvg-convert -w 192`. -->
<adaptive-icon xmlns:android="http://schemas.android.com/apk/res/android">
	<background android:drawable="@color/icon_background" />
	<foreground android:drawable="@drawable/icon_foreground" />
</adaptive-icon>
