package dotrank.runtime.internal.parser;

import dotrank.runtime.internal.syntax.TokenChunk;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A parsed file: its chunks in order, of which there is at least one. Immutable. */
public final class ParsedFile {
  private final List<ParsedChunk> chunks;
  private final int[] starts;

  ParsedFile(List<ParsedChunk> chunks) {
    this.chunks = chunks;
    this.starts = new int[chunks.size() + 1];
    for (int i = 0; i < chunks.size(); i++) {
      starts[i + 1] = starts[i] + chunks.get(i).tokenChunk().text().length();
    }
  }

  public static ParsedFile of(String text) {
    return IncrementalParser.of(text).parse();
  }

  /** Gives the chunks that {@link #of} would have, and keeps none, so that they die young. */
  public static void forEachChunk(String text, Consumer<ParsedChunk> parsed) {
    ParserState[] state = {ParserState.START};
    TokenChunk.forEachIn(
        text,
        List.of(),
        lexed -> {
          ParsedChunk chunk = ChunkParser.parse(lexed, state[0]);
          state[0] = chunk.links().after();
          parsed.accept(chunk);
        });
  }

  public List<ParsedChunk> chunks() {
    return chunks;
  }

  /** Where a chunk starts in the file's text. The one after the last starts at the text's end. */
  public int start(int chunk) {
    return starts[chunk];
  }

  /** The index of the chunk that holds this character, or else of the last one. */
  public int chunkAt(int offset) {
    int found = Arrays.binarySearch(starts, 0, chunks.size(), offset);
    return found >= 0 ? found : -found - 2;
  }
}
