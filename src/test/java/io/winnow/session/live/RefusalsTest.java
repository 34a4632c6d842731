package io.winnow.session.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.winnow.input.fault.InputException;
import io.winnow.session.Refusals;
import io.winnow.session.SessionException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class RefusalsTest {
    private final Logger logger = (Logger) LoggerFactory.getLogger(RefusalLog.class);
    private final ListAppender<ILoggingEvent> log = new ListAppender<>();
    private final Node node = new Node();

    @BeforeEach
    void listen() {
        log.start();
        logger.addAppender(log);
    }

    @AfterEach
    void stopListening() {
        logger.detachAppender(log);
    }

    @Test
    void skippedItemsAreCountedOnceAndABatchThatLosesAllIsARefusal() {
        Node node = new Node();
        node.sessions.push("a", Node.body("[[1, 2], [1]]"), true, null);
        assertThat(node.sessions.describe("a").refusals().count()).isZero();
        for (int attempt = 0; attempt < 2; attempt++) {
            node.sessions.push("a", Node.body("[{\"log\": \"cart read\"}, {\"log\": \"disk full\"}]"), true, "key");
        }

        Refusals lost = node.sessions.describe("a").refusals();

        assertThat(lost.skipped()).isEqualTo(3);
        assertThat(lost.count()).isOne();
        assertThat(lost.last().detail()).contains("no item", lost.lastSkip());
        assertThat(node.scrape()).contains("winnow_items_skipped_total 3");
    }

    @Test
    void aSessionCountsItsRefusalsAndKeepsTheLast() {
        node.push("a", "[1, 2]");
        refuse("a", "[1, 2, 3]");
        node.advance(Duration.ofSeconds(5));
        refuse("a", "[[1, 2], [3]]");
        node.push("a", "[3, 4]");

        Refusals refusals = node.sessions.describe("a").refusals();
        assertThat(refusals.count()).isEqualTo(2);
        assertThat(refusals.last().code()).isEqualTo("invalid_item");
        assertThat(refusals.last().place().item()).isEqualTo(2);
        assertThat(refusals.last().time()).isEqualTo("2026-01-01T00:00:05Z");
    }

    @Test
    void aSenderThatKeepsFailingGetsOneLineAMinute() {
        node.push("a", "[1, 2]");
        for (int second = 0; second <= 60; second++) {
            refuse("a", "[1, 2, 3]");
            node.advance(Duration.ofSeconds(1));
        }

        assertThat(lines()).hasSize(2).allMatch(line -> line.contains("\"a\" (invalid_item)"));
        assertThat(lines().get(1)).endsWith("since the last such line: 59]");
    }

    @Test
    void manyNamesDoNotFloodTheLog() {
        for (int i = 0; i < 100; i++) {
            refuse("s" + i, "[[1, 2], [3]]");
        }

        assertThat(lines()).hasSize(10);
    }

    @Test
    void aNameCannotForgeALine() {
        Node.assertFails(SessionException.Code.INVALID_NAME, () -> node.push("a\nERROR forged", "[1]"));

        assertThat(lines()).singleElement().asString().doesNotContain("\n");
    }

    private void refuse(String session, String body) {
        assertThatThrownBy(() -> node.push(session, body)).isInstanceOf(InputException.class);
    }

    private List<String> lines() {
        return log.list.stream().map(ILoggingEvent::getFormattedMessage).toList();
    }
}
