package dev.corelocal.studies.tasks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds what each task of a serial order has to wait for, from its data. Not thread-safe. */
final class Hazards {
  private final Map<Object, Task> lastWriters = new HashMap<>();
  private final Map<Object, List<Task>> readersSinceWrite = new HashMap<>();

  /** Takes the next task, and returns the earlier ones that it conflicts with. */
  Set<Task> of(Task task, List<Object> reads, List<Object> writes) {
    Set<Task> awaited = new LinkedHashSet<>();
    for (Object datum : reads) {
      Task readAfterWrite = lastWriters.get(datum);
      if (readAfterWrite != null) {
        awaited.add(readAfterWrite);
      }
      readersSinceWrite.computeIfAbsent(datum, unused -> new ArrayList<>()).add(task);
    }
    for (Object datum : writes) {
      Task writeAfterWrite = lastWriters.put(datum, task);
      if (writeAfterWrite != null) {
        awaited.add(writeAfterWrite);
      }
      List<Task> writeAfterRead = readersSinceWrite.remove(datum);
      if (writeAfterRead != null) {
        awaited.addAll(writeAfterRead);
      }
    }
    awaited.remove(task);
    return awaited;
  }
}
