package poolwright.sheets.blocks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.Field;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;

/**
 * A planner's correction to the blocks of a file.
 *
 * @param cleared the cells that lose their meaning, if some do
 * @param added blocks that replace any others for the same figures
 */
public record Edit(@Nullable Area cleared, List<Block> added) {
  public List<Block> apply(List<Block> before, Book book) {
    List<Block> blocks = new ArrayList<>(before);
    Block.Kind kind =
        added.isEmpty() || added.get(0).kind().connects() ? null : added.get(0).kind();
    // An item whose figures turn out to be those of another kind was never one.
    Map<Area, Block.Kind> names = new LinkedHashMap<>();
    added.stream()
        .filter(block -> kind != null && !block.kind().connects())
        .forEach(
            block ->
                Stream.ofNullable(block.names().area())
                    .forEach(area -> names.put(area, block.kind())));
    Map<Area, Block.Kind> stated = Map.copyOf(names);
    before.stream()
        .filter(block -> kind != null && cleared != null && isOther(block, kind))
        .forEach(
            block ->
                lostNames(block, requireNonNull(cleared))
                    .filter(
                        lost ->
                            stated.entrySet().stream()
                                .noneMatch(
                                    own ->
                                        own.getValue() == block.kind() && own.getKey().meets(lost)))
                    .ifPresent(lost -> names.putIfAbsent(lost, requireNonNull(kind))));
    for (Map.Entry<Area, Block.Kind> own : names.entrySet()) {
      blocks =
          blocks.stream()
              .flatMap(
                  block ->
                      (isOther(block, own.getValue())
                              ? block.without(own.getKey(), book)
                              : List.of(block))
                          .stream())
              .toList();
    }
    boolean renames = !added.isEmpty() && added.get(0).values().isEmpty();
    if (cleared != null) {
      blocks =
          blocks.stream()
              .flatMap(
                  block ->
                      (renames
                                  && (block.kind() == kind || block.kind() == Block.Kind.YIELD)
                                  && Stream.ofNullable(block.names().area())
                                      .anyMatch(cleared::meets)
                              ? List.of(block)
                              : block.without(cleared, book))
                          .stream())
              .toList();
    }
    return withoutOrphans(
        before,
        Stream.concat(
                blocks.stream()
                    .filter(old -> added.stream().noneMatch(block -> replaces(block, old, book))),
                added.stream())
            .toList());
  }

  /** A process that came with a table of yields goes with it, and so do the arcs into it. */
  private static List<Block> withoutOrphans(List<Block> before, List<Block> after) {
    Set<Axis> gone =
        before.stream()
            .map(Block::process)
            .filter(process -> !process.list().isEmpty())
            .collect(Collectors.toCollection(HashSet::new));
    after.forEach(block -> gone.remove(block.process()));
    return after.stream()
        .filter(
            block ->
                !block.values().isEmpty()
                    || !(gone.contains(block.to())
                        || (block.kind() == Block.Kind.PROCESS && gone.contains(block.names()))))
        .toList();
  }

  private static boolean isOther(Block block, Block.@Nullable Kind kind) {
    return block.kind() != kind && !block.kind().connects() && block.kind().isItem();
  }

  private static Optional<Area> lostNames(Block block, Area cleared) {
    Area names = block.names().area();
    Area values = block.values().area();
    if (names == null || values == null || !values.meets(cleared)) {
      return Optional.empty();
    }
    Area lost =
        block.names().runsAcross()
            ? new Area(
                names.sheet(),
                names.top(),
                Math.max(names.left(), cleared.left()),
                names.bottom(),
                Math.min(names.right(), cleared.right()))
            : new Area(
                names.sheet(),
                Math.max(names.top(), cleared.top()),
                names.left(),
                Math.min(names.bottom(), cleared.bottom()),
                names.right());
    return Optional.of(names.isCell() ? names : lost)
        .filter(area -> area.height() > 0 && area.width() > 0);
  }

  private static boolean replaces(Block block, Block old, Book book) {
    return block.kind() == old.kind()
        && !Collections.disjoint(fields(block), fields(old))
        && Stream.<Function<Block, Axis>>of(
                Block::qualities,
                Block::to,
                Block::periods,
                Block::process,
                Block::feeds,
                Block::names)
            .allMatch(
                axis ->
                    axis.apply(old).names(book).stream()
                        .filter(name -> !name.isEmpty())
                        .allMatch(new HashSet<>(axis.apply(block).names(book))::contains));
  }

  private static List<String> fields(Block block) {
    boolean both = block.is(Block.Trait.EXACT) || block.is(Block.Trait.SIDED);
    return block
        .figure()
        .filter(field -> both)
        .flatMap(Figures::sides)
        .map(sides -> sides.stream().map(Field::key).toList())
        .orElse(block.field().equals(Block.LISTED) ? List.of() : List.of(block.field()));
  }
}
