package poolwright.ui.batch;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import poolwright.batches.Standing;
import poolwright.network.Words;
import poolwright.runs.RunInfo;
import poolwright.solver.Method;
import poolwright.ui.Links;
import poolwright.ui.kit.PlainTable;
import poolwright.ui.kit.Ui;

/** A batch as instances by methods. */
final class BatchMatrix {
  private BatchMatrix() {}

  static Component of(List<Standing> standings) {
    List<Method> methods =
        standings.stream().map(standing -> standing.run().method()).distinct().toList();
    Map<UUID, List<Standing>> instances =
        standings.stream()
            .collect(
                Collectors.groupingBy(
                    standing -> standing.run().instanceId(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    PlainTable table =
        new PlainTable(
            "Instances by methods",
            Stream.concat(Stream.of("Instance"), methods.stream().map(Method::id)).toList());
    instances.forEach(
        (id, own) ->
            table.row(
                "",
                Stream.concat(
                        Stream.of(Ui.link(own.get(0).run().instanceName(), Links.instance(id))),
                        methods.stream()
                            .map(
                                method ->
                                    own.stream()
                                        .filter(standing -> standing.run().method() == method)
                                        .findFirst()
                                        .map(BatchMatrix::cell)
                                        .orElseGet(() -> new Span("–"))))
                    .toList()));
    return Ui.stack(
        table.framed(),
        Ui.hint(
            "Each cell opens its run. It has the plan as a share of the best one on that instance, the time, and what is proved."),
        new Details(
            "What each method does",
            Ui.bullets(methods.stream().map(method -> method.id() + ": " + method.summary()))));
  }

  private static Component cell(Standing standing) {
    RunInfo run = standing.run();
    Double share = standing.shareOfBest();
    Double seconds = run.seconds();
    Anchor cell =
        new Anchor(
            Links.run(run.id()),
            Ui.text("strong", share == null ? "" : Words.percent(share)),
            Ui.text("hint", seconds == null ? "" : Words.seconds(seconds)),
            BatchScreen.status(standing));
    cell.setClassName(Objects.equals(share, 1.0) ? "standing best" : "standing");
    return cell;
  }
}
