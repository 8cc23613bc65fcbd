package poolwright.server.instances;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import poolwright.formats.Draft;
import poolwright.formats.Json;
import poolwright.formats.Outcome;
import poolwright.model.text.Words;
import poolwright.server.teams.Access;
import poolwright.server.teams.Actor;
import poolwright.server.teams.AuditEntry;
import poolwright.server.teams.Role;
import poolwright.server.teams.Team;
import poolwright.server.web.Inputs;
import poolwright.server.web.Stored;
import poolwright.sheets.blocks.Mapping;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.Book;
import poolwright.sheets.pointing.Layout;

/** Keeps what each team has said that its own sheets and headings mean. */
@Singleton
@Transactional
public class Mappings {
  private static final int MAX_LAYOUTS = 50;

  public Mapping get(Actor actor, UUID teamId) {
    Access.require(actor, teamId, Role.VIEWER);
    return of(Stored.load(Team.class, teamId, "team"));
  }

  private static Mapping of(Team team) {
    return team.mapping == null ? Mapping.NONE : Json.read(team.mapping, Mapping.class);
  }

  /** The layouts that were pointed at go with the old mapping. */
  public Mapping replace(Actor actor, UUID teamId, Mapping mapping) {
    Mapping changed = change(actor, teamId, old -> mapping);
    StoredLayout.delete("teamId", teamId);
    return changed;
  }

  /** Adds answers to those that the team has. */
  public Mapping remember(Actor actor, UUID teamId, Map<String, String> answers) {
    Map<String, String> lasting = new HashMap<>(answers);
    lasting.keySet().removeIf(key -> key.startsWith(Questions.ONCE));
    return change(actor, teamId, old -> Inputs.parsed(() -> old.with(lasting)));
  }

  /** How the team's mapping and layouts would have a file read. */
  @Transactional(Transactional.TxType.NOT_SUPPORTED)
  public Draft draft(Actor actor, UUID teamId, Book book) {
    return Draft.of(get(actor, teamId), layouts(teamId), book);
  }

  List<Layout> layouts(UUID teamId) {
    return stored(teamId).stream().map(StoredLayout::layout).toList();
  }

  private static List<StoredLayout> stored(UUID teamId) {
    return StoredLayout.list("teamId = ?1 order by createdAt desc", teamId);
  }

  /**
   * Keeps a confirmed reading for the team's next file of this kind, in place of any earlier one.
   */
  void remember(Actor actor, UUID teamId, Book book, Draft draft, Outcome outcome) {
    Map<String, String> answers = new HashMap<>(outcome.interpretation().guesses());
    // Guesses that a planner has pointed past may be wrong. What the reader assumed still holds.
    answers.values().removeIf(answer -> draft.isPointed() && !answer.equals("yes"));
    answers.putAll(draft.answers());
    remember(actor, teamId, answers);
    List<StoredLayout> known = stored(teamId);
    for (int n = 0; n < known.size(); n++) {
      Layout layout = known.get(n).layout();
      if (n + 1 >= MAX_LAYOUTS
          || (draft.isPointed() ? layout.fit(book).isPresent() : layout.isLike(book))) {
        known.get(n).delete();
      }
    }
    if (draft.isPointed() && !draft.told()) {
      StoredLayout layout = new StoredLayout();
      layout.teamId = teamId;
      layout.content = Json.write(Layout.of(book, outcome.guess().blocks()));
      layout.persist();
    }
  }

  private static Mapping change(Actor actor, UUID teamId, UnaryOperator<Mapping> change) {
    Access.require(actor, teamId, Role.EDITOR);
    Team team = Stored.load(Team.class, teamId, "team");
    team.lock();
    Mapping changed = change.apply(of(team));
    team.mapping = Json.write(changed);
    AuditEntry.write(
        teamId,
        actor.accountId(),
        "mapping changed",
        Words.count(changed.answers().size(), "answer"));
    return changed;
  }
}
