package poolwright.ui.instance;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.Optional;
import poolwright.insight.inspect.Inspection;
import poolwright.model.text.Words;
import poolwright.solver.Method;
import poolwright.ui.kit.Ui;

/** The instance's complexity class, and which exact methods take it. */
final class ClassificationPanel {
  private ClassificationPanel() {}

  static Component of(Inspection inspection) {
    Div methods = Ui.stack();
    for (Method method : List.of(Method.LINEAR, Method.PARAMETRIC, Method.ONE_POOL)) {
      Optional<String> obstacle = inspection.obstacle(method);
      Optional<String> caveat = inspection.caveat(method);
      methods.add(
          Ui.row(
              Ui.text("strong", method.id()),
              obstacle.isPresent()
                  ? Ui.badge("plain", "Does not apply")
                  : caveat.isPresent()
                      ? Ui.badge("warn", "Gives only a bound")
                      : Ui.badge("good", "Applies"),
              Ui.text(
                  "hint",
                  obstacle
                      .or(() -> caveat)
                      .map(why -> Words.capitalised(why) + ".")
                      .orElse(method.summary()))));
    }
    Div classes = Ui.stack();
    inspection.classes().forEach(found -> classes.add(new Paragraph(found.sentence())));
    classes.add(
        Ui.hint(
            "Hardness belongs to a class of networks; this one may still be quick to prove. Table 2 is that of Boland, Kalinowski and Rigterink (2017)."));
    return Ui.columns(Ui.card("Exact methods", methods), Ui.card("Complexity", classes));
  }
}
