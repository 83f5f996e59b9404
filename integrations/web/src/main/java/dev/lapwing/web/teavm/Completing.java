package dev.lapwing.web.teavm;

import dev.lapwing.web.jdk.Channels;
import dev.lapwing.web.jdk.Charsets;
import dev.lapwing.web.jdk.Mended;
import dev.lapwing.web.jdk.Missing;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;

/** Lets the page's encoder compile, by sending its calls of what TeaVM lacks to {@link dev.lapwing.web.jdk}. */
public final class Completing implements ClassHolderTransformer {
    private static final Detours DETOURS = new Detours(Missing.class, Mended.class, Channels.class, Charsets.class);

    @Override
    public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
        DETOURS.apply(type);
    }
}
