package poolwright.ui.chart;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasSize;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.component.dependency.NpmPackage;
import poolwright.formats.Json;

/** An ECharts drawing. */
@Tag("pw-chart")
@NpmPackage(value = "echarts", version = "6.1.0")
@JsModule("./pw-chart.ts")
public class Chart extends Component implements HasSize {
  /** The description is what a screen reader says in the chart's place. */
  public Chart(String description, int height) {
    getElement().setAttribute("role", "img").setAttribute("aria-label", description);
    setHeight(height + "px");
  }

  public Chart show(ChartSpec spec) {
    getElement().setProperty("spec", Json.write(spec));
    return this;
  }
}
