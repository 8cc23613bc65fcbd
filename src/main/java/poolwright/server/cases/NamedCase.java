package poolwright.server.cases;

import jakarta.persistence.Entity;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import poolwright.formats.Json;
import poolwright.insight.change.Variation;
import poolwright.model.Families;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.server.instances.StoredInstance;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.Role;
import poolwright.server.web.Sequenced;

/** A name and a list of changes, which follow their instance through later revisions. */
@Entity
public class NamedCase extends Sequenced {
  public UUID instanceId;
  public String name;

  /** A {@link Variation} as JSON. */
  public String variation;

  public String author;

  static List<NamedCase> of(UUID instanceId) {
    return list("instanceId = ?1 order by seq", instanceId);
  }

  static NamedCase require(Actor actor, UUID id, Role role) {
    NamedCase named = load(NamedCase.class, id, "case");
    Access.require(actor, named.instance().teamId, role, "case");
    return named;
  }

  StoredInstance instance() {
    return load(StoredInstance.class, instanceId, "case");
  }

  Variation read() {
    return Json.read(variation, Variation.class);
  }

  /** All that it changes in a network. */
  Variation in(Instance network) {
    return read().withTiers(network);
  }

  /** Why the case does not fit a network, if it does not. */
  Optional<String> fault(Instance network) {
    try {
      in(network).on(network);
      return Optional.empty();
    } catch (InvalidInstanceException e) {
      return Optional.of(
          "The case no longer fits the network: "
              + e.faults().stream()
                  .limit(3)
                  .map(fault -> why(fault, network))
                  .collect(Collectors.joining("; "))
                  .replaceFirst("(?<![?.])$", "."));
    }
  }

  private String why(Fault fault, Instance network) {
    Families items = new Families(network);
    List<Variation.Change> changes = read().changes();
    return IntStream.range(0, changes.size())
        .filter(i -> fault.place().equals(Variation.place(i)))
        .mapToObj(i -> changes.get(i).address().key())
        .map(
            key ->
                items.find(key) != null
                    ? fault.message()
                    : "it changes '" + key.label() + "', which has been removed")
        .findFirst()
        .orElseGet(fault::toString);
  }
}
