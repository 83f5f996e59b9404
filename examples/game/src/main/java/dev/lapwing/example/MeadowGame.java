package dev.lapwing.example;

import com.badlogic.gdx.Game;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.Input.Keys;
import com.badlogic.gdx.ScreenAdapter;
import com.badlogic.gdx.math.Vector2;

/** Joins the player, the rules, the sound and the picture. */
public class MeadowGame extends Game {
    @Override
    public void create() {
        setScreen(new Play());
    }

    @Override
    public void dispose() {
        getScreen().dispose();
    }

    private static final class Play extends ScreenAdapter {
        private final Painter painter = new Painter();
        private final Soundtrack soundtrack = new Soundtrack();
        private final Meadow meadow = new Meadow(soundtrack::play);
        private final Vector2 goal = new Vector2();

        @Override
        public void render(float seconds) {
            if (Gdx.input.isTouched()) {
                painter.viewport.unproject(goal.set(Gdx.input.getX(), Gdx.input.getY()));
            } else {
                goal.set(axis(Keys.LEFT, Keys.RIGHT), axis(Keys.DOWN, Keys.UP));
                goal.scl(Meadow.WIDTH).add(meadow.bird);
            }
            meadow.advance(seconds, goal);
            soundtrack.follow(meadow);
            painter.draw(meadow, soundtrack);
        }

        @Override
        public void resize(int width, int height) {
            painter.viewport.update(width, height, true);
        }

        @Override
        public void dispose() {
            soundtrack.dispose();
            painter.dispose();
        }

        private static float axis(int less, int more) {
            return (Gdx.input.isKeyPressed(more) ? 1 : 0) - (Gdx.input.isKeyPressed(less) ? 1 : 0);
        }
    }
}
