package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.fault.SizeLimits;
import poolwright.model.fault.TooLargeException;

/** A zip file whose true unpacked size has been measured, without holding it in memory. */
final class Archive implements AutoCloseable {
  static final int MAX_UNPACKED_BYTES = 150 << 20;
  static final int MAX_FILES = 1000;

  /** The zip library needs further libraries for the others. */
  private static final Set<Integer> METHODS =
      Stream.of(ZipMethod.STORED, ZipMethod.DEFLATED, ZipMethod.ENHANCED_DEFLATED, ZipMethod.BZIP2)
          .map(ZipMethod::getCode)
          .collect(Collectors.toUnmodifiableSet());

  final ZipFile zip;

  /** Each file's unpacked size. The sizes that a zip declares are not trusted. */
  private final Map<ZipArchiveEntry, Long> sizes = new LinkedHashMap<>();

  Archive(byte[] bytes) throws IOException {
    zip = ZipFile.builder().setByteArray(bytes).setCharset(UTF_8).get();
    long total = 0;
    byte[] buffer = new byte[1 << 16];
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (entry.getGeneralPurposeBit().usesEncryption()) {
        throw new InvalidInstanceException("", "the zip has a password; pack it again without one");
      }
      if (!METHODS.contains(entry.getMethod())) {
        throw new IOException(
            "it is packed by an unusual method; pack it again as an ordinary zip");
      }
      long before = total;
      try (InputStream in = zip.getInputStream(entry)) {
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          total += count;
          if (total > MAX_UNPACKED_BYTES) {
            throw new TooLargeException(
                "the file unpacks to more than "
                    + (MAX_UNPACKED_BYTES >> 20)
                    + " MB, which is the limit");
          }
        }
      }
      if (!entry.isDirectory()) {
        sizes.put(entry, total - before);
      }
      SizeLimits.atMost(sizes.size(), MAX_FILES, "files in the zip");
    }
  }

  static boolean isZip(byte[] bytes) {
    return bytes.length >= 4
        && bytes[0] == 'P'
        && bytes[1] == 'K'
        && bytes[2] <= 5
        && bytes[3] == bytes[2] + 1;
  }

  /** Whether this is an Office or OpenDocument file, and not a folder of files. */
  boolean isDocument() {
    return zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null;
  }

  long size(Predicate<String> named) {
    return sizes.entrySet().stream()
        .filter(file -> named.test(file.getKey().getName()))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  /** The files, less those that an operating system adds by itself. */
  List<ZipArchiveEntry> files() {
    return sizes.keySet().stream()
        .filter(
            entry ->
                !entry
                    .getName()
                    .matches(
                        "(?is)(.*/)?(__MACOSX/.*|\\.[^/]*|~\\$[^/]*|Thumbs\\.db|desktop\\.ini)"))
        .toList();
  }

  byte[] bytes(ZipArchiveEntry entry) throws IOException {
    if (sizes.getOrDefault(entry, 0L) > InstanceFiles.MAX_BYTES) {
      throw InstanceFiles.tooLarge();
    }
    try (InputStream in = zip.getInputStream(entry)) {
      return in.readAllBytes();
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
