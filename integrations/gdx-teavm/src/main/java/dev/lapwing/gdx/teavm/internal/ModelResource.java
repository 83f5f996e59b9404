package dev.lapwing.gdx.teavm.internal;

import org.teavm.classlib.ResourceSupplier;
import org.teavm.classlib.ResourceSupplierContext;

/** Has TeaVM embed the codec's tables. It leaves out every resource that it is not told of. */
public final class ModelResource implements ResourceSupplier {
    @Override
    public String[] supplyResources(ResourceSupplierContext context) {
        return new String[] {"dev/lapwing/coding/model.bin", "dev/lapwing/coding/model3.bin"};
    }
}
