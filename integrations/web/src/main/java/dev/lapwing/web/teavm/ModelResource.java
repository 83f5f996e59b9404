package dev.lapwing.web.teavm;

import java.util.Collection;
import org.teavm.extension.spi.resources.ResourcesPolicy;

/** Has TeaVM embed the encoder's tables, as it leaves out every resource that it is not told of. The decoder fetches its own. */
public final class ModelResource implements ResourcesPolicy {
    @Override
    public String[] supplyResources(Collection<? extends String> classNames) {
        return new String[] {"dev/lapwing/coding/model3.bin"};
    }
}
