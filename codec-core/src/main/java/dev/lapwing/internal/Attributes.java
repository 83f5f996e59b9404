package dev.lapwing.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import org.jspecify.annotations.Nullable;

/** What a file has besides its name and its bytes: extended attributes, owner, group and permissions. */
final class Attributes {
    private interface Step {
        void take() throws IOException;
    }

    private Attributes() {}

    /** Copies each of them that the disk has and the user may set. Only an administrator can give a file away. */
    static void copy(Path from, Path to) {
        // Extended attributes come first, because the permissions may forbid writing them.
        UserDefinedFileAttributeView extended = view(from, UserDefinedFileAttributeView.class);
        if (extended != null) {
            ifAllowed(() -> copy(extended, Files.getFileAttributeView(to, UserDefinedFileAttributeView.class)));
        }
        PosixFileAttributeView posix = view(from, PosixFileAttributeView.class);
        PosixFileAttributeView newPosix = view(to, PosixFileAttributeView.class);
        if (posix != null && newPosix != null) {
            ifAllowed(() -> newPosix.setGroup(posix.readAttributes().group()));
            ifAllowed(() -> newPosix.setPermissions(posix.readAttributes().permissions()));
            ifAllowed(() -> newPosix.setOwner(posix.getOwner()));
        }
        AclFileAttributeView list = view(from, AclFileAttributeView.class);
        AclFileAttributeView newList = view(to, AclFileAttributeView.class);
        if (list != null && newList != null) {
            ifAllowed(() -> newList.setAcl(list.getAcl()));
            ifAllowed(() -> newList.setOwner(list.getOwner()));
        }
    }

    private static void copy(UserDefinedFileAttributeView from, UserDefinedFileAttributeView to) throws IOException {
        for (String name : from.list()) {
            byte[] value = new byte[from.size(name)];
            from.read(name, ByteBuffer.wrap(value));
            to.write(name, ByteBuffer.wrap(value));
        }
    }

    private static <V extends FileAttributeView> @Nullable V view(Path file, Class<V> kind) {
        return Files.getFileAttributeView(file, kind, LinkOption.NOFOLLOW_LINKS);
    }

    private static void ifAllowed(Step step) {
        try {
            step.take();
        } catch (IOException | UnsupportedOperationException refused) {
            // The file is worth having all the same, and a memory card refuses every one of them.
        }
    }
}
