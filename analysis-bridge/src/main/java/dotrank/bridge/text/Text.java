package dotrank.bridge.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.Position;

/**
 * Immutable text with the protocol's view of its lines: they end at LF, CRLF or a lone CR, and at
 * nothing else. An offset is an index into the Java string. An edit copies only the blocks that it
 * touches, so typing costs the same in a text of any length.
 */
public final class Text {
  /** Not tuned: an edit copies one block, and the list of blocks stays short for any real file. */
  private static final int BLOCK_SIZE = 4096;

  private final int blockSize;
  private final List<Lines> blocks;
  private final int[] firstOffsets;
  private final int[] firstLines;
  private final int length;
  private final int lineCount;

  private Text(List<Lines> blocks, int blockSize) {
    this.blocks = blocks;
    this.blockSize = blockSize;
    this.firstOffsets = new int[blocks.size()];
    this.firstLines = new int[blocks.size()];
    int offset = 0;
    int line = 0;
    for (int i = 0; i < blocks.size(); i++) {
      firstOffsets[i] = offset;
      firstLines[i] = line;
      offset += blocks.get(i).content.length();
      line += blocks.get(i).count();
    }
    this.length = offset;
    this.lineCount = line;
  }

  public static Text of(String content) {
    return of(content, BLOCK_SIZE);
  }

  static Text of(String content, int blockSize) {
    return new Text(Lines.split(content, /* endsText= */ true, blockSize), blockSize);
  }

  /** The whole text, joined anew at each call. */
  public String content() {
    return joined(0, blocks.size() - 1).toString();
  }

  /** Part of the content. Only its own blocks are joined. */
  public String between(int start, int end) {
    int first = Lines.lastUpTo(start, firstOffsets);
    return joined(first, Lines.lastUpTo(end, firstOffsets))
        .substring(start - firstOffsets[first], end - firstOffsets[first]);
  }

  public int length() {
    return length;
  }

  /** The number of lines, counting the empty one after a final line end. */
  public int lineCount() {
    return lineCount;
  }

  /** A line, counted from 0, without its line end. */
  public String line(int line) {
    int index = Lines.lastUpTo(line, firstLines);
    Lines block = blocks.get(index);
    int own = line - firstLines[index];
    return block.content.substring(block.start(own), block.end(own));
  }

  /** A position past the end of its line or of the text means that end, as the protocol says. */
  public int offsetOf(Position position, PositionEncoding encoding) {
    if (position.getLine() >= lineCount) {
      return length;
    }
    int line = Math.max(0, position.getLine());
    int index = Lines.lastUpTo(line, firstLines);
    Lines block = blocks.get(index);
    int offset = block.start(line - firstLines[index]);
    int end = block.end(line - firstLines[index]);
    if (encoding == PositionEncoding.UTF_16) {
      // Editors that count in UTF-16 may replace half of a surrogate pair.
      offset += Math.max(0, Math.min(position.getCharacter(), end - offset));
    } else {
      for (int column = 0; offset < end && column < position.getCharacter(); ) {
        int codePoint = block.content.codePointAt(offset);
        column += encoding.width(codePoint);
        offset += Character.charCount(codePoint);
      }
    }
    return firstOffsets[index] + offset;
  }

  public Position positionOf(int offset, PositionEncoding encoding) {
    int index = Lines.lastUpTo(offset, firstOffsets);
    Lines block = blocks.get(index);
    int own = offset - firstOffsets[index];
    int line = block.lineAt(own);
    int column =
        block.content.substring(block.start(line), own).codePoints().map(encoding::width).sum();
    return new Position(firstLines[index] + line, column);
  }

  public Text replace(int start, int end, String replacement) {
    // With the characters on both sides, since the edit may join a CR and an LF.
    int first = Lines.lastUpTo(Math.max(0, start - 1), firstOffsets);
    int last = Lines.lastUpTo(end, firstOffsets);
    StringBuilder stretch = joined(first, last);
    stretch.replace(start - firstOffsets[first], end - firstOffsets[first], replacement);
    List<Lines> edited = new ArrayList<>(blocks.subList(0, first));
    edited.addAll(Lines.split(stretch.toString(), last + 1 == blocks.size(), blockSize));
    edited.addAll(blocks.subList(last + 1, blocks.size()));
    return new Text(edited, blockSize);
  }

  /**
   * What was inserted into an earlier text at this offset to make this one; empty if they differ in
   * another way. The blocks that they share are not read.
   */
  public Optional<String> insertedInto(Text earlier, int offset) {
    int inserted = length - earlier.length;
    if (inserted < 0) {
      return Optional.empty();
    }
    int first = 0;
    int last = blocks.size() - 1;
    int lastEarlier = earlier.blocks.size() - 1;
    while (first < Math.min(last, lastEarlier)
        && blocks.get(first) == earlier.blocks.get(first)
        && firstOffsets[first + 1] <= offset) {
      first++;
    }
    while (first < Math.min(last, lastEarlier)
        && blocks.get(last) == earlier.blocks.get(lastEarlier)
        && earlier.firstOffsets[lastEarlier] >= offset) {
      last--;
      lastEarlier--;
    }
    StringBuilder stretch = joined(first, last);
    int at = offset - firstOffsets[first];
    String insertion = stretch.substring(at, at + inserted);
    return stretch.delete(at, at + inserted).compareTo(earlier.joined(first, lastEarlier)) == 0
        ? Optional.of(insertion)
        : Optional.empty();
  }

  private StringBuilder joined(int first, int last) {
    var joined =
        new StringBuilder(
            firstOffsets[last] + blocks.get(last).content.length() - firstOffsets[first]);
    blocks.subList(first, last + 1).forEach(block -> joined.append(block.content));
    return joined;
  }
}
