package dev.corelocal.junit;

import dev.corelocal.runtime.WeaveCheck;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestInstancePreDestroyCallback;

/** Runs each part of a test in that test's {@link TestCoreContext}. Thread-safe. */
final class FreshCoreLocalsExtension
    implements InvocationInterceptor,
        BeforeEachCallback,
        AfterEachCallback,
        TestInstancePreDestroyCallback {
  private static final Namespace NAMESPACE = Namespace.create(FreshCoreLocalsExtension.class);

  /** Where each test instance was built. A constructor has no store of its test's to keep it in. */
  private static final Map<Object, TestCoreContext> BUILT_IN =
      Collections.synchronizedMap(new IdentityHashMap<>());

  @Override
  public <T> T interceptTestClassConstructor(
      Invocation<T> constructor,
      ReflectiveInvocationContext<Constructor<T>> call,
      ExtensionContext test)
      throws Throwable {
    // The instance of a nested class joins the one that encloses it.
    TestCoreContext enclosing =
        call.getArguments().isEmpty() ? null : BUILT_IN.get(call.getArguments().get(0));
    TestCoreContext context = Objects.requireNonNullElseGet(enclosing, TestCoreContext::new);
    T instance = context.run(constructor);
    if (!sharesItsInstance(test)) {
      BUILT_IN.put(instance, context);
    }
    return instance;
  }

  private static boolean sharesItsInstance(ExtensionContext test) {
    return test.getTestInstanceLifecycle().orElse(Lifecycle.PER_METHOD) == Lifecycle.PER_CLASS;
  }

  @Override
  public void preDestroyTestInstance(ExtensionContext test) {
    TestInstancePreDestroyCallback.preDestroyTestInstances(test, BUILT_IN::remove);
  }

  @Override
  public void beforeEach(ExtensionContext test) {
    WeaveCheck.verify(test.getRequiredTestClass());
  }

  @Override
  public void afterEach(ExtensionContext test) {
    contextOf(test).end();
  }

  private static TestCoreContext contextOf(ExtensionContext test) {
    return test.getStore(NAMESPACE)
        .getOrComputeIfAbsent(
            TestCoreContext.class,
            key ->
                Objects.requireNonNullElseGet(
                    BUILT_IN.get(test.getRequiredTestInstance()), TestCoreContext::new),
            TestCoreContext.class);
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<Void> method, ReflectiveInvocationContext<Method> call, ExtensionContext test)
      throws Throwable {
    contextOf(test).run(method);
  }

  @Override
  public void interceptTestMethod(
      Invocation<Void> method, ReflectiveInvocationContext<Method> call, ExtensionContext test)
      throws Throwable {
    contextOf(test).run(method);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> method, ReflectiveInvocationContext<Method> call, ExtensionContext test)
      throws Throwable {
    contextOf(test).run(method);
  }

  @Override
  public <T> T interceptTestFactoryMethod(
      Invocation<T> factory, ReflectiveInvocationContext<Method> call, ExtensionContext test)
      throws Throwable {
    return contextOf(test).run(factory);
  }

  /** Dynamic tests find their factory's context, as they share its instance and set-up. */
  @Override
  public void interceptDynamicTest(
      Invocation<Void> body, DynamicTestInvocationContext call, ExtensionContext test)
      throws Throwable {
    contextOf(test).run(body);
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<Void> method, ReflectiveInvocationContext<Method> call, ExtensionContext test)
      throws Throwable {
    contextOf(test).run(method);
  }
}
