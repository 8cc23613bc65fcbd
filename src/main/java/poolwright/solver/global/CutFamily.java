package poolwright.solver.global;

/** The valid inequalities of D'Ambrosio, Linderoth and Luedtke, under the paper's numbers. */
enum CutFamily {
  QUALITY_3("quality (3)"),
  QUALITY_4("quality (4)"),
  QUALITY_7("quality (7)"),
  FLOW_COVER("flow cover (11)");

  final String label;

  CutFamily(String label) {
    this.label = label;
  }
}
