package poolwright.server.instances;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.commons.io.IOUtils;
import poolwright.formats.InstanceFiles;
import poolwright.server.web.Refusal;

/**
 * Bounds how many uploads are in memory at once. Each waits on disk for its turn, so a slow sender
 * holds nobody up, and a large file does not hold up the small ones.
 */
public final class Intake {
  private static final int SMALL_BYTES = 1 << 20;
  private static final int PATIENCE_SECONDS = 90;
  private static final Semaphore SMALL = new Semaphore(2, true);
  private static final Semaphore LARGE = new Semaphore(1, true);

  private Intake() {}

  public static <T> T read(InputStream in, Function<byte[], T> reader) throws IOException {
    Path spool = Files.createTempFile("upload", ".part");
    try {
      long size;
      try (OutputStream out = Files.newOutputStream(spool)) {
        size = IOUtils.copyLarge(in, out, 0, InstanceFiles.MAX_BYTES + 1L);
      }
      if (size > InstanceFiles.MAX_BYTES) {
        throw InstanceFiles.tooLarge();
      }
      Semaphore turn = size > SMALL_BYTES ? LARGE : SMALL;
      await(turn);
      try {
        return reader.apply(Files.readAllBytes(spool));
      } finally {
        turn.release();
      }
    } finally {
      Files.delete(spool);
    }
  }

  private static void await(Semaphore turn) {
    try {
      if (turn.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new Refusal(
        503, "Too many files are being read just now. Send this one again in a minute.");
  }
}
