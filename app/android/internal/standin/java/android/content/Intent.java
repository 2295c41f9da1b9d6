package android.content;

import android.net.Uri;
import android.os.Parcelable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

public class Intent {
	public static final int FLAG_GRANT_READ_URI_PERMISSION = 1;
	public static final int FLAG_GRANT_WRITE_URI_PERMISSION = 2;
	public static final int FLAG_ACTIVITY_NEW_TASK = 0x10000000;

	private final String action;
	private final Map<String, Object> extras = new HashMap<>();
	private ComponentName component;
	private Uri data;
	private String type;
	private ClipData clip;
	private int flags;
	private Intent chosenFor;

	public Intent(String action) {
		this.action = action;
	}

	public Intent(Intent other) {
		action = other.action;
		extras.putAll(other.extras);
		component = other.component;
		data = other.data;
		type = other.type;
		clip = other.clip;
		flags = other.flags;
	}

	// The stand-in asks these.

	/** The intent that a chooser is for, or else this one. */
	public Intent target() {
		return chosenFor == null ? this : chosenFor;
	}

	public boolean hasFlag(int flag) {
		return (flags & flag) != 0;
	}

	/** Only the data and the clip are granted, never an extra. */
	public List<Uri> lentFiles() {
		return Stream.of(data, clip == null ? null : clip.uri).filter(uri -> uri != null && hasFlag(FLAG_GRANT_READ_URI_PERMISSION)).toList();
	}

	/** The file that the receiver would read or write, or null. */
	public Uri fileToUse() {
		return (Uri) extras.getOrDefault("output", extras.getOrDefault("android.intent.extra.STREAM", data));
	}

	public static Intent createChooser(Intent target, CharSequence title) {
		Intent chooser = new Intent("android.intent.action.CHOOSER");
		chooser.chosenFor = target;
		return chooser;
	}

	public String getAction() {
		return action;
	}

	public Intent addCategory(String category) {
		return this;
	}

	public ComponentName getComponent() {
		return component;
	}

	public Intent setComponent(ComponentName component) {
		this.component = component;
		return this;
	}

	public Uri getData() {
		return data;
	}

	public String getType() {
		return type;
	}

	public Intent setType(String type) {
		return setDataAndType(null, type);
	}

	public Intent setDataAndType(Uri data, String type) {
		this.data = data;
		this.type = type;
		return this;
	}

	public void setClipData(ClipData clip) {
		this.clip = clip;
	}

	public int getFlags() {
		return flags;
	}

	public Intent addFlags(int more) {
		flags |= more;
		return this;
	}

	public Intent putExtra(String name, String value) {
		extras.put(name, value);
		return this;
	}

	public Intent putExtra(String name, Parcelable value) {
		extras.put(name, value);
		return this;
	}

	public String getStringExtra(String name) {
		return extras.get(name) instanceof String text ? text : null;
	}

	public Parcelable getParcelableExtra(String name) {
		return extras.get(name) instanceof Parcelable value ? value : null;
	}
}
