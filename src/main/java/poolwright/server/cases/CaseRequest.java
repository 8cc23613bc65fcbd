package poolwright.server.cases;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import poolwright.insight.change.Variation;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.server.web.Inputs;
import poolwright.server.web.Required;

/** A case as the API takes it. */
public record CaseRequest(@Required @Nullable String name, @Required @Nullable List<Step> changes) {

  /**
   * An {@link Address} with a {@code value} or with {@code times}. A null value takes the figure
   * out.
   */
  public record Step(
      @Nullable String id,
      @Nullable String from,
      @Nullable String to,
      @Required @Nullable String field,
      @Nullable String group,
      @Nullable String period,
      @Nullable String process,
      @Nullable String feed,
      @JsonDeserialize(using = NullAsNaN.class) @Nullable Double value,
      @Nullable Double times) {}

  /** Tells a null that was sent from a value that was left out. */
  public static final class NullAsNaN extends JsonDeserializer<Double> {
    @Override
    public Double deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return parser.currentToken().isNumeric()
          ? (Double) parser.getDoubleValue()
          : (Double) context.handleUnexpectedToken(Double.class, parser);
    }

    @Override
    public Double getNullValue(DeserializationContext context) {
      return Double.NaN;
    }

    @Override
    public @Nullable Object getAbsentValue(DeserializationContext context) {
      return null;
    }
  }

  Variation variation() {
    List<Variation.Change> read = new ArrayList<>();
    for (Step given : Inputs.required(changes, "list of changes")) {
      Step step = Inputs.required(given, "change at position " + read.size());
      if (step.value == null && step.times == null) {
        throw new InvalidInstanceException(
            "changes[" + read.size() + "]", "give a 'value' or 'times'");
      }
      read.add(
          new Variation.Change(
              step.id,
              step.from,
              step.to,
              step.field,
              step.group,
              step.period,
              step.value == null || step.value.isNaN() ? null : step.value,
              step.times,
              step.process,
              step.feed));
    }
    return new Variation(read);
  }
}
