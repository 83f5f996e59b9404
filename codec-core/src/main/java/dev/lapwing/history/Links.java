package dev.lapwing.history;

/** How a packet hangs together with the others of its section. A reader fills one again and again. Format, section 7.1. */
public final class Links {
    private int place = -1;
    private boolean kept;
    private int gap;

    /** Makes these the links of a packet that is in no section. */
    public void clear() {
        set(-1, false, 0);
    }

    /** Takes the values that the other methods return. */
    public Links set(int newPlace, boolean isKept, int newGap) {
        place = newPlace;
        kept = isKept;
        gap = newGap;
        return this;
    }

    public boolean inSection() {
        return place >= 0;
    }

    /** Returns the number of packets before this one in its section. */
    public int place() {
        return place;
    }

    /** Returns whether later packets may be predicted from this one. */
    public boolean isKept() {
        return kept;
    }

    public boolean isPredicted() {
        return gap > 0;
    }

    /** Returns how far back the newest packet is that this one may be predicted from, or 0 for none. */
    public int gap() {
        return gap;
    }

    /** Returns that packet's place. */
    public int newest() {
        return place - gap;
    }
}
