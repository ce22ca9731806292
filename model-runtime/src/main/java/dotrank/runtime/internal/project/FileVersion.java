package dotrank.runtime.internal.project;

/** An indexed file. Its {@code serial} is another whenever the file has been indexed again. */
public record FileVersion(IndexedPath location, int serial) {}
