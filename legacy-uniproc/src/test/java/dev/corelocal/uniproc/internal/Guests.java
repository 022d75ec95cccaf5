package dev.corelocal.uniproc.internal;

import dev.corelocal.testing.RiscV;
import dev.corelocal.uniproc.spi.linux.GuestProcess;
import dev.corelocal.uniproc.spi.program.GuestStreams;
import dev.corelocal.uniproc.spi.program.Program;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;

/** Builds and loads the guests whose sources are test resources. */
public final class Guests {
  private Guests() {}

  /** Returns a test resource, such as {@code guests/endings.c}. */
  public static Path source(String name) {
    return Path.of(URI.create(Guests.class.getResource("/" + name).toString()));
  }

  /** Builds a test resource into a folder. */
  public static Path compile(String name, Path folder, String... flags) {
    return RiscV.compile(source(name), folder, flags);
  }

  /** Loads a program with no input, whose output is dropped, in the folder that holds it. */
  public static GuestProcess loadSilent(Path executable, long limitBytes, String... arguments) {
    var program = new Program(executable, List.of(arguments), List.of(), executable.getParent());
    OutputStream nowhere = OutputStream.nullOutputStream();
    var streams = new GuestStreams(InputStream.nullInputStream(), nowhere, nowhere);
    return GuestProcess.load(
        program, streams, Machines.modern("core.frequency=1GHz", "guest.memory=" + limitBytes));
  }
}
