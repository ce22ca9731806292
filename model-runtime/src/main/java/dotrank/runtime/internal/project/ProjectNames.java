package dotrank.runtime.internal.project;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import dotrank.runtime.internal.context.FileNameUses;
import dotrank.runtime.internal.parser.NameKey;
import dotrank.runtime.internal.parser.NameUse;
import dotrank.runtime.internal.syntax.Hashes;
import java.util.Arrays;
import java.util.List;

/** Which names the nearest files of a project have at places like a cursor's. */
public final class ProjectNames {
  /** So that a completion costs the same in a project of any size. Not tuned. */
  static final int FILES = 160;

  /** Fewer for the key that every name of a file has. */
  private static final int FILES_FOR_ANY_NAME = 40;

  /** A tally holds a number of files in these low bits, and the sum of their weights above them. */
  private static final int COUNT_BITS = 8;

  private static final int HEAVIEST = 4000;

  private final IntIntHashMap tallies = new IntIntHashMap(1024);
  private final IntIntHashMap totals = new IntIntHashMap();
  private final IntHashSet definitions = new IntHashSet(1024);
  private final IntHashSet modules = new IntHashSet();
  private final FileNameUses file;
  private final int files;

  public ProjectNames(ProjectView project, FileNameUses file, boolean inImport) {
    this.file = file;
    List<NameIndex.Entry> nearest = project.index().names().around(project.here(), FILES);
    this.files = nearest.size();
    IntHashSet imports = new IntHashSet();
    for (NameUse use : file.imports()) {
      imports.add(FileNames.pair(NameKey.IMPORTS, FileNames.importOf(use.module(), use.hash())));
    }
    int[] values = FileNames.KEYS.stream().mapToInt(file::valueOf).toArray();
    int anywhere = inImport ? NameKey.ABSENT : file.valueOf(NameKey.ANYWHERE);
    for (int place = 0; place < files; place++) {
      NameIndex.Entry entry = nearest.get(place);
      int weight = weightOf(entry, imports, project.here());
      for (int value : values) {
        if (value != NameKey.ABSENT && (value != anywhere || place < FILES_FOR_ANY_NAME)) {
          tally(entry.pairs(), value, weight);
        }
      }
      tally(entry.pairs(), NameKey.IMPORTS, weight);
      noteDefinitions(entry);
    }
  }

  /** How many files were read. */
  public int files() {
    return files;
  }

  /** The tally of a symbol at one of {@link FileNames#KEYS}. */
  public int at(NameKey key, int symbol) {
    int value = file.valueOf(key);
    return value == NameKey.ABSENT ? 0 : tallies.get(FileNames.pair(value, symbol));
  }

  /** The tally of the files that have any name at the key. */
  public int total(NameKey key) {
    return totals.get(file.valueOf(key));
  }

  /** The tally of the files that import the name from a module that ends as this one does. */
  public int importing(String module, int name) {
    return tallies.get(FileNames.pair(NameKey.IMPORTS, FileNames.importOf(module, name)));
  }

  public int importingAnything() {
    return totals.get(NameKey.IMPORTS);
  }

  /** Whether a file that could be this module defines the name. */
  public boolean defines(String module, int name) {
    return definitions.contains(
        Hashes.mix(Hashes.of(NameKey.tailOf(module)), FileNames.shortened(name)));
  }

  /** Whether a file has the name of this module. */
  public boolean hasModule(String module) {
    return modules.contains(Hashes.of(NameKey.tailOf(module)));
  }

  public static int filesIn(int tally) {
    return tally & ((1 << COUNT_BITS) - 1);
  }

  /** By weight, and less than 1 however few the files are. */
  public static double shareOf(int tally, int total) {
    return tally == 0 ? 0 : (tally >>> COUNT_BITS) / ((total >>> COUNT_BITS) + 1.0);
  }

  /** A file that imports what this one does, or lies beside it, says more about it. Not tuned. */
  private static int weightOf(NameIndex.Entry entry, IntHashSet imports, IndexedPath here) {
    int[] pairs = entry.pairs();
    int all = 0;
    int shared = 0;
    for (int at = first(pairs, NameKey.IMPORTS); has(pairs, at, NameKey.IMPORTS); at++) {
      all++;
      shared += imports.contains(pairs[at]) ? 1 : 0;
    }
    int beside = entry.location().folder() == here.folder() ? 2 : 1;
    return Math.min(HEAVIEST, 1 + beside * 32 * (1 + shared) * (1 + shared) / (8 + all));
  }

  private void tally(int[] pairs, int key, int weight) {
    int one = weight << COUNT_BITS | 1;
    int first = first(pairs, key);
    for (int at = first; has(pairs, at, key); at++) {
      tallies.addTo(pairs[at], one);
    }
    if (has(pairs, first, key)) {
      totals.addTo(key, one);
    }
  }

  private void noteDefinitions(NameIndex.Entry entry) {
    int[] pairs = entry.pairs();
    int module = entry.location().module();
    modules.add(module);
    for (int at = first(pairs, FileNames.DEFINED); has(pairs, at, FileNames.DEFINED); at++) {
      definitions.add(Hashes.mix(module, (char) pairs[at]));
    }
  }

  private static int first(int[] pairs, int key) {
    int found = Arrays.binarySearch(pairs, FileNames.pair(key, 0));
    return found < 0 ? -found - 1 : found;
  }

  private static boolean has(int[] pairs, int at, int key) {
    return at < pairs.length && (pairs[at] ^ key) >>> Character.SIZE == 0;
  }
}
