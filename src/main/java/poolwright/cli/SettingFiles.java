package poolwright.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import poolwright.server.web.Settings;

/**
 * Checks the files that the settings name, so that a wrong one stops the start and not a request.
 */
final class SettingFiles {
  private SettingFiles() {}

  static void check(Settings settings) {
    settings.smtpCaFile().ifPresent(file -> signature("POOLWRIGHT_SMTP_CA_FILE", file));
    settings
        .pdfFont()
        .ifPresent(
            file -> {
              if (!signature("POOLWRIGHT_PDF_FONT", file)
                  .matches("\\x00\\x01\\x00\\x00|true|ttcf")) {
                throw new IllegalArgumentException(
                    "POOLWRIGHT_PDF_FONT names " + file + ", which is no TrueType font");
              }
            });
  }

  /** The first four bytes of the file. */
  private static String signature(String setting, String file) {
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      return new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new IllegalArgumentException(setting + " names " + file + ", which cannot be read", e);
    }
  }
}
