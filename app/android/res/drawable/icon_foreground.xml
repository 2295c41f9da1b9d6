<?xml version="1.0" encoding="utf-8"?>
<!-- The elephant of assets/icon.svg, within the central circle of 66 dp that no launcher's mask cuts. -->
<vector xmlns:android="http://schemas.android.com/apk/res/android"
	android:width="108dp" android:height="108dp" android:viewportWidth="400" android:viewportHeight="400">
	<group android:translateX="72" android:translateY="72">
		<path android:name="ears" android:fillColor="#b9d8c2"
			android:pathData="M104,70 C84,46 34,48 30,92 c-3,36 22,70 52,72 c12,1 20,-8 22,-20 z M152,70 c20,-24 70,-22 74,22 c3,36 -22,70 -52,72 c-12,1 -20,-8 -22,-20 z" />
		<path android:name="tusks" android:fillColor="#f2b544"
			android:pathData="M100,146 c-2,18 -8,30 -20,40 c20,0 32,-14 36,-32 z M156,146 c2,18 8,30 20,40 c-20,0 -32,-14 -36,-32 z" />
		<path android:name="head" android:fillColor="#fbf8ef"
			android:pathData="M128,58 c-8,-10 -42,-10 -44,30 c-1,26 8,50 26,68 l3,38 c1,18 12,28 27,28 c10,0 18,-4 22,-12 l-12,-9 c-6,5 -10,0 -9,-8 l5,-37 c18,-18 27,-42 26,-68 c-2,-40 -36,-40 -44,-30 z" />
		<path android:name="eyes" android:fillColor="#1d5c42"
			android:pathData="M101,108 a6,6 0 0 1 12,0 a6,6 0 0 1 -12,0 z M143,108 a6,6 0 0 1 12,0 a6,6 0 0 1 -12,0 z" />
	</group>
</vector>
