import dev.corelocal.*;
import java.util.concurrent.locks.ReentrantLock;

/** Holds a shared lock while it waits for its turn. */
public class Locked {
  @CoreClock static long cycle;
  @Shared static final ReentrantLock lock = new ReentrantLock();

  @SharedResource
  static void access() {}

  public static void main(String[] args) {
    while (true) {
      lock.lock();
      cycle++;
      access();
      lock.unlock();
    }
  }
}
