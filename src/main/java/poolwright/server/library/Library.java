package poolwright.server.library;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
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
import poolwright.formats.Json;
import poolwright.formats.MaterialList;
import poolwright.insight.change.Differences;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Lineage;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.Units;
import poolwright.model.fault.Fault;
import poolwright.model.fault.Faults;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.server.instances.Mappings;
import poolwright.server.instances.Revisions;
import poolwright.server.instances.StoredInstance;
import poolwright.server.instances.Submission;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.AuditEntry;
import poolwright.server.teams.Role;
import poolwright.server.web.Paged;
import poolwright.sheets.blocks.BlockReader;
import poolwright.sheets.cells.CellText;

/** A team's materials, and the price lists that change them. */
@Singleton
@Transactional
public class Library {
  private static final int MOST = 5000;

  /**
   * A material as it stands.
   *
   * @param instances how many have a source that follows it
   */
  public record MaterialInfo(
      UUID id, String name, @JsonUnwrapped Analysis analysis, long instances, Instant updatedAt) {}

  public record VersionInfo(
      @JsonUnwrapped Analysis analysis, String note, String author, Instant createdAt) {}

  /**
   * An instance that a price list changes.
   *
   * @param revision the one that the list gives it, or would
   */
  public record Reached(
      UUID id, String name, int revision, boolean solved, List<Differences.InputChange> changes) {}

  /**
   * What a price list does.
   *
   * @param leaps those of the warnings that are about a figure which changes tenfold
   */
  public record Effect(
      List<String> added,
      List<Differences.InputChange> changes,
      List<Reached> instances,
      List<Fault> warnings,
      List<Fault> leaps) {}

  private final Revisions revisions;
  private final Mappings mappings;

  Library(Revisions revisions, Mappings mappings) {
    this.revisions = revisions;
    this.mappings = mappings;
  }

  static void requireRoom(int materials) {
    SizeLimits.atMost(materials, MOST, "materials in a library");
  }

  /** By name. */
  public List<MaterialInfo> list(Actor actor, UUID teamId) {
    Access.require(actor, teamId, Role.VIEWER);
    Map<Object, Long> followed = new HashMap<>();
    Panache.getEntityManager()
        .createQuery(
            "select m.id, count(distinct f.instanceId) from Follower f join Material m on m.id = f.materialId where m.teamId = ?1 group by m.id",
            Object[].class)
        .setParameter(1, teamId)
        .getResultList()
        .forEach(row -> followed.put(row[0], (Long) row[1]));
    return Material.ofTeam(teamId).stream()
        .map(
            material ->
                new MaterialInfo(
                    material.id,
                    material.name,
                    material.read(),
                    followed.getOrDefault(material.id, 0L),
                    material.updatedAt))
        .toList();
  }

  /** Newest first. */
  public Paged<VersionInfo> history(
      Actor actor, UUID id, @Nullable String cursor, @Nullable Integer limit) {
    Material.require(actor, id, Role.VIEWER);
    return Paged.newestFirst(
        MaterialVersion.class,
        "materialId = ?1",
        id,
        cursor,
        limit,
        version ->
            new VersionInfo(
                Json.read(version.analysis, Analysis.class),
                version.note,
                version.author,
                version.createdAt));
  }

  /** The sources that followed it keep the figures that they have. */
  public void delete(Actor actor, UUID id) {
    Material material = Material.require(actor, id, Role.EDITOR);
    Material.lockLibrary(material.teamId);
    AuditEntry.write(material.teamId, actor.accountId(), "material deleted", material.name);
    Material.deleteById(id);
  }

  /**
   * Reads a file against the materials that there are. The answers go beyond the team's mapping.
   */
  @Transactional(Transactional.TxType.NOT_SUPPORTED)
  public MaterialList read(Actor actor, UUID teamId, byte[] bytes, Map<String, String> answers) {
    return MaterialList.read(
        bytes, known(actor, teamId), mappings.get(actor, teamId).with(answers).answers());
  }

  /** The materials as sources, with the units of the qualities on which they all agree. */
  Instance known(Actor actor, UUID teamId) {
    Access.require(actor, teamId, Role.EDITOR);
    Map<String, String> units = new LinkedHashMap<>();
    List<Item> sources = new ArrayList<>();
    // Otherwise the list of one site would set the costs of all that follow.
    String followed =
        StoredInstance.<StoredInstance>list(
                "teamId = ?1 and id in (select f.instanceId from Follower f)", teamId)
            .stream()
            .map(StoredInstance::network)
            .filter(Instance::hasLineage)
            .flatMap(network -> new Lineage(network).sites().stream())
            .findFirst()
            .orElse("");
    for (Material material : Material.ofTeam(teamId)) {
      Analysis analysis = material.read();
      analysis
          .quality()
          .keySet()
          .forEach(
              quality ->
                  units.merge(
                      quality,
                      analysis.units().ofQuality(quality),
                      (one, other) -> one.equals(other) ? one : ""));
      Item source =
          new Item(Part.SOURCE, material.name, "", analysis.figures())
              .withNames(Field.CODES, analysis.codes());
      // One site is enough for a reader to know that a column of them matters.
      sources.add(
          source.withText(
              Field.SITE, analysis.siteCosts().keySet().stream().findFirst().orElse(followed)));
    }
    return Instance.of("", List.copyOf(units.keySet()), sources)
        .withUnits(new Units("", "", units));
  }

  /**
   * Changes the materials, and gives each instance whose figures then change one revision: all of
   * that, or with any fault none of it.
   *
   * @param lists a later one prevails
   * @param preview only says what would be done
   */
  public Effect apply(
      Actor actor, UUID teamId, List<MaterialList> lists, String filename, boolean preview) {
    Access.require(actor, teamId, Role.EDITOR);
    Material.lockLibrary(teamId);
    Faults faults = new Faults();
    List<Fault> warnings = new ArrayList<>();
    List<Fault> leaps = new ArrayList<>();
    Map<String, Material> materials =
        Material.ofTeam(teamId).stream()
            .collect(Collectors.toMap(material -> material.name, material -> material));
    Map<Material, Analysis> changed = new LinkedHashMap<>();
    for (MaterialList list : lists) {
      warnings.addAll(list.notes());
      change(teamId, list, materials, changed, faults, warnings);
      leaps.addAll(leaps(list, materials.values()));
    }
    warnings.addAll(leaps);
    List<String> added =
        changed.keySet().stream()
            .map(material -> material.name)
            .filter(name -> !materials.containsKey(name))
            .toList();
    requireRoom(materials.size() + added.size());
    List<Differences.InputChange> changes = new ArrayList<>();
    changed.forEach(
        (material, analysis) -> changes.addAll(analysis.since(material.read(), material.name)));

    // A follower may have fallen behind a figure that the list only repeats.
    Map<UUID, Analysis> listed = new HashMap<>();
    Function<String, Optional<Material>> named = Material.byName(materials.values());
    lists.stream()
        .flatMap(list -> list.materials().stream())
        .forEach(
            given ->
                named
                    .apply(given.name())
                    .ifPresent(
                        material ->
                            listed.put(
                                material.id, changed.getOrDefault(material, material.read()))));
    Map<Reached, Instance> reached = reach(listed, faults, warnings);
    faults.throwIfAny();
    if (!preview) {
      String note = Words.printable(filename, SizeLimits.NAME_LENGTH);
      changed.forEach((material, analysis) -> material.become(analysis, "From " + note, actor));
      AuditEntry.write(
          teamId,
          actor.accountId(),
          "library updated",
          note
              + ": "
              + Words.count(changed.size(), "material")
              + ", "
              + Words.count(reached.size(), "network"));
      reached.forEach(
          (instance, network) -> {
            revisions.save(
                actor,
                instance.id,
                Submission.of(instance.revision - 1, network, "From the library: " + note)
                    .stillFollowing());
            // Each save would otherwise look through all that the earlier ones have loaded.
            Panache.flush();
            Panache.getEntityManager().clear();
          });
    }
    return new Effect(
        added,
        changes,
        List.copyOf(reached.keySet()),
        warnings.stream().distinct().limit(Faults.MOST).toList(),
        leaps.stream().limit(Faults.MOST).toList());
  }

  /** The figures that a list would change tenfold. */
  private static List<Fault> leaps(MaterialList list, Collection<Material> materials) {
    Function<String, Optional<Material>> named = Material.byName(materials);
    List<Fault> leaps = new ArrayList<>();
    for (BlockReader.Given given : list.materials()) {
      Analysis before = named.apply(given.name()).map(Material::read).orElse(Analysis.NONE);
      Map<Slot, Double> now = after(before, given, list, new Faults()).at(given.site()).figures();
      before
          .at(given.site())
          .figures()
          .forEach(
              (slot, old) ->
                  BlockReader.leap(
                          Figure.ofNode(given.name(), slot), old, now.getOrDefault(slot, old))
                      .ifPresent(remark -> leaps.add(Fault.of(given.place(), remark))));
    }
    return leaps;
  }

  private static Analysis after(
      Analysis before, BlockReader.Given given, MaterialList list, Faults faults) {
    Analysis after = before;
    for (Map.Entry<Slot, Double> figure : given.values().entrySet()) {
      try {
        after = after.with(given.site(), figure.getKey(), figure.getValue(), list.units());
      } catch (IllegalArgumentException e) {
        faults.add(
            given.place(),
            "the "
                + Figure.ofNode(given.name(), figure.getKey()).label()
                + " "
                + e.getMessage()
                + ", as the library has it");
      }
    }
    return after;
  }

  /** Adds what a list changes to what earlier ones have. */
  private static void change(
      UUID teamId,
      MaterialList list,
      Map<String, Material> materials,
      Map<Material, Analysis> changed,
      Faults faults,
      List<Fault> warnings) {
    Set<String> qualities =
        materials.values().stream()
            .flatMap(material -> material.read().quality().keySet().stream())
            .collect(Collectors.toSet());
    Set<List<String>> listed = new HashSet<>();
    Map<String, Material> added = new HashMap<>();
    checkSites(list, Material.byName(materials.values()), faults, warnings);
    Function<String, Optional<Material>> named =
        Material.byName(
            Stream.concat(materials.values().stream(), changed.keySet().stream()).toList());
    for (BlockReader.Given given : list.materials()) {
      Material material =
          named
              .apply(given.name())
              .orElseGet(
                  () ->
                      added.computeIfAbsent(
                          CellText.spelling(given.name()),
                          same -> Material.create(teamId, given.name())));
      Analysis before = changed.getOrDefault(material, material.read());
      Analysis after = after(before, given, list, faults);
      if (!materials.containsKey(material.name)) {
        Words.nearest(given.name(), materials.keySet())
            .ifPresent(
                other ->
                    warnings.add(
                        new Fault(
                            given.place(),
                            "'" + given.name() + "' is a new material, beside '" + other + "'")));
      }
      for (Slot slot : given.values().keySet()) {
        if (slot.field() == Field.QUALITY
            && !qualities.isEmpty()
            && !qualities.contains(slot.quality())) {
          warnings.add(
              new Fault(
                  "",
                  "'"
                      + slot.quality()
                      + "' is a new quality"
                      + Words.suggestion(slot.quality(), qualities)));
        }
      }
      if (!listed.add(List.of(CellText.spelling(given.name()), CellText.key(given.site())))) {
        faults.add(given.place(), "'" + given.name() + "' is listed twice");
      } else if (!after.equals(before)) {
        changed.put(material, after);
      }
    }
  }

  /** A material has a cost for each site, but one analysis. */
  private static void checkSites(
      MaterialList list,
      Function<String, Optional<Material>> named,
      Faults faults,
      List<Fault> warnings) {
    Set<String> sited =
        list.materials().stream()
            .filter(given -> !given.site().isEmpty())
            .map(BlockReader.Given::name)
            .collect(Collectors.toSet());
    Map<Figure, Double> levels = new HashMap<>();
    for (BlockReader.Given given : list.materials()) {
      given
          .values()
          .forEach(
              (slot, value) -> {
                Figure figure = Figure.ofNode(given.name(), slot);
                if (slot.field() == Field.QUALITY
                    && !value.equals(levels.computeIfAbsent(figure, same -> value))) {
                  faults.add(
                      given.place(),
                      "the "
                          + figure.label()
                          + " differs by site, but a material has one analysis. Give each site a material of its own");
                }
              });
      List<String> sites =
          named
              .apply(given.name())
              .filter(
                  any ->
                      !sited.contains(given.name())
                          && given.values().containsKey(Slot.of(Field.COST)))
              .map(material -> List.copyOf(material.read().siteCosts().keySet()))
              .orElse(List.of());
      if (!sites.isEmpty()) {
        warnings.add(
            new Fault(
                given.place(),
                "the cost of "
                    + given.name()
                    + " at "
                    + Words.list(sites, 4)
                    + " stays as it is, since this row names no site"));
      }
    }
  }

  /** The instances are all locked before any is saved, since a save also takes the team's quota. */
  private static Map<Reached, Instance> reach(
      Map<UUID, Analysis> analyses, Faults faults, List<Fault> warnings) {
    List<StoredInstance> instances =
        new ArrayList<>(
            StoredInstance.<StoredInstance>find(
                    "id in (select f.instanceId from Follower f where f.materialId in ?1) order by id",
                    analyses.keySet())
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .list());
    // Until an instance is locked, a save can set its figures free.
    Map<UUID, List<Follower>> followers =
        Follower.<Follower>list("materialId in ?1", analyses.keySet()).stream()
            .collect(Collectors.groupingBy(follower -> follower.instanceId));
    instances.sort(Comparator.comparing(instance -> instance.name));
    Map<Reached, Instance> reached = new LinkedHashMap<>();
    for (StoredInstance instance : instances) {
      if (instance.archived) {
        warnings.add(new Fault(instance.name, "it is archived, and keeps its figures"));
        continue;
      }
      Instance before = instance.network();
      Fitting fitting = new Fitting(before, faults);
      requireNonNull(followers.get(instance.id))
          .forEach(
              follower ->
                  fitting.take(follower, requireNonNull(analyses.get(follower.materialId))));
      warnings.addAll(fitting.warnings());
      if (!fitting.changed().isEmpty()) {
        Instance after = fitting.result();
        reached.put(
            new Reached(
                instance.id,
                instance.name,
                instance.revision + 1,
                instance.solveOnRevision,
                Differences.of(before, after)),
            after);
      }
    }
    return reached;
  }
}
