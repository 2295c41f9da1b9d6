package android.os;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileNotFoundException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import standin.Platform;

public class ParcelFileDescriptor {
	private static final int READ = 0x10000000;
	private static final int WRITE = 0x20000000;
	private static final Map<FileDescriptor, Integer> NUMBERS = new ConcurrentHashMap<>();

	private final FileDescriptor descriptor = new FileDescriptor();

	private ParcelFileDescriptor(int number) {
		NUMBERS.put(descriptor, number);
	}

	// The stand-in calls these two.

	public static int numberOf(FileDescriptor descriptor) {
		return Objects.requireNonNull(NUMBERS.get(descriptor), "Already closed");
	}

	public Path path() {
		return Path.of("/proc/self/fd/" + numberOf(descriptor));
	}

	public static int parseMode(String mode) {
		return switch (mode) {
			case "r" -> READ;
			case "w", "wt" -> WRITE;
			default -> throw new IllegalArgumentException("Bad mode: " + mode);
		};
	}

	public static ParcelFileDescriptor open(File file, int mode) throws FileNotFoundException {
		int number = Platform.open(file.getPath(), mode == WRITE);
		if (number < 0) {
			throw new FileNotFoundException(file.getName());
		}
		return new ParcelFileDescriptor(number);
	}

	public static ParcelFileDescriptor fromFd(int number) {
		return new ParcelFileDescriptor(Platform.duplicate(number));
	}

	public FileDescriptor getFileDescriptor() {
		return descriptor;
	}

	public int detachFd() {
		int number = numberOf(descriptor);
		NUMBERS.remove(descriptor);
		return number;
	}

	public void close() {
		Platform.close(detachFd());
	}
}
