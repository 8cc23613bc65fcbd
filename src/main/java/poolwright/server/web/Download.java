package poolwright.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import poolwright.formats.FileType;

/** A file for the user to save. */
@SuppressWarnings("ArrayRecordComponent")
public record Download(String filename, String mediaType, byte[] bytes) {
  public static Download of(String name, FileType type, byte[] bytes) {
    return new Download(name + "." + type.extension(), type.mediaType(), bytes);
  }

  /**
   * The Content-Disposition header. The name is a user's text, so it is escaped as RFC 6266 says.
   */
  public String disposition() {
    String name = filename.replaceAll("[\\p{Cc}/\\\\:*?\"<>|]", "_");
    return "attachment; filename=\""
        + name.replaceAll("[^\\w. -]", "_")
        + "\"; filename*=UTF-8''"
        + URLEncoder.encode(name, UTF_8).replace("+", "%20");
  }

  public Response response() {
    return Response.ok(bytes, mediaType).header("Content-Disposition", disposition()).build();
  }
}
