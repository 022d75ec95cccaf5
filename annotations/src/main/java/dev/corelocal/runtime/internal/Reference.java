package dev.corelocal.runtime.internal;

/** A field or a method, as the constant pool names it. Immutable. */
final class Reference {
  final String owner;
  final String name;
  final String descriptor;

  Reference(String owner, String name, String descriptor) {
    this.owner = owner;
    this.name = name;
    this.descriptor = descriptor;
  }

  @Override
  public String toString() {
    return owner.replace('/', '.') + "." + name;
  }
}
