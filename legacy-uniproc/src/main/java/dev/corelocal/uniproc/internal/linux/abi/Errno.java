package dev.corelocal.uniproc.internal.linux.abi;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Linux's error numbers. */
public enum Errno {
  EPERM(1),
  ENOENT(2),
  ESRCH(3),
  EINTR(4),
  EIO(5),
  ENXIO(6),
  E2BIG(7),
  EBADF(9),
  ECHILD(10),
  EAGAIN(11),
  ENOMEM(12),
  EACCES(13),
  EFAULT(14),
  EBUSY(16),
  EEXIST(17),
  EXDEV(18),
  ENODEV(19),
  ENOTDIR(20),
  EISDIR(21),
  EINVAL(22),
  EMFILE(24),
  ENOTTY(25),
  EFBIG(27),
  ENOSPC(28),
  ESPIPE(29),
  EROFS(30),
  EPIPE(32),
  ERANGE(34),
  EDEADLK(35),
  ENAMETOOLONG(36),
  ENOSYS(38),
  ENOTEMPTY(39),
  ELOOP(40),
  EOVERFLOW(75),
  ENOTSOCK(88),
  EOPNOTSUPP(95),
  EAFNOSUPPORT(97),
  ETIMEDOUT(110),
  ECANCELED(125);

  private final int number;

  Errno(int number) {
    this.number = number;
  }

  /** Goes by the exception's type alone, since its message depends on the host's locale. */
  public static Errno of(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return ENOENT;
    } else if (failure instanceof FileAlreadyExistsException) {
      return EEXIST;
    } else if (failure instanceof DirectoryNotEmptyException) {
      return ENOTEMPTY;
    } else if (failure instanceof AccessDeniedException) {
      return EACCES;
    }
    return failure instanceof AtomicMoveNotSupportedException ? EXDEV : EIO;
  }

  /** Returns what a system call returns for this error. */
  public long result() {
    return -number;
  }

  public ErrnoException exception() {
    return new ErrnoException(this, /* unmodelledFeature= */ null);
  }

  /** Returns this error for a flag or a command that Linux has, of which the run warns once. */
  public ErrnoException unmodelled(String feature) {
    return new ErrnoException(this, feature);
  }

  /** Fails the system call with this error if the condition holds. */
  public void throwIf(boolean condition) {
    if (condition) {
      throw exception();
    }
  }
}
