package poolwright.ui.reading;

import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Outcome;
import poolwright.model.text.Words;
import poolwright.sheets.cells.Area;
import poolwright.sheets.question.Choice;
import poolwright.ui.kit.Ui;

/**
 * The reader's questions, and under them its other choices. A question keeps its place once it is
 * answered.
 */
final class QuestionPanel extends Div {
  private static final int MAX_SHOWN = 60;

  private final BiConsumer<String, String> answered;
  private final Consumer<Area> reveal;
  private final Div asked = Ui.stack();
  private final Div others = Ui.stack();
  private final Details more = new Details("", others);
  private final H2 heading = new H2("Questions");
  private final Map<String, Row> rows = new LinkedHashMap<>();

  private record Row(Div box, Select<Choice.Option> answer, boolean asked) {}

  QuestionPanel(BiConsumer<String, String> answered, Consumer<Area> reveal) {
    this.answered = answered;
    this.reveal = reveal;
    setClassName("card");
    add(heading, asked, more);
  }

  void show(Outcome outcome) {
    Map<String, Choice> choices = new LinkedHashMap<>();
    outcome.interpretation().choices().stream()
        .filter(
            choice ->
                choice.basis() == Choice.Basis.ASKED
                    || ((rows.containsKey(choice.key())
                            || outcome.interpretation().others().contains(choice))
                        && !choice.answer().matches("|yes")))
        .sorted(Comparator.comparing(choice -> choice.basis() != Choice.Basis.ASKED))
        .forEach(choice -> choices.putIfAbsent(choice.key(), choice));
    rows.entrySet()
        .removeIf(
            row -> {
              Choice choice = choices.get(row.getKey());
              boolean gone =
                  choice == null || (choice.basis() == Choice.Basis.ASKED && !row.getValue().asked);
              if (gone) {
                row.getValue().box.removeFromParent();
              }
              return gone;
            });
    choices.values().stream()
        .limit(MAX_SHOWN)
        .forEach(
            choice -> {
              Row row =
                  rows.computeIfAbsent(choice.key(), key -> row(choice, outcome.areas().get(key)));
              if (!row.answer.getListDataView().getItems().toList().equals(choice.options())) {
                row.answer.setItems(choice.options());
              }
              row.answer.setValue(
                  choice.options().stream()
                      .filter(option -> option.answer().equals(choice.answer()))
                      .findFirst()
                      .orElse(null));
              row.box.setClassName("open", choice.basis() == Choice.Basis.ASKED);
            });
    heading.setVisible(asked.getComponentCount() > 0);
    setVisible(!rows.isEmpty());
    more.setVisible(others.getComponentCount() > 0);
    more.setSummaryText("Other choices (" + others.getComponentCount() + ")");
  }

  private Row row(Choice choice, @Nullable Area area) {
    boolean open = choice.basis() == Choice.Basis.ASKED;
    Select<Choice.Option> answer = Ui.select("", choice.options(), Choice.Option::label);
    String place = Words.capitalised(choice.place());
    answer.setAriaLabel("Answer for " + (place.isEmpty() ? "the file" : choice.place()));
    answer.setPlaceholder("Choose");
    answer.setWidthFull();
    answer.setVisible(!choice.options().isEmpty());
    answer.addValueChangeListener(
        change -> {
          if (change.isFromClient() && change.getValue() != null) {
            answered.accept(choice.key(), change.getValue().answer());
          }
        });
    Div box = Ui.box("question");
    if (area != null) {
      box.add(Ui.quiet(place.isEmpty() ? area.cells() : place, () -> reveal.accept(area)));
    } else if (!place.isEmpty()) {
      box.add(Ui.text("strong", place));
    }
    // What to write in the file is for those who have no screen.
    if (open || !choice.key().startsWith("column: ")) {
      box.add(
          new Span(
              Words.capitalised(
                  choice
                      .question()
                      .replaceFirst(
                          "(?<=\\?) (Head|Say so|List the|A share is|There is no header).*|[.] Its numbers would.*",
                          ""))));
    }
    box.add(answer);
    (open ? asked : others).add(box);
    return new Row(box, answer, open);
  }
}
