package poolwright.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import poolwright.formats.Json;
import poolwright.lp.engine.EngineChoice;
import poolwright.model.Flow;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.server.web.Release;
import poolwright.solver.Method;
import poolwright.solver.Result;
import poolwright.solver.Technique;

/** The entry point. Quarkus starts only for the commands that need a database. */
@QuarkusMain
@Command(
    name = "poolwright",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    description =
        "Checked plans and honest bounds for pooling problems. With no command, serves the web application.")
public final class Main {
  static final int BAD_INPUT = 2;
  static final int FAILURE = 3;

  static final PrintWriter OUT = new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true);
  static final PrintWriter ERR = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);

  private static final List<Class<?>> COMMANDS =
      List.of(
          ServeCommand.class,
          WorkerCommand.class,
          SolveCommand.class,
          InspectCommand.class,
          CheckCommand.class,
          ConvertCommand.class,
          GenerateCommand.class,
          BackupCommand.class,
          RestoreCommand.class,
          RecoverCommand.class);

  private Main() {}

  public static void main(String[] args) {
    if (args.length > 0 && args[0].equals("solve")) {
      preload(List.of(args).contains("--json"));
    }
    int status = run(args.length == 0 ? new String[] {"serve"} : args);
    if (isDevMode()) {
      return;
    }
    // Not exit: a native solver that is still running would crash in its library's destructors.
    Runtime.getRuntime().halt(status);
  }

  /** Loads the libraries on another thread, while the arguments and the file are read. */
  private static void preload(boolean json) {
    Runnable loading =
        () -> {
          Json.write(List.of());
          EngineChoice.AUTO.isNative();
          if (json) {
            Stream.of(Result.class, Result.Point.class, Flow.class).forEach(Json.MAPPER::writerFor);
          }
        };
    Thread loader = new Thread(loading, "loader");
    loader.setDaemon(true);
    loader.start();
  }

  static int run(String... args) {
    CommandLine line = new CommandLine(new Main());
    // Describing every command takes as long as a small solve.
    (args[0].equals("solve") ? List.of(SolveCommand.class) : COMMANDS).forEach(line::addSubcommand);
    int status =
        line.setOut(OUT)
            .setErr(ERR)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .registerConverter(Method.class, id -> converted(() -> Method.parse(id)))
            .registerConverter(EngineChoice.class, id -> converted(() -> EngineChoice.parse(id)))
            .registerConverter(Technique.class, id -> converted(() -> Technique.parse(id)))
            .setExecutionExceptionHandler((e, command, parsed) -> report("", e))
            .execute(args);
    OUT.flush();
    ERR.flush();
    return status;
  }

  /**
   * In Quarkus's dev mode, the process outlives each start of the application and keeps the port.
   */
  static boolean isDevMode() {
    return System.getProperty("poolwright.build") != null;
  }

  private static <T> T converted(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  /**
   * Prints a failure, and returns the exit status for it. The prefix names the file, where there
   * are several.
   */
  static int report(String prefix, Exception e) {
    if (e instanceof InvalidInstanceException invalid) {
      invalid.faults().forEach(fault -> ERR.println("error: " + prefix + fault));
      return BAD_INPUT;
    }
    if (e instanceof IllegalArgumentException
        || e instanceof IOException
        || e instanceof SQLException) {
      ERR.println(
          "error: "
              + prefix
              + (e instanceof NoSuchFileException
                  ? "there is no file or folder "
                  : e instanceof AccessDeniedException ? "permission denied: " : "")
              + e.getMessage());
      return BAD_INPUT;
    }
    e.printStackTrace(ERR);
    return FAILURE;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Poolwright " + Release.VERSION};
    }
  }
}
