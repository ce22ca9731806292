package dotrank.server.install;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dotrank.bridge.rpc.Daemons;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A proxy for HTTP's CONNECT and for SOCKS 5, whose every tunnel leads to one test server. */
final class LoopbackProxy implements AutoCloseable {
  /** What each client sent before its tunnel was made or refused. */
  final List<String> heard = new CopyOnWriteArrayList<>();

  private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final int target;
  private final String login;

  /** The login is a user and a password with a colon between them, or empty for none. */
  LoopbackProxy(LoopbackHub hub, String login) throws IOException {
    this.target = URI.create(hub.endpoint()).getPort();
    this.login = login;
    quietly(
        () -> {
          while (true) {
            Socket client = server.accept();
            quietly(() -> serve(client));
          }
        });
  }

  String hostAndPort() {
    return "127.0.0.1:" + server.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private void serve(Socket client) throws IOException {
    try (client) {
      var in = new DataInputStream(client.getInputStream());
      OutputStream out = client.getOutputStream();
      if (in.readByte() == 5 ? socks(in, out) : connect(in, out)) {
        try (var hub = new Socket(InetAddress.getLoopbackAddress(), target)) {
          quietly(() -> in.transferTo(hub.getOutputStream()));
          hub.getInputStream().transferTo(out);
        }
      }
    }
  }

  private boolean connect(DataInputStream in, OutputStream out) throws IOException {
    StringBuilder head = new StringBuilder("C");
    while (head.indexOf("\r\n\r\n") < 0) {
      head.append((char) in.readByte());
    }
    heard.add(head.toString());
    boolean allowed =
        head.indexOf(Base64.getEncoder().encodeToString(login.getBytes(ISO_8859_1))) >= 0;
    String status =
        allowed
            ? "200 OK"
            : "407 Who is it\r\nProxy-Authenticate: Basic realm=\"test\"\r\nConnection: close";
    out.write(("HTTP/1.1 " + status + "\r\n\r\n").getBytes(ISO_8859_1));
    return allowed;
  }

  private boolean socks(DataInputStream in, OutputStream out) throws IOException {
    heard.add("SOCKS");
    counted(in);
    out.write(new byte[] {5, (byte) (login.isEmpty() ? 0 : 2)});
    if (!login.isEmpty()) {
      in.readByte();
      boolean allowed = login.equals(counted(in) + ":" + counted(in));
      out.write(new byte[] {1, (byte) (allowed ? 0 : 1)});
      if (!allowed) {
        return false;
      }
    }
    in.skipNBytes(10); // A request for an IPv4 address.
    out.write(new byte[] {5, 0, 0, 1, 127, 0, 0, 1, 0, 0});
    return true;
  }

  private static String counted(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readUnsignedByte()), ISO_8859_1);
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void quietly(Work work) {
    Daemons.start(
        "proxy",
        () -> {
          try {
            work.run();
          } catch (IOException closed) {
            // Either end may hang up.
          }
        });
  }
}
