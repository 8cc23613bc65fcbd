package poolwright.sheets.solver;

/** Why a model cannot be read exactly. */
final class Obstacle extends RuntimeException {
  Obstacle(String why) {
    super(why);
  }
}
