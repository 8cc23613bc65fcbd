package poolwright.server.workers;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jboss.logging.Logger;

/** Keeps solver processes warm between runs, so that a small instance answers at once. */
final class SolverPool implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(SolverPool.class);

  /** A process that has grown past this is replaced, to give the memory back. */
  private static final int MAX_IDLE_MEGABYTES = 400;

  private final Deque<SolverProcess> idle = new ArrayDeque<>();
  private boolean closed;

  synchronized SolverProcess take() throws IOException {
    for (SolverProcess process = idle.poll(); process != null; process = idle.poll()) {
      if (process.isAlive()) {
        return process;
      }
      process.close();
    }
    return new SolverProcess();
  }

  synchronized void give(SolverProcess process, boolean reusable) {
    if (reusable && !closed && process.megabytes() < MAX_IDLE_MEGABYTES) {
      idle.push(process);
    } else {
      process.close();
    }
    warm();
  }

  synchronized void warm() {
    try {
      if (idle.isEmpty() && !closed) {
        idle.push(new SolverProcess());
      }
    } catch (IOException e) {
      LOG.error("Cannot start a solver process", e);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    idle.forEach(SolverProcess::close);
  }
}
