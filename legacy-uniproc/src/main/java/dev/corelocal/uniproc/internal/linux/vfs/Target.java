package dev.corelocal.uniproc.internal.linux.vfs;

import dev.corelocal.uniproc.internal.linux.paths.GuestPaths;

/** What a guest's path leads to, once the kernel's own links have been followed. */
sealed interface Target {
  /** A path for {@link GuestPaths} to follow, at which there may be nothing. */
  record Stored(String path) implements Target {}

  /** One of the {@link KernelFiles}. */
  record Synthetic(String path, SyntheticFiles.Node node) implements Target {}

  /** A file that has a descriptor, or a device. */
  record Open(OpenFile file) implements Target {}
}
