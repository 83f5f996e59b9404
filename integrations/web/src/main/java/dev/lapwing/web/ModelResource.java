package dev.lapwing.web;

import dev.lapwing.LapwingDecoder;
import java.util.Collection;
import java.util.stream.Stream;
import org.teavm.extension.spi.resources.ResourcesPolicy;

/** Has TeaVM embed the codec's tables. It leaves out every resource that it is not told of. */
public final class ModelResource implements ResourcesPolicy {
    @Override
    public String[] supplyResources(Collection<? extends String> classNames) {
        return Stream.of("dev/lapwing/coding/model.bin", "dev/lapwing/coding/model2.bin")
                .filter(name -> LapwingDecoder.class.getResource("/" + name) != null)
                .toArray(String[]::new);
    }
}
