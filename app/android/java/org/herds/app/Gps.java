package org.herds.app;

import android.Manifest;
import android.content.Context;
import android.content.pm.PackageManager;
import android.location.Location;
import android.location.LocationListener;
import android.location.LocationManager;
import android.os.Bundle;
import android.os.Looper;
import android.os.SystemClock;

/** Gps powers the receiver. It listens only to keep it on: Go asks for the last fix when it wants one. */
final class Gps implements LocationListener {
	static final String[] PERMISSIONS = {Manifest.permission.ACCESS_FINE_LOCATION, Manifest.permission.ACCESS_COARSE_LOCATION};

	// The results of state, which gps_android.go has too.
	private static final int READY = 0;
	private static final int REFUSED = 1;
	private static final int APPROXIMATE = 2;
	private static final int SWITCHED_OFF = 3;

	private static final long FIX_EVERY_MILLIS = 1000;

	private final Context context;

	Gps(Context context) {
		this.context = context;
	}

	private LocationManager manager() {
		return (LocationManager) context.getSystemService(Context.LOCATION_SERVICE);
	}

	private boolean mayUse(String permission) {
		return context.checkSelfPermission(permission) == PackageManager.PERMISSION_GRANTED;
	}

	int state() {
		if (!mayUse(Manifest.permission.ACCESS_FINE_LOCATION)) {
			return mayUse(Manifest.permission.ACCESS_COARSE_LOCATION) ? APPROXIMATE : REFUSED;
		}
		return manager().isProviderEnabled(LocationManager.GPS_PROVIDER) ? READY : SWITCHED_OFF;
	}

	void start() {
		manager().requestLocationUpdates(LocationManager.GPS_PROVIDER, FIX_EVERY_MILLIS, 0, this, Looper.getMainLooper());
	}

	void stop() {
		manager().removeUpdates(this);
	}

	/** Gives the longitude, the latitude, the accuracy in metres and the age in seconds, or nothing. */
	double[] lastFix() {
		Location fix = manager().getLastKnownLocation(LocationManager.GPS_PROVIDER);
		if (fix == null) {
			return new double[0];
		}
		double age = (SystemClock.elapsedRealtimeNanos() - fix.getElapsedRealtimeNanos()) / 1e9;
		return new double[] {fix.getLongitude(), fix.getLatitude(), fix.getAccuracy(), age};
	}

	@Override
	public void onLocationChanged(Location fix) {}

	@Override
	public void onStatusChanged(String provider, int status, Bundle extras) {}

	@Override
	public void onProviderEnabled(String provider) {}

	@Override
	public void onProviderDisabled(String provider) {}
}
