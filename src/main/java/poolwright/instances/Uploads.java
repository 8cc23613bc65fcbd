package poolwright.instances;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.UUID;
import poolwright.formats.InstanceFiles;
import poolwright.network.Fault;
import poolwright.network.Words;
import poolwright.teams.Actor;
import poolwright.teams.Role;
import poolwright.teams.Teams;

/** Turns uploaded files into instances. Reading happens outside any transaction. */
@Singleton
public class Uploads {
  /** A stored upload, with what the user should look at. */
  public record Uploaded(
      UUID id, String name, int revision, String summary, List<Fault> warnings) {}

  private final Teams teams;
  private final Instances instances;

  Uploads(Teams teams, Instances instances) {
    this.teams = teams;
    this.instances = instances;
  }

  public Uploaded create(Actor actor, UUID teamId, String filename, InputStream in)
      throws IOException {
    teams.require(actor, teamId, Role.EDITOR);
    InstanceFiles.Reading reading = InstanceFiles.read(filename, InstanceFiles.bytes(in));
    Instances.InstanceInfo info =
        instances.create(
            actor, teamId, reading.instance(), "Uploaded " + Words.printable(filename, 200));
    return new Uploaded(info.id(), info.name(), info.revision(), info.summary(), reading.notes());
  }
}
