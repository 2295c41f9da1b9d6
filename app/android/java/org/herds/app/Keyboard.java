package org.herds.app;

import android.app.Activity;
import android.content.Context;
import android.os.Handler;
import android.os.Looper;
import android.text.Editable;
import android.text.InputType;
import android.text.TextWatcher;
import android.view.KeyEvent;
import android.view.View;
import android.view.ViewGroup;
import android.view.inputmethod.EditorInfo;
import android.view.inputmethod.InputMethodManager;
import android.widget.EditText;
import android.widget.TextView;

/**
 * Keyboard has the phone's keyboard type into an unseen box, and tells Go of each change. Fyne's own
 * drops the joiners that Malayalam and Kannada need, and then erases too much when a word is corrected.
 */
final class Keyboard implements TextWatcher, TextView.OnEditorActionListener {
	/** Fyne's number for a box of several lines. */
	private static final int MANY_LINES = 0;

	/** The box starts with this, since a keyboard sends no backspace to an empty one. */
	private static final String PADDING = " ";

	/** This is long enough for the touch that took the focus to reach {@link #setFingerDown}. */
	private static final long HIDE_AFTER_MILLIS = 150;

	private final Activity activity;
	private final Handler mainThread = new Handler(Looper.getMainLooper());

	// Only the main thread uses these.
	private EditText box;
	/** What Go has been sent since the box was last emptied. */
	private String sent = "";
	private boolean wanted;
	private boolean fingerDown;

	Keyboard(Activity activity) {
		this.activity = activity;
	}

	void addToWindow() {
		box = new EditText(activity);
		box.setVisibility(View.GONE);
		box.setOnEditorActionListener(this);
		box.addTextChangedListener(this);
		activity.addContentView(box, new ViewGroup.LayoutParams(ViewGroup.LayoutParams.WRAP_CONTENT, ViewGroup.LayoutParams.WRAP_CONTENT));
	}

	void show(final int kind) {
		mainThread.post(new Runnable() {
			@Override
			public void run() {
				open(kind == MANY_LINES);
			}
		});
	}

	private void open(boolean manyLines) {
		wanted = true;
		sent = "";
		box.setText(PADDING);
		// Suggestions would rewrite codes, names and units.
		int type = InputType.TYPE_CLASS_TEXT | InputType.TYPE_TEXT_FLAG_NO_SUGGESTIONS;
		box.setImeOptions(EditorInfo.IME_FLAG_NO_FULLSCREEN | (manyLines ? EditorInfo.IME_FLAG_NO_ENTER_ACTION : EditorInfo.IME_ACTION_DONE));
		box.setInputType(manyLines ? type | InputType.TYPE_TEXT_FLAG_MULTI_LINE : type);
		box.setSelection(PADDING.length());
		box.setVisibility(View.VISIBLE);
		box.requestFocus();
		inputMethods().showSoftInput(box, 0);
	}

	/**
	 * Hides the keyboard once no finger is down. Fyne asks as soon as a finger lands outside the box,
	 * and Save would then slide away before the finger was lifted.
	 */
	void hide() {
		mainThread.post(new Runnable() {
			@Override
			public void run() {
				wanted = false;
				closeSoon();
			}
		});
	}

	void setFingerDown(boolean down) {
		fingerDown = down;
		if (!down) {
			closeSoon();
		}
	}

	private void closeSoon() {
		mainThread.postDelayed(new Runnable() {
			@Override
			public void run() {
				if (!wanted && !fingerDown && box.getVisibility() == View.VISIBLE) {
					inputMethods().hideSoftInputFromWindow(box.getWindowToken(), 0);
					box.setVisibility(View.GONE);
				}
			}
		}, HIDE_AFTER_MILLIS);
	}

	private InputMethodManager inputMethods() {
		return (InputMethodManager) activity.getSystemService(Context.INPUT_METHOD_SERVICE);
	}

	@Override
	public boolean onEditorAction(TextView view, int action, KeyEvent event) {
		if (action == EditorInfo.IME_ACTION_DONE) {
			Native.typed(0, "\n");
		}
		return false;
	}

	@Override
	public void afterTextChanged(Editable content) {
		String text = content.toString();
		if (text.isEmpty() && sent.isEmpty()) {
			Native.typed(1, ""); // it erases what was in Fyne's box before
		} else {
			sendChange(text.startsWith(PADDING) ? text.substring(PADDING.length()) : text);
		}
		if (text.isEmpty()) {
			box.setText(PADDING);
			box.setSelection(PADDING.length());
		}
	}

	/** Sends the difference, since a keyboard may rewrite a whole word at every key. */
	private void sendChange(String text) {
		int same = 0;
		while (same < sent.length() && same < text.length() && sent.codePointAt(same) == text.codePointAt(same)) {
			same += Character.charCount(sent.codePointAt(same));
		}
		if (!text.equals(sent)) {
			Native.typed(sent.codePointCount(same, sent.length()), text.substring(same));
		}
		sent = text;
	}

	@Override
	public void beforeTextChanged(CharSequence text, int start, int count, int after) {}

	@Override
	public void onTextChanged(CharSequence text, int start, int before, int count) {}
}
