package dotrank.runtime.internal.signals;

import dotrank.runtime.internal.code.Mention;
import dotrank.runtime.internal.code.Setting;
import dotrank.runtime.internal.code.Site;
import dotrank.runtime.internal.index.Location;
import dotrank.runtime.internal.index.UseIndex;
import dotrank.runtime.internal.text.Tokens;
import java.util.List;

/**
 * A dot to be completed, and all that signals may see from it.
 *
 * <p>The tokens between the dot and {@code resume} are hidden. In an editor that is the member
 * being typed. In training it is the rest of the function, which lets one reading of a file serve
 * all of its dots.
 */
public final class Cursor {
  final OpenFile file;
  final Tokens tokens;
  final Site site;
  final Setting setting;
  final UseIndex project;
  final Location location;
  final int resume;

  /** The mentions from {@code above} up to {@code below} are hidden. */
  final int above;

  final int below;

  public Cursor(OpenFile file, int siteIndex, int resume, UseIndex project, Location location) {
    this.file = file;
    this.tokens = file.outline().tokens();
    this.site = file.outline().sites().get(siteIndex);
    this.setting = file.outline().settings().get(siteIndex);
    this.project = project;
    this.location = location;
    this.resume = Math.max(resume, site.dot() + 2);
    this.above = mentionsBefore(site.dot());
    this.below = mentionsBefore(this.resume);
  }

  public Tokens tokens() {
    return tokens;
  }

  public int dot() {
    return site.dot();
  }

  Mention mention(int index) {
    return file.outline().mentions().get(index);
  }

  int mentionCount() {
    return file.outline().mentions().size();
  }

  boolean sees(int mention) {
    return mention < above || mention >= below;
  }

  private int mentionsBefore(int token) {
    List<Mention> mentions = file.outline().mentions();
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
