package poolwright.server.reports;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import poolwright.Answers;
import poolwright.formats.InstanceJson;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;

class RedactionTest {
  private final Redaction redaction =
      new Redaction(
          Answers.json(
              """
              {'qualities': ['SiO2'], 'products': [{'id': 'Mix'}],
               'sources': [{'id': 'Ore 7', 'quality': {'SiO2': 1}}, {'id': '187', 'quality': {'SiO2': 1}}]}"""));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "the file is not UTF-8 and was read in the code page windows-1252, giving 'Maïs,187.35,,100'|the file is not UTF-8 and was read in the code page windows-1252, giving 'Maïs,…,,…'",
        "the cost of Ore 7 changes tenfold or more, from 18.7 to 1,870|the cost of Ore 7 changes tenfold or more, from … to …",
        "SiO2 of Ore 7,50 at EUR187 or ١٨٧|SiO2 of Ore … at EUR… or …",
        "the numbers in B2:C7 and E9 were not used|the numbers in B2:C7 and E9 were not used"
      })
  void onlyKnownNamesAndPlacesKeepTheirDigits(String message, String shown) {
    Fault once = redaction.of(new Fault("sheet At 187, row 2, column C (was 187)", message));

    assertThat(once).isEqualTo(new Fault("sheet At …, row 2, column C (was …)", shown));
    assertThat(redaction.of(once)).isEqualTo(once);
  }

  @Test
  void tiersAndBudgetsLeaveNoPriceBehind() {
    Instance instance =
        Answers.json(
            """
            {'qualities': [], 'sources': [{'id': 'A', 'cost': 31, 'tiers': {'5': 27}}],
             'products': [{'id': 'P', 'price': 43, 'max': 9}], 'arcs': [{'from': 'A', 'to': 'P'}],
             'groups': [{'id': 'Budget', 'formula': '31 * A', 'max': 2345}]}""");

    assertThat(InstanceJson.write(ReportContent.withoutPrices(instance)))
        .doesNotContain("31", "27", "43", "2345");
  }
}
