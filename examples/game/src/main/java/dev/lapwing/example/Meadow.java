package dev.lapwing.example;

import com.badlogic.gdx.math.MathUtils;
import com.badlogic.gdx.math.Vector2;

/** The rules: a lapwing eats beetles, which grow restless until a hawk comes to hunt the lapwing. */
final class Meadow {
    /** What makes a sound. */
    enum Event {
        EATEN("eaten.lpw"),
        HAWK("hawk.lpw"),
        CAUGHT("caught.lpw");

        final String file;

        Event(String file) {
            this.file = file;
        }
    }

    interface Listener {
        void on(Event event, float pan);
    }

    static final int WIDTH = 640;
    static final int HEIGHT = 400;
    private static final float CALM_SECONDS = 9;
    private static final float RESTLESS_SECONDS = 5;
    private static final float HUNT_SECONDS = 8;
    private static final float BIRD_SPEED = 220;
    private static final float HAWK_SPEED = 120;
    private static final float BEETLE_SPEED = 90;
    private static final float REACH = 22;

    final Vector2 bird = new Vector2(WIDTH / 4f, HEIGHT / 2f);
    final Vector2 beetle = new Vector2(WIDTH / 2f, HEIGHT / 2f);
    final Vector2 hawk = new Vector2();
    boolean hunting;
    int score;

    private final Listener listener;
    private final Vector2 stride = new Vector2();
    private float secondsLeft = CALM_SECONDS;

    Meadow(Listener listener) {
        this.listener = listener;
    }

    void advance(float seconds, Vector2 goal) {
        move(bird, goal, BIRD_SPEED * seconds);
        bird.set(MathUtils.clamp(bird.x, 0, WIDTH), MathUtils.clamp(bird.y, 0, HEIGHT));
        if (bird.dst(beetle) < REACH) {
            score++;
            tell(Event.EATEN, beetle);
            beetle.set(MathUtils.random(REACH, WIDTH - REACH), MathUtils.random(2 * REACH, HEIGHT - 2 * REACH));
        }
        if (isRestless()) {
            beetle.add(stride.set(beetle).sub(bird).setLength(BEETLE_SPEED * seconds));
            beetle.set(
                    MathUtils.clamp(beetle.x, REACH, WIDTH - REACH), MathUtils.clamp(beetle.y, REACH, HEIGHT - REACH));
        }
        secondsLeft -= seconds;
        if (hunting) {
            hunt(seconds);
        } else if (secondsLeft <= 0) {
            hunting = true;
            secondsLeft = HUNT_SECONDS;
            tell(Event.HAWK, hawk.set(bird.x < WIDTH / 2f ? WIDTH : 0, HEIGHT));
        }
    }

    /** Returns whether the beetles run from the lapwing. */
    boolean isRestless() {
        return !hunting && secondsLeft < RESTLESS_SECONDS;
    }

    private void hunt(float seconds) {
        move(hawk, bird, HAWK_SPEED * seconds);
        boolean caught = hawk.dst(bird) < REACH;
        if (caught) {
            score = 0;
            tell(Event.CAUGHT, bird);
        }
        if (caught || secondsLeft <= 0) {
            hunting = false;
            secondsLeft = CALM_SECONDS;
        }
    }

    private void move(Vector2 from, Vector2 to, float distance) {
        from.add(stride.set(to).sub(from).limit(distance));
    }

    private void tell(Event event, Vector2 place) {
        listener.on(event, 2 * place.x / WIDTH - 1);
    }
}
