package dev.corelocal.runtime;

import java.io.InputStream;
import java.io.PrintStream;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One of the three standard streams, as the cores see it.
 *
 * <p>The JVM's field holds a stream that follows each core's replacements. Code that keeps the
 * stream gets one that does not, so that a replacement can wrap it, and that still leads to the
 * calling core, so that a shared field can hold it.
 */
final class StandardStream<T> {
  static final StandardStream<InputStream> IN =
      new StandardStream<>(() -> System.in, System::setIn, core -> core.in, RoutedInput::new);
  static final StandardStream<PrintStream> OUT =
      new StandardStream<>(() -> System.out, System::setOut, core -> core.out, RoutedOutput::new);
  static final StandardStream<PrintStream> ERR =
      new StandardStream<>(() -> System.err, System::setErr, core -> core.err, RoutedOutput::new);

  /** What one context has for one stream. */
  static final class Binding<T> {
    private volatile @Nullable T original;
    private volatile @Nullable T replacement;
  }

  /** A stream that passes each call on along a route. */
  interface Routed {
    StandardStream<?>.Route route();
  }

  /** Picks the stream for the calling thread. */
  final class Route {
    private final T outsideCores;
    private final boolean followsReplacement;

    private Route(T outsideCores, boolean followsReplacement) {
      this.outsideCores = outsideCores;
      this.followsReplacement = followsReplacement;
    }

    private StandardStream<T> owner() {
      return StandardStream.this;
    }

    T target() {
      CoreContext context = CoreContext.current();
      if (context == CoreContext.NO_CORE) {
        return outsideCores;
      }
      Binding<T> own = binding.apply(context);
      T stream = followsReplacement ? own.replacement : null;
      if (stream == null) {
        stream = own.original;
      }
      return stream == null ? outsideCores : stream;
    }
  }

  private final Supplier<T> getGlobal;
  private final Consumer<T> setGlobal;
  private final Function<CoreContext, Binding<T>> binding;
  private final Function<Route, T> newStream;

  /** The last stream given out to keep, so that two reads of the field give the same object. */
  private volatile @Nullable T captured;

  private StandardStream(
      Supplier<T> getGlobal,
      Consumer<T> setGlobal,
      Function<CoreContext, Binding<T>> binding,
      Function<Route, T> newStream) {
    this.getGlobal = getGlobal;
    this.setGlobal = setGlobal;
    this.binding = binding;
    this.newStream = newStream;
  }

  synchronized void install() {
    T global = getGlobal.get();
    if (!isInstalled(global)) {
      setGlobal.accept(newStream.apply(new Route(unwrap(global), true)));
    }
  }

  void bind(CoreContext context, T stream) {
    binding.apply(context).original = unwrap(stream);
  }

  T capture() {
    CoreContext context = CoreContext.current();
    T replacement = binding.apply(context).replacement;
    T outsideCores = unwrap(getGlobal.get());
    if (replacement != null && (context != CoreContext.NO_CORE || replacement == outsideCores)) {
      return replacement;
    }
    T last = captured;
    return last != null && unwrap(last) == outsideCores ? last : captureAnew(outsideCores);
  }

  private synchronized T captureAnew(T outsideCores) {
    T stream = captured;
    if (stream == null || unwrap(stream) != outsideCores) {
      stream = newStream.apply(new Route(outsideCores, false));
      captured = stream;
    }
    return stream;
  }

  void replace(T stream) {
    CoreContext context = CoreContext.current();
    binding.apply(context).replacement = routeOf(stream) == null ? stream : null;
    if (context == CoreContext.NO_CORE) {
      replaceOutsideCores(unwrap(stream));
    }
  }

  private synchronized void replaceOutsideCores(T stream) {
    boolean installed = isInstalled(getGlobal.get());
    setGlobal.accept(installed ? newStream.apply(new Route(stream, true)) : stream);
  }

  private boolean isInstalled(T stream) {
    Route route = routeOf(stream);
    return route != null && route.followsReplacement;
  }

  private T unwrap(T stream) {
    Route route = routeOf(stream);
    return route == null ? stream : route.outsideCores;
  }

  /** Returns the route of a stream that this object made, and null for any other. */
  @SuppressWarnings("unchecked") // The route's owner is checked to be this object.
  private @Nullable Route routeOf(T stream) {
    if (!(stream instanceof Routed)) {
      return null;
    }
    StandardStream<?>.Route route = ((Routed) stream).route();
    return route.owner() == this ? (Route) route : null;
  }
}
