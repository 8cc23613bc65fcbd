package poolwright.server.instances;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import poolwright.formats.Example;
import poolwright.model.fault.Fault;
import poolwright.server.Office;
import poolwright.server.runs.RunRequest;
import poolwright.server.runs.Runs;
import poolwright.solver.Method;

@QuarkusTest
class UpdatesAndTitlesTest {
  @Inject Office office;
  @Inject Instances instances;
  @Inject Uploads uploads;
  @Inject Runs runs;
  @Inject Revisions revisions;
  private UUID id;

  @BeforeEach
  void aNetwork() {
    id = instances.create(office.admin, office.team(), Example.TWO_FUELS.instance(), "").id();
  }

  private Uploads.Uploaded update(String table, String note) throws IOException {
    return uploads.update(
        office.admin,
        id,
        "prices.csv",
        new ByteArrayInputStream(table.getBytes(UTF_8)),
        null,
        note,
        null);
  }

  private String title(Method method) {
    return runs.start(office.admin, id, RunRequest.of(method, 5.0)).title();
  }

  @Test
  void anUpdateThatChangesNothingSavesNoRevisionAndSaysSo() throws IOException {
    assertThat(update("name,cost\nCrude B,13", null).revision()).isEqualTo(2);

    Uploads.Uploaded again = update("name,cost\nCrude B,13\nCrude A,6", null);

    assertThat(again.warnings()).extracting(Fault::message).contains(Uploads.NO_CHANGE);
    assertThat(instances.get(office.admin, id).revision()).isEqualTo(again.revision()).isEqualTo(2);
  }

  @Test
  void aRunIsCalledByWhatItWasFor() throws IOException {
    assertThat(title(Method.AUTO)).isEqualTo("Revision 1");

    update("name,cost\nCrude B,13", "Prices for May\nFrom the trader's mail");

    assertThat(List.of(title(Method.AUTO), title(Method.GLOBAL)))
        .containsExactly("Prices for May", "Prices for May, by global");
  }

  @Test
  void anUpdatesRemarkStaysWithItsOwnRevision() throws IOException {
    update("name,cost,Valid from\nCrude B,13,Monday", null);
    revisions.save(office.admin, id, Submission.of(2, Example.TWO_FUELS.instance(), "Edited"));
    revisions.restore(office.admin, id, 2, null);

    assertThat(revisions.remarks(office.admin, id, 2)).isNotEmpty();
    assertThat(revisions.remarks(office.admin, id, 3)).isEmpty();
    assertThat(revisions.remarks(office.admin, id, 4)).isEmpty();
  }
}
