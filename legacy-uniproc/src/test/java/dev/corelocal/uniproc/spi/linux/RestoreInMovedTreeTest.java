package dev.corelocal.uniproc.spi.linux;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.internal.Guests;
import dev.corelocal.uniproc.spi.files.FileView;
import dev.corelocal.uniproc.spi.program.AccessiblePaths;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import dev.corelocal.uniproc.spi.program.Redirection;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A process whose program, sysroot, input and redirections all lie outside its working folder. */
class RestoreInMovedTreeTest {
  @TempDir Path folder;

  @Test
  void filesAreFoundWhereTheyNowLie() throws IOException {
    Path before = Files.createDirectory(folder.resolve("before"));
    for (String name : List.of("work", "data", "streams", "bin", "root/lib")) {
      Files.createDirectories(before.resolve(name));
    }
    for (String library : List.of("lib/ld-linux-riscv64-lp64d.so.1", "lib/libc.so.6")) {
      Files.copy(RiscV.sysroot().resolve(library), before.resolve("root").resolve(library));
    }
    RiscV.compileDynamic(Guests.source("saved/merge.c"), before.resolve("bin"));
    Files.writeString(before.resolve("streams/in"), "abcdef");
    Files.writeString(before.resolve("data/digits"), "123456");
    var saved = new ByteArrayOutputStream();
    try (var process =
        GuestProcess.load(programIn(before), streamsIn(before), ResumableRun.MACHINE)) {
      process.advanceUntil(
          () -> before.resolve("streams/out").toFile().length() == 6, Long.MAX_VALUE);
      process.save(saved);
    }
    Path after =
        Files.move(before, Files.createDirectory(folder.resolve("deeper")).resolve("after"));

    var again = new ByteArrayOutputStream();
    try (var process =
        GuestProcess.restore(
            new ByteArrayInputStream(saved.toByteArray()),
            programIn(after),
            streamsIn(after),
            ResumableRun.MACHINE,
            Platform.ALONE)) {
      process.save(again);
      process.runFunctional(Long.MAX_VALUE);
    }

    assertThat(Files.readString(after.resolve("streams/out"))).isEqualTo("a1b2c3d4e5f6");
    assertThat(Arrays.mismatch(again.toByteArray(), saved.toByteArray())).isEqualTo(-1);
    assertThat(saved.toString(UTF_8).contains(folder.getFileName().toString())).isFalse();
  }

  private static Program programIn(Path tree) {
    Path executable = tree.resolve("bin/merge");
    Path work = tree.resolve("work");
    List<String> arguments = List.of("../data/digits");
    var reach =
        new AccessiblePaths(
            executable, arguments, List.of(), work, Optional.of(tree.resolve("root")));
    return new Program(executable, arguments, List.of(), work, FileView.HOST, reach);
  }

  private static GuestStreams streamsIn(Path tree) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return new GuestStreams(
        InputStream.nullInputStream(),
        nowhere,
        nowhere,
        List.of(
            new Redirection.Input(tree.resolve("streams/in")),
            new Redirection.Output(1, tree.resolve("streams/out"), /* appends= */ false)));
  }
}
