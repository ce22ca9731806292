package dotrank.runtime.internal.parser;

import com.carrotsearch.hppc.IntArrayList;
import dotrank.runtime.internal.syntax.TokenChunk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A parsed file: its chunks in order, of which there is at least one. Immutable. */
public final class ParsedFile {
  private final List<ParsedChunk> chunks;
  private final int[] starts;

  /** Takes the chunks in order. */
  static final class Builder {
    private final List<ParsedChunk> chunks;
    private final IntArrayList starts;

    Builder(int capacity) {
      chunks = new ArrayList<>(capacity);
      starts = new IntArrayList(capacity + 1);
      starts.add(0);
    }

    void add(ParsedChunk chunk, int length) {
      starts.add(starts.get(chunks.size()) + length);
      chunks.add(chunk);
    }

    @SuppressWarnings("ReferenceEquality") // Only a short cut, which nearly every chunk takes.
    boolean endsWith(@Nullable ParsedChunk chunk) {
      return !chunks.isEmpty() && last() == chunk;
    }

    ParserState state() {
      return chunks.isEmpty() ? ParserState.START : last().links().after();
    }

    List<Integer> indents() {
      return chunks.isEmpty() ? List.of() : last().tokenChunk().indentsAfter();
    }

    ParsedFile build() {
      return new ParsedFile(chunks, starts.toArray());
    }

    private ParsedChunk last() {
      return chunks.get(chunks.size() - 1);
    }
  }

  private ParsedFile(List<ParsedChunk> chunks, int[] starts) {
    this.chunks = chunks;
    this.starts = starts;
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
