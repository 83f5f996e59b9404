package dev.lapwing.encode.common;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Things that one packet after another needs, kept so that they stay in the caches. Not safe for several threads. */
public final class Pool<T> {
    /** One in so many of the things that a packet left unused is let go, so that a rare need is not paid for ever. */
    private static final int KEPT_FOR = 8;

    private final Supplier<T> maker;
    private final List<T> things = new ArrayList<>();
    private int taken;

    public Pool(Supplier<T> maker) {
        this.maker = maker;
    }

    /** Returns a thing as its last user left it. */
    public T take() {
        if (taken == things.size()) {
            things.add(maker.get());
        }
        return things.get(taken++);
    }

    /** Takes everything back. */
    public void reclaim() {
        for (int surplus = (things.size() - taken) / KEPT_FOR; surplus > 0; surplus--) {
            things.remove(things.size() - 1);
        }
        taken = 0;
    }
}
