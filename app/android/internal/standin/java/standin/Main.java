package standin;

import android.os.Looper;
import android.view.inputmethod.InputMethodManager;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Main is one of the app's processes on a stand-in phone. It takes a command a line from the test, over loopback.
 *
 * <p>The classes under android/ have only what the app uses, and refuse what Android's documentation says that it
 * refuses. The app is compiled against the real android.jar, so a wrong signature here fails to link.
 */
public final class Main {
	private Main() {}

	public static void main(String[] arguments) throws IOException {
		Thread.setDefaultUncaughtExceptionHandler((thread, crash) -> {
			crash.printStackTrace();
			Runtime.getRuntime().halt(10);
		});
		try (Socket test = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[0]))) {
			test.setTcpNoDelay(true);
			BufferedReader commands = new BufferedReader(new InputStreamReader(test.getInputStream(), StandardCharsets.UTF_8));
			for (String line = commands.readLine(); line != null; line = commands.readLine()) {
				test.getOutputStream().write((answer(line) + "\n").getBytes(StandardCharsets.UTF_8));
			}
		}
		Runtime.getRuntime().halt(0);
	}

	private static String answer(String line) {
		List<String> words = Stream.of(line.split(" ", -1)).map(word -> URLDecoder.decode(word, StandardCharsets.UTF_8)).toList();
		try {
			return "ok " + URLEncoder.encode(obey(words.get(0), words.subList(1, words.size())), StandardCharsets.UTF_8);
		} catch (Exception refusal) {
			return "refused " + URLEncoder.encode(refusal.toString(), StandardCharsets.UTF_8);
		}
	}

	private static String obey(String command, List<String> with) throws Exception {
		switch (command) {
			case "screen":
				Looper.call(() -> null); // the window may still be opening
				return Platform.readScreen();
			case "state":
				return Looper.call(Task::state);
			case "received-file":
				return OtherApp.readLentFile(Path.of(with.get(0)));
			case "start-job":
				Jobs.start(Integer.parseInt(with.get(0)));
				return "";
			case "end-of-job":
				return Jobs.awaitEnd();
			case "touch":
				Task.touch(Integer.parseInt(with.get(0)), Float.parseFloat(with.get(1)), Float.parseFloat(with.get(2)));
				return "";
			case "open-file":
				OtherApp.openWithApp(with.get(0), with.get(1), with.get(2), Path.of(with.get(3)));
				return "";
			case "take-photo":
				OtherApp.takePhoto(Path.of(with.get(0)));
				return "";
			default:
				Looper.call(() -> act(command, with));
				return "";
		}
	}

	/** These run on the main thread, where an exception is a crash. */
	private static String act(String command, List<String> with) {
		switch (command) {
			case "launch" -> Task.launch();
			case "home" -> Task.leave();
			case "back" -> Task.back();
			case "recreate" -> Task.recreate();
			case "screen-times-out" -> Task.timeOut();
			case "answer-permission" -> Task.answerPermission();
			case "pick" -> OtherApp.pick(Path.of(with.get(0)));
			case "return" -> OtherApp.finish(0, null);
			case "type" -> InputMethodManager.replace(Integer.parseInt(with.get(0)), with.get(1));
			case "stop-job" -> Jobs.stop();
			case "crash" -> throw new IllegalStateException(with.get(0));
			default -> throw new IllegalArgumentException("there is no command " + command);
		}
		return "";
	}
}
