package dev.corelocal.processor.internal.process;

import dev.corelocal.processor.internal.bytecode.Emit;
import dev.corelocal.processor.internal.bytecode.MemberRef;
import dev.corelocal.processor.internal.jdk.ProcessMethods;
import dev.corelocal.runtime.Hooks;

/**
 * Initialises a class for the calling core before its static methods are mocked, as Mockito does
 * for the JVM. The initialiser would otherwise call the mocks.
 */
final class StaticMocks implements CallRewriter {
  @Override
  public boolean concerns(MemberRef callee) {
    return ProcessMethods.MOCKS_STATICS.includes(callee);
  }

  @Override
  public void rewrite(CallSite site) {
    site.precede(
        Emit.list(
            site.load(0), Emit.callStatic(Hooks.class, "initializeAll", "(Ljava/lang/Class;)V")));
  }
}
