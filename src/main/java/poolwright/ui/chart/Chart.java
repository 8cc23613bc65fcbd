package poolwright.ui.chart;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasSize;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.component.dependency.NpmPackage;
import java.util.function.Consumer;
import poolwright.formats.Json;

/** An ECharts drawing. */
@Tag("pw-chart")
@NpmPackage(value = "echarts", version = "6.1.0")
@JsModule("./pw-chart.ts")
public class Chart extends Component implements HasSize {
  private final int height;

  /** The description is what a screen reader says in the chart's place. */
  public Chart(String description, int height) {
    getElement().setAttribute("role", "img").setAttribute("aria-label", description);
    this.height = height;
    setHeight(height + "px");
  }

  public Chart show(ChartSpec spec) {
    getElement().setProperty("spec", Json.write(spec));
    return this;
  }

  /** Hears the name of each node that is clicked. */
  Chart onPick(Consumer<String> listener) {
    getElement()
        .addEventListener(
            "node-picked", event -> listener.accept(event.getEventData().getString("event.detail")))
        .addEventData("event.detail");
    return this;
  }

  /** Draws it so many times as large, for a frame to scroll, and keeps its middle in view. */
  void zoom(int times) {
    setWidth(100 * times + "%");
    setHeight(height * times + "px");
    getElement()
        .executeJs(
            "const frame = this.parentElement; frame.scrollLeft = (frame.scrollWidth - frame.clientWidth) / 2");
  }
}
