package poolwright.server.library;

import java.util.List;

/**
 * An instance's links to the library as an editor found them, and as the editor left them. Only the
 * difference is saved, so that a colleague's changes stay.
 */
public record Relinking(List<Followers.Link> before, List<Followers.Link> after) {}
