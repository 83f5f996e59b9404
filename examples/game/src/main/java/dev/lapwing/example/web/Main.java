package dev.lapwing.example.web;

import com.badlogic.gdx.Files.FileType;
import com.badlogic.gdx.files.FileHandle;
import com.github.xpenatan.gdx.teavm.backends.shared.config.AssetFileHandle;
import com.github.xpenatan.gdx.teavm.backends.shared.config.compiler.TeaCompiler;
import com.github.xpenatan.gdx.teavm.backends.web.config.backend.WebBackend;
import java.io.File;
import java.util.List;
import org.teavm.vm.TeaVMOptimizationLevel;

/** Compiles the game to JavaScript. Run in the folder of assets, it leaves a site in {@code webapp} beside that. */
public final class Main {
    private static final String FONT = "com/badlogic/gdx/utils/lsans-15";

    private Main() {}

    public static void main(String[] args) {
        File assets = new File("").getAbsoluteFile();
        new TeaCompiler(new WebBackend().setHtmlTitle("Lapwing"))
                .addAssets(new AssetFileHandle(assets.getPath()))
                .addAssets(defaultFont(assets.toPath().resolveSibling("font").toFile()))
                .setMainClass(Launcher.class.getName())
                .setOptimizationLevel(TeaVMOptimizationLevel.SIMPLE)
                .build(assets.getParentFile());
    }

    /** The back end finds libGDX's resources by itself only in Gradle's cache. */
    private static AssetFileHandle defaultFont(File folder) {
        for (String name : List.of(FONT + ".fnt", FONT + ".png")) {
            new FileHandle(new File(folder, name)).write(Main.class.getResourceAsStream("/" + name), false);
        }
        return AssetFileHandle.createHandle(folder, FileType.Classpath);
    }
}
