package poolwright.server.batches;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import poolwright.formats.InstanceFiles;
import poolwright.formats.Json;
import poolwright.formats.PlanFiles;
import poolwright.insight.explain.Sentences;
import poolwright.model.Flow;
import poolwright.model.Instance;
import poolwright.model.Objective;
import poolwright.model.Plan;
import poolwright.model.check.PlanChecker;
import poolwright.model.fault.Fault;
import poolwright.model.fault.Faults;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.fault.SizeLimits;
import poolwright.model.text.Words;
import poolwright.server.runs.Run;
import poolwright.server.teams.Actor;
import poolwright.server.teams.AuditEntry;
import poolwright.server.teams.Role;
import poolwright.server.web.Inputs;
import poolwright.server.web.Refusal;
import poolwright.server.web.Required;

/**
 * Lets a method that ran elsewhere join a batch. Each plan is checked against the revision that the
 * batch solved.
 */
@Singleton
@Transactional
public class OutsidePlans {
  private static final int MISSES_NAMED = 3;

  /**
   * One run of the method. Several for one instance are its repeats.
   *
   * @param instance its id, or its name
   * @param flows null if the run found no plan
   * @param bound on the profit, as in a result
   */
  public record Claim(
      @Required @Nullable String instance,
      @JsonProperty(required = true) @Nullable List<Flow> flows,
      @Nullable Double seconds,
      @Nullable Double bound) {}

  public record ResultsRequest(
      @Required @Nullable String label, @Required @Nullable List<Claim> results) {}

  /** How many results were stored under the label, and how many earlier ones they replaced. */
  public record Joined(String label, int stored, long replaced) {}

  /** A result that is yet to be read against its network. */
  private record Pending(
      String place,
      Function<Instance, Optional<Plan>> plan,
      @Nullable Double seconds,
      @Nullable Double bound) {}

  /** One upload, with a run that stands for each network of the batch. */
  private record Arrivals(List<Run> networks, Map<Run, List<Pending>> results, Faults faults) {
    Arrivals(Batch batch) {
      this(
          batch.cells().values().stream().map(runs -> runs.get(0)).toList(),
          new LinkedHashMap<>(),
          new Faults());
    }

    void add(String name, List<Run> found, Pending result) {
      if (found.size() == 1) {
        results.computeIfAbsent(found.get(0), run -> new ArrayList<>()).add(result);
      } else if (found.isEmpty()) {
        faults.add(
            result.place,
            "this comparison has no network '"
                + name
                + "'"
                + Words.suggestion(name, networks.stream().map(run -> run.instance.name).toList()));
      } else {
        faults.add(
            result.place,
            "several networks of this comparison are named '"
                + found.get(0).instance.name
                + "', so give the id of one as 'instance'");
      }
    }

    List<Run> named(String name) {
      return networks.stream()
          .filter(
              run ->
                  run.instance.id.toString().equalsIgnoreCase(name)
                      || run.instance.name.equals(name))
          .toList();
    }

    /** Those with the longest name that a file's name starts with, as in "sppA0 seed 2". */
    List<Run> starting(String name) {
      TreeMap<String, List<Run>> fitting =
          networks.stream()
              .filter(
                  run -> networks.size() == 1 || words(name).startsWith(words(run.instance.name)))
              .collect(
                  Collectors.groupingBy(
                      run -> words(run.instance.name), TreeMap::new, Collectors.toList()));
      return fitting.isEmpty() ? List.of() : fitting.lastEntry().getValue();
    }

    private static String words(String name) {
      return (" " + name + " ").toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", " ");
    }
  }

  /** Stores all or nothing. The results replace those that the label has on the same instances. */
  public Joined add(Actor actor, UUID batchId, ResultsRequest request) {
    Batch batch = Batch.require(actor, batchId, Role.EDITOR);
    String label = claimLabel(actor, batch, request.label);
    List<Claim> claims = Inputs.required(request.results, "list of results");
    Arrivals arrivals = new Arrivals(batch);
    for (int i = 0; i < claims.size(); i++) {
      Claim claim = Inputs.required(claims.get(i), "result at position " + i);
      String name = Inputs.required(claim.instance, "'instance' of results[" + i + "]");
      arrivals.add(
          name,
          arrivals.named(name),
          new Pending(
              "results[" + i + "]",
              network ->
                  Optional.ofNullable(claim.flows).map(flows -> PlanFiles.of(flows, network)),
              claim.seconds,
              claim.bound));
    }
    return store(actor, batch, label, arrivals);
  }

  /**
   * The same from results, tables of flows, or zips of them. A file has its network's name, unless
   * it names an 'instance' itself.
   */
  public Joined addFiles(Actor actor, UUID batchId, String given, Map<String, byte[]> files) {
    Batch batch = Batch.require(actor, batchId, Role.EDITOR);
    String label = claimLabel(actor, batch, given);
    Arrivals arrivals = new Arrivals(batch);
    files.forEach(
        (filename, bytes) ->
            InstanceFiles.members(
                filename, bytes, (name, content) -> read(arrivals, name, content.get())));
    return store(actor, batch, label, arrivals);
  }

  private static void read(Arrivals arrivals, String filename, byte[] bytes) {
    PlanFiles.Heading heading;
    try {
      heading = PlanFiles.heading(bytes);
    } catch (InvalidInstanceException e) {
      arrivals.faults.add(filename, e.faults().get(0).toString());
      return;
    }
    String name = requireNonNullElse(heading.instance(), InstanceFiles.baseName(filename));
    arrivals.add(
        name,
        heading.instance() == null ? arrivals.starting(name) : arrivals.named(name),
        new Pending(
            filename,
            network ->
                heading.planned()
                    ? Optional.of(PlanFiles.read(bytes, network, note -> {}))
                    : Optional.empty(),
            heading.seconds(),
            heading.bound()));
  }

  /**
   * A label is its first uploader's, so that nobody replaces a colleague's results by accident. It
   * returns the label as first spelt.
   */
  private static String claimLabel(Actor actor, Batch batch, @Nullable String given) {
    String label = Contender.label(given);
    batch.lock();
    if (batch.runs().stream().map(Run::column).anyMatch(label::equalsIgnoreCase)) {
      throw Refusal.conflict(
          "A method that ran here has the label '" + label + "'. Choose another.");
    }
    List<OutsidePlan> stored = OutsidePlan.of(batch.id);
    OutsidePlan earlier =
        stored.stream().filter(plan -> plan.label.equalsIgnoreCase(label)).findFirst().orElse(null);
    if (earlier == null
        && stored.stream().map(plan -> plan.label).distinct().count() >= Contender.MAX_COUNT) {
      throw Refusal.invalid(
          "A comparison can have at most " + Contender.MAX_COUNT + " methods that ran elsewhere.");
    }
    if (earlier != null && !earlier.authorId.equals(actor.accountId())) {
      throw Refusal.conflict(
          earlier.author
              + " uploaded the results labelled '"
              + earlier.label
              + "'. Choose another label, or remove those first.");
    }
    return earlier == null ? label : earlier.label;
  }

  private static Joined store(Actor actor, Batch batch, String label, Arrivals arrivals) {
    Batch.deferWrites();
    List<OutsidePlan> plans = new ArrayList<>();
    arrivals.results.forEach(
        (run, results) -> {
          if (results.size() > Batches.MAX_SEEDS) {
            throw Refusal.invalid(
                "A method can have at most "
                    + Batches.MAX_SEEDS
                    + " results on one network, and '"
                    + run.instance.name
                    + "' has more.");
          }
          Instance network = run.network();
          for (Pending result : results) {
            try {
              OutsidePlan plan = checked(result, network);
              plan.instanceId = run.instance.id;
              plans.add(plan);
            } catch (InvalidInstanceException e) {
              arrivals.faults.add(
                  result.place + ", on " + run.instance.name,
                  e.faults().stream()
                          .limit(MISSES_NAMED)
                          .map(Fault::toString)
                          .collect(Collectors.joining("; "))
                      + (e.faults().size() > MISSES_NAMED
                          ? "; and " + (e.faults().size() - MISSES_NAMED) + " more"
                          : ""));
            }
          }
        });
    arrivals.faults.throwIfAny();
    if (plans.isEmpty()) {
      throw Refusal.invalid("There are no results to add.");
    }
    long replaced =
        OutsidePlan.delete(
            "batchId = ?1 and label = ?2 and instanceId in ?3",
            batch.id,
            label,
            plans.stream().map(plan -> plan.instanceId).distinct().toList());
    for (OutsidePlan plan : plans) {
      plan.batchId = batch.id;
      plan.label = label;
      plan.author = actor.name();
      plan.authorId = actor.accountId();
      plan.persist();
    }
    AuditEntry.write(
        batch.teamId, actor.accountId(), "results added", label + ", to " + batch.title);
    return new Joined(label, plans.size(), replaced);
  }

  private static OutsidePlan checked(Pending result, Instance network) {
    if (result.seconds != null
        && !(result.seconds >= 0 && result.seconds <= SizeLimits.MAGNITUDE)) {
      throw new InvalidInstanceException("seconds", "a time cannot be " + result.seconds);
    }
    if (result.bound != null && !Double.isFinite(result.bound)) {
      throw new InvalidInstanceException("bound", "a bound must be finite, or else left out");
    }
    if (result.bound != null && result.bound > 0 && Objective.of(network).leastCost()) {
      throw new InvalidInstanceException(
          "bound",
          "a bound is on the profit, and this network sells nothing. If no plan costs under "
              + Words.exact(result.bound)
              + ", write "
              + Words.exact(-result.bound));
    }
    OutsidePlan stored = new OutsidePlan();
    stored.seconds = result.seconds;
    stored.bound = result.bound;
    result
        .plan
        .apply(network)
        .map(plan -> plan.only(flow -> flow.flow() > 0))
        .ifPresent(
            plan -> {
              PlanChecker.Audit audit = PlanChecker.audit(network, plan);
              if (!audit.misses().isEmpty()) {
                Sentences sentences = new Sentences(network);
                throw new InvalidInstanceException(
                    audit.misses().stream()
                        .map(miss -> new Fault("", sentences.of(miss)))
                        .toList());
              }
              stored.flows = Json.write(plan);
              stored.profit = audit.profit() + 0.0;
              stored.activeArcs = plan.flows().size();
            });
    return stored;
  }

  /**
   * Any editor may remove a label, with all its results. A report that was already shared keeps
   * them.
   */
  public void remove(Actor actor, UUID batchId, @Nullable String label) {
    Batch batch = Batch.require(actor, batchId, Role.EDITOR);
    String name = Inputs.name(label, "label");
    batch.lock();
    if (OutsidePlan.delete("batchId = ?1 and lower(label) = lower(?2)", batchId, name) == 0) {
      throw new Refusal(
          Refusal.NOT_FOUND, "No method that ran elsewhere has the label '" + name + "'.");
    }
    AuditEntry.write(
        batch.teamId, actor.accountId(), "results removed", name + ", from " + batch.title);
  }
}
