package dotrank.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import dotrank.server.cli.options.CommandFailure;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * Sets up Logback in code, which starts much faster than a configuration file. Public because
 * Logback finds it as a service.
 */
public final class Logging extends ContextAwareBase implements Configurator {
  /** The logger that carries the analyzer's own standard error. */
  private static final String ANALYZER = "analyzer";

  /** For the service loader. */
  public Logging() {}

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.setLevel(Level.WARN);
    root.addAppender(appender(context, standardError()));
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** A server says more than a command, and must go on even if nobody reads what it says. */
  static void forServer(Optional<Path> file, boolean verbose) {
    // Whatever a library prints must not end up among the protocol's messages.
    System.setOut(System.err);
    OutputStream out = file.map(Logging::append).orElseGet(Logging::standardError);
    var context = (LoggerContext) LoggerFactory.getILoggerFactory();
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.detachAndStopAllAppenders();
    root.addAppender(neverBlocking(context, out));
    context.getLogger("dotrank").setLevel(verbose ? Level.DEBUG : Level.INFO);

    Logger analyzer = context.getLogger(ANALYZER);
    analyzer.setLevel(Level.INFO);
    if (file.isPresent() && !verbose) {
      // An analyzer may quote source text, which is not to be stored unasked.
      analyzer.setAdditive(false);
      analyzer.addAppender(neverBlocking(context, standardError()));
    }
  }

  /** Writes out what is still queued. */
  static void finish() {
    ((LoggerContext) LoggerFactory.getILoggerFactory()).stop();
  }

  private static OutputStream append(Path file) {
    try {
      return new FileOutputStream(file.toFile(), /* append= */ true);
    } catch (IOException e) {
      throw new CommandFailure(
          "cannot write the log file " + e.getMessage() + "; give --log-file another path");
    }
  }

  /** Not {@code System.err}, whose lock a blocked log would hold; and it outlives its appender. */
  private static OutputStream standardError() {
    return new FileOutputStream(FileDescriptor.err) {
      @Override
      public void close() {}
    };
  }

  private static Appender<ILoggingEvent> neverBlocking(LoggerContext context, OutputStream out) {
    var async = new AsyncAppender();
    async.setContext(context);
    async.setNeverBlock(true);
    async.setQueueSize(1024);
    async.setDiscardingThreshold(0);
    async.addAppender(appender(context, out));
    async.start();
    return async;
  }

  private static Appender<ILoggingEvent> appender(LoggerContext context, OutputStream out) {
    var encoder = new LayoutWrappingEncoder<ILoggingEvent>();
    encoder.setContext(context);
    encoder.setCharset(UTF_8);
    encoder.setLayout(new Line());
    var appender = new OutputStreamAppender<ILoggingEvent>();
    appender.setContext(context);
    appender.setEncoder(encoder);
    appender.setOutputStream(out);
    appender.start();
    return appender;
  }

  private static final class Line extends LayoutBase<ILoggingEvent> {
    @Override
    public String doLayout(ILoggingEvent event) {
      return "%s %-5s %s%n%s"
          .formatted(
              Instant.ofEpochMilli(event.getTimeStamp()),
              event.getLevel(),
              event.getFormattedMessage(),
              ThrowableProxyUtil.asString(event.getThrowableProxy()));
    }
  }
}
