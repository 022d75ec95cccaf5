package dev.corelocal.uniproc.spi.trace;

import dev.corelocal.uniproc.internal.isa.Kind;
import dev.corelocal.uniproc.internal.isa.TraceInstruction;
import dev.corelocal.uniproc.spi.guest.Guest;
import dev.corelocal.uniproc.spi.guest.InstructionStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Replays a trace. It reads nothing until it is first run, and a fault in the trace ends it when
 * the records before that have committed. Closing it verifies the records that it has used, so a
 * fault or a warning may show only then. It is used by one host thread at a time.
 */
public final class TraceGuest implements Guest {
  private final String name;
  private final TraceSource source;

  private Replay replay = new Replay();
  private RecordLayout layout = RecordLayout.STANDARD;
  private ByteBuffer records = ByteBuffer.allocate(0);
  private int offset;
  private long recordsRead;
  private boolean exhausted;
  private boolean ended;
  private boolean closed;
  private @Nullable String fault;
  private List<String> warnings = List.of();

  /** Creates a guest that owns the source, and calls it by this name in a fault. */
  public TraceGuest(String name, TraceSource source) {
    this.name = name;
    this.source = source;
  }

  @Override
  public InstructionStream stream() {
    return replay;
  }

  /** The only trap is the end of the trace. */
  @Override
  public void handleTrap() {
    ended = true;
  }

  /** Starts a trace that has ended well again, just as a new guest would start. */
  public void rewind() {
    source.rewind();
    RegisterCensus census = replay.splitter.census;
    replay = new Replay();
    replay.splitter.census = census;
    recordsRead = 0;
    exhausted = false;
    ended = false;
  }

  /** Skips records. */
  @Override
  public long runFunctional(long budget) {
    long skipped = 0;
    while (skipped < budget && hasRecord()) {
      int count = (int) Math.min(budget - skipped, (records.limit() - offset) / layout.bytes());
      offset += count * layout.bytes();
      recordsRead += count;
      skipped += count;
    }
    if (skipped < budget) {
      handleTrap();
    }
    return skipped;
  }

  private boolean hasRecord() {
    if (offset == records.limit() && !exhausted) {
      readBatch();
    }
    return !exhausted;
  }

  private void readBatch() {
    try {
      TraceSource.Batch batch = source.next();
      exhausted = batch == null;
      if (batch != null) {
        layout = batch.layout();
        records = batch.records();
        offset = 0;
      }
    } catch (IOException e) {
      fail(String.valueOf(e.getMessage()));
    }
  }

  private void fail(String cause) {
    exhausted = true;
    fault = name + (recordsRead == 0 ? "" : ", after record " + recordsRead) + ": " + cause;
  }

  /** A trace cannot tell the time. */
  @Override
  public void setClock(LongSupplier cycles) {}

  @Override
  public boolean hasEnded() {
    return ended;
  }

  @Override
  public int exitStatus() {
    return fault == null ? 0 : 1;
  }

  @Override
  public Optional<String> fault() {
    return Optional.ofNullable(ended || closed ? fault : null);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    exhausted = true;
    try (source) {
      if (fault == null) {
        warnings = source.verify().stream().map(warning -> name + ": " + warning).toList();
      }
    } catch (IOException e) {
      fault = name + ": " + e.getMessage();
    }
  }

  /** The operations of one record after another. It has no wrong path, so none is ever begun. */
  private final class Replay implements InstructionStream {
    private final MicroOpSplitter splitter = new MicroOpSplitter();
    private int next;
    private int count;
    private long pc;
    private long accessAddress;

    @Override
    public long pc() {
      if (next == count) {
        splitRecord();
      }
      return pc;
    }

    @Override
    public long step() {
      if (next == count) {
        splitRecord();
      }
      accessAddress = splitter.addresses[next];
      return splitter.operations[next++];
    }

    private void splitRecord() {
      if (hasRecord() && !RecordLayout.hasSoundFlags(records, offset)) {
        fail("it is corrupt, with branch flags other than 0 and 1; fetch or record it again");
      }
      next = 0;
      if (exhausted) {
        splitter.operations[0] = TraceInstruction.of(Kind.TRAP, 0, 0, 0, 0) | TraceInstruction.PART;
        count = 1;
        return;
      }
      pc = records.getLong(offset);
      count = splitter.split(records, offset, layout);
      offset += layout.bytes();
      recordsRead++;
    }

    @Override
    public void renameAllRegisters(IntConsumer registersInUse) {
      splitter.census = new RegisterCensus(registersInUse);
    }

    @Override
    public void stopRenamingAllRegisters() {
      splitter.census = null;
    }

    @Override
    public long accessAddress() {
      return accessAddress;
    }

    @Override
    public void beginSpeculation() {
      throw new UnsupportedOperationException("a trace has no wrong path");
    }

    @Override
    public void jumpTo(long target) {
      throw new UnsupportedOperationException("a trace has no wrong path");
    }

    @Override
    public void rollBack() {}
  }
}
