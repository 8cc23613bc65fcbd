package poolwright.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class OutagesTest {
  @Test
  void aConnectionLostDuringACommitIsAnOutage() {
    Exception rollback = new Exception("could not commit");
    rollback.addSuppressed(new Exception(new SQLException("terminating", "57P01")));
    assertThat(Outages.isOutage(new RuntimeException(rollback))).isTrue();
  }

  @Test
  void aBrokenConstraintIsNone() {
    Exception failure = new RuntimeException(new SQLException("duplicate key", "23505"));
    failure.getCause().addSuppressed(failure);
    assertThat(Outages.isOutage(failure)).isFalse();
  }
}
