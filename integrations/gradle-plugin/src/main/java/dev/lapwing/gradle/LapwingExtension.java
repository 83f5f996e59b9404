package dev.lapwing.gradle;

import javax.inject.Inject;
import org.gradle.api.Action;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;

/** The {@code lapwing} block of a build script. */
public abstract class LapwingExtension {
    private final ObjectFactory objects;

    /** For Gradle. */
    @Inject
    @SuppressWarnings("InjectOnConstructorOfAbstractClass") // Gradle makes the subclass
    public LapwingExtension(ObjectFactory objects) {
        this.objects = objects;
    }

    /** {@return the folder of audio, by default <code>src/main/audio</code>} */
    public abstract DirectoryProperty getSourceDirectory();

    /** {@return a folder that gets the .lpw files in place of the resources; other files in it are left alone} */
    public abstract DirectoryProperty getOutputDirectory();

    /** {@return the options by pattern, of which a later one overrides an earlier one} */
    public abstract ListProperty<Rule> getRules();

    /** {@return the patterns of sources to leave out} */
    public abstract ListProperty<String> getExcludes();

    /** {@return the most that all the .lpw files may take together, such as "25M"} */
    public abstract Property<String> getBudget();

    /** {@return whether every warning fails the build, which by default it does not} */
    public abstract Property<Boolean> getStrict();

    /** Adds options for the files that match a pattern. */
    public void rule(String files, Action<? super Rule> options) {
        Rule rule = objects.newInstance(Rule.class);
        rule.getFiles().set(files);
        options.execute(rule);
        getRules().add(rule);
    }

    /** Leaves out the files that match any of the patterns. */
    public void exclude(String... patterns) {
        getExcludes().addAll(patterns);
    }
}
