package tideline;

import java.lang.reflect.Field;

/** Reaches the few private fields that tell whether a task has anything left to do. */
final class Internals {
  private Internals() {}

  static Field field(Class<?> owner, String name) {
    try {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException missing) {
      if (owner.getSuperclass() != null) return field(owner.getSuperclass(), name);
      throw new LinkageError("This version of Flink has no field " + name, missing);
    }
  }

  static Object read(Object owner, String name) throws IllegalAccessException {
    return field(owner.getClass(), name).get(owner);
  }
}
