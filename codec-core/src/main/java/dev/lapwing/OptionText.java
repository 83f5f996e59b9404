package dev.lapwing;

import dev.lapwing.model.Progress;
import dev.lapwing.work.Workers;
import org.jspecify.annotations.Nullable;

/** What the encoder's and the decoder's options say alike in {@code toString}. */
final class OptionText {
    private OptionText() {}

    static String of(Workers workers, @Nullable Progress progress, boolean interruptible) {
        return (workers.areShared() ? ", executor=" + workers : "")
                + (progress == null ? "" : ", progress=" + progress)
                + (interruptible ? "" : ", interruptible=false");
    }
}
