package poolwright.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static poolwright.formats.Samples.faults;
import static poolwright.formats.Samples.read;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import poolwright.model.Field;
import poolwright.model.Instance;
import poolwright.model.Item;

class GamsTest {
  static final String MATRIX =
      """
      $title A test
      $ontext
      set i / not this /;
      $offtext
      $eolcom //
      * a comment
      SETS i 'all nodes' / s01*s02, 'the tank' "a description"
                           X, Y /
           s(i) sources / S01, S02 /, t(i) / x, y / k / sulfur /
      Table C(i,j) "costs"
                 'the tank'     X
      s01               6
      s02              16           // blank under X
      'the tank'               -9
      +               Y
      'THE TANK'   -1.5e1;
      parameter a(i,j) / (s01, s02).'the tank' 1
        'the tank' . (x, y) = 1 /;
      table q(i,k)
      \tsulfur
      s01\t3
      s02\t1
      x\t2.5
      y\t1.5 ;
      Parameters bu(i) / s01*s02 INF, 'the tank' 300, x 100, y 200 /;
      $include /etc/model.gms
      """;

  @Test
  void followsTheRulesOfGams() {
    Instance instance = read(MATRIX);
    assertThat(instance.nodes())
        .extracting(Item::id)
        .containsExactly("s01", "s02", "the tank", "X", "Y");
    assertThat(instance.arcs())
        .extracting(arc -> arc.label() + " " + arc.cost())
        .containsExactly(
            "s01 → the tank 6.0", "s02 → the tank 16.0", "the tank → X -9.0", "the tank → Y -15.0");
    assertThat(instance.nodes())
        .extracting(node -> node.flow().max())
        .containsExactly(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 300.0, 100.0, 200.0);
    assertThat(instance.products().get(1).levels(Field.QUALITY_MAX)).containsEntry("sulfur", 1.5);
    assertThat(Samples.notes(MATRIX.getBytes(UTF_8)))
        .containsExactly("line 26: $include was left out: nothing is run or included");
  }

  @Test
  void anAbsentCapacityIsZeroAndSaidToBe() {
    String text = MATRIX.replace(", y 200", "");
    assertThat(read(text).products().get(1).flow().max()).isZero();
    assertThat(Samples.notes(text.getBytes(UTF_8)))
        .anyMatch(note -> note.startsWith("line 25: 'bu' has no value for Y"));
  }

  @Test
  void faultsNameTheirLines() {
    assertThat(
            faults(
                MATRIX
                        .replace("s01               6", "s01                      6")
                        .replace("x 100", "xx 100")
                        .replace("2.5", "NA")
                    + "bu(t) = 2 * bu(t);\n"))
        .containsExactlyInAnyOrder(
            "line 12, column 26: this value of table c does not stand under exactly one heading",
            "line 23: 'na' is not a number",
            "line 25: 'bu' names 'xx', which is not declared; did you mean 'X'?",
            "line 27: this statement computes 'bu', but statements are never run; write its values out");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for(n = 1 to 2, bu('X') = 10);",
        "loop(t, bu(t) = 10);",
        "loop((s, t)$(a(s, t) > 0), n = 1; BU(t) = 10;);",
        "if(n > 1, n = 2 else bu('X') = 10);",
        "if(n = 1, n = 2; elseif n = 2, bu('X') = 10;);",
        "while(n < 2, n = n + 1; loop(t, bu(t)$n = 10));",
        "repeat(bu('X') = 10; until n = 0);",
        "if n > 0 then bu('X') = 10; endif;",
        "option limrow = 0, clear = bu;",
        "option kill=bu;",
        "option t < a;",
        "execute_load 'data.gdx', bu;",
        "execute_loaddc 'data.gdx' bu = caps;",
        "execute_load 'data.gdx';",
        "alias(t, u); u('X') = no;",
        "display 'a; b'; bu('X') = 10;",
        "embeddedCode Python:",
        "$load bu",
        "$clear bu"
      })
  void aStatementThatCouldChangeTheDataIsRefusedWithItsLine(String statement) {
    assertThat(faults(MATRIX + statement + "\n")).anyMatch(fault -> fault.startsWith("line 27: "));
  }

  @Test
  void statementsThatOnlyReadTheDataChangeNothing() {
    assertThat(
            read(
                MATRIX
                    + "alias(i, j); option optcr = 0; loop(t$(bu(t) > 0), f.up(t) = sum((i, j), c(i, j)$a(i, j)););\nif(n > 1, display bu, c); execute_unload 'out.gdx', bu;\n"))
        .isEqualTo(read(MATRIX));
  }
}
