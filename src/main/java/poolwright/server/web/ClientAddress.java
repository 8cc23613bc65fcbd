package poolwright.server.web;

import io.smallrye.common.net.CidrAddress;
import io.smallrye.common.net.Inet;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Who a request is from. A client can write any X-Forwarded-For, so only what trusted proxies have
 * added to it counts.
 */
@Singleton
public class ClientAddress {
  /** Where the pages, which cannot see the connection, learn its other end. */
  private static final String PEER = "X-Poolwright-Peer";

  private static final int FIRST = -1001;
  private static final Pattern WITH_PORT = Pattern.compile("\\[(.*)](?::\\d+)?|([\\d.]+):\\d+");

  void install(@Observes Router router) {
    router
        .route()
        .order(FIRST)
        .handler(
            context -> {
              context
                  .request()
                  .headers()
                  .set(PEER, context.request().connection().remoteAddress().hostAddress());
              context.next();
            });
  }

  /** The address, given a way to the request's headers. */
  public static String of(Function<String, List<String>> headers) {
    return of(
        headers.apply(PEER).get(0),
        headers.apply("X-Forwarded-For"),
        Settings.get().trustedProxies().orElse(""));
  }

  /** The rightmost address of the chain that is no trusted proxy. */
  static String of(String peer, List<String> forwarded, String proxies) {
    List<CidrAddress> trusted = items(proxies).flatMap(ClientAddress::ranges).toList();
    List<String> chain = forwarded.stream().flatMap(ClientAddress::items).toList();
    InetAddress client = Inet.parseInetAddress(peer.replaceFirst("%.*", ""));
    for (int i = chain.size() - 1; i >= 0 && client != null && isAmong(client, trusted); i--) {
      InetAddress before =
          Inet.parseInetAddress(WITH_PORT.matcher(chain.get(i)).replaceFirst("$1$2"));
      if (before == null) {
        break;
      }
      client = before;
    }
    return client == null ? peer : client.getHostAddress().replaceFirst("%.*", "");
  }

  private static boolean isAmong(InetAddress address, List<CidrAddress> ranges) {
    return ranges.stream().anyMatch(range -> range.matches(address));
  }

  private static Stream<String> items(String list) {
    return Arrays.stream(list.split(",")).map(String::strip).filter(item -> !item.isEmpty());
  }

  private static Stream<CidrAddress> ranges(String proxy) {
    try {
      return proxy.contains("/")
          ? Stream.ofNullable(Inet.parseCidrAddress(proxy))
          : Arrays.stream(InetAddress.getAllByName(WITH_PORT.matcher(proxy).replaceFirst("$1$2")))
              .map(address -> CidrAddress.create(address, 8 * address.getAddress().length));
    } catch (UnknownHostException e) {
      return Stream.empty();
    }
  }
}
