package dev.lapwing.decode;

import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.model.Damage;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What happens at damage: a strict decoder stops, and a salvaging one takes note. */
final class DamageLog {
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
        if (before != null && (before.getKey() == damage.startByte() || spotsByStart.size() >= MAX_SPOTS)) {
            spotsByStart.put(before.getKey(), union(before.getValue(), damage));
        } else {
            spotsByStart.put(damage.startByte(), damage);
        }
    }

    List<Damage> spots() {
        return List.copyOf(spotsByStart.values());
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
