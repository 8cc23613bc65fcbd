package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.RandomNetworks;
import poolwright.Seeds;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;
import poolwright.model.Part;
import poolwright.model.Slot;
import poolwright.model.Topology;
import poolwright.model.text.Words;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.cells.Area;

/** Random networks, scattered over sheets under headings that mean nothing, or only partly. */
class ScatteredTest {
  /** A network on sheets, with the mapping that says where it stands. */
  private static final class Scattered {
    final Sheets sheets = new Sheets();
    final List<Map<String, Object>> cells = new ArrayList<>();
    private final Random random;
    private final double nonsense;
    private final Map<String, Integer> nextRow = new HashMap<>();

    Scattered(Instance network, long seed, double nonsense) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      this.nonsense = nonsense;
      for (Part part : List.of(Part.SOURCE, Part.POOL, Part.PRODUCT)) {
        List<Item> items = network.items().stream().filter(item -> item.part() == part).toList();
        List<Slot> slots =
            new ArrayList<>(
                items.stream()
                    .flatMap(item -> item.values().keySet().stream())
                    .distinct()
                    .toList());
        Collections.shuffle(slots, random);
        int split =
            slots.size() > 2 && random.nextBoolean() ? 1 + random.nextInt(slots.size() - 1) : 0;
        Stream.of(slots.subList(0, split), slots.subList(split, slots.size()))
            .skip(split == 0 ? 1 : 0)
            .filter(any -> !items.isEmpty())
            .forEach(own -> table(part, items, own));
      }
      if (!network.pools().isEmpty()) {
        matrix(network);
      }
    }

    private String word(String sensible) {
      return random.nextDouble() < nonsense
          ? random
              .ints(6, 0, 8)
              .mapToObj(n -> "bdfgkpvz".substring(n, n + 1))
              .collect(Collectors.joining("u"))
          : sensible;
    }

    /** Writes rows somewhere, perhaps turned, and gives the range of any part of them. */
    private Function<int[], String> place(List<List<String>> rows) {
      boolean turned = random.nextInt(3) == 0;
      String sheet = "Tab " + (char) ('a' + random.nextInt(3));
      int top = nextRow.getOrDefault(sheet, 0) + random.nextInt(3);
      int left = random.nextInt(3);
      List<List<String>> written =
          turned
              ? IntStream.range(0, rows.get(0).size())
                  .mapToObj(c -> rows.stream().map(row -> row.get(c)).toList())
                  .toList()
              : rows;
      sheets.put(sheet, top, left, written);
      nextRow.put(sheet, top + written.size() + 1);
      return at ->
          (turned
                  ? new Area(sheet, top + at[1], left + at[0], top + at[3], left + at[2])
                  : new Area(sheet, top + at[0], left + at[1], top + at[2], left + at[3]))
              .toString();
    }

    private void table(Part part, List<Item> items, List<Slot> slots) {
      List<List<String>> rows = new ArrayList<>();
      rows.add(
          Stream.concat(
                  Stream.of(word(part.singular())),
                  slots.stream()
                      .map(
                          slot ->
                              slot.field() == Field.QUALITY
                                  ? slot.quality()
                                  : word(slot.heading())))
              .toList());
      items.forEach(
          item ->
              rows.add(
                  Stream.concat(
                          Stream.of(item.id()),
                          slots.stream()
                              .map(
                                  slot ->
                                      item.values().containsKey(slot)
                                          ? Words.exact(item.get(slot))
                                          : slot.field().isMoney() ? "0" : ""))
                      .toList()));
      Function<int[], String> range = place(rows);
      String names = range.apply(new int[] {1, 0, items.size(), 0});
      cells.add(Map.of("kind", part.singular(), "names", names));
      for (int c = 1; c <= slots.size(); c++) {
        Slot slot = slots.get(c - 1);
        Map<String, Object> block =
            new HashMap<>(
                Map.of(
                    "kind",
                    part.singular(),
                    "names",
                    names,
                    "field",
                    slot.field().key(),
                    "values",
                    range.apply(new int[] {1, c, items.size(), c})));
        if (slot.field().perQuality()) {
          block.put(
              "qualities",
              slot.field() == Field.QUALITY
                  ? range.apply(new int[] {0, c, 0, c})
                  : List.of(slot.quality()));
        }
        cells.add(block);
      }
    }

    private void matrix(Instance network) {
      Topology topology = new Topology(network);
      List<String> heads = topology.nodes.stream().skip(topology.firstPool).map(Item::id).toList();
      List<List<String>> rows =
          new ArrayList<>(
              List.of(Stream.concat(Stream.of(word("from/to")), heads.stream()).toList()));
      topology.nodes.stream()
          .limit(topology.firstProduct)
          .map(Item::id)
          .forEach(
              tail ->
                  rows.add(
                      Stream.concat(
                              Stream.of(tail),
                              heads.stream()
                                  .map(head -> topology.arcBetween(tail, head) < 0 ? "" : "1"))
                          .toList()));
      Function<int[], String> range = place(rows);
      cells.add(
          Map.of(
              "kind",
              "arc",
              "field",
              "maxShare",
              "names",
              range.apply(new int[] {1, 0, rows.size() - 1, 0}),
              "to",
              range.apply(new int[] {0, 1, 0, heads.size()}),
              "values",
              range.apply(new int[] {1, 1, rows.size() - 1, heads.size()})));
    }
  }

  private static Instance network(int seed) {
    Instance drawn =
        new RandomNetworks(
                seed,
                RandomNetworks.Feature.TWO_SIDED,
                RandomNetworks.Feature.CAPACITIES,
                RandomNetworks.Feature.MINIMA,
                RandomNetworks.Feature.BYPASSES)
            .build(2 + seed % 4, seed % 3, 1 + seed % 2 + seed % 5 / 4, 1 + seed % 7 / 3);
    return drawn.withArcs(
        drawn.pools().isEmpty()
            ? drawn.sources().stream()
                .flatMap(
                    source ->
                        drawn.products().stream()
                            .map(product -> Item.arc(source.id(), product.id())))
                .toList()
            : Stream.concat(
                    drawn.arcs().stream().map(arc -> Item.arc(arc.from(), arc.to())),
                    drawn.pools().stream()
                        .flatMap(
                            pool ->
                                Stream.of(Item.arc("S0", pool.id()), Item.arc(pool.id(), "T0"))))
                .distinct()
                .toList());
  }

  @Test
  void eachReadsBackExactlyByCells() {
    for (int seed = 0; seed < Seeds.of(100); seed++) {
      Scattered scattered = new Scattered(network(seed), seed, 1);
      Mapping mapping = Json.read(Json.write(Map.of("cells", scattered.cells)), Mapping.class);
      assertThat(InstanceFiles.read("x", scattered.sheets.bytes(), mapping).instance().items())
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(network(seed).items());
    }
  }

  @ParameterizedTest
  @CsvSource({"1,0", "0.15,10", "0,70"})
  void unaidedEachIsRightOrAsks(double nonsense, int leastRead) {
    int read = 0;
    for (int seed = 0; seed < Seeds.of(120); seed++) {
      Outcome outcome = new Scattered(network(seed), seed, nonsense).sheets.read();
      if (outcome.isValid()) {
        assertThat(outcome.soFar().items())
            .as("seed %d", seed)
            .containsExactlyInAnyOrderElementsOf(network(seed).items());
        read++;
      } else {
        assertThat(outcome.interpretation().questions())
            .as("seed %d: %s", seed, outcome.faults())
            .isNotEmpty();
      }
    }
    assertThat(read).isGreaterThanOrEqualTo(leastRead * Seeds.of(120) / 120);
  }

  @Test
  void separatorsEncodingsAndSpellingsChangeNothing() {
    String plain =
        """
        Ingredient|Cost (EUR/t)|Protéine|Fibre|Max inclusion (%)
        Blé tendre|210.5|11|7|45
        Lupin|1340|34.25|14|80

        Product|Batch size|Protéine min|Fibre max
        Pâtée|100|22|12
        """;
    Instance expected = Samples.read(plain);
    assertThat(expected.arcs().get(0).share().max()).isEqualTo(0.45);
    for (String text :
        List.of(
            plain.replace('|', ','),
            plain.replace('|', '\t').replace("\n", "\r\n"),
            plain.replace('|', ';').replace('.', ',').replace("1340", "1.340"),
            plain.replaceAll("[^|\n]+", "\"$0\"").replace('|', ','),
            plain.replace("|", " ; ").replace("Cost", "COST").replace("Fibre max", "max_fibre"),
            Normalizer.normalize(plain, Normalizer.Form.NFD))) {
      for (String charset :
          List.of(
              "UTF-8",
              "UTF-16",
              "x-UTF-16LE-BOM",
              Normalizer.isNormalized(text, Normalizer.Form.NFC) ? "windows-1252" : "UTF-8")) {
        assertThat(Samples.read(text.getBytes(Charset.forName(charset))))
            .as("%s in %s", text, charset)
            .isEqualTo(expected);
      }
    }
    assertThat(new Sheets().sheet("Tab", plain).read().soFar().withName(expected.name()))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'kind':'source','names':'a.csv!A2:A3','field':'cots','values':1                      | cells[1]: the kind 'source' has no field 'cots'; did you mean 'cost'?
      'kind':'source','names':'a.csv!A2:A3','field':'cost','value':1                       | cells[1]: unknown field 'value'; did you mean 'values'?
      'kind':'source','names':'a.csv!A2:A3','field':'quality','values':1                   | needs 'qualities'
      'kind':'source','names':'A2 to A3','field':'cost','values':1                         | is no range
      'kind':'source','names':'b.csv!A2:A3','field':'cost','values':1                      | cells[1]: there is no sheet 'b.csv', only a.csv
      'kind':'source','names':'a.csv!A2:A3','field':'cost','values':'a.csv!B1:B3'          | has 3 rows and 1 column, but its names need 2 rows
      'kind':'source','names':['A'],'field':'cost','values':'a.csv!B1'                     | row 1, column B: 'y' is not a number
      'kind':'product','names':['X'],'field':'min','values':1                              | the minimum of X is given twice
      """)
  void aWrongBlockIsNamed(String block, String fault) {
    String json =
        ("{'cells':[{'kind':'product','names':['X'],'field':'min','values':1},{" + block + "}]}")
            .replace('\'', '"');
    assertThatThrownBy(
            () ->
                InstanceFiles.read(
                    "in/a.csv",
                    "x,y\nA,1\nB,2".getBytes(UTF_8),
                    Mapping.parse(Json.MAPPER.readTree(json))))
        .hasMessageContaining(fault);
  }
}
