package poolwright.server.web;

import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Singleton;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The API's routes, as the resources declare them. */
@Singleton
public class Routes {
  private final List<Method> methods;

  Routes(BeanManager beans) {
    methods =
        beans.getBeans(Object.class).stream()
            .map(Bean::getBeanClass)
            .filter(type -> type.isAnnotationPresent(Path.class))
            .flatMap(type -> Stream.of(type.getMethods()))
            .toList();
  }

  /** The HTTP methods that a path takes, for the header Allow. */
  String allowed(String path) {
    Set<String> verbs = new TreeSet<>(Set.of("OPTIONS"));
    methods.stream()
        .filter(method -> ("/" + path + "/").replaceAll("/+", "/").matches(pattern(method)))
        .flatMap(method -> Stream.of(method.getAnnotations()))
        .flatMap(mark -> Stream.ofNullable(mark.annotationType().getAnnotation(HttpMethod.class)))
        .forEach(verb -> verbs.add(verb.value()));
    if (verbs.contains("GET")) {
      verbs.add("HEAD");
    }
    return String.join(", ", verbs);
  }

  private static String pattern(Method method) {
    return Stream.of(method.getDeclaringClass(), method)
        .flatMap(owner -> Stream.ofNullable(owner.getAnnotation(Path.class)))
        .map(Path::value)
        .collect(Collectors.joining("/", "/", "/"))
        .replaceAll("/+", "/")
        .replaceAll("\\{\\w+}", "[^/]+");
  }
}
