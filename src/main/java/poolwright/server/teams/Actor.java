package poolwright.server.teams;

import java.util.UUID;

/**
 * Who is asking, and by which token or browser login. Every service call checks that it still
 * holds.
 */
public record Actor(UUID accountId, UUID credentialId, String name) {}
