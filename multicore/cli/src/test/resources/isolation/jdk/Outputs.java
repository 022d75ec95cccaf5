import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.FileOutputStream;
import java.io.FileWriter;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Formatter;
import java.util.Scanner;
import java.util.logging.FileHandler;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;

/** Writes files of fixed names in every way. It takes a folder, as it is to be spelt, and a word. */
public class Outputs {
  static class Report extends PrintWriter {
    Report(File file) throws IOException {
      super(file);
    }
  }

  public static void main(String[] args) throws IOException {
    String folder = args[0] + "/";
    String word = args[1];
    Turns.awaitOthers();
    System.out.println(new File(folder + "logs").mkdir() + " " + new File(folder + "logs").mkdir());
    try (FileOutputStream bytes = new FileOutputStream(folder + "stream.bin");
        FileWriter history = new FileWriter(folder + "history.csv", true);
        PrintStream printed = new PrintStream(folder + "logs/printed");
        Report report = new Report(new File(folder, "report.txt"));
        RandomAccessFile image = new RandomAccessFile(folder + "disk.img", "rw");
        Formatter table = new Formatter(folder + "table.txt");
        FileChannel channel = FileChannel.open(Path.of(folder, "channel.bin"), CREATE, WRITE)) {
      Turns.awaitOthers();
      bytes.write(word.getBytes());
      history.write(word + "\n");
      printed.print(word);
      report.print(word);
      image.seek(2);
      image.writeBytes(word);
      table.format("%s", word);
      channel.write(ByteBuffer.wrap(word.getBytes()));
    }

    Path notes = Files.writeString(Path.of(folder, "notes.txt"), word);
    Files.write(notes, "!".getBytes(), APPEND);
    System.out.println(notes.getFileName() + " " + Files.readString(notes));
    Files.copy(notes, Path.of(folder, "copy.txt"));
    Files.writeString(Path.of(folder, "only-" + word + ".txt"), word);

    File stats = new File(folder, "stats.txt");
    File scratch = new File(folder, "scratch");
    System.out.println(stats.exists() + " " + stats.renameTo(new File(folder, "stats.old")));
    System.out.println(stats.exists() + " " + stats.createNewFile() + " " + scratch.createNewFile());
    Turns.awaitOthers();
    Files.writeString(stats.toPath(), word);
    Stream.of(scratch).map(File::delete).forEach(System.out::println);
    Turns.awaitOthers();
    try (Scanner back = new Scanner(stats)) {
      System.out.println(back.next() + " " + stats.length());
    }

    System.setProperty("java.util.logging.SimpleFormatter.format", "%5$s%n");
    FileHandler handler = new FileHandler(folder + "run%u.log");
    handler.setFormatter(new SimpleFormatter());
    Logger log = Logger.getLogger("outputs");
    log.setUseParentHandlers(false);
    log.addHandler(handler);
    Turns.awaitOthers();
    log.info(word);
  }
}
