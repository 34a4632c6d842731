package io.winnow.cli.push;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.Progress;
import io.winnow.cli.support.Source;
import io.winnow.input.fault.Place;
import io.winnow.input.split.FilePart;
import io.winnow.view.Printable;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Sends a source's bodies one at a time, in order, and keeps count of what the server has accepted. */
final class Upload {
    /** The server begins a message with its place in the batch. */
    private static final Pattern PLACE = Pattern.compile("^(skipped )?(line|item) (\\d{1,18})");

    private final Source source;
    private final SessionClient client;
    private final boolean skipBadRows;
    private final Progress progress;
    private final long startNanos = System.nanoTime();

    /** Held while a batch is on its way. It is fair, so that {@link #halt} comes before the next batch. */
    private final Lock sending = new ReentrantLock(true);

    private volatile Tally tally = new Tally(0, 0);

    private record Tally(long accepted, long skipped) {
        @Override
        public String toString() {
            return Printable.count(accepted, "item") + " accepted"
                    + (skipped == 0 ? "" : ", " + Printable.count(skipped) + " skipped");
        }
    }

    Upload(Source source, SessionClient client, boolean skipBadRows, Progress progress) {
        this.source = source;
        this.client = client;
        this.skipBadRows = skipBadRows;
        this.progress = progress;
    }

    /** Sends everything, or throws a {@link Failure} that says how far it came. */
    void run() {
        for (FilePart body = next(); body != null; body = next()) {
            sending.lock();
            try {
                send(body);
            } finally {
                sending.unlock();
            }
        }
    }

    /** Lets the batch on its way finish, and holds back all later ones. False if that batch took too long. */
    @SuppressWarnings("LockNotBeforeTry") // The lock is kept for good: the process is ending.
    boolean halt(Duration wait) throws InterruptedException {
        return sending.tryLock(wait.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Such as "2,000 items accepted, 3 skipped". */
    String outcome() {
        return tally.toString();
    }

    private @Nullable FilePart next() {
        try {
            return source.next();
        } catch (Failure e) {
            throw new Failure(e.getMessage() + "; " + tally + " before that");
        }
    }

    private void send(FilePart body) {
        Reply reply;
        try {
            reply = client.push(body.bytes(), body.contentType(), skipBadRows);
        } catch (Failure unanswered) {
            throw stopped(unanswered.getMessage(), body, false);
        }
        if (!reply.isOk()) {
            throw stopped(inFile(reply.problem(), body), body, true);
        }
        JsonNode receipt = reply.json();
        tally = new Tally(
                tally.accepted() + receipt.path("accepted").asLong(0),
                tally.skipped() + receipt.path("skipped").asLong(0));
        body.notes().forEach(progress::warn);
        receipt.path("warnings").forEach(warning -> progress.warn(inFile(warning.asString(""), body)));
        long rate = Math.round(tally.accepted() * 1e9 / (System.nanoTime() - startNanos));
        progress.show(source.done(), tally + ", " + Printable.count(rate) + "/s");
    }

    private Failure stopped(String problem, FilePart body, boolean refused) {
        String start = body.start().toString();
        String before = tally.accepted() + tally.skipped() == 0 ? "" : tally + " before " + start;
        String extent;
        if (refused) {
            extent = before.isEmpty() ? "nothing was accepted" : before + ", and none from there on";
        } else {
            extent = before.isEmpty()
                    ? "the first batch may or may not have arrived"
                    : before + "; the batch that starts there may or may not have arrived";
        }
        return new Failure(source.name() + ": " + problem + "; " + extent);
    }

    private static String inFile(String message, FilePart body) {
        Matcher place = PLACE.matcher(message);
        if (!place.find()) {
            return message;
        }
        long number = Long.parseLong(place.group(3));
        Place inBody = place.group(2).equals("line") ? new Place(0, number) : new Place(number, 0);
        return message.substring(0, place.start(2)) + body.inFile(inBody) + message.substring(place.end());
    }
}
