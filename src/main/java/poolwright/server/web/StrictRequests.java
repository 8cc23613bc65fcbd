package poolwright.server.web;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.quarkus.jackson.ObjectMapperCustomizer;
import jakarta.inject.Singleton;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.lang.reflect.Parameter;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.apache.commons.lang3.ClassUtils;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Refuses what the libraries would quietly read as something else. */
@Singleton
public class StrictRequests implements ObjectMapperCustomizer {
  private static final int AFTER_THE_LOGIN = Priorities.USER + 1;

  @Override
  public void customize(ObjectMapper mapper) {
    mapper
        .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
        .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
        .registerModule(
            new SimpleModule("strict")
                .setDeserializerModifier(
                    new BeanDeserializerModifier() {
                      @Override
                      public JsonDeserializer<?> modifyDeserializer(
                          DeserializationConfig config,
                          BeanDescription bean,
                          JsonDeserializer<?> usual) {
                        Class<?> type = bean.getBeanClass();
                        return ClassUtils.isPrimitiveOrWrapper(type)
                                || type == UUID.class
                                || type == Instant.class
                            ? new Scalar(usual)
                            : usual;
                      }
                    }));
  }

  /** Jackson reads "" and "null" as no value, and any whole number as a yes. "13" is still 13. */
  private static final class Scalar extends DelegatingDeserializer {
    Scalar(JsonDeserializer<?> usual) {
      super(usual);
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> other) {
      return new Scalar(other);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
      String text = in.currentToken().isScalarValue() ? in.getText().strip() : "";
      boolean number = in.currentToken().isNumeric();
      Object value = super.deserialize(in, context);
      if (value == null
          || text.matches("|null")
          || (value instanceof Boolean && number && !text.matches("[01]"))) {
        return context.reportInputMismatch(this, "not a value of this type");
      }
      return value;
    }
  }

  /** The framework answers a wrong number with 404, and takes any word but "true" for false. */
  @ServerRequestFilter(priority = AFTER_THE_LOGIN)
  void checkQuery(ResourceInfo resource, UriInfo uri) {
    for (Parameter parameter : resource.getResourceMethod().getParameters()) {
      String name = parameter.getName();
      List<String> given =
          parameter.isAnnotationPresent(RestQuery.class)
              ? uri.getQueryParameters().getOrDefault(name, List.of())
              : List.of();
      if (given.stream().distinct().count() > 1) {
        throw Refusal.invalid("The query gives '" + name + "' more than once.");
      }
      for (String value : given) {
        if (parameter.getType() == boolean.class && !value.matches("(?i)|true|false|0|no|off")) {
          throw Refusal.invalid("The query's '" + name + "' must be true or false.");
        }
        if (parameter.getType() == Integer.class && !value.matches("|[+-]?\\d{1,9}")) {
          throw Refusal.invalid("The query's '" + name + "' must be a whole number.");
        }
      }
    }
  }
}
