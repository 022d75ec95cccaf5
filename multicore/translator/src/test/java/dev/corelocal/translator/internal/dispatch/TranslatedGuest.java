package dev.corelocal.translator.internal.dispatch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.spi.config.Machine;
import dev.corelocal.uniproc.spi.config.Preset;
import dev.corelocal.uniproc.spi.isa.DecodedInstruction;
import dev.corelocal.uniproc.spi.isa.TranslatableHart;
import dev.corelocal.uniproc.spi.isa.UntimedExecutor;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** A guest that runs with no timing, and shows its hart. */
final class TranslatedGuest implements AutoCloseable {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  final GuestProcess process;
  private TranslatableHart hart;

  TranslatedGuest(Path program, UntimedExecutor executor, String... arguments) {
    process =
        GuestProcess.load(
            new Program(program, List.of(arguments), List.of(), program.getParent()),
            new GuestStreams(InputStream.nullInputStream(), out, out),
            Machine.of(Preset.MODERN, Map.of()));
    process.setExecutor(
        (running, budget) -> {
          hart = running;
          return executor.run(running, budget);
        });
  }

  static Path compile(String resource, Path folder, String... flags) {
    URI source = URI.create(TranslatedGuest.class.getResource("/" + resource).toString());
    return RiscV.compile(Path.of(source), folder, flags);
  }

  /** Returns the pc, the count of instructions and the registers. */
  List<Long> state() {
    return LongStream.concat(
            LongStream.of(hart.pc(), hart.retired()),
            Arrays.stream(hart.registers(), 0, DecodedInstruction.NO_DESTINATION))
        .boxed()
        .toList();
  }

  String output() {
    return out.toString(UTF_8);
  }

  @Override
  public void close() {
    process.close();
  }
}
