package poolwright;

import poolwright.model.Instance;

/**
 * A network with one process, worked by hand. 500 t washed give 375 t at 8% ash, which leaves room
 * for 125 t of raw coal: 500 x 80 - 625 x 30 - 500 x 4.
 */
public final class WashPlant {
  public static final double PROFIT = 19_250;

  public static final String JSON =
      """
      {'name': 'Wash plant', 'qualities': ['ash', 'sulfur'],
       'sources': [{'id': 'Raw', 'cost': 30, 'max': 1000, 'quality': {'ash': 20}}],
       'processes': [{'id': 'Wash', 'cost': 4, 'max': 500}],
       'yields': [{'process': 'Wash', 'to': 'Coal', 'yield': 0.95, 'yieldPer': {'ash': -0.01}, 'quality': {'ash': 8}}],
       'products': [{'id': 'Coal', 'price': 80, 'qualityMax': {'ash': 11}}],
       'arcs': [{'from': 'Raw', 'to': 'Wash'}, {'from': 'Raw', 'to': 'Coal'}]}""";

  private WashPlant() {}

  public static Instance instance() {
    return Answers.json(JSON);
  }

  /** With one piece of its text replaced. */
  public static Instance with(String piece, String other) {
    if (!JSON.contains(piece)) {
      throw new IllegalArgumentException(piece);
    }
    return Answers.json(JSON.replace(piece, other));
  }
}
