package dotrank.server.install;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

/**
 * A PEM file of certificates to trust, named as for OpenSSL and Python. The Java that comes with
 * the wheel knows nothing of those that were added to the system, such as a company proxy's.
 */
final class CertificateFile {
  static final String VARIABLE = "SSL_CERT_FILE";

  private CertificateFile() {}

  /** Its sockets trust the file's certificates, and no others. */
  static SSLSocketFactory trusting(String file) throws InstallException {
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry(String.valueOf(store.size()), each);
      }
      if (store.size() == 0) {
        throw new CertificateException("it holds no certificate");
      }
      var managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      managers.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, managers.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (IOException | GeneralSecurityException | InvalidPathException e) {
      throw new InstallException(
          "cannot read the certificates in %s (%s); correct or unset %s"
              .formatted(file, e, VARIABLE),
          e);
    }
  }
}
