package poolwright.server.library;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.ItemKey;
import poolwright.model.Lineage;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.fault.Fault;
import poolwright.model.fault.Faults;
import poolwright.model.text.Words;
import poolwright.server.instances.Copied;
import poolwright.server.instances.Instances;
import poolwright.server.instances.Revised;
import poolwright.server.instances.Revision;
import poolwright.server.instances.Revisions;
import poolwright.server.instances.StoredInstance;
import poolwright.server.instances.Submission;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.AuditEntry;
import poolwright.server.teams.Role;
import poolwright.server.web.Refusal;
import poolwright.server.web.Stored;
import poolwright.sheets.cells.CellText;

/** Which of an instance's sources follow the team's materials. */
@Singleton
@Transactional
public class Followers {
  /**
   * A source that follows a material.
   *
   * @param fields the paths of the figures that it takes, such as {@code cost}
   * @param free those that have been set free
   * @param behind whether a figure that it takes now differs from the material's
   */
  public record Link(
      String source, String material, List<String> fields, List<String> free, boolean behind) {}

  public record Following(
      int revision,
      List<String> follow,
      List<Link> links,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Fault> warnings) {}

  /** A material in one network's names and units, by the paths of its figures. */
  public record Offer(String name, Map<String, Double> figures, Units units) {}

  private final Revisions revisions;

  Followers(Revisions revisions) {
    this.revisions = revisions;
  }

  private static StoredInstance editable(Actor actor, UUID instanceId) {
    Panache.flush();
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.EDITOR);
    Material.lockLibrary(instance.teamId);
    instance.lock();
    instance.requireActive();
    return instance;
  }

  /** The sources that the library has a material for. */
  public List<String> able(Actor actor, UUID instanceId) {
    StoredInstance instance = StoredInstance.require(actor, instanceId, Role.VIEWER);
    Instance network = instance.network();
    Function<String, Optional<Material>> material =
        Material.ofSource(Material.ofTeam(instance.teamId), new Lineage(network));
    return network.sources().stream()
        .map(Item::id)
        .filter(source -> material.apply(source).isPresent())
        .toList();
  }

  public Following get(Actor actor, UUID instanceId) {
    return following(StoredInstance.require(actor, instanceId, Role.VIEWER), List.of());
  }

  private static Following following(StoredInstance instance, List<Fault> warnings) {
    List<Follower> followers = Follower.of(instance.id);
    List<Link> links = new ArrayList<>();
    if (!followers.isEmpty()) {
      Map<UUID, Material> materials =
          Material.ofTeam(instance.teamId).stream()
              .collect(Collectors.toMap(material -> material.id, material -> material));
      Fitting fitting = new Fitting(instance.network(), new Faults());
      for (Follower follower :
          followers.stream()
              .filter(own -> fitting.has(own.source))
              .sorted(Comparator.comparing(own -> own.source))
              .toList()) {
        Material material = requireNonNull(materials.get(follower.materialId));
        Analysis analysis = material.read();
        int before = fitting.changed().size();
        fitting.take(follower, analysis);
        links.add(
            new Link(
                follower.source,
                material.name,
                fitting.shared(fitting.at(follower.source, analysis)).keySet().stream()
                    .filter(follower::follows)
                    .map(Slot::path)
                    .toList(),
                List.of(follower.free),
                fitting.changed().size() > before));
      }
    }
    return new Following(
        instance.revision, links.stream().map(Link::source).toList(), links, warnings);
  }

  /**
   * Makes exactly these sources follow, with all their figures: each the material that it has
   * followed, or else the one of its code or name. A family stands for its sources. A figure that
   * then changes makes a revision.
   */
  public Following follow(Actor actor, UUID instanceId, List<String> sources) {
    return follow(actor, editable(actor, instanceId), sources, false);
  }

  /**
   * Has some sources start to follow and others stop, and leaves the rest. Figures that have been
   * set free stay so, unless their source is named as anew.
   */
  public Following change(
      Actor actor, UUID instanceId, List<String> starting, Set<String> stopping, Set<String> anew) {
    StoredInstance instance = editable(actor, instanceId);
    List<Follower> followers = Follower.of(instanceId);
    followers.stream()
        .filter(follower -> anew.contains(follower.source))
        .forEach(follower -> follower.free = new String[0]);
    Set<String> sources =
        instance.network().sources().stream().map(Item::id).collect(Collectors.toSet());
    return follow(
        actor,
        instance,
        Stream.concat(
                followers.stream()
                    .map(follower -> follower.source)
                    .filter(source -> sources.contains(source) && !stopping.contains(source)),
                starting.stream())
            .distinct()
            .toList(),
        true);
  }

  private Following follow(
      Actor actor, StoredInstance instance, List<String> sources, boolean keepFree) {
    Instance network = instance.network();
    List<Material> materials = Material.ofTeam(instance.teamId);
    Map<String, Follower> old =
        Follower.of(instance.id).stream()
            .collect(Collectors.toMap(follower -> follower.source, follower -> follower));
    Lineage lineage = new Lineage(network);
    Function<String, Optional<Material>> named = Material.ofSource(materials, lineage);
    Follower.delete("instanceId", instance.id);
    Faults faults = new Faults();
    Fitting fitting = new Fitting(network, faults);
    Map<String, Integer> positions = new LinkedHashMap<>();
    for (String name : sources) {
      (lineage.kind(name) == Part.SOURCE ? lineage.members(name) : List.of(name))
          .forEach(source -> positions.putIfAbsent(source, sources.indexOf(name)));
    }
    for (String source : positions.keySet()) {
      Optional<Follower> was = Optional.ofNullable(old.get(source));
      Optional<Material> material =
          was.map(follower -> Stored.load(Material.class, follower.materialId, "material"))
              .or(() -> named.apply(source));
      String place = "follow[" + positions.get(source) + "]";
      if (!fitting.has(source)) {
        faults.add(
            place,
            "the network has no source '"
                + source
                + "'"
                + Words.suggestion(source, network.sources().stream().map(Item::id).toList()));
      } else if (material.isEmpty()) {
        faults.add(
            place,
            "the library has no material '"
                + source
                + "'"
                + Words.suggestion(source, materials.stream().map(own -> own.name).toList()));
      } else {
        Follower follower =
            Follower.create(
                instance.id,
                source,
                material.get().id,
                was.filter(any -> keepFree).map(own -> List.of(own.free)).orElse(List.of()));
        fitting.take(follower, measured(actor, material.get(), fitting, network));
      }
    }
    Instance changed = fitting.result();
    faults.throwIfAny();
    AuditEntry.write(
        instance.teamId,
        actor.accountId(),
        "library followed",
        instance.name + ": " + Words.count(sources.size(), "source"));
    if (!fitting.changed().isEmpty()) {
      revisions.save(
          actor,
          instance.id,
          Submission.of(instance.revision, changed, "Took the library's figures").stillFollowing());
    }
    List<Fault> warnings = new ArrayList<>(fitting.warnings());
    if (!sources.isEmpty() && !fitting.lacking().isEmpty()) {
      warnings.add(
          new Fault(
              "",
              "these materials have no "
                  + Words.list(fitting.lacking(), 6)
                  + " by that name, so those levels stay the network's own"));
    }
    return following(instance, warnings);
  }

  /**
   * A figure with no unit takes that of its first follower, so that later ones can be converted.
   */
  private static Analysis measured(
      Actor actor, Material material, Fitting fitting, Instance network) {
    Analysis before = material.read();
    Analysis after = before;
    for (Map.Entry<Slot, Slot> shared :
        fitting
            .shared(before.at(before.siteCosts().keySet().stream().findFirst().orElse("")))
            .entrySet()) {
      after = after.measuredIn(shared.getValue(), shared.getKey(), network.units());
    }
    if (!after.equals(before)) {
      material.become(after, "Took the units of " + network.name(), actor);
    }
    return after;
  }

  /** Makes materials of the sources that the library lacks, and has those follow them. */
  public Following addToLibrary(Actor actor, UUID instanceId) {
    StoredInstance instance = editable(actor, instanceId);
    Instance network = instance.network();
    List<Material> materials = new ArrayList<>(Material.ofTeam(instance.teamId));
    Set<String> followed =
        Follower.of(instanceId).stream()
            .map(follower -> follower.source)
            .collect(Collectors.toSet());
    int known = materials.size();
    Lineage lineage = new Lineage(network);
    Function<String, Optional<Material>> named = Material.ofSource(materials, lineage);
    Set<String> names = new HashSet<>();
    network.sources().stream()
        .filter(source -> !followed.contains(source.id()) && named.apply(source.id()).isEmpty())
        .collect(
            Collectors.groupingBy(
                source -> materialOf(source, lineage), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (name, sources) -> {
              if (names.add(CellText.spelling(name))) {
                Material material = Material.create(instance.teamId, name);
                material.become(
                    analysis(name, sources, network, lineage), "From " + instance.name, actor);
                materials.add(material);
                sources.forEach(
                    source -> Follower.create(instanceId, source.id(), material.id, List.of()));
              }
            });
    Library.requireRoom(materials.size());
    AuditEntry.write(
        instance.teamId,
        actor.accountId(),
        "library updated",
        "from " + instance.name + ": " + Words.count(materials.size() - known, "material"));
    return following(instance, List.of());
  }

  /** A material has one analysis, so a source with levels of its own is one by itself. */
  private static String materialOf(Item source, Lineage lineage) {
    return requireNonNull(lineage.stated(source.key())).uses(Field.QUALITY)
        ? source.id()
        : lineage.material(source.id());
  }

  private static Analysis analysis(
      String name, List<Item> sources, Instance network, Lineage lineage) {
    Analysis analysis = Analysis.NONE;
    for (String code : requireNonNull(lineage.stated(new ItemKey.Node(name))).names(Field.CODES)) {
      analysis = analysis.with("", new Slot(Field.CODES, code), 1, network.units());
    }
    for (Item source : sources) {
      for (Slot slot : Slot.of(Part.SOURCE, network.qualities())) {
        if ((slot.field() == Field.COST || slot.field() == Field.QUALITY)
            && !source.varies(slot)
            && !Double.isNaN(source.get(slot))) {
          analysis =
              analysis.with(
                  name.equals(source.id()) ? "" : lineage.site(source.id()),
                  slot,
                  source.get(slot),
                  network.units());
        }
      }
    }
    return analysis;
  }

  /**
   * Saves a revision that a planner has edited, together with the links if those have been changed.
   */
  public Instances.InstanceInfo save(
      Actor actor, UUID instanceId, Submission submission, @Nullable Relinking links) {
    editable(actor, instanceId);
    Instances.InstanceInfo saved = revisions.save(actor, instanceId, submission);
    if (links != null) {
      link(actor, instanceId, links);
    }
    return saved;
  }

  /** Makes the changes that an editor has made to an instance's links. */
  public void link(Actor actor, UUID instanceId, Relinking links) {
    StoredInstance instance = editable(actor, instanceId);
    Instance network = instance.network();
    Fitting fitting = new Fitting(network, new Faults());
    Function<String, Optional<Material>> materials =
        Material.byName(Material.ofTeam(instance.teamId));
    Map<String, Follower> stored =
        Follower.of(instanceId).stream()
            .collect(Collectors.toMap(follower -> follower.source, follower -> follower));
    Set<String> kept = links.after().stream().map(Link::source).collect(Collectors.toSet());
    List<Link> gone = links.before().stream().filter(link -> !kept.contains(link.source)).toList();
    List<Link> changed =
        links.after().stream().filter(link -> !links.before().contains(link)).toList();
    Follower.delete(
        "instanceId = ?1 and source in ?2",
        instanceId,
        Stream.concat(gone.stream(), changed.stream()).map(Link::source).toList());
    for (Link link : changed) {
      // A source that was renamed is gone under its old name.
      Optional<Link> was =
          Stream.concat(
                  links.before().stream().filter(old -> old.source.equals(link.source)),
                  gone.stream())
              .filter(old -> old.material.equals(link.material))
              .findFirst();
      Optional<Follower> now = was.map(old -> stored.get(old.source));
      Material material = materials.apply(link.material).orElse(null);
      if (material != null
          && fitting.has(link.source)
          && !link.fields.isEmpty()
          && was.isPresent() == now.isPresent()) {
        List<String> freedMeanwhile = now.map(follower -> List.of(follower.free)).orElse(List.of());
        Follower.create(
            instanceId,
            link.source,
            material.id,
            fitting
                .shared(fitting.at(link.source, measured(actor, material, fitting, network)))
                .keySet()
                .stream()
                .map(Slot::path)
                .filter(path -> !link.fields.contains(path) || freedMeanwhile.contains(path))
                .toList());
      }
    }
    AuditEntry.write(
        instance.teamId,
        actor.accountId(),
        "library followed",
        instance.name + ": " + Words.count(links.after().size(), "source"));
  }

  /** A followed figure that a revision changes to anything but the library's is set free. */
  void setFree(@Observes Revised event) {
    StoredInstance instance = event.instance();
    List<Follower> followers = event.setsFree() ? Follower.of(instance.id) : List.of();
    if (followers.isEmpty()) {
      return;
    }
    Fitting before =
        new Fitting(Revision.of(instance.id, instance.revision - 1).network(), new Faults());
    Fitting after = new Fitting(event.network(), new Faults());
    for (Follower follower : followers) {
      Analysis analysis = Stored.load(Material.class, follower.materialId, "material").read();
      follower.free =
          Stream.concat(
                  Stream.of(follower.free),
                  after.departures(follower, analysis, before).map(Slot::path))
              .toArray(String[]::new);
    }
  }

  /**
   * One of the team's materials as a network would take it. Its first source brings the qualities.
   */
  public Offer offer(Actor actor, UUID teamId, String name, Instance network) {
    Access.require(actor, teamId, Role.VIEWER);
    Material material =
        Material.byName(Material.ofTeam(teamId))
            .apply(name)
            .orElseThrow(() -> Refusal.notFound("material"));
    Analysis analysis = material.read();
    Units own = network.units();
    Instance target =
        network.qualities().isEmpty() && network.sources().isEmpty()
            ? Instance.of("", List.copyOf(analysis.quality().keySet()), List.of())
                .withUnits(
                    own.price().isEmpty()
                        ? analysis.units()
                        : new Units(own.flow(), own.money(), analysis.units().qualities()))
            : network;
    Faults faults = new Faults();
    Map<String, Double> figures = new LinkedHashMap<>();
    new Fitting(target, faults)
        .figures(material.name, analysis, slot -> true)
        .forEach((slot, value) -> figures.put(slot.path(), value));
    faults.throwIfAny();
    return new Offer(material.name, figures, target.units());
  }

  /** A copy of an instance follows what that follows. */
  void copy(@Observes Copied copied) {
    Follower.of(copied.original())
        .forEach(
            follower ->
                Follower.create(
                    copied.copy(), follower.source, follower.materialId, List.of(follower.free)));
  }
}
