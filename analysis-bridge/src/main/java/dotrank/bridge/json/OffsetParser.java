package dotrank.bridge.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.json.UTF8StreamJsonParser;
import com.fasterxml.jackson.core.sym.ByteQuadsCanonicalizer;
import java.io.IOException;

/**
 * Jackson's parser for UTF-8, which here tells where it is as a plain number. Its own methods make
 * an object for each place, and decode a string to find its end: that nearly doubles the garbage.
 */
final class OffsetParser extends UTF8StreamJsonParser {
  /** Each level takes Jackson an object. This many are about 70 MB. */
  private static final int DEEPEST = 1_000_000;

  /** A proxy must not refuse valid JSON that the two ends would take. */
  private static final JsonFactoryBuilder LENIENT =
      new JsonFactoryBuilder()
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEEPEST)
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build());

  private static final JsonFactory FACTORY =
      new JsonFactory(LENIENT) {
        @Override
        protected JsonParser _createParser(byte[] bytes, int from, int length, IOContext context) {
          ByteQuadsCanonicalizer names = _byteSymbolCanonicalizer.makeChild(_factoryFeatures);
          return new OffsetParser(context, _parserFeatures, names, bytes, from, from + length);
        }
      };

  private OffsetParser(
      IOContext context,
      int features,
      ByteQuadsCanonicalizer names,
      byte[] bytes,
      int from,
      int to) {
    super(
        context,
        features,
        null,
        null,
        names,
        bytes,
        from,
        to,
        /* bytesPreProcessed= */ from,
        /* bufferRecyclable= */ false);
  }

  static OffsetParser of(byte[] bytes, int from, int to) throws IOException {
    return (OffsetParser) FACTORY.createParser(bytes, from, to - from);
  }

  /** Where the value that was just read starts. */
  int start() {
    return (int) _tokenInputTotal - 1;
  }

  /** Where the token that was just read ends. */
  int end() throws IOException {
    if (_tokenIncomplete) {
      _skipString();
    }
    return _inputPtr;
  }
}
