package dev.corelocal.runtime.process;

import java.util.Collection;
import java.util.Enumeration;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's system properties during a run. They lead to the calling core's own, so the JDK and
 * libraries see those too. Thread-safe.
 */
@SuppressWarnings("UnsynchronizedOverridesSynchronized") // The target has the lock.
final class RoutedProperties extends Properties {
  private static final long serialVersionUID = 1;

  private static int runs;

  private final Properties outsideCores;

  private RoutedProperties(Properties outsideCores) {
    this.outsideCores = outsideCores;
  }

  static synchronized void install() {
    runs++;
    System.setProperties(new RoutedProperties(ofJvm()));
  }

  static synchronized void uninstall() {
    if (--runs == 0) {
      System.setProperties(ofJvm());
    }
  }

  /** Returns the properties of the threads that belong to no core. */
  static Properties ofJvm() {
    Properties installed = System.getProperties();
    return installed instanceof RoutedProperties
        ? ((RoutedProperties) installed).outsideCores
        : installed;
  }

  private Properties target() {
    CoreProcess process = CoreProcess.current();
    return process == null ? outsideCores : process.properties.values();
  }

  /** An initialiser that runs once makes its change for every core. */
  private @Nullable Object change(Function<Properties, @Nullable Object> change) {
    CoreProcess process = CoreProcess.current();
    Object previous = change.apply(target());
    if (process != null && new CallStack().isInSharedInitializer()) {
      Object unused = change.apply(outsideCores);
      process.group.processes.forEach(each -> each.properties.repeat(change));
    }
    return previous;
  }

  private Object writeReplace() {
    return target();
  }

  @Override
  public @Nullable String getProperty(String key) {
    CoreProcess process = CoreProcess.current();
    return process == null ? outsideCores.getProperty(key) : process.properties.read(key);
  }

  @Override
  public @Nullable Object setProperty(String key, String value) {
    return put(key, value);
  }

  @Override
  public @Nullable Object put(Object key, Object value) {
    return change(properties -> properties.put(key, value));
  }

  @Override
  public @Nullable Object putIfAbsent(Object key, Object value) {
    return change(properties -> properties.putIfAbsent(key, value));
  }

  @Override
  public void putAll(Map<?, ?> entries) {
    entries.forEach(this::put);
  }

  @Override
  public @Nullable Object remove(Object key) {
    return change(properties -> properties.remove(key));
  }

  @Override
  public int size() {
    return target().size();
  }

  @Override
  public boolean isEmpty() {
    return target().isEmpty();
  }

  @Override
  public Enumeration<Object> keys() {
    return target().keys();
  }

  @Override
  public Enumeration<Object> elements() {
    return target().elements();
  }

  @Override
  public Enumeration<?> propertyNames() {
    return target().propertyNames();
  }

  @Override
  public Set<String> stringPropertyNames() {
    return target().stringPropertyNames();
  }

  @Override
  public boolean contains(Object value) {
    return target().containsValue(value);
  }

  @Override
  public boolean containsValue(Object value) {
    return target().containsValue(value);
  }

  @Override
  public boolean containsKey(Object key) {
    return target().containsKey(key);
  }

  @Override
  public @Nullable Object get(Object key) {
    return target().get(key);
  }

  @Override
  public Object getOrDefault(Object key, Object otherwise) {
    return target().getOrDefault(key, otherwise);
  }

  @Override
  public Set<Object> keySet() {
    return target().keySet();
  }

  @Override
  public Set<Map.Entry<Object, Object>> entrySet() {
    return target().entrySet();
  }

  @Override
  public Collection<Object> values() {
    return target().values();
  }

  @Override
  public void forEach(BiConsumer<Object, Object> action) {
    target().forEach(action);
  }

  @Override
  public void clear() {
    target().clear();
  }

  @Override
  public void replaceAll(BiFunction<Object, Object, ?> function) {
    target().replaceAll(function);
  }

  @Override
  public boolean remove(Object key, Object value) {
    return target().remove(key, value);
  }

  @Override
  public boolean replace(Object key, Object expected, Object value) {
    return target().replace(key, expected, value);
  }

  @Override
  public @Nullable Object replace(Object key, Object value) {
    return target().replace(key, value);
  }

  @Override
  public Object computeIfAbsent(Object key, Function<Object, ?> function) {
    return target().computeIfAbsent(key, function);
  }

  @Override
  public @Nullable Object computeIfPresent(Object key, BiFunction<Object, Object, ?> function) {
    return target().computeIfPresent(key, function);
  }

  @Override
  public @Nullable Object compute(Object key, BiFunction<Object, Object, ?> function) {
    return target().compute(key, function);
  }

  @Override
  public @Nullable Object merge(Object key, Object value, BiFunction<Object, Object, ?> function) {
    return target().merge(key, value, function);
  }

  @Override
  public Object clone() {
    return target().clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return target().equals(other);
  }

  @Override
  public int hashCode() {
    return target().hashCode();
  }

  @Override
  public String toString() {
    return target().toString();
  }
}
