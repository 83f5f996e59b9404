package dev.lapwing.work;

/** Who works on a stream's packets. This one is the caller alone, so a program without an executor links no threads. */
public class Workers {
    /** The caller's own thread. */
    public static final Workers CALLER = new Workers();

    Workers() {}

    /** Returns whether other threads take part. */
    public boolean areShared() {
        return false;
    }

    /** Returns how many tasks of the given size to keep under way. */
    public int parallelism(long bytesEach) {
        return 1;
    }

    public Task newTask() {
        return new Task();
    }
}
