package dev.lapwing.example;

import com.badlogic.gdx.graphics.Color;
import com.badlogic.gdx.graphics.g2d.BitmapFont;
import com.badlogic.gdx.graphics.g2d.SpriteBatch;
import com.badlogic.gdx.graphics.glutils.ShapeRenderer;
import com.badlogic.gdx.math.Vector2;
import com.badlogic.gdx.utils.Disposable;
import com.badlogic.gdx.utils.ScreenUtils;
import com.badlogic.gdx.utils.viewport.FitViewport;
import com.badlogic.gdx.utils.viewport.Viewport;
import dev.lapwing.gdx.LapwingMusic;

/** Draws the meadow, and under it the music's loop and position. */
final class Painter implements Disposable {
    private static final Color GRASS = Color.valueOf("3d6b45");
    private static final Color SHADE = Color.valueOf("4a4038");
    private static final Color PLUMAGE = Color.valueOf("12302b");
    private static final float BAR_HEIGHT = 12;

    final Viewport viewport = new FitViewport(Meadow.WIDTH, Meadow.HEIGHT);
    private final ShapeRenderer shapes = new ShapeRenderer();
    private final SpriteBatch batch = new SpriteBatch();
    private final BitmapFont font = new BitmapFont();

    void draw(Meadow meadow, Soundtrack soundtrack) {
        ScreenUtils.clear(meadow.hunting ? SHADE : GRASS);
        shapes.setProjectionMatrix(viewport.getCamera().combined);
        shapes.begin(ShapeRenderer.ShapeType.Filled);
        shapes.setColor(soundtrack.beats() % 2 == 0 ? Color.GOLD : Color.ORANGE);
        shapes.circle(meadow.beetle.x, meadow.beetle.y, 6);
        drawBird(meadow.bird);
        if (meadow.hunting) {
            drawHawk(meadow.hawk);
        }
        drawTimeline(soundtrack.current());
        shapes.end();

        batch.setProjectionMatrix(viewport.getCamera().combined);
        batch.begin();
        font.draw(batch, "Beetles: " + meadow.score + "    Steer with the arrow keys or the mouse button", 10, 390);
        font.draw(batch, soundtrack.current().getTag("title"), 10, BAR_HEIGHT + 20);
        batch.end();
    }

    @Override
    public void dispose() {
        shapes.dispose();
        batch.dispose();
        font.dispose();
    }

    private void drawBird(Vector2 at) {
        shapes.setColor(Color.WHITE);
        shapes.ellipse(at.x - 16, at.y - 12, 30, 18);
        shapes.setColor(PLUMAGE);
        shapes.ellipse(at.x - 20, at.y - 5, 34, 14);
        shapes.circle(at.x + 13, at.y + 9, 7);
        shapes.triangle(at.x + 10, at.y + 13, at.x + 15, at.y + 15, at.x + 2, at.y + 28);
        shapes.triangle(at.x + 18, at.y + 11, at.x + 18, at.y + 7, at.x + 27, at.y + 8);
    }

    private void drawHawk(Vector2 at) {
        shapes.setColor(Color.TAN);
        shapes.triangle(at.x - 38, at.y + 14, at.x, at.y + 6, at.x, at.y - 10);
        shapes.triangle(at.x + 38, at.y + 14, at.x, at.y + 6, at.x, at.y - 10);
        shapes.ellipse(at.x - 6, at.y - 18, 12, 34);
    }

    private void drawTimeline(LapwingMusic music) {
        float scale = (float) Meadow.WIDTH / music.getFrameCount();
        shapes.setColor(Color.DARK_GRAY);
        shapes.rect(0, 0, Meadow.WIDTH, BAR_HEIGHT);
        shapes.setColor(Color.TEAL);
        shapes.rect(scale * music.getLoopStart(), 0, scale * (music.getLoopEnd() - music.getLoopStart()), BAR_HEIGHT);
        shapes.setColor(Color.WHITE);
        shapes.rect(scale * music.getFramePosition(), 0, 3, BAR_HEIGHT);
    }
}
