import com.badlogic.gdx.ApplicationAdapter;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.assets.AssetManager;

/** The manual's game, which quits when its second track has played to the end. */
public class MyGame extends ApplicationAdapter {
    private final AssetManager assets = new AssetManager();

    @Override
    public void create() {
        // SNIPPET java games.md 1
        // SNIPPET java games.md 3
        battle.setPosition(battle.getDuration() - 0.5f);
        battle.setOnCompletionListener(music -> Gdx.app.exit());
    }
}
