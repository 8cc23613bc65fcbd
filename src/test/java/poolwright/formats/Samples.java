package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;

/** Files for the readers' tests. */
public final class Samples {
  public static final Instance FUELS = Example.TWO_FUELS.instance();
  public static final String CSV =
      """
      type,name,from,to,cost,price,min,max,sulfur,sulfur max
      source,Crude A,,,6,,,300,3,
      source,Crude B,,,16,,,300,1,
      source,Crude C,,,10,,,300,2,
      pool,Tank,,,,,,300,,
      product,Fuel X,,,,9,,100,,2.5
      product,Fuel Y,,,,15,,200,,1.5
      arc,,Crude A,Tank,,,,,,
      arc,,Crude B,Tank,,,,,,
      arc,,Tank,Fuel X,,,,,,
      arc,,Tank,Fuel Y,,,,,,
      arc,,Crude C,Fuel X,,,,,,
      arc,,Crude C,Fuel Y,,,,,,
      """;

  private Samples() {}

  static Instance read(byte[] bytes) {
    return InstanceFiles.read("Two fuels.any", bytes).instance();
  }

  static Instance read(String text) {
    return read(text.getBytes(UTF_8));
  }

  static List<String> notes(byte[] bytes) {
    return InstanceFiles.read("x", bytes).notes().stream().map(Fault::toString).toList();
  }

  static List<String> faults(byte[] bytes) {
    InvalidInstanceException refusal =
        catchThrowableOfType(InvalidInstanceException.class, () -> read(bytes));
    assertThat(refusal).isNotNull();
    return refusal.faults().stream().map(Fault::toString).toList();
  }

  static List<String> faults(String text) {
    return faults(text.getBytes(UTF_8));
  }

  public static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
