package poolwright.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientAddressTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10.0.0.1 | 198.51.100.1, 192.0.2.7 | 192.0.2.7",
        "10.0.0.1 | 198.51.100.1; 192.0.2.7, 10.9.9.9 | 192.0.2.7",
        "127.0.0.1 | 10.0.0.5, 192.0.2.7:4711 | 192.0.2.7",
        "10.0.0.1 | [2001:db8::1]:443 | 2001:db8:0:0:0:0:0:1",
        "10.0.0.1 | 192.0.2.7, unknown | 10.0.0.1",
        "10.0.0.1 | 10.0.0.3, 10.0.0.2 | 10.0.0.3",
        "192.0.2.9 | 10.0.0.1 | 192.0.2.9"
      })
  void theClientIsTheRightmostAddressThatIsNoProxy(String peer, String headers, String client) {
    assertThat(ClientAddress.of(peer, List.of(headers.split(";", -1)), "10.0.0.0/8, 127.0.0.1"))
        .isEqualTo(client);
  }
}
