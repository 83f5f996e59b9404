package dev.lapwing.web.teavm;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a static method that Lapwing's code is to call instead of the JDK's method of the same name and types. In place
 * of an instance method, it takes the instance first.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Instead {
    /** The classes that such a call may name. */
    Class<?>[] value();
}
