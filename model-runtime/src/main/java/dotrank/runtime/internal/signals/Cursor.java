package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Mention;
import dotrank.runtime.internal.code.Outline;
import dotrank.runtime.internal.code.Part;
import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.index.Location;
import dotrank.runtime.internal.index.Question;
import dotrank.runtime.internal.index.UseIndex;
import dotrank.runtime.internal.text.Tokens;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A dot to be completed, and all that signals may see from it. It needs no candidates. */
public final class Cursor {
  /** How many mentions are seen on each side, so that a dot costs the same in any long file. */
  private static final int REACH = 2500;

  /** What is hidden after the dot. */
  public enum Hidden {
    /** The member being typed, as in an editor. */
    MEMBER,
    /**
     * The rest of the function, or outside one of the file. In training this lets one reading of a
     * file serve all of its dots.
     */
    REST
  }

  private final List<Part> partsUpToHere;
  final Tokens tokens;
  final Site site;
  final UseIndex project;
  final Location location;
  final Question question;
  final NearbyWords words;

  /** The visible mentions near the cursor, in order. The ints below index them. */
  final Mention[] seen;

  final int firstInPart;
  final int firstInScope;
  final int firstInStatement;
  final int firstBelow;

  public Cursor(
      Outline file, int partIndex, Site site, Hidden hidden, UseIndex project, Location location) {
    List<Part> parts = file.parts();
    this.partsUpToHere = parts.subList(0, partIndex + 1);
    this.tokens = parts.get(partIndex).tokens();
    this.site = site;
    this.project = project;
    this.location = location;
    this.question = new Question(partsUpToHere, site, location);
    this.words = new NearbyWords(tokens, site, question, location);

    List<Mention> own = parts.get(partIndex).mentions();
    int ownAbove = countBefore(own, site.dot());
    int first = partIndex;
    for (int count = ownAbove; first > 0 && count < REACH; ) {
      count += parts.get(--first).mentions().size();
    }
    List<Mention> all = new ArrayList<>();
    parts.subList(first, partIndex).forEach(part -> all.addAll(part.mentions()));
    all.addAll(own.subList(0, ownAbove));
    int above = all.size();
    if (hidden == Hidden.MEMBER || site.scope().functionName().exists()) {
      int resume = hidden == Hidden.MEMBER ? site.dot() + 2 : site.scope().functionEnd();
      all.addAll(own.subList(countBefore(own, resume), own.size()));
      for (int next = partIndex + 1; next < parts.size() && all.size() < above + REACH; next++) {
        all.addAll(parts.get(next).mentions());
      }
    }
    this.firstBelow = Math.min(above, REACH);
    this.seen =
        all.subList(above - firstBelow, Math.min(all.size(), above + REACH))
            .toArray(Mention[]::new);
    this.firstInPart = firstBelow - ownAbove;
    this.firstInScope = firstInPart + countBefore(own, site.scope().start());
    this.firstInStatement = firstInPart + countBefore(own, site.statement());
  }

  /** The spellings of at most this many tokens, the last of which is the dot. */
  public List<String> lastTokens(int count) {
    List<String> spellings = new ArrayList<>(count);
    for (int part = partsUpToHere.size() - 1; part >= 0 && spellings.size() < count; part--) {
      Tokens read = partsUpToHere.get(part).tokens();
      int token = spellings.isEmpty() ? site.dot() : read.size() - 1;
      for (; token >= 0 && spellings.size() < count; token--) {
        spellings.add(read.spelling(token));
      }
    }
    Collections.reverse(spellings);
    return spellings;
  }

  private static int countBefore(List<Mention> mentions, int token) {
    int low = 0;
    int high = mentions.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (mentions.get(middle).token() < token) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
