package dev.lapwing.gdx;

import com.badlogic.gdx.assets.AssetDescriptor;
import com.badlogic.gdx.assets.AssetLoaderParameters;
import com.badlogic.gdx.assets.AssetManager;
import com.badlogic.gdx.assets.loaders.AsynchronousAssetLoader;
import com.badlogic.gdx.assets.loaders.FileHandleResolver;
import com.badlogic.gdx.files.FileHandle;
import com.badlogic.gdx.utils.Array;
import com.badlogic.gdx.utils.Disposable;
import org.jspecify.annotations.Nullable;

/** Does all of an asset's reading and decoding on the manager's loading thread. */
final class AudioLoader<T extends Disposable> extends AsynchronousAssetLoader<T, AssetLoaderParameters<T>> {
    /** Android has no {@code Function} before API 24. */
    interface Factory<T> {
        T load(FileHandle[] files);
    }

    private static final String BETWEEN_STEMS = "\\|";

    private final Factory<T> factory;
    private volatile @Nullable T loaded;

    AudioLoader(FileHandleResolver resolver, Factory<T> factory) {
        super(resolver);
        this.factory = factory;
    }

    /** A browser downloads what this gives before it loads the asset, so it must be a file that exists. */
    @Override
    public FileHandle resolve(String name) {
        return super.resolve(name.split(BETWEEN_STEMS, -1)[0]);
    }

    @Override
    public void loadAsync(AssetManager manager, String name, FileHandle file, AssetLoaderParameters<T> parameters) {
        String[] names = name.split(BETWEEN_STEMS, -1);
        FileHandle[] files = new FileHandle[names.length];
        for (int stem = 0; stem < files.length; stem++) {
            files[stem] = stem == 0 ? file : resolve(names[stem]);
        }
        loaded = factory.load(files);
    }

    @Override
    public @Nullable T loadSync(
            AssetManager manager, String name, FileHandle file, AssetLoaderParameters<T> parameters) {
        T asset = loaded;
        loaded = null;
        return asset;
    }

    @Override
    public void unloadAsync(AssetManager manager, String name, FileHandle file, AssetLoaderParameters<T> parameters) {
        T asset = loadSync(manager, name, file, parameters);
        if (asset != null) {
            asset.dispose();
        }
    }

    @Override
    @SuppressWarnings("rawtypes") // As libGDX declares it.
    public @Nullable Array<AssetDescriptor> getDependencies(
            String name, FileHandle file, AssetLoaderParameters<T> parameters) {
        return null;
    }
}
