package dev.corelocal.uniproc.internal.memory;

import dev.corelocal.uniproc.internal.state.StateReader;
import dev.corelocal.uniproc.internal.state.StateWriter;
import dev.corelocal.uniproc.internal.state.Stateful;
import dev.corelocal.uniproc.spi.memory.Page;
import dev.corelocal.uniproc.spi.memory.PageMap;
import java.io.IOException;

/** The mappings and pages of an address space. What is decoded or in a TLB is made again. */
public final class SavedAddressSpace implements Stateful {
  private static final int ALL_PERMISSIONS = Page.READ | Page.WRITE | Page.EXECUTE;

  private final AddressSpace space;
  private final Frames frames;
  private final PageMap pageTable;

  public SavedAddressSpace(AddressSpace space) {
    this.space = space;
    frames = space.frames();
    pageTable = space.pageTable();
  }

  @Override
  public void declareKinds(StateReader in) {
    in.declare(PageCache.KIND, () -> in.readObject(PageSource.class).cacheIn(space));
  }

  @Override
  public void save(StateWriter out) throws IOException {
    space.requireSettled();
    out.writeAll(space.mappings(), mapping -> saveMapping(out, mapping));
    SavedPages.save(
        out,
        pageTable,
        page -> SavedPages.saveFrame(out, frames, PageTableEntry.frame(pageTable.get(page))));
  }

  @Override
  public void restore(StateReader in) throws IOException {
    in.readEach(() -> space.map(restoreMapping(in)));
    SavedPages.restore(
        in,
        page -> {
          int permissions = space.permissionsAt(page);
          in.check(permissions != AddressSpace.UNMAPPED, "a page");
          int frame = SavedPages.allocate(frames);
          pageTable.set(page, PageTableEntry.of(frame, permissions));
          SavedPages.restoreFrame(in, frames, frame);
        });
  }

  private static void saveMapping(StateWriter out, Mapping mapping) throws IOException {
    out.writeLong(mapping.start());
    out.writeLong(mapping.end());
    out.writeInt(mapping.permissions());
    out.writeObject(mapping.backing().file());
    out.writeLong(mapping.offset());
    out.writeBoolean(mapping.isShared());
    out.writeBoolean(mapping.backing().mayWrite());
  }

  private Mapping restoreMapping(StateReader in) throws IOException {
    long start = in.readLong(0, AddressSpace.END);
    long end = in.readLong(start + 1, AddressSpace.END);
    int permissions = in.readInt(0, ALL_PERMISSIONS);
    PageCache file = in.readObjectOrNull(PageCache.class);
    long offset = in.readLong(0, PageCache.END - (end - start));
    in.check(Page.offset(start | end | offset) == 0 && space.isFree(start, end), "a mapping");
    long displacement = file == null ? 0 : offset - start;
    return new Mapping(
        start,
        end,
        permissions,
        new Backing(file, displacement, in.readBoolean(), in.readBoolean()));
  }
}
