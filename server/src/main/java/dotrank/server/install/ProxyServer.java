package dotrank.server.install;

import java.math.BigInteger;
import java.net.Authenticator;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The proxy that a variable such as {@code HTTPS_PROXY} names. Java reads none of them. */
final class ProxyServer {
  /** An entry of {@code NO_PROXY}. An IPv6 address needs brackets only before a port. */
  private static final Pattern EXEMPTION =
      Pattern.compile(
          "(?:(?<scheme>\\w+)://)?(?:\\*?\\.)?"
              + "(?<host>\\[.+]|[^:/]+|[^/]*:[^/]*:[^/]*)(?::(?<port>\\d+))?(?:/(?<bits>\\d{1,3})?)?");

  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";

  static {
    // Else Java gives no password to a proxy for HTTPS. It reads this once, at its first request.
    System.setProperty("jdk.http.auth.tunneling.disabledSchemes", "");
  }

  private final String variable;
  private final URI server;

  private ProxyServer(String variable, URI server) {
    this.variable = variable;
    this.server = server;
  }

  /** Empty leaves it to Java's own settings. A name in lower case wins, as in Python and curl. */
  static Optional<ProxyServer> of(URI address, HubSettings settings) throws InstallException {
    String own = address.getScheme() + "_proxy";
    String variable =
        settings.firstSet(own, own.toUpperCase(Locale.ROOT), "all_proxy", "ALL_PROXY").orElse(null);
    if (variable == null
        || Stream.of(settings.first("no_proxy", "NO_PROXY").orElse("").split("[,\\s]+"))
            .anyMatch(entry -> exempts(entry.toLowerCase(Locale.ROOT), address))) {
      return Optional.empty();
    }
    String text = settings.first(variable).orElseThrow();
    URI server =
        HubSettings.address(
            text.contains("://") ? text : "http://" + text,
            "https?|socks5?h?",
            variable + " is not an http:// or socks5:// address");
    if (server.getScheme().equals("https") && server.getUserInfo() != null) {
      throw new InstallException(
          "dotrank cannot encrypt its password for the proxy in %s; write http:// if it need not"
              .formatted(variable));
    }
    return Optional.of(new ProxyServer(variable, server));
  }

  /** For one connection, which gets the password in the address if the proxy asks for it. */
  Proxy prepare() {
    // SOCKS asks only the default authenticator.
    Authenticator.setDefault(new Password(server.getUserInfo()));
    return new Proxy(
        server.getScheme().startsWith("socks") ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
        new InetSocketAddress(server.getHost(), HubSettings.portOf(server)));
  }

  @Override
  public String toString() {
    return "the proxy %s in %s".formatted(server.getHost(), variable);
  }

  private static boolean exempts(String entry, URI address) {
    Matcher parts = EXEMPTION.matcher(entry);
    if (!parts.matches()
        || !isAbsentOr(parts.group("scheme"), address.getScheme())
        || !isAbsentOr(parts.group("port"), String.valueOf(HubSettings.portOf(address)))) {
      return false;
    }
    String exempt = parts.group("host");
    String host = address.getHost().toLowerCase(Locale.ROOT);
    byte[] network = bytesOf(exempt);
    if (network.length == 0) {
      return exempt.equals("*") || ("." + host).endsWith("." + exempt);
    }
    byte[] own = bytesOf(host);
    int all = network.length * Byte.SIZE;
    int bits = parts.group("bits") == null ? all : Integer.parseInt(parts.group("bits"));
    return own.length == network.length
        && new BigInteger(1, own).xor(new BigInteger(1, network)).bitLength() <= all - bits;
  }

  private static boolean isAbsentOr(@Nullable String part, String wanted) {
    return part == null || part.equals(wanted);
  }

  /** Empty unless it is an IP address. Java looks up no name that has one of these two forms. */
  private static byte[] bytesOf(String host) {
    try {
      if (host.contains(":")) {
        return InetAddress.getAllByName(host.startsWith("[") ? host : "[" + host + "]")[0]
            .getAddress();
      }
      return host.matches(OCTET + "(\\." + OCTET + "){3}")
          ? InetAddress.getAllByName(host)[0].getAddress()
          : new byte[0];
    } catch (UnknownHostException malformed) {
      return new byte[0];
    }
  }

  /** Answers a proxy, and only once: Java would try a wrong password twenty times. */
  private static final class Password extends Authenticator {
    private @Nullable String userInfo;

    Password(@Nullable String userInfo) {
      this.userInfo = userInfo;
    }

    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
      if (userInfo == null
          || !(getRequestorType() == RequestorType.PROXY
              || "SOCKS5".equals(getRequestingProtocol()))) {
        return null;
      }
      String[] parts = userInfo.split(":", 2);
      userInfo = null;
      return new PasswordAuthentication(parts[0], (parts.length > 1 ? parts[1] : "").toCharArray());
    }
  }
}
