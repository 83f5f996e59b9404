package dev.lapwing.error;

import dev.lapwing.model.Damage;

/** The stream is corrupt or cut off. A salvaging decoder can recover the rest of it. */
public final class DamagedStreamException extends LapwingException {
    private static final long serialVersionUID = 1L;

    private final Damage damage;

    /** Creates the exception; {@code sampleRate} is 0 if the damage hides it. */
    public DamagedStreamException(Damage damage, int sampleRate) {
        super("damaged at byte " + damage.startByte() + time(damage, sampleRate) + ": " + damage.cause());
        this.damage = damage;
    }

    /** Returns where the damage is. */
    public Damage damage() {
        return damage;
    }

    private static String time(Damage damage, int sampleRate) {
        if (sampleRate == 0 || damage.lostFrames() == 0) {
            return "";
        }
        return ", " + Math.round(damage.startFrame() * 100.0 / sampleRate) / 100.0 + " s into the audio";
    }
}
