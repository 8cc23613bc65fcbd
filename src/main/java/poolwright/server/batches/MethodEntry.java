package poolwright.server.batches;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import poolwright.server.runs.RunRequest;
import poolwright.server.web.Inputs;
import poolwright.solver.Method;

/**
 * One method of a batch: its name alone, or a label beside the fields of a {@link RunRequest}.
 *
 * @param label the heading of its column; by default the method's name
 * @param run its seed is the first of the batch's seeds
 */
@JsonDeserialize(using = MethodEntry.Reader.class)
public record MethodEntry(@Nullable String label, @JsonUnwrapped RunRequest run) {
  /** Jackson's own unwrapping would let a misspelt option pass. */
  static final class Reader extends JsonDeserializer<MethodEntry> {
    @Override
    public MethodEntry deserialize(JsonParser in, DeserializationContext context)
        throws IOException {
      if (in.hasToken(JsonToken.VALUE_STRING)) {
        return of(in.getText());
      }
      ObjectNode fields = context.readValue(in, ObjectNode.class);
      JsonNode label = fields.remove("label");
      return new MethodEntry(
          label == null || label.isNull() ? null : context.readTreeAsValue(label, String.class),
          context.readTreeAsValue(fields, RunRequest.class));
    }
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static MethodEntry of(String method) {
    return new MethodEntry(null, RunRequest.of(method, null));
  }

  /** The heading of its column. A wrong method or label is refused. */
  public String column() {
    String id = Inputs.parsed(() -> Method.parse(Inputs.required(run.method(), "method"))).id();
    return label == null || label.strip().equals(id) ? id : Contender.label(label);
  }

  @Nullable Integer revision() {
    return run.revision();
  }

  /** Its run for one of the batch's seeds, which are counted from 0. */
  RunRequest request(double usualLimit, int repeat) {
    return run.with(
        requireNonNullElse(run.timeLimit(), usualLimit),
        requireNonNullElse(run.seed(), 0L) + repeat);
  }
}
