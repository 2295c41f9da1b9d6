<?xml version="1.0" encoding="utf-8"?>
<!-- The elephant of assets/icon.svg for the status bar, which keeps only a picture's opacity. -->
<vector xmlns:android="http://schemas.android.com/apk/res/android"
	android:width="24dp" android:height="24dp" android:viewportWidth="216" android:viewportHeight="216">
	<group android:translateX="-20" android:translateY="-28">
		<!-- The ears stop short of the head, since no colour sets them apart. -->
		<path android:name="ears" android:fillColor="#ffffff"
			android:pathData="M81,56 C60,49 33,60 30,92 c-3,36 22,70 52,72 c4,0 7,-2 9,-14 C76,126 67,84 81,56 z M175,56 C196,49 223,60 226,92 c3,36 -22,70 -52,72 c-4,0 -7,-2 -9,-14 C180,126 189,84 175,56 z" />
		<path android:name="tusks" android:fillColor="#ffffff"
			android:pathData="M103,146 c-2,18 -8,32 -21,44 c20,0 32,-14 36,-36 z M153,146 c2,18 8,32 21,44 c-20,0 -32,-14 -36,-36 z" />
		<!-- The eyes wind against the head, which makes them holes. Android 6 has no fillType. -->
		<path android:name="head" android:fillColor="#ffffff"
			android:pathData="M128,58 c-8,-10 -42,-10 -44,30 c-1,26 8,50 26,68 l3,38 c1,18 12,28 27,28 c10,0 18,-4 22,-12 l-12,-9 c-6,5 -10,0 -9,-8 l5,-37 c18,-18 27,-42 26,-68 c-2,-40 -36,-40 -44,-30 z M100,106 a9,9 0 0 1 18,0 a9,9 0 0 1 -18,0 z M138,106 a9,9 0 0 1 18,0 a9,9 0 0 1 -18,0 z" />
	</group>
</vector>
