package standin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Storage is what outlasts the app's processes. The test reads and writes the same files. */
public final class Storage {
	public static final Path ROOT = Path.of(System.getProperty("phone"));

	private Storage() {}

	/** Reads a switch of the phone's, which the test may change at any time. */
	public static String setting(String name) {
		return read("settings").getOrDefault(name, "");
	}

	/** Reads a file that is written as a URL's query. One that is missing is empty. */
	public static Map<String, String> read(String name) {
		Map<String, String> values = new HashMap<>();
		try {
			for (String pair : Files.readString(ROOT.resolve(name)).split("&")) {
				String[] halves = pair.split("=", 2);
				values.put(halves[0], URLDecoder.decode(halves[1], StandardCharsets.UTF_8));
			}
		} catch (IOException missing) {
			return Map.of();
		}
		return values;
	}

	public static String encode(Map<String, String> values) {
		List<String> pairs = new ArrayList<>();
		values.forEach((name, value) -> pairs.add(name + "=" + URLEncoder.encode(Objects.toString(value, ""), StandardCharsets.UTF_8)));
		return String.join("&", pairs);
	}

	public static void write(String name, Map<String, String> values) {
		try {
			Path draft = Files.writeString(Files.createTempFile(ROOT, "draft", ""), encode(values));
			Files.move(draft, ROOT.resolve(name), StandardCopyOption.ATOMIC_MOVE);
		} catch (IOException failure) {
			throw new UncheckedIOException(failure);
		}
	}

	public static void remove(String name) {
		ROOT.resolve(name).toFile().delete();
	}
}
