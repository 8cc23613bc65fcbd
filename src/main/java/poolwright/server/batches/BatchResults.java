package poolwright.server.batches;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.insight.study.Profiles;
import poolwright.model.Objective;
import poolwright.model.text.Words;
import poolwright.server.batches.OutsidePlan.OutsideResult;
import poolwright.server.batches.price.Evidence;
import poolwright.server.batches.price.Optimum;
import poolwright.server.instances.StoredInstance;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunInfo;
import poolwright.server.runs.RunState;
import poolwright.solver.solve.Classifier;

/**
 * A batch's results so far. Only a comparison on one instance has a conclusion, and methods that
 * were left out.
 *
 * @param standings one for each run
 * @param outside the results of methods that ran elsewhere
 * @param medians one for each instance and method
 * @param narrowingRuns how many runs solving longer would take; none if every price is proved
 * @param remarks what the finding rests on, and what it leaves out
 */
public record BatchResults(
    @JsonUnwrapped Batches.BatchInfo info,
    @Nullable String finding,
    @Nullable String conclusion,
    List<Contender> methods,
    List<Standing> standings,
    List<OutsideResult> outside,
    List<Tally> medians,
    List<Classifier.Fit> leftOut,
    List<Profiles.Curve> timeProfile,
    List<Profiles.Curve> qualityProfile,
    List<RuleSummary> rules,
    int narrowingRuns,
    List<String> remarks) {

  static BatchResults of(Batch batch) {
    // The counts come first, so that a batch never looks ended while its standings are not.
    Batches.BatchInfo info = Batches.BatchInfo.of(batch);
    Map<UUID, List<Evidence>> evidence = batch.evidence();
    List<OutsidePlan> brought = OutsidePlan.of(batch.id);
    List<Standing> standings = new ArrayList<>();
    List<OutsideResult> outside = new ArrayList<>();
    List<String> resting = new ArrayList<>();
    List<String> outdated = new ArrayList<>();
    int narrowing = 0;
    for (List<Run> runs : batch.cells().values()) {
      StoredInstance instance = runs.get(0).instance;
      List<Evidence> known = evidence.getOrDefault(instance.id, List.of());
      List<OutsidePlan> plans =
          brought.stream().filter(plan -> plan.instanceId.equals(instance.id)).toList();
      Optimum optimum =
          Optimum.of(known)
              .withPlan(
                  plans.stream()
                      .flatMap(plan -> Stream.ofNullable(plan.profit))
                      .reduce(Double.NEGATIVE_INFINITY, Math::max));
      Objective aim =
          runs.stream()
              .filter(run -> run.status != null)
              .map(Run::aim)
              .findFirst()
              .orElse(Objective.PROFIT);
      runs.forEach(
          run ->
              standings.add(
                  Standing.of(RunInfo.summary(run), Standing.isProof(run), aim, known, optimum)));
      plans.forEach(plan -> outside.add(plan.beside(optimum)));
      if (runs.get(0).revision < instance.revision) {
        outdated.add("revision " + runs.get(0).revision + " of " + instance.name);
      }
      int open = Narrowing.methods(runs, known).size();
      if (!instance.archived) {
        narrowing += open;
      } else if (open > 0) {
        resting.add(instance.name);
      }
    }
    List<Contender> methods =
        Stream.concat(
                grouped(standings.stream().map(Standing::run).toList(), RunInfo::label).stream()
                    .map(Contender::of),
                outside.stream()
                    .map(OutsideResult::label)
                    .distinct()
                    .sorted(String.CASE_INSENSITIVE_ORDER)
                    .map(Contender::outside))
            .toList();
    List<Tally> medians =
        Stream.concat(
                grouped(
                        standings,
                        standing -> List.of(standing.run().instanceId(), standing.run().label()))
                    .stream()
                    .map(Tally::of),
                grouped(outside, result -> List.of(result.instanceId(), result.label())).stream()
                    .map(Tally::ofOutside))
            .toList();
    List<RuleSummary> rules = RuleSummary.of(standings);
    List<Profiles.Trial> trials = trials(standings, methods, medians);
    Optional<String> finding = Finding.of(standings, medians, rules);
    List<String> remarks = new ArrayList<>();
    if (batch.instanceId == null && finding.isPresent() && !rules.isEmpty()) {
      remarks.addAll(new Averaging(standings).remarks());
      Finding.leader(standings, medians).ifPresent(remarks::add);
    }
    remarks.add(Setting.of(batch.runs()));
    remarks.addAll(Setting.ofOutside(outside));
    if (!outdated.isEmpty()) {
      remarks.add(
          "This comparison solved " + Words.list(outdated, 5) + ", which is no longer the latest.");
    }
    if (!resting.isEmpty()) {
      remarks.add("Solve longer passes over what is archived: " + Words.list(resting, 3) + ".");
    }
    List<String> elsewhere =
        methods.stream().filter(Contender::ranElsewhere).map(Contender::heading).toList();
    return new BatchResults(
        info,
        finding.orElse(null),
        batch.instanceId == null ? null : Conclusion.of(standings),
        methods,
        standings,
        outside,
        medians,
        List.of(Json.read(batch.leftOut, Classifier.Fit[].class)),
        Profiles.time(
            trials.stream().filter(trial -> !elsewhere.contains(trial.method())).toList()),
        Profiles.quality(trials),
        rules,
        narrowing,
        remarks);
  }

  /** Groups that keep the order of their first members. */
  static <T> Collection<List<T>> grouped(List<T> items, Function<T, ?> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /**
   * The profiles compare medians, on the instances where every method had its time and some has a
   * plan. A time counts if most seeds ended in a proof.
   */
  private static List<Profiles.Trial> trials(
      List<Standing> standings, List<Contender> methods, List<Tally> medians) {
    Map<UUID, Double> best = new HashMap<>();
    for (List<Standing> own : grouped(standings, standing -> standing.run().instanceId())) {
      Double profit = own.get(0).best();
      if (profit != null
          && own.stream()
              .map(standing -> standing.run().state())
              .noneMatch(state -> state.isActive() || state == RunState.CANCELLED)) {
        best.put(own.get(0).run().instanceId(), profit);
      }
    }
    return methods.stream()
        .flatMap(
            method ->
                medians.stream()
                    .filter(
                        tally ->
                            tally.label().equals(method.label())
                                && best.containsKey(tally.instanceId()))
                    .map(
                        tally ->
                            new Profiles.Trial(
                                tally.instanceId(),
                                method.heading(),
                                tally.profit().median(),
                                2 * tally.concluded() > tally.runs()
                                    ? tally.seconds().median()
                                    : null,
                                requireNonNull(best.get(tally.instanceId())))))
        .toList();
  }

  /** The finding and the conclusion, as far as there are any. */
  public List<String> sentences() {
    return Stream.concat(Stream.ofNullable(finding), Stream.ofNullable(conclusion)).toList();
  }

  /** For a batch of one instance: the median profit of each method that has one, by its heading. */
  public Map<String, Double> profits() {
    Map<String, Double> profits = new LinkedHashMap<>();
    methods.forEach(
        method ->
            medians.stream()
                .filter(tally -> tally.label().equals(method.label()))
                .flatMap(tally -> Stream.ofNullable(tally.profit().median()))
                .forEach(profit -> profits.put(method.heading(), profit)));
    return profits;
  }

  /** The longest of the runs that were first asked for. */
  public double timeLimit() {
    return standings.stream()
        .mapToDouble(standing -> standing.run().options().timeLimit())
        .max()
        .orElse(0);
  }
}
