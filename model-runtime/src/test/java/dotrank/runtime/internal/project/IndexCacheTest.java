package dotrank.runtime.internal.project;

import static org.assertj.core.api.Assertions.assertThat;

import dotrank.runtime.internal.context.CompletionContext;
import dotrank.runtime.internal.parser.Facet;
import dotrank.runtime.internal.parser.FacetValues;
import dotrank.runtime.internal.parser.ParsedFile;
import dotrank.runtime.internal.project.walk.ProjectWalk;
import dotrank.runtime.internal.syntax.Hashes;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to the cache, the index answers as one that was just built in memory. */
final class IndexCacheTest {
  private static final int FILES = 120;
  private static final int MEMBERS = 30;
  private static final String TYPING = "def run(pump, size):\n    pump.m1()\n    pump.";

  @TempDir Path folder;
  private Path root;
  private Path cache;
  private final Random random = new Random(1);
  private final List<Indexer> started = new ArrayList<>();
  private final Instant longAgo = Instant.now().minus(Duration.ofDays(1));
  private int writes;

  @BeforeEach
  void createProject() throws IOException {
    root = folder.resolve("project");
    cache = folder.resolve("cache");
    for (int i = 0; i < FILES; i++) {
      write(i, code());
    }
  }

  @AfterEach
  void stop() {
    started.forEach(Indexer::stop);
  }

  @Test
  void aSecondStartParsesNothing() throws IOException {
    List<Object> first = answers(start());
    assertThat(first).isEqualTo(expected());
    // Only a start that reads the file again could notice this.
    FileTime time = Files.getLastModifiedTime(file(7));
    Files.writeString(file(7), "#".repeat((int) Files.size(file(7))));
    Files.setLastModifiedTime(file(7), time);

    assertThat(answers(start())).isEqualTo(first).isNotEqualTo(expected());
  }

  @Test
  void changesWithinAndBetweenSessionsAreSeen() throws IOException {
    Indexer running = start();
    for (int round = 0; round < 12; round++) {
      for (int i = random.nextInt(round % 3 == 2 ? 400 : 20); i >= 0; i--) {
        int number = random.nextInt(FILES + 20);
        if (random.nextInt(8) == 0) {
          Files.deleteIfExists(file(number));
        } else {
          write(number, code());
        }
      }
      running.scan(() -> false);

      assertThat(answers(running)).isEqualTo(answers(start())).isEqualTo(expected());
      assertThat(segments()).as("outdated ones are deleted").hasSizeLessThan(3);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.97, 0.9999})
  void aDamagedOrShortSegmentIsRebuilt(double where) throws IOException {
    start();
    Path segment = segments().get(0);
    byte[] sound = Files.readAllBytes(segment);
    int at = (int) (where * sound.length);
    byte[] flipped = sound.clone();
    flipped[at] ^= 1;
    for (byte[] broken : List.of(flipped, Arrays.copyOf(sound, at))) {
      Files.write(segment, broken);

      assertThat(answers(start())).isEqualTo(expected());
      assertThat(segment).hasBinaryContent(sound);
    }
  }

  @Test
  void aSegmentThatIsCutShortInUseIsDroppedAndRebuilt() throws IOException {
    Indexer running = start();
    try (var segment = new RandomAccessFile(segments().get(0).toFile(), "rw")) {
      segment.setLength(0);
    }
    answers(running);
    assertThat(running.index().size()).isZero();

    running.scan(() -> false);

    assertThat(answers(running)).isEqualTo(expected());
  }

  @Test
  void aReaderThatIsInterruptedLosesNothing() throws InterruptedException {
    Indexer running = start();
    List<List<Object>> answered = new ArrayList<>();
    var reader =
        new Thread(() -> IntStream.range(0, 20).forEach(i -> answered.add(answers(running))));

    reader.start();
    while (reader.isAlive()) {
      reader.interrupt();
      LockSupport.parkNanos(50_000);
    }
    reader.join();

    assertThat(answered).hasSize(20).containsOnly(expected());
    assertThat(filesOnDisk(running)).isEqualTo(FILES);
  }

  @Test
  void anInterruptDoesNotMakeASoundSegmentUnusable() throws IOException {
    start();
    Path segment = segments().get(0);

    Thread.currentThread().interrupt();
    try {
      Segment.open(segment).store().release();
      assertThat(Thread.currentThread().isInterrupted()).isTrue();
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void anOpenFileIsSummarisedAsOneOnDisk() {
    String text = code() + "class Valve(Part):\n    kind = {'bore': 1}\n" + code().repeat(40);
    FileSummary open = FileSummary.of(ParsedFile.of(text));
    FileSummary onDisk = FileSummary.of(text);

    assertThat(open.members).isNotEmpty().isEqualTo(onDisk.members);
    assertThat(runsOf(open)).isEqualTo(runsOf(onDisk));
  }

  @Test
  void anotherVersionsSegmentsAreNotRead() throws IOException {
    start();
    start(Optional.of(new IndexCache(cache, "newer", Long.MAX_VALUE)));

    assertThat(segments()).hasSize(2);
  }

  @Test
  void twoServersAtOnceStoreTheProjectOnce() throws IOException {
    var one = CompletableFuture.supplyAsync(this::start);
    Indexer other = start();

    assertThat(answers(one.join())).isEqualTo(answers(other)).isEqualTo(expected());
    assertThat(segments()).hasSize(1);
  }

  @Test
  void aFolderThatCannotBeWrittenIsNoError() throws IOException {
    Files.writeString(cache, "a file, since root can write to any folder");

    assertThat(answers(start())).isEqualTo(expected());
  }

  @Test
  void filesDatedInTheFutureAreNotStored() throws IOException {
    FileTime soon = FileTime.from(Instant.now().plus(Duration.ofHours(1)));
    for (int i = 0; i < FILES; i++) {
      Files.setLastModifiedTime(file(i), soon);
    }

    assertThat(answers(start())).isEqualTo(expected());
    assertThat(cache).doesNotExist();
  }

  @Test
  void changingAFewFilesLeavesTheSegmentsOfTheOthers() throws IOException {
    for (int i = FILES; i < 3 * FILES; i++) {
      write(i, code());
    }
    Indexer running = start();
    List<Path> before = segments();
    for (int i = 0; i < FILES; i++) {
      write(i, code());
    }

    running.scan(() -> false);

    assertThat(segments()).hasSize(2).containsAll(before);
    assertThat(answers(running)).isEqualTo(expected());
  }

  @Test
  void manyFilesTouchedJustNowDoNotStayInMemory() throws IOException {
    Indexer running = start();
    for (int i = 0; i < FILES; i++) {
      Files.setLastModifiedTime(file(i), FileTime.from(Instant.now()));
    }

    running.scan(() -> false);

    assertThat(filesOnDisk(running)).isEqualTo(FILES);
    assertThat(answers(running)).isEqualTo(expected());
  }

  @Test
  void smallChangesThatPileUpDoNotStayInMemory() throws IOException {
    Indexer running = start();
    for (int i = 0; i < FILES; i++) {
      write(i, code());
      if (i % 40 == 39) {
        running.scan(() -> false);
      }
    }

    assertThat(filesOnDisk(running)).isEqualTo(FILES);
    assertThat(answers(running)).isEqualTo(expected());
  }

  @Test
  void aFewLargeFilesDoNotStayInMemory() throws IOException {
    Indexer running = start();
    for (int i = 0; i < 3; i++) {
      write(i, code() + "#".repeat(1 << 20));
    }

    running.scan(() -> false);

    assertThat(filesOnDisk(running)).isEqualTo(FILES);
  }

  @Test
  void aLargeFileIsReadOnlyWhenItsTurnHasCome() throws IOException {
    try (var parser = new ParallelParser(List.of(file(0), file(1)), file -> 6_700_000)) {
      assertThat(parser.next()).isPresent();
      Files.delete(file(1));
      assertThat(parser.next()).isEmpty();
    }
  }

  @Test
  void aLimitThatLeavesFilesOutIsToldOnce() {
    List<String> told = new ArrayList<>();
    for (int limit : new int[] {FILES, FILES - 1}) {
      var indexer =
          new Indexer(Optional.empty(), new ProjectWalk.Limits(limit, 1 << 30, 1 << 20, 1000));
      indexer.whenCutOff(told::add);
      indexer.setExtent(new Indexer.Extent(List.of(root), List.of()));
      indexer.scan(() -> false);
      indexer.scan(() -> false);
    }

    assertThat(told).singleElement().asString().contains("more than 119 Python files");
  }

  @Test
  void theLeastRecentlyUsedGoFirstAndOtherFilesNever() throws IOException {
    start();
    long size = Files.size(segments().get(0));
    Files.setLastModifiedTime(segments().get(0), FileTime.from(longAgo));
    Path foreign = Files.writeString(cache.resolve("notes.segment"), "mine");
    Path abandoned = Files.writeString(cache.resolve("0123456789abcdef-1.part"), "");
    for (Path file : List.of(foreign, abandoned)) {
      Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    }
    List<Path> before = segments();

    start(Optional.of(new IndexCache(cache, "newer", size * 3 / 2)));

    assertThat(segments()).hasSize(2).filteredOn(before::contains).containsExactly(foreign);
  }

  private static Map<Long, String> runsOf(FileSummary file) {
    Map<Long, String> runs = new HashMap<>();
    for (int run = 0; run < file.keys.size(); run++) {
      long[] words = Arrays.copyOfRange(file.words.buffer, file.start(run), file.ends.get(run));
      runs.put(file.keys.get(run), Arrays.toString(words));
    }
    return runs;
  }

  private Indexer start() {
    return start(Optional.of(new IndexCache(cache, "this", Long.MAX_VALUE)));
  }

  private Indexer start(Optional<IndexCache> used) {
    var indexer = new Indexer(used);
    synchronized (started) {
      started.add(indexer);
    }
    indexer.setExtent(new Indexer.Extent(List.of(root), List.of()));
    indexer.scan(() -> false);
    return indexer;
  }

  private long filesOnDisk(Indexer indexer) {
    return IntStream.range(0, FILES)
        .filter(i -> indexer.index().storeOf(file(i)).orElseThrow() instanceof Segment)
        .count();
  }

  private List<Object> expected() {
    return answers(start(Optional.empty()));
  }

  /** To every kind of query, from a file in the project and from a new one. */
  private List<Object> answers(Indexer indexer) {
    int[] names = IntStream.range(0, MEMBERS).map(i -> Hashes.of("m" + i)).toArray();
    var context = CompletionContext.at(ParsedFile.of(TYPING), TYPING.length()).orElseThrow();
    List<Object> answers = new ArrayList<>();
    for (Path here : List.of(file(50), root.resolve("p3/new.py"))) {
      ProjectView view = ProjectView.from(here, indexer.index());
      var query = new CandidateQuery(new IndexQuery(context, view.here()), names);
      for (ProjectUses uses : view.usesOf(names, query)) {
        MatchCounts counts = uses.counts();
        answers.add(List.of(uses.files(), uses.inFolder(), counts.uses(), counts.likeness()));
      }
      answers.add(Arrays.toString(view.filesWith(names)));
      answers.add(view.membersWith(Facet.RECEIVER, FacetValues.valueOf(Hashes.of("pump"))));
      for (NameIndex.Entry entry : indexer.index().names().around(view.here(), 9)) {
        answers.add(entry.location() + Arrays.toString(entry.pairs()));
      }
      answers.add(view.size());
    }
    return answers;
  }

  private String code() {
    var code = new StringBuilder("def run(pump, valve, größe):\n");
    for (int i = random.nextInt(60); i >= 0; i--) {
      int member = random.nextInt(1 + random.nextInt(MEMBERS));
      code.append(random.nextBoolean() ? "    pump.m" + member : "    valve.m" + member);
      code.append(random.nextBoolean() ? "(größe)\n" : ".höhe\n");
    }
    return code.toString();
  }

  private Path file(int number) {
    return root.resolve("p" + number % 7).resolve("f" + number + ".py");
  }

  private void write(int number, String code) throws IOException {
    Files.createDirectories(file(number).getParent());
    Files.writeString(file(number), code);
    Files.setLastModifiedTime(file(number), FileTime.from(longAgo.plusSeconds(writes++)));
  }

  private List<Path> segments() throws IOException {
    try (Stream<Path> files = Files.list(cache)) {
      return files.sorted().toList();
    }
  }
}
