package dotrank.server.completion;

import dotrank.runtime.LineCompleter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps ghost text calm: a suggestion stays while the user types along it, and one that was
 * dismissed does not return. Thread-safe.
 */
public final class GhostMemory {
  /** Not tuned: more than a screen holds. */
  private static final int MOST_DISMISSED = 64;

  /**
   * A cursor.
   *
   * @param document names the document
   * @param line the line's number
   * @param elsewhere the length of all other lines, which tells most edits of them
   * @param typed the line up to the cursor
   */
  public record Place(String document, int line, int elsewhere, String typed) {
    private boolean isOnLineOf(Place other) {
      return document.equals(other.document) && line == other.line;
    }
  }

  private record Shown(Place place, LineCompleter.Line line) {
    String whole() {
      return place.typed + line.text();
    }

    /** Whether the user has typed a part of it, or none. */
    boolean leadsThrough(Place other) {
      return other.isOnLineOf(place)
          && other.typed.length() >= place.typed.length()
          && other.typed.length() < whole().length()
          && whole().startsWith(other.typed);
    }
  }

  /** It is not shown again until more than {@code upTo} characters of its line are typed. */
  private record Dismissed(Shown shown, int upTo) {}

  private final Deque<Dismissed> dismissed = new ArrayDeque<>();
  private @Nullable Shown shown;
  private int typedAlong;

  /** Notes an edit. Typing something else than the suggestion dismisses it up to that place. */
  public synchronized void typed(Place place) {
    Shown last = shown;
    if (last == null || !place.isOnLineOf(last.place)) {
      return;
    }
    if (last.leadsThrough(place)) {
      typedAlong = place.typed.length();
    } else {
      boolean deleted = last.place.typed.startsWith(place.typed);
      if (!deleted && !place.typed.startsWith(last.whole())) {
        remember(new Dismissed(last, typedAlong));
      }
      shown = null;
    }
  }

  /** The user has dismissed the suggestion, so typing along it does not bring it back either. */
  public synchronized void dismiss() {
    if (shown != null) {
      remember(new Dismissed(shown, Integer.MAX_VALUE));
      shown = null;
    }
  }

  /** The user asks for a suggestion here, whatever was dismissed. */
  public synchronized void forgive(Place place) {
    dismissed.removeIf(each -> each.shown.leadsThrough(place));
  }

  public synchronized boolean isDismissedAt(Place place) {
    return dismissed.stream()
        .anyMatch(each -> each.shown.leadsThrough(place) && place.typed.length() <= each.upTo);
  }

  /** What is left of the suggestion that the user is typing along, if it suits the cursor. */
  public Optional<LineCompleter.Line> rest(Place place, LineCompleter.Cursor cursor) {
    Shown last;
    synchronized (this) {
      last = shown;
    }
    if (last == null || !last.leadsThrough(place) || place.elsewhere != last.place.elsewhere) {
      return Optional.empty();
    }
    return LineCompleter.rest(
            last.line,
            place.typed.length() - last.place.typed.length(),
            cursor.source(),
            cursor.offset())
        .filter(
            rest ->
                rest.text().startsWith(cursor.selected())
                    && !rest.text().equals(cursor.selected()));
  }

  /** Notes a new suggestion. */
  public synchronized void show(Place place, LineCompleter.Line line) {
    shown = new Shown(place, line);
    typedAlong = place.typed.length();
  }

  private void remember(Dismissed one) {
    dismissed.addFirst(one);
    if (dismissed.size() > MOST_DISMISSED) {
      dismissed.removeLast();
    }
  }
}
