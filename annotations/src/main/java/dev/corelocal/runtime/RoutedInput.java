package dev.corelocal.runtime;

import java.io.IOException;
import java.io.InputStream;

/** Reads from the calling core's stream. */
@SuppressWarnings("UnsynchronizedOverridesSynchronized") // Cores must share no lock.
final class RoutedInput extends InputStream implements StandardStream.Routed {
  private final StandardStream<InputStream>.Route route;

  RoutedInput(StandardStream<InputStream>.Route route) {
    this.route = route;
  }

  @Override
  public StandardStream<InputStream>.Route route() {
    return route;
  }

  @Override
  public int read() throws IOException {
    return route.target().read();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    return route.target().read(bytes, offset, length);
  }

  @Override
  public long skip(long count) throws IOException {
    return route.target().skip(count);
  }

  @Override
  public int available() throws IOException {
    return route.target().available();
  }

  @Override
  public void close() throws IOException {
    route.target().close();
  }

  @Override
  public boolean markSupported() {
    return route.target().markSupported();
  }

  @Override
  public void mark(int limit) {
    route.target().mark(limit);
  }

  @Override
  public void reset() throws IOException {
    route.target().reset();
  }
}
