package poolwright.sheets.solver;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Instance;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.text.Words;
import poolwright.model.validate.Places;
import poolwright.model.validate.Validator;
import poolwright.sheets.blocks.BlockReader;
import poolwright.sheets.blocks.Questions;
import poolwright.sheets.cells.Area;
import poolwright.sheets.cells.Book;
import poolwright.sheets.cells.Sheet;
import poolwright.sheets.cells.SolverModel;
import poolwright.sheets.question.Choice;
import poolwright.sheets.regions.Proposal;
import poolwright.solver.Method;
import poolwright.solver.Options;
import poolwright.solver.Result;
import poolwright.solver.solve.Solving;

/**
 * A workbook that states its model to Excel's Solver, which leaves nothing to guess where that
 * model is linear.
 */
public final class SolverGuess {
  private static final String MODEL = "model";
  private static final String TABLES = "tables";
  private static final double TRIAL_SECONDS = 1;

  /** No sheet can have this name. */
  private static final String NO_SHEET = "[none]";

  private SolverGuess() {}

  /**
   * Says whether the model has been proposed or asked about, so that no other guesser is needed.
   */
  public static boolean propose(Proposal proposal) {
    Map<String, SolverModel> models = new LinkedHashMap<>();
    proposal
        .book
        .models()
        .forEach(model -> models.putIfAbsent(model.changing().get(0).sheet(), model));
    if (models.size() < 2) {
      return !models.isEmpty() && propose(proposal, models.values().iterator().next());
    }
    String sheet = askWhich(proposal, models.keySet());
    SolverModel model = models.get(sheet);
    return model == null ? sheet.isEmpty() : propose(proposal, model);
  }

  private static boolean propose(Proposal proposal, SolverModel model) {
    Sheet sheet = proposal.book.sheet(model.changing().get(0).sheet()).orElseThrow();
    String cells = Words.list(model.changing().stream().map(Area::cells).toList(), 4);
    if (model.reach() == SolverModel.Reach.NOTHING) {
      proposal.questions.warn(
          sheet.place(),
          "Solver is set to change "
              + cells
              + ", which no formula of its model reads, so the tables were read in its place");
      return false;
    }
    Choice.Option tables =
        new Choice.Option(TABLES, "Read the tables, and leave Solver's model out");
    Optional<SolverBlend> blend =
        Optional.of(model)
            .filter(own -> own.obstacle().isEmpty())
            .flatMap(
                own ->
                    SolverShape.candidates(own, sheet)
                        .map(shape -> new SolverBlend(own, shape, proposal.book))
                        .min(Comparator.comparingInt(SolverBlend::formulas)));
    Optional<String> obstacle =
        blend.isEmpty()
            ? Optional.of(model.obstacle())
            : disagreement(model, blend.get(), proposal.book);
    if (obstacle.isPresent() || model.reach() == SolverModel.Reach.LITTLE) {
      String why =
          obstacle
              .map(own -> "Solver's model cannot be read exactly: " + own)
              .orElse(
                  "Solver was last set to change "
                      + cells
                      + (model.variables().size() == 1
                          ? " alone"
                          : ", with nothing to gain by it"));
      String answer =
          proposal.questions.ask(
              new Questions.Question(
                  "solver: " + sheet.name() + " " + cells,
                  sheet.place(),
                  null,
                  why + ". What is to be read?",
                  obstacle.isPresent()
                      ? List.of(tables)
                      : List.of(tables, new Choice.Option(MODEL, "Solver's model"))));
      if (answer.equals(TABLES) && obstacle.isPresent()) {
        proposal.questions.warn(
            sheet.place(),
            why + ". The plan is of the tables alone, and knows none of Solver's constraints");
      }
      if (!answer.equals(MODEL)) {
        return answer.isEmpty();
      }
    }
    proposal.blocks.addAll(blend.orElseThrow().blocks());
    proposal.book.sheets().forEach(other -> proposal.explained.add(other.whole()));
    proposal.questions.note(
        sheet.place(),
        "read from the model that Solver keeps for this sheet, whose changing cells are " + cells);
    return true;
  }

  /**
   * The last guard: a plan of the network must do in the workbook's own cells what it does here.
   */
  private static Optional<String> disagreement(SolverModel model, SolverBlend blend, Book book) {
    Questions trial = new Questions(Map.of(), List.of());
    trial.trust = Questions.Trust.MODEL;
    try {
      Instance network = BlockReader.read(book, blend.blocks(), trial).instance();
      Validator.validate(network, Places.byName(network), trial.faults);
      Result result =
          Solving.solve(
              network,
              Options.of(Method.AUTO)
                  .withEngine(EngineChoice.OJALGO)
                  .withThreads(1)
                  .withTimeLimit(TRIAL_SECONDS));
      Double profit = result.profit();
      return profit == null
          ? Optional.empty()
          : model
              .check()
              .disagreement(
                  blend.cells(result.plan()),
                  profit,
                  requireNonNullElse(result.bound(), Double.POSITIVE_INFINITY) - profit);
    } catch (InvalidInstanceException e) {
      return Optional.of(e.faults().get(0).toString());
    }
  }

  private static String askWhich(Proposal proposal, Set<String> sheets) {
    return proposal.questions.ask(
        new Questions.Question(
            Questions.ONCE + "solver sheet",
            "",
            null,
            "Solver has a model on " + sheets.size() + " sheets. Which is meant?",
            Stream.concat(
                    sheets.stream().map(name -> new Choice.Option(name, name)),
                    Stream.of(
                        new Choice.Option(NO_SHEET, "None: read the tables by their headings")))
                .toList()));
  }
}
