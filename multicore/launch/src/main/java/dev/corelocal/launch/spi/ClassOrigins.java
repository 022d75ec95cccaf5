package dev.corelocal.launch.spi;

import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.Optional;

/** Tells where a simulator's classes come from, since one in a jar may be marked otherwise. */
public record ClassOrigins(UserSimulator simulator) {
  /** Returns the path of the jar that has a class, unless that is in a folder. */
  public Optional<String> jarOf(String className) {
    URL file = simulator.loader().getResource(className.replace('.', '/') + ".class");
    if (file == null || !file.getProtocol().equals("jar")) {
      return Optional.empty();
    }
    String jar = file.getPath().substring(0, file.getPath().lastIndexOf("!/"));
    return Optional.of(Path.of(URI.create(jar)).toString());
  }
}
