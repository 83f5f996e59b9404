package dev.lapwing.example.web;

import com.github.xpenatan.gdx.teavm.backends.shared.config.AssetFileHandle;
import com.github.xpenatan.gdx.teavm.backends.shared.config.compiler.TeaCompiler;
import com.github.xpenatan.gdx.teavm.backends.web.config.backend.WebBackend;
import java.io.File;
import org.teavm.vm.TeaVMOptimizationLevel;

/** Compiles the game to JavaScript. Run in the folder of assets, it leaves a site in {@code webapp} beside that. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        File assets = new File("").getAbsoluteFile();
        new TeaCompiler(new WebBackend()
                        .setHtmlTitle("Lapwing")
                        .setHtmlWidth(640)
                        .setHtmlHeight(400))
                .addAssets(new AssetFileHandle(assets.getPath()))
                .setMainClass(Launcher.class.getName())
                .setOptimizationLevel(TeaVMOptimizationLevel.SIMPLE)
                .build(assets.getParentFile());
    }
}
