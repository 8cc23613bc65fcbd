package poolwright.bench;

import java.util.stream.LongStream;
import java.util.stream.Stream;
import poolwright.Copies;
import poolwright.Published;
import poolwright.formats.FileType;
import poolwright.formats.InstanceFiles;
import poolwright.model.Instance;
import poolwright.solver.Method;

/** How the time to read a file grows with its size. */
final class ReadingBenchmark {
  private ReadingBenchmark() {}

  static void run() {
    Instance one = Published.instance("sppC2");
    Sheet sheet = new Sheet("reading", "copies of sppC2", "arcs", "JSON ms", "CSV ms", "Excel ms");
    for (int copies : new int[] {1, 10, 50}) {
      Instance many = Copies.apart(one, copies);
      sheet.row(
          Stream.concat(
                  Stream.of(copies, many.arcs().size()),
                  Stream.of(FileType.JSON, FileType.CSV, FileType.XLSX)
                      .map(type -> millis(type.write(many, Method.GLOBAL))))
              .toArray());
    }
  }

  /** The least of three readings. */
  private static long millis(byte[] file) {
    return LongStream.range(0, 3)
        .map(
            n -> {
              long start = System.nanoTime();
              InstanceFiles.read("file", file);
              return (System.nanoTime() - start) / 1_000_000;
            })
        .min()
        .orElseThrow();
  }
}
