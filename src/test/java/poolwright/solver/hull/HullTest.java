package poolwright.solver.hull;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import poolwright.Answers;
import poolwright.CompanyJobs;
import poolwright.Networks;
import poolwright.OuterChecker;
import poolwright.RandomNetworks;
import poolwright.RandomRules;
import poolwright.RandomTerms;
import poolwright.Rewriting;
import poolwright.Seeds;
import poolwright.formats.InstanceJson;
import poolwright.formats.Json;
import poolwright.lp.Deadline;
import poolwright.model.Field;
import poolwright.model.Figure;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Range;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.network.Network;
import poolwright.solver.search.Scheduler;
import poolwright.solver.search.Search;
import poolwright.solver.solve.Solving;

class HullTest {
  @TempDir Path folder;

  private static Instance random(int seed) {
    Random random = new Random(seed);
    RandomNetworks.Feature[] features =
        Stream.of(RandomNetworks.Feature.values())
            .filter(
                feature ->
                    feature != RandomNetworks.Feature.POOL_TO_POOL
                        && feature != RandomNetworks.Feature.OPEN_ENDED)
            .filter(any -> random.nextInt(4) > 0)
            .toArray(RandomNetworks.Feature[]::new);
    return new RandomNetworks(seed, features)
        .build(3 + seed % 3, 1 + seed % 2, 2 + seed % 4, 1 + seed % 2);
  }

  /** The hull's bound after its root and so many nodes. It knows no plan, so it prunes nothing. */
  private static double bound(Instance instance, int nodes) {
    Search search =
        Solving.search(
            instance,
            Options.of(Method.AUTO).withThreads(1).withTimeLimit(600),
            null,
            Deadline.never());
    try (Scheduler scheduler = new Scheduler(search, search.deadline())) {
      Scheduler.Entry root = new HullBound(search, new Layout(search.network)).addTo(scheduler);
      scheduler.run(search.deadline().orWhen(root::isDone));
      IntStream.range(0, nodes).forEach(any -> scheduler.step(search.deadline()));
    }
    return search.bound() * search.network.moneyUnit;
  }

  /** The exit code of the checker in Python. */
  private int check(Instance instance, Object certificate) throws Exception {
    Files.writeString(folder.resolve("instance.json"), InstanceJson.write(instance));
    Files.writeString(folder.resolve("certificate.json"), Json.write(certificate));
    return new ProcessBuilder(
            "python3",
            "-B",
            OuterChecker.FOLDER + "/check_certificate.py",
            folder.resolve("instance.json").toString(),
            folder.resolve("certificate.json").toString())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("said").toFile())
        .start()
        .waitFor();
  }

  @Test
  void noBoundIsBelowTheOptimumOfARandomNetwork() {
    int tight = 0;
    int plain = 0;
    for (int seed = 0; seed < Seeds.of(150); seed++) {
      Instance instance = random(seed);
      double best = Answers.value(Answers.solve(instance, Method.GLOBAL));
      double bound = bound(instance, 12);

      assertThat(bound)
          .as("seed %d", seed)
          .isGreaterThanOrEqualTo(best - 1e-6 * (1 + Math.abs(best)));
      if (best > 0
          && instance.arcs().stream()
              .allMatch(arc -> arc.fixedCost() == 0 && arc.share().equals(Range.ANY_SHARE))) {
        plain++;
        tight += bound < 1.01 * best ? 1 : 0;
      }
    }
    assertThat(tight).isPositive().isGreaterThanOrEqualTo(plain * 8 / 10);
  }

  @Test
  void neitherRulesThatItLeavesOutNorOddUnitsPutItBelowAPlan() {
    int tried = 0;
    for (int seed = 0; seed < Seeds.of(250); seed++) {
      Instance instance =
          switch (seed % 3) {
            case 0 -> RandomRules.plant(seed);
            case 1 -> RandomTerms.any(seed);
            default -> Rewriting.of(random(seed), seed).instance();
          };
      Network network = new Network(instance);
      if (HullBound.layout(network).isPresent()) {
        Double profit =
            Answers.solve(instance, Options.of(Method.LOCAL).withThreads(1).withTimeLimit(0.1))
                .profit();
        if (profit != null) {
          tried++;
          assertThat(bound(instance, 2))
              .as("seed %d", seed)
              .isGreaterThanOrEqualTo(profit - 1e-5 * Math.abs(profit));
        }
      }
    }
    assertThat(tried).isGreaterThan(Seeds.of(250) / 20);
  }

  /** Its PQ relaxation earns 840.27 and its best plan 549.80. */
  @Test
  void theRootIsFarTighterThanThePqRelaxationAndBranchingClosesTheRest() {
    Instance adhya = Networks.instance("Adhya1");

    assertThat(bound(adhya, 0)).isBetween(549.80, 700.0);
    assertThat(bound(adhya, 200)).isBetween(549.80, 560.0);
  }

  @Test
  void theCheckerAcceptsEachCertificateAndNothingLower() throws Exception {
    for (int seed = 0; seed < Seeds.of(40); seed++) {
      Instance instance = random(seed);
      Certificate certificate = Certificate.of(instance, Deadline.after(600)).orElseThrow();
      ObjectNode lowered = Json.MAPPER.valueToTree(certificate);
      lowered.put("bound", certificate.bound() - 1e-3 * (1 + Math.abs(certificate.bound())));

      assertThat(check(instance, certificate))
          .as("seed %d: %s", seed, Files.readString(folder.resolve("said")))
          .isZero();
      assertThat(check(instance, lowered)).as("seed %d", seed).isOne();
    }
  }

  @Test
  void aChangedCertificateOrInstanceIsRejected() throws Exception {
    Instance adhya = Networks.instance("Adhya1");
    Certificate certificate = Certificate.of(adhya, Deadline.after(600)).orElseThrow();
    List<Consumer<ObjectNode>> changes =
        List.of(
            all -> all.withArray("outlets").remove(0),
            all ->
                all.withArray("outlets")
                    .forEach(outlet -> ((ObjectNode) outlet).putObject("recipe")),
            all ->
                all.withArray("outlets")
                    .forEach(
                        outlet ->
                            outlet
                                .withArray("points")
                                .forEach(point -> ((ObjectNode) point).remove("qualityMax"))),
            all ->
                ((ObjectNode) all.at("/outlets/0")).putArray("points").addObject().put("flow", 0),
            all ->
                ((ObjectNode) all.at("/outlets/0/points/0"))
                    .putObject("qualityMax")
                    .put(adhya.qualities().get(0), -1),
            all -> all.withArray("supplies").addObject().put("from", "Nowhere").put("price", 1));
    assertThat(check(adhya, certificate)).isZero();

    for (Consumer<ObjectNode> change : changes) {
      ObjectNode changed = Json.MAPPER.valueToTree(certificate);
      change.accept(changed);
      assertThat(check(adhya, changed)).isOne();
      assertThat(Files.readString(folder.resolve("said"))).contains("rejected: ");
    }
    Item product = adhya.products().get(1);
    assertThat(
            check(
                Answers.changed(adhya, product.id(), "", Field.PRICE, product.price() + 5),
                certificate))
        .isOne();
  }

  @Test
  void aNetworkThatCannotHaveACertificateIsToldWhy() {
    Instance open = Networks.instance("Haverly1");
    open =
        Figure.drop(
            open,
            Figure.given(open).keySet().stream()
                .filter(figure -> figure.slot().field() == Field.MAX)
                .toList());

    assertThat(Certificate.obstacle(Networks.instance("Haverly1"))).isEmpty();
    assertThat(Certificate.obstacle(open).orElseThrow()).contains("no maximum");
    assertThat(Certificate.obstacle(CompanyJobs.silos(3, 1)).orElseThrow()).contains("periods");
    assertThat(Certificate.obstacle(CompanyJobs.feed(2, 0, 0.02, 1)).orElseThrow())
        .contains("if used");
  }

  @Test
  void aBranchThatHoldsNoRecipeStillHasItsBoundFall() {
    Layout layout = new Layout(new Network(Networks.instance("Haverly1")));
    HullLp lp =
        new HullLp(
            layout,
            List.of(
                Split.across(0, new double[] {0.3, 0.7}, new double[] {1, 0}).get(0),
                Split.across(0, new double[] {0.4, 0.6}, new double[] {1, 0}).get(1)));
    lp.begin();
    lp.run(300, Deadline.never());

    assertThat(lp.price(1e-6, Deadline.never(), (outlet, pricing) -> {})).isNegative();
  }
}
