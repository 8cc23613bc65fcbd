package poolwright.server.batches;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Json;
import poolwright.model.Instance;
import poolwright.present.OutputTable;
import poolwright.server.batches.OutsidePlan.OutsideResult;
import poolwright.server.batches.price.RulePrice;
import poolwright.server.instances.Revision;
import poolwright.server.runs.Run;
import poolwright.server.runs.RunInfo;
import poolwright.solver.Options;
import poolwright.solver.Status;
import poolwright.solver.Technique;

/**
 * Every run of a batch as a row, with all that is needed to repeat it. A claim has columns of its
 * own, so it cannot pass for a proof.
 */
final class RunRows {
  private static final List<String> HEADINGS =
      List.of(
          "instance",
          "revision",
          "method",
          "state",
          "status",
          "profit",
          "bound",
          "reference",
          "reference proved",
          "shortfall",
          "seconds",
          "concluded",
          "active arcs",
          "share of best",
          "least price of rule",
          "most price of rule",
          "label",
          "version",
          "time limit",
          "gap",
          "seed",
          "threads",
          "engine",
          "strengthen",
          "cuts",
          "start plan",
          "steady",
          "nodes",
          "sources",
          "pools",
          "products",
          "arcs",
          "qualities",
          "periods",
          "claimed",
          "claimed seconds",
          "claimed bound",
          "best plan",
          "further",
          "instance id",
          "run id",
          "without",
          "start from");

  private final Map<String, Object> cells = new HashMap<>();

  private RunRows() {}

  static OutputTable of(Batch batch) {
    Batch.deferWrites();
    BatchResults results = BatchResults.of(batch);
    Map<UUID, Long> nodes = batch.nodes();
    Map<UUID, String> starts = batch.starts();
    Map<UUID, List<Run>> further =
        batch.runs().stream()
            .filter(run -> run.followUp)
            .collect(Collectors.groupingBy(run -> run.instance.id));
    OutputTable table = new OutputTable("Results", HEADINGS);
    for (List<Standing> own :
        BatchResults.grouped(results.standings(), standing -> standing.run().instanceId())) {
      Standing any = own.get(0);
      Instance network = Revision.of(any.run().instanceId(), any.run().revision()).network();
      List<Standing> all =
          Stream.concat(
                  own.stream(),
                  further.getOrDefault(any.run().instanceId(), List.of()).stream().map(any::beside))
              .toList();
      for (int i = 0; i < all.size(); i++) {
        Standing standing = all.get(i);
        new RunRows()
            .instance(any, network)
            .run(standing)
            .set("further", i >= own.size())
            .set("nodes", nodes.get(standing.run().id()))
            .set("start plan", starts.containsKey(standing.run().id()))
            .set("start from", starts.get(standing.run().id()))
            .addTo(table);
      }
      results.outside().stream()
          .filter(result -> result.instanceId().equals(any.run().instanceId()))
          .forEach(
              result -> new RunRows().instance(any, network).outside(result, any).addTo(table));
    }
    return table;
  }

  private RunRows instance(Standing any, Instance network) {
    return set("instance", any.run().instanceName())
        .set("instance id", any.run().instanceId())
        .set("revision", any.run().revision())
        .set("reference", any.reference())
        .set("reference proved", any.referenceProved())
        .set("best plan", any.best())
        .set("further", false)
        .set("sources", network.sources().size())
        .set("pools", network.pools().size())
        .set("products", network.products().size())
        .set("arcs", network.arcs().size())
        .set("qualities", network.qualities().size())
        .set("periods", network.horizon().size());
  }

  private RunRows run(Standing standing) {
    RunInfo run = standing.run();
    Options options = run.options();
    Optional.ofNullable(standing.price())
        .map(RulePrice::share)
        .ifPresent(
            price ->
                set("least price of rule", price.least()).set("most price of rule", price.most()));
    return set("run id", run.id())
        .set("method", run.method().id())
        .set("label", run.label())
        .set("state", run.state().id())
        .set("status", run.status() == null ? null : run.status().id())
        .set("profit", run.profit())
        .set("bound", run.bound())
        .set("shortfall", standing.shortfall())
        .set("seconds", run.seconds())
        .set("concluded", standing.concluded())
        .set("active arcs", run.activeArcs())
        .set("share of best", standing.shareOfBest())
        .set("version", run.productVersion())
        .set("time limit", options.timeLimit())
        .set("gap", options.gap())
        .set("seed", options.seed())
        .set("threads", run.startedAt() == null ? null : options.threads())
        .set("engine", options.engine().id())
        .set("strengthen", options.strengthen())
        .set("cuts", options.cuts())
        .set("without", String.join(",", Technique.ids(options.without())))
        .set("steady", run.steady() == null ? null : Json.write(run.steady()))
        .set("claimed", false);
  }

  private RunRows outside(OutsideResult result, Standing any) {
    return set("label", result.label())
        .set("state", "ran elsewhere")
        .set("status", (result.profit() == null ? Status.NO_PLAN : Status.FEASIBLE).id())
        .set("profit", result.profit())
        .set("shortfall", Standing.shortfall(any.reference(), result.profit()))
        .set("concluded", false)
        .set("active arcs", result.activeArcs())
        .set("share of best", Standing.share(result.profit(), any.best()))
        .set("claimed", true)
        .set("claimed seconds", result.claimedSeconds())
        .set("claimed bound", result.claimedBound());
  }

  private RunRows set(String heading, @Nullable Object value) {
    cells.put(heading, requireNonNullElse(value, ""));
    return this;
  }

  private void addTo(OutputTable table) {
    table.row(HEADINGS.stream().map(cells::get).toArray());
  }
}
