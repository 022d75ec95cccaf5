package dev.corelocal.memory.internal.ownership;

import static com.google.common.truth.Truth.assertThat;

import dev.corelocal.uniproc.spi.memory.AccessPolicy;
import dev.corelocal.uniproc.spi.memory.GuestMemory;
import dev.corelocal.uniproc.spi.memory.MemoryPolicy;
import dev.corelocal.uniproc.spi.memory.Page;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PageOwnersTest {
  private static final long DATA = 0x10_000;
  private static final long CODE = 0x20_000;
  private static final int READ_WRITE = Page.READ | Page.WRITE;

  /** One page of data and one of code, whose physical addresses are their virtual ones. */
  private static final class TwoPages implements GuestMemory {
    final Map<Long, Long> words = new HashMap<>();
    final List<String> flushes = new ArrayList<>();

    @Override
    public void setPolicy(MemoryPolicy policy) {
      throw new UnsupportedOperationException("the test calls the policy itself");
    }

    @Override
    public int pagePermissions(long address) {
      return Page.floor(address) == DATA ? READ_WRITE : Page.READ | Page.EXECUTE;
    }

    @Override
    public boolean isPopulated(long address, boolean writes) {
      return true;
    }

    @Override
    public boolean isAliased(long address) {
      return false;
    }

    @Override
    public boolean populate(long address, boolean writes) {
      throw new AssertionError("both pages have frames");
    }

    @Override
    public void writeWord(long physical, long value, long mask) {
      words.put(physical, (words.getOrDefault(physical, 0L) & ~mask) | (value & mask));
    }

    @Override
    public void flushTlb(int mmuId, long page) {
      flushes.add("MMU " + mmuId);
    }

    @Override
    public void flushAllTlbs(long page) {
      flushes.add("all");
    }
  }

  private final TwoPages memory = new TwoPages();
  private final PageOwners owners = new PageOwners(memory);
  private final AccessPolicy first = owners.newAccessPolicy(1);
  private final AccessPolicy second = owners.newAccessPolicy(2);

  private void faultIn(AccessPolicy thread, long address) {
    assertThat(thread.permits(address, /* writes= */ false)).isFalse();
    owners.beginBarrier();
    assertThat(thread.resolveFault()).isTrue();
  }

  private void takeTurns(int grants) {
    for (int grant = 0; grant < grants; grant++) {
      faultIn(grant % 2 == 0 ? first : second, DATA);
    }
  }

  @Test
  void pageGoesToTheThreadThatFaultsAndLeavesOnlyItsLastOwnersTlb() {
    takeTurns(2);

    assertThat(second.tlbPermissions(DATA, READ_WRITE)).isEqualTo(READ_WRITE);
    assertThat(first.permits(DATA, /* writes= */ false)).isFalse();
    assertThat(memory.flushes).containsExactly("MMU 1");
  }

  @Test
  void eighthGrantMakesAPageShared() {
    takeTurns(7);
    assertThat(first.storesInPlace(DATA)).isTrue();

    faultIn(second, DATA);

    assertThat(first.permits(DATA, /* writes= */ true)).isTrue();
    assertThat(second.storesInPlace(DATA)).isFalse();
    assertThat(second.tlbPermissions(DATA, READ_WRITE)).isEqualTo(Page.READ);
  }

  @Test
  void grantsOfAnEarlierPeriodDoNotCount() {
    takeTurns(7);
    for (int barrier = 0; barrier < 1024; barrier++) {
      owners.beginBarrier();
    }

    faultIn(second, DATA);

    assertThat(second.storesInPlace(DATA)).isTrue();
  }

  @Test
  void codeIsSharedAtOnceAndLeavesEveryTlbWhenItsMappingChanges() {
    faultIn(first, CODE);
    assertThat(second.permits(CODE, /* writes= */ false)).isTrue();

    owners.invalidate(CODE, CODE + Page.BYTES);

    assertThat(memory.flushes).containsExactly("all");
    assertThat(second.permits(CODE, /* writes= */ false)).isFalse();
  }

  @Test
  void bufferedStoreIsSeenOnlyByItsThreadUntilItIsDrained() {
    takeTurns(8);
    int version = second.versionOf(DATA);

    first.bufferStore(DATA, DATA, 0xab00, 0xff00);

    assertThat(first.forwardStores(DATA, 0x112233)).isEqualTo(0x11ab33);
    assertThat(second.forwardStores(DATA, 0x112233)).isEqualTo(0x112233);
    assertThat(first.tlbPermissions(DATA, READ_WRITE)).isEqualTo(0);
    assertThat(memory.words).isEmpty();

    first.drainStores();

    assertThat(memory.words).containsExactly(DATA, 0xab00L);
    assertThat(second.versionOf(DATA)).isNotEqualTo(version);
  }

  @Test
  void faultOnAWrongPathTakesNoPage() {
    assertThat(first.permits(DATA, /* writes= */ true)).isFalse();
    first.forgetFault();

    assertThat(first.resolveFault()).isFalse();
    assertThat(first.storesInPlace(DATA)).isFalse();
  }
}
