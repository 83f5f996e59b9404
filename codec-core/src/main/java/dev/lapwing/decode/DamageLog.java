package dev.lapwing.decode;

import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.model.Damage;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What happens at damage: a strict decoder stops, and a salvaging one takes note. */
final class DamageLog {
    /** The cause of damage to a packet that is whole itself. */
    static final String SPOILT = "this audio is predicted from audio that is damaged";

    /** Beyond this many spots the last one grows instead, so that memory stays bounded. */
    private static final int MAX_SPOTS = 10_000;

    private final boolean salvage;
    private final int sampleRate;
    private final TreeMap<Long, Damage> spotsByStart = new TreeMap<>();

    DamageLog(boolean salvage, int sampleRate) {
        this.salvage = salvage;
        this.sampleRate = sampleRate;
    }

    void meet(@Nullable Damage damage) throws DamagedStreamException {
        if (damage == null) {
            return;
        }
        if (!salvage) {
            throw new DamagedStreamException(damage, sampleRate);
        }
        Map.Entry<Long, Damage> before = spotsByStart.floorEntry(damage.startByte());
        if (before != null && (spotsByStart.size() >= MAX_SPOTS || isOneSpot(before.getValue(), damage))) {
            spotsByStart.put(before.getKey(), union(before.getValue(), damage));
        } else {
            spotsByStart.put(damage.startByte(), damage);
        }
    }

    List<Damage> spots() {
        return List.copyOf(spotsByStart.values());
    }

    /** Packets that are spoilt one after the other make one spot. */
    private static boolean isOneSpot(Damage first, Damage second) {
        return first.startByte() == second.startByte()
                || (first.cause().equals(SPOILT)
                        && second.cause().equals(SPOILT)
                        && first.endByte() >= second.startByte());
    }

    private static Damage union(Damage first, Damage second) {
        return new Damage(
                first.startByte(),
                Math.max(first.endByte(), second.endByte()),
                Math.min(first.startFrame(), second.startFrame()),
                Math.max(first.endFrame(), second.endFrame()),
                first.cause());
    }
}
