package poolwright.ui.kit;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.time.Instant;

/** An instant in the reader's own time zone. */
@Tag("pw-time")
@JsModule("./pw-time.ts")
public class LocalTimeText extends Component {
  LocalTimeText(Instant instant) {
    getElement().setAttribute("at", instant.toString());
  }
}
