package poolwright.solver.parts;

final class Tuning {
  static double of(String name, double usual) {
    return Double.parseDouble(System.getProperty(name, "" + usual));
  }
}
