package dev.corelocal.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.corelocal.engine.spi.text.ShellWords;
import dev.corelocal.testing.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A user's tree for {@code ledger.c}: the program in {@code run}, and an input in {@code data}. */
record LedgerTree(Path root) {
  static final Path SOURCE = Path.of("src/test/resources/guests/ledger.c");

  /** Makes a tree with a copy of the compiled program. */
  static LedgerTree create(Path root, Path program) throws IOException {
    LedgerTree tree = new LedgerTree(root);
    Files.createDirectories(tree.file("run"));
    Files.createDirectories(tree.file("data"));
    Files.copy(program, tree.file("run/ledger"));
    Files.writeString(tree.file("data/input"), "the quick brown fox");
    Files.writeString(tree.file("run/typed"), "jumps over the lazy dog");
    Files.writeString(tree.file("run/stale"), "to be removed");
    Files.writeString(tree.file("run/errors"), "from before\n");
    Files.writeString(tree.file("run/journal"), "from before\n");
    return tree;
  }

  Path file(String name) {
    return root.resolve(name);
  }

  /** Returns a file's path as a word of a command. */
  String word(String name) {
    return ShellWords.quoted(file(name).toString());
  }

  String command(int threads) {
    return "cd %s && ./ledger ../data/input %s < typed 2>> errors".formatted(word("run"), threads);
  }

  /** Returns what each of its files holds, and where each link leads from the root. */
  Map<String, String> contents() throws IOException {
    return contentsOf(root);
  }

  static Map<String, String> contentsOf(Path root) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toList()) {
        contents.put(root.relativize(file).toString(), describe(file, root));
      }
    }
    return contents;
  }

  private static String describe(Path file, Path root) throws IOException {
    if (Files.isSymbolicLink(file)) {
      return "link to " + Files.readSymbolicLink(file).toString().replace(root.toString(), "");
    }
    if (Files.isDirectory(file, NOFOLLOW_LINKS)) {
      return "folder";
    }
    String text = Files.readString(file, StandardCharsets.ISO_8859_1);
    return text.length() > 100_000 ? "hash " + text.hashCode() : text;
  }

  /** Runs a subcommand whose options are one text, and whose other words follow as they are. */
  static Outcome corelocal(String options, Object... words) {
    List<Object> all = new ArrayList<>(ShellWords.parse(options).words());
    all.addAll(List.of(words));
    return Cli.run(all.toArray());
  }
}
