package dev.lapwing.web.teavm;

import java.util.Set;
import org.teavm.extension.spi.substitution.SubstitutionPolicy;
import org.teavm.extension.spi.substitution.SubstitutionSink;

/** Replaces the few classes that are fast only on a JVM, or that need its files and processes. */
public class StandIns implements SubstitutionPolicy {
    @Override
    public void contribute(SubstitutionSink sink) {
        sink.selectClasses(Set.of("dev.lapwing.transform.LongFft", "dev.lapwing.transform.Packing")::contains)
                .simpleNamePrefix("Scalar")
                .dontFallbackWhenNoSubstitution();
        sink.selectClasses(Set.of(
                        "dev.lapwing.io.Foreign",
                        "dev.lapwing.internal.AtomicFile",
                        "dev.lapwing.batch.encode.SectionMemory")::contains)
                .simpleNamePrefix("Browser")
                .dontFallbackWhenNoSubstitution();
    }

    /** The decoder in JavaScript has this instead. Wasm is faster with its longs. */
    public static final class ForJavaScript extends StandIns {
        @Override
        public void contribute(SubstitutionSink sink) {
            super.contribute(sink);
            sink.selectClasses("dev.lapwing.entropy.RansStates"::equals)
                    .simpleNameSuffix("InInts")
                    .dontFallbackWhenNoSubstitution();
        }
    }
}
