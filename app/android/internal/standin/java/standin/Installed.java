package standin;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Installed is the app as its real manifest declares it. What that leaves out is refused. */
public final class Installed {
	public static final String PACKAGE = "org.herds.app";

	private static final Element MANIFEST = parse();

	/** As on Android, a thread that native code attaches cannot find the app's classes by name. */
	private static final ClassLoader CLASSES = loader();

	private Installed() {}

	private static Element parse() {
		try {
			return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new File(System.getProperty("manifest"))).getDocumentElement();
		} catch (Exception unreadable) {
			throw new IllegalStateException(unreadable);
		}
	}

	private static ClassLoader loader() {
		try {
			return new URLClassLoader(new URL[] {new File(System.getProperty("app")).toURI().toURL()});
		} catch (IOException unreadable) {
			throw new UncheckedIOException(unreadable);
		}
	}

	public static List<Element> within(Element parent, String tag) {
		NodeList nodes = parent.getElementsByTagName(tag);
		return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
	}

	public static List<Element> all(String tag) {
		return within(MANIFEST, tag);
	}

	/** Lists the values that an attribute has in the tags within an element. */
	public static List<String> values(Element parent, String tag, String attribute) {
		return within(parent, tag).stream().map(child -> child.getAttribute("android:" + attribute)).filter(value -> !value.isEmpty()).toList();
	}

	public static Element component(String tag, String name) {
		return all(tag).stream().filter(element -> element.getAttribute("android:name").equals(name)).findFirst()
			.orElseThrow(() -> new IllegalArgumentException("the manifest has no " + tag + " " + name));
	}

	/** Makes a component, which must belong in this process. */
	public static <T> T make(Element component, Class<T> type) {
		if (!component.getAttribute("android:process").equals(System.getProperty("process"))) {
			throw new IllegalStateException(component.getAttribute("android:name") + " belongs in another process");
		}
		try {
			return type.cast(CLASSES.loadClass(component.getAttribute("android:name")).getConstructor().newInstance());
		} catch (ReflectiveOperationException failure) {
			throw new IllegalStateException(failure);
		}
	}

	public static boolean declares(String permission) {
		return values(MANIFEST, "uses-permission", "name").contains(permission);
	}

	/** The user grants the location, and the installer grants all else that is declared. */
	public static boolean holds(String permission) {
		String granted = Storage.setting("location");
		return declares(permission) && switch (permission) {
			case "android.permission.ACCESS_FINE_LOCATION" -> granted.equals("precise");
			case "android.permission.ACCESS_COARSE_LOCATION" -> granted.equals("precise") || granted.equals("approximate");
			default -> true;
		};
	}

	public static void require(String permission) {
		if (!holds("android.permission." + permission)) {
			throw new SecurityException("the app lacks " + permission);
		}
	}
}
