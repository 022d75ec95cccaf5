import dev.corelocal.CoreLocal;
import dev.corelocal.Shared;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;

/** Core-local fields reached through method handles, and through references to reflection. */
@CoreLocal
public class FieldHandles {
  private static int ways = 4;
  private static String policy = "lru";

  @Shared static final MethodHandle GET_WAYS = getter("ways");

  enum Flag {
    ZERO;
    int sets;
  }

  interface Reader {
    Object read(Field field, Object target) throws IllegalAccessException;
  }

  private static MethodHandle getter(String name) {
    try {
      return MethodHandles.lookup().findStaticGetter(FieldHandles.class, name, int.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  public static void main(String[] args) throws Throwable {
    int id = Integer.parseInt(args[0]);
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    System.out.println((int) GET_WAYS.invokeExact());
    lookup.findStaticSetter(FieldHandles.class, "ways", int.class).invokeExact(8 << id);
    System.out.println(ways + " " + (int) GET_WAYS.invokeExact());

    Field field = FieldHandles.class.getDeclaredField("policy");
    lookup.unreflectSetter(field).invokeExact("random" + id);
    Reader reader = Field::get;
    System.out.println(policy + " " + lookup.unreflectGetter(field).invoke() + " " + reader.read(field, null));

    lookup.findSetter(Flag.class, "sets", int.class).invokeExact(Flag.ZERO, Flag.ZERO.sets + id);
    System.out.println(Flag.ZERO.sets + " " + lookup.findGetter(Flag.class, "sets", int.class).invoke(Flag.ZERO));
  }
}
