package poolwright.server.teams;

import jakarta.persistence.Entity;
import java.time.Duration;
import java.time.Instant;
import poolwright.server.web.Refusal;
import poolwright.server.web.Stored;

/** A wrong password. The email is hashed, because people type their password into that field. */
@Entity
public class LoginFailure extends Stored {
  private static final Duration WINDOW = Duration.ofMinutes(15);
  private static final int MAX_PER_ACCOUNT_AND_ADDRESS = 10;
  private static final int MAX_PER_ACCOUNT_OR_ADDRESS = 100;

  public String emailHash;
  public String address;

  /** Refuses an attempt after too many failures. A stranger's ten do not lock the owner out. */
  static void throttle(String emailHash, String address) {
    serialise("login " + emailHash);
    Instant since = Instant.now().minus(WINDOW);
    if (count("emailHash = ?1 and address = ?2 and createdAt > ?3", emailHash, address, since)
            >= MAX_PER_ACCOUNT_AND_ADDRESS
        || count("(emailHash = ?1 or address = ?2) and createdAt > ?3", emailHash, address, since)
            >= MAX_PER_ACCOUNT_OR_ADDRESS) {
      throw new Refusal(
          Refusal.TOO_MANY,
          "Too many wrong passwords. Try again in " + WINDOW.toMinutes() + " minutes.");
    }
  }

  static void write(String emailHash, String address) {
    delete("emailHash = ?1 and createdAt < ?2", emailHash, Instant.now().minus(WINDOW));
    LoginFailure failure = new LoginFailure();
    failure.emailHash = emailHash;
    failure.address = address;
    failure.persist();
  }
}
