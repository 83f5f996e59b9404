package dev.lapwing;

import dev.lapwing.model.Damage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of checking a whole stream. Immutable. */
public final class Verification {
    private final StreamInfo info;
    private final List<Damage> damage;

    Verification(StreamInfo info, List<Damage> damage) {
        this.info = info;
        this.damage = damage;
    }

    /** Returns what could be learnt about the stream. */
    public StreamInfo info() {
        return info;
    }

    /** Returns the damaged spots, in the order of their bytes. */
    public List<Damage> damage() {
        return damage;
    }

    /** Returns whether nothing is damaged. */
    public boolean isIntact() {
        return damage.isEmpty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Verification that && info.equals(that.info) && damage.equals(that.damage);
    }

    @Override
    public int hashCode() {
        return 31 * info.hashCode() + damage.hashCode();
    }

    @Override
    public String toString() {
        return "Verification[damage=" + damage + ", info=" + info + "]";
    }
}
