package dev.lapwing.encode;

/** Whether to predict from earlier audio, the bytes that a decoder may spend on it, and the newest format allowed. */
public record RepeatSettings(boolean enabled, long historyBudget, int maxVersion) {
    /** Returns the version of the format to write. */
    public int version() {
        return maxVersion >= 3 ? 3 : enabled ? 2 : 1;
    }
}
