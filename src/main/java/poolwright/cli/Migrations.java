package poolwright.cli;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.ConfigProvider;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/**
 * Migrations may take long, so they connect without the pool's timeouts. Flyway gets connections
 * and not the password, in which it would expand expressions of its own.
 */
@Singleton
public class Migrations implements FlywayConfigurationCustomizer {
  static final String URL = "quarkus.datasource.jdbc.url";
  static final String USER = "quarkus.datasource.username";
  static final String PASSWORD = "quarkus.datasource.password";

  @Override
  public void customize(FluentConfiguration configuration) {
    configuration.dataSource(
        new Database(setting(URL), setting(USER), setting(PASSWORD), null).source());
  }

  private static String setting(String name) {
    return ConfigProvider.getConfig().getOptionalValue(name, String.class).orElse("");
  }
}
