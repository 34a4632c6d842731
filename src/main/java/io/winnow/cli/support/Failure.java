package io.winnow.cli.support;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.concurrent.CompletionException;

/** A command cannot go on, for a reason that its message gives the user in one line. */
public final class Failure extends RuntimeException {
    public Failure(String message) {
        super(message, null, false, false);
    }

    /** A failure such as "cannot read a.csv: no such file or folder", where {@code attempt} is "read a.csv". */
    public static Failure to(String attempt, IOException cause) {
        return new Failure("cannot " + attempt + ": " + reason(cause));
    }

    /** What another thread threw, to be thrown again on this one. */
    public static RuntimeException unwrapped(CompletionException wrapper) {
        if (wrapper.getCause() instanceof Error error) {
            throw error;
        }
        return wrapper.getCause() instanceof RuntimeException cause ? cause : wrapper;
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNull(super.getMessage());
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException existing) {
            return existing.getFile() + " is not a folder";
        }
        String reason = cause instanceof FileSystemException known ? known.getReason() : cause.getMessage();
        return Objects.requireNonNullElse(reason, cause.getClass().getSimpleName());
    }
}
