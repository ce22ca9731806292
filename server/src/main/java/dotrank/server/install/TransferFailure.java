package dotrank.server.install;

import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A failure that may pass, so that the request is worth making again. */
final class TransferFailure extends Exception {
  /** No request remains, for so many seconds. */
  private static final Pattern USED_UP =
      Pattern.compile(";\\s*r\\s*=\\s*0\\s*;\\s*t\\s*=\\s*(\\d{1,9})");

  private final String advice;

  /** Negative if the server has not said. */
  private final long seconds;

  TransferFailure(String problem, String advice) {
    this(problem, advice, -1);
  }

  private TransferFailure(String problem, String advice, long seconds) {
    super(problem);
    this.advice = advice;
    this.seconds = seconds;
  }

  /** With the wait that the answer's headers ask for. */
  static TransferFailure of(HttpURLConnection answer, String problem, String advice) {
    Matcher limit = USED_UP.matcher(Objects.toString(answer.getHeaderField("RateLimit"), ""));
    long seconds =
        limit.find() ? Long.parseLong(limit.group(1)) : answer.getHeaderFieldInt("Retry-After", -1);
    long until = answer.getHeaderFieldDate("Retry-After", 0);
    if (seconds < 0 && until > 0) {
      seconds = (until - answer.getHeaderFieldDate("Date", System.currentTimeMillis())) / 1000;
    }
    return new TransferFailure(problem, advice, seconds);
  }

  /** A second longer than the server says, since it rounds. */
  Optional<Duration> askedWait() {
    return seconds < 0 ? Optional.empty() : Optional.of(Duration.ofSeconds(seconds + 1));
  }

  /** For when no further attempt is made. */
  InstallException forGood() {
    String next =
        seconds < 0 ? advice : "it asks for a wait of %d s; %s".formatted(seconds, advice);
    return new InstallException(getMessage() + "; " + next + ", or use --from DIR", this);
  }
}
