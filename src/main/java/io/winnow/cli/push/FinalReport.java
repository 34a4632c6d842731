package io.winnow.cli.push;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.Progress;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Sees that an upload ends with its count and the summary, once, whether the input runs out or Ctrl-C comes first. */
final class FinalReport {
    /** Ctrl-C also ends whatever feeds the pipe, and its last lines deserve a moment to get through. */
    private static final Duration LAST_LINES = Duration.ofSeconds(1);

    private static final Duration LAST_REQUEST = Duration.ofSeconds(5);

    private final Upload upload;
    private final Progress progress;
    private final Runnable printSummary;
    private final CountDownLatch ended = new CountDownLatch(1);
    private boolean reported;

    FinalReport(Upload upload, Progress progress, Runnable printSummary) {
        this.upload = upload;
        this.progress = progress;
        this.printSummary = printSummary;
    }

    /** Runs the upload to its end. */
    void await() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::onSignal, "push-signal"));
        try {
            upload.run();
            report("");
        } finally {
            ended.countDown();
        }
    }

    /** A second caller waits for the first, so that the process does not end in the middle of the summary. */
    private synchronized void report(String prefix) {
        if (reported) {
            return;
        }
        reported = true;
        progress.close();
        progress.note(prefix + upload.outcome());
        try {
            printSummary.run();
        } catch (Failure e) {
            throw new Failure(upload.outcome() + ", but the summary could not be read: " + e.getMessage());
        }
    }

    private void onSignal() {
        try {
            if (ended.await(LAST_LINES.toMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
            if (upload.halt(LAST_REQUEST)) {
                // The process ends when this thread does, so a server that is away cannot hold it up for long.
                Thread reporter = new Thread(this::reportStop, "push-report");
                reporter.start();
                reporter.join(LAST_REQUEST.toMillis());
            } else {
                progress.close();
                progress.note("Stopped: " + upload.outcome() + "; one more batch may or may not have arrived");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void reportStop() {
        try {
            report("Stopped: ");
        } catch (Failure e) {
            progress.note(e.getMessage());
        }
    }
}
