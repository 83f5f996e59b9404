import com.badlogic.gdx.backends.lwjgl3.Lwjgl3ApplicationConfiguration;

/** The manual's launcher. */
public class Desktop {
    public static void main(String[] arguments) {
        Lwjgl3ApplicationConfiguration configuration = new Lwjgl3ApplicationConfiguration();
        configuration.setForegroundFPS(20);
        // SNIPPET java games.md 2
    }
}
