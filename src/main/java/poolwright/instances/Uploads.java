package poolwright.instances;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.formats.InstanceFiles;
import poolwright.insight.Warnings;
import poolwright.network.Fault;
import poolwright.network.Faults;
import poolwright.network.InvalidInstanceException;
import poolwright.network.Words;
import poolwright.solver.Network;
import poolwright.teams.Actor;
import poolwright.teams.Role;
import poolwright.teams.Teams;

/** Turns uploaded files into instances and revisions. Reading happens outside any transaction. */
@Singleton
public class Uploads {
  /** A stored upload, with what the user should look at. */
  public record Uploaded(
      UUID id, String name, int revision, String summary, List<Fault> warnings) {}

  /** What came of one file: it was stored, or it has faults. */
  public record FileOutcome(String file, @Nullable Uploaded stored, List<Fault> faults) {}

  private static final String UPDATE = "the update";

  private final Teams teams;
  private final Instances instances;
  private final Revisions revisions;

  private final Mappings mappings;

  Uploads(Teams teams, Instances instances, Revisions revisions, Mappings mappings) {
    this.mappings = mappings;
    this.teams = teams;
    this.instances = instances;
    this.revisions = revisions;
  }

  /** Stores a file, or each file of a zip. It throws the faults if nothing could be stored. */
  public List<FileOutcome> create(Actor actor, UUID teamId, String filename, InputStream in)
      throws IOException {
    teams.require(actor, teamId, Role.EDITOR);
    List<FileOutcome> outcomes = new ArrayList<>();
    InstanceFiles.each(
        filename,
        InstanceFiles.bytes(in),
        mappings.get(actor, teamId),
        (name, file) -> {
          try {
            InstanceFiles.Reading reading = file.get();
            outcomes.add(
                new FileOutcome(
                    name,
                    uploaded(
                        instances.create(
                            actor, teamId, reading.instance(), uploadNote(name), reading.notes()),
                        reading),
                    List.of()));
          } catch (InvalidInstanceException e) {
            if (name.equals(filename)) {
              throw e;
            }
            outcomes.add(new FileOutcome(name, null, e.faults()));
          }
        });
    if (outcomes.stream().allMatch(outcome -> outcome.stored == null)) {
      throw new InvalidInstanceException(
          outcomes.stream()
              .flatMap(
                  outcome ->
                      outcome.faults.stream()
                          .map(
                              fault ->
                                  new Fault(
                                      outcome.file
                                          + (fault.place().isEmpty() ? "" : ", " + fault.place()),
                                      fault.message())))
              .limit(Faults.MOST)
              .toList());
    }
    return outcomes;
  }

  /**
   * Stores a file as the instance's next revision. {@code base} is as in {@link Revisions#save}.
   */
  public Uploaded revise(
      Actor actor,
      UUID id,
      String filename,
      InputStream in,
      @Nullable Integer base,
      @Nullable String note)
      throws IOException {
    UUID teamId = instances.get(actor, id).teamId();
    teams.require(actor, teamId, Role.EDITOR);
    InstanceFiles.Reading reading =
        InstanceFiles.read(filename, InstanceFiles.bytes(in), mappings.get(actor, teamId));
    return uploaded(
        revisions.save(
            actor,
            id,
            reading.instance(),
            base,
            false,
            note == null || note.isBlank() ? uploadNote(filename) : note,
            reading.notes()),
        reading);
  }

  private static String uploadNote(String filename) {
    return "Uploaded " + Words.printable(filename, 200);
  }

  private static Uploaded uploaded(Instances.InstanceInfo info, InstanceFiles.Reading reading) {
    return new Uploaded(
        info.id(),
        info.name(),
        info.revision(),
        info.summary(),
        Stream.concat(
                reading.notes().stream(), Warnings.of(new Network(reading.instance())).stream())
            .toList());
  }

  /**
   * Changes the figures that a table names, as the next revision, all or none.
   *
   * @param base the revision that the changes were checked against; null for the latest
   */
  public Uploaded update(
      Actor actor,
      UUID id,
      String filename,
      InputStream in,
      @Nullable Integer base,
      @Nullable String note)
      throws IOException {
    Instances.InstanceInfo info = instances.get(actor, id);
    teams.require(actor, info.teamId(), Role.EDITOR);
    int from = requireNonNullElse(base, info.revision());
    InstanceFiles.Reading reading =
        InstanceFiles.update(
            instances.network(actor, id, from),
            InstanceFiles.bytes(in),
            mappings.get(actor, info.teamId()));
    // The first file's remarks still hold. The last update's would pile up day after day.
    List<Fault> remarks =
        Stream.concat(
                revisions.remarks(actor, id, from).stream()
                    .filter(remark -> !remark.place().startsWith(UPDATE)),
                reading.notes().stream()
                    .map(
                        remark ->
                            new Fault(
                                UPDATE + (remark.place().isEmpty() ? "" : ", " + remark.place()),
                                remark.message())))
            .toList();
    return uploaded(
        revisions.save(
            actor,
            id,
            reading.instance(),
            from,
            false,
            note == null || note.isBlank()
                ? "Updated from " + Words.printable(filename, 200)
                : note,
            remarks),
        reading);
  }
}
