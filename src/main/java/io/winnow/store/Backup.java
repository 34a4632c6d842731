package io.winnow.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/** Copies a data directory's sessions as they are at one moment, whether or not a service runs on it. */
public final class Backup {
    private final Path database;

    public Backup(Path dataDirectory) throws IOException {
        database = dataDirectory.resolve(Database.FILE_NAME).toAbsolutePath().normalize();
        if (!Files.isRegularFile(database)) {
            throw new IOException("there is no " + database + "; name the service's directory with --data-dir");
        }
    }

    /** Replaces the file only once the new copy is whole and on the disk. */
    public void saveAs(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        Path folder = target.getParent();
        if (folder == null || Files.isDirectory(target)) {
            throw new IOException("that is a folder; name a file");
        }
        if (Files.isSameFile(folder, database.getParent())
                && target.getFileName().toString().matches("winnow\\.(db(-wal|-shm)?|lock|reserve)")) {
            throw new IOException("that is one of the service's own files");
        }
        Path copy = Files.createTempFile(folder, ".winnow-backup", null);
        try {
            copyInto(copy);
            try (FileChannel channel = FileChannel.open(copy, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            Files.move(copy, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    /** Goes by way of a temporary file, since SQLite cannot write to a stream. */
    public void writeTo(OutputStream out) throws IOException {
        Path copy = Files.createTempFile("winnow-backup", null);
        try {
            copyInto(copy);
            Files.copy(copy, out);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private void copyInto(Path emptyFile) throws IOException {
        try (Connection connection = Database.connect(database);
                PreparedStatement vacuum = connection.prepareStatement("VACUUM INTO ?")) {
            vacuum.setString(1, emptyFile.toString());
            vacuum.execute();
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
