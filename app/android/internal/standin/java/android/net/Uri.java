package android.net;

import android.os.Parcelable;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

public final class Uri implements Parcelable {
	private final URI uri;

	private Uri(URI uri) {
		this.uri = uri;
	}

	public static Uri parse(String text) {
		return new Uri(URI.create(text));
	}

	public static String encode(String text) {
		return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
	}

	public String getScheme() {
		return uri.getScheme();
	}

	public String getAuthority() {
		return uri.getAuthority();
	}

	public String getPath() {
		return uri.getPath();
	}

	public List<String> getPathSegments() {
		return Stream.of(uri.getRawPath().split("/")).filter(part -> !part.isEmpty()).map(part -> URLDecoder.decode(part, StandardCharsets.UTF_8)).toList();
	}

	@Override
	public boolean equals(Object other) {
		return other instanceof Uri same && same.uri.equals(uri);
	}

	@Override
	public int hashCode() {
		return uri.hashCode();
	}

	@Override
	public String toString() {
		return uri.toString();
	}
}
