package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QuestionTest {
    private static final Settings USUAL = Settings.builder().build();

    @Test
    void copiesAreLeftOutButOtherValuesAreNot() {
        List<Item> notes = texts(
                "invoice 4471 was paid late", "Invoice 4471 was paid late.", "invoice 9000 was paid late", "lunch");

        assertThat(seqs(Question.about("paid late").ask(notes, USUAL))).containsExactlyInAnyOrder(2L, 3L);
        assertThat(seqs(Question.about("paid late").withFocus(1).ask(notes, USUAL)))
                .containsExactlyInAnyOrder(2L, 3L);
        assertThat(seqs(Question.about("9000").ask(notes, USUAL))).containsExactly(3L);
    }

    @Test
    void aFloodOfOneKindHidesNeitherAnotherKindNorAnotherIdThatWasAskedFor() {
        List<String> log = new ArrayList<>(List.of("ERROR the disk of this host is full, and so each write fails"));
        IntStream.range(0, 5_000).forEach(i -> log.add("ERROR order " + (10_000 + i) + " fails"));
        List<Item> items = texts(log.toArray(String[]::new));

        assertThat(seqs(Question.about("fails").ask(items, k(2)))).containsExactly(5_001L, 1L);
        assertThat(seqs(Question.about("order 10007 and 10900").ask(items, k(2))))
                .containsExactlyInAnyOrder(9L, 902L);
        assertThat(seqs(Question.about("fails").ask(items, budget(200)))).contains(1L);
    }

    @Test
    void whatTheReaderHasIsNotPickedAgain() {
        List<Item> notes = texts("the key is under the mat", "the spare key is with Ann");
        Settings knowing = Settings.builder().given(notes.subList(0, 1)).build();

        assertThat(seqs(Question.about("key").ask(notes, knowing))).containsExactly(2L);
    }

    @Test
    void neighboursFindAnAnswerThatLacksTheQuestionsWords() {
        List<String> chat = new ArrayList<>();
        IntStream.range(0, 200).forEach(i -> chat.add("some small talk, number " + i));
        chat.set(100, "When is the launch?");
        chat.set(101, "Tuesday at nine, if the weather holds");
        List<Item> items = texts(chat.toArray(String[]::new));
        Question question = Question.about("launch").withNeighbours(true);

        assertThat(seqs(Question.about("launch").ask(items, k(2)))).containsExactly(101L);
        assertThat(seqs(question.ask(items, k(2)))).containsExactly(101L, 102L);
        assertThat(seqs(question.ask(items, k(200)))).isSorted().allMatch(seq -> Math.abs(seq - 101) < 50);
    }

    @Test
    void aBudgetPrefersTheAnswerToScrapsAndManyGoodItemsToOne() {
        List<Item> scraps = new ArrayList<>(List.of(costing(90, 1, 0, 0, 0)));
        IntStream.range(1, 4)
                .forEach(i -> scraps.add(costing(30, 0.1, i == 1 ? 1 : 0, i == 2 ? 1 : 0, i == 3 ? 1 : 0)));
        List<Item> nearlyAsGood =
                List.of(costing(90, 1, 0, 0, 0), costing(40, 1, 0.4, 0, 0), costing(40, 1, 0, 0.4, 0));
        Question question = Question.about(Vector.of(1, 0, 0, 0));
        Settings settings =
                Settings.builder().budget(100).kernel(KernelType.COSINE).build();

        assertThat(seqs(question.ask(scraps, settings))).containsExactly(1L);
        assertThat(seqs(question.ask(nearlyAsGood, settings))).containsExactlyInAnyOrder(2L, 3L);
    }

    @Test
    void theBestItemIsKeptAmongMoreScrapsThanOnePoolHolds() {
        List<Item> items = new ArrayList<>(List.of(costing(50, 1, 0)));
        IntStream.range(0, 9_000).forEach(i -> items.add(costing(5, 0.2 - i / 1e6, 1)));
        items.add(costing(5, -1, 0));
        Settings settings =
                Settings.builder().budget(100).kernel(KernelType.COSINE).build();

        assertThat(seqs(Question.about(Vector.of(1, 0)).ask(items, settings)))
                .startsWith(1L)
                .hasSize(11);
    }

    @Test
    void embeddingsThatAllPointOneWayAreStillPickedByRelevance() {
        Random random = Seeds.forCase("one way");
        List<Item> items = IntStream.range(0, 400)
                .mapToObj(i -> {
                    double[] x = IntStream.range(0, 32)
                            .mapToDouble(j -> random.nextGaussian() / 8)
                            .toArray();
                    x[0] = 2;
                    x[1 + i % 10] += 0.8;
                    return Item.of(Vector.of(x));
                })
                .toList();
        double[] topic = new double[32];
        topic[0] = 2;
        topic[1] = 0.8;

        Summary answer = Question.about(Vector.of(topic))
                .ask(items, Settings.builder().k(5).kernel(KernelType.COSINE).build());

        assertThat(seqs(answer)).as(Seeds.describe("one way")).allMatch(seq -> seq % 10 == 1);
    }

    @Test
    void aQueryFarFromEveryVectorStillFindsTheNearest() {
        List<Item> items = Stream.of(1, 2, 3).map(x -> Item.of(Vector.of(x))).toList();

        assertThat(seqs(Question.about(Vector.of(1e4)).ask(items, k(1)))).containsExactly(3L);
    }

    @Test
    void tokenSetsAreAskedWithTokens() {
        List<Item> baskets = List.of(Item.of(Tokens.of("tea", "milk")), Item.of(Tokens.of("nails")));

        Summary answer = Question.about(Tokens.of("tea")).ask(baskets, USUAL);

        assertThat(answer.picks())
                .singleElement()
                .extracting(Summary.Pick::relevance)
                .isEqualTo(1.0);
    }

    @Test
    void anEmptyAnswerSaysWhy() {
        List<Item> notes = texts("a long note about tea");

        assertThat(Question.about("zebra").ask(notes, USUAL).warnings())
                .singleElement()
                .asString()
                .contains("relevant");
        assertThat(Question.about("tea")
                        .withFilter(item -> false)
                        .ask(notes, USUAL)
                        .warnings())
                .singleElement()
                .asString()
                .contains("filter");
        assertThat(Question.about("tea").ask(notes, budget(5)).warnings())
                .singleElement()
                .asString()
                .contains("budget");
        assertThat(Question.OPEN.ask(notes, budget(5)).warnings())
                .singleElement()
                .asString()
                .contains("budget");
    }

    @Test
    void aSummarizerAlsoSaysWhenNoItemFitsItsBudget() {
        Summarizer notes = Summarizer.create(budget(5));
        notes.add(texts("a long note about tea"));
        assertThat(notes.summary().warnings()).containsExactly("Every item costs more than the whole budget.");

        notes.add(texts("tea"));
        assertThat(notes.summary().warnings()).isEmpty();
    }

    @Test
    void exemplarsAreTypicalWhereLogDetTakesOutliers() {
        Random random = Seeds.forCase("typical");
        List<Item> rows = IntStream.range(0, 3_000)
                .mapToObj(i -> Item.of(Vector.of(i % 500 == 0 ? 50 + i : i % 2 * 5 + random.nextGaussian() / 10)))
                .toList();
        Settings exemplar =
                Settings.builder().k(2).objective(ObjectiveType.EXEMPLAR).build();

        Summary ofAll = Question.OPEN.ask(rows, exemplar);

        assertThat(ofAll.items().stream().map(item -> Math.round(item.vector().get(0))))
                .containsExactlyInAnyOrder(0L, 5L);
        assertThat(ofAll.guarantee()).isNull();
        assertThat(Question.OPEN.ask(rows.subList(0, 100), exemplar).guarantee())
                .isGreaterThan(0.63);
    }

    @Test
    void anExtractIsAnsweredAsItWasWhileTheWindowSlides() {
        Summarizer notes = Summarizer.create(
                Settings.builder().window(Window.items(1_000)).retain(true).build());
        notes.add(numbered(0, 1_000));
        Extract before = notes.extract(Extract.Part.ITEMS, Extract.Part.SAMPLE);
        assertThat(seqs(Question.about("300").ask(before, USUAL))).containsExactly(301L);

        notes.add(numbered(1_000, 1_400));
        Extract after = notes.extract(Extract.Part.ITEMS, Extract.Part.SAMPLE);

        assertThat(seqs(Question.about("300 600 1300").ask(after, USUAL))).containsExactlyInAnyOrder(601L, 1_301L);
        assertThat(seqs(Question.about("300 600 1300").ask(before, USUAL))).containsExactlyInAnyOrder(301L, 601L);
    }

    @Test
    void whatCannotBeServedIsNamed() {
        List<Item> points = List.of(Item.of(Vector.of(1, 2)));
        Settings exemplar = Settings.builder().objective(ObjectiveType.EXEMPLAR).build();

        refuses("query", () -> Question.about("tea").ask(points, USUAL));
        refuses("query", () -> Question.about(Vector.of(1)).ask(points, USUAL));
        refuses("query", () -> Question.about("?!"));
        refuses("focus", () -> Question.about("tea").withFocus(Double.NaN));
        refuses("focus", () -> Question.OPEN.withFocus(1));
        refuses("budget", () -> Question.OPEN.ask(points, budget(10)));
        refuses("objective.type", () -> Question.about(Vector.of(1, 2)).ask(points, exemplar));
        refuses(
                "objective.given",
                () -> Question.OPEN.ask(
                        points, Settings.builder().given(texts("tea")).build()));
    }

    private static void refuses(String setting, Runnable call) {
        assertThatThrownBy(call::run)
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageStartingWith(setting + " ");
    }

    private static Settings k(int k) {
        return Settings.builder().k(k).build();
    }

    private static Settings budget(double max) {
        return Settings.builder().budget(max).build();
    }

    private static Item costing(double cost, double... coordinates) {
        return Item.of(Vector.of(coordinates), Attributes.NONE.withCost(cost));
    }

    private static List<Item> numbered(int from, int to) {
        return texts(IntStream.range(from, to).mapToObj(i -> "note " + i).toArray(String[]::new));
    }

    private static List<Item> texts(String... lines) {
        return Stream.of(lines).map(line -> Item.of(Text.of(line))).toList();
    }

    private static List<Long> seqs(Summary summary) {
        return summary.items().stream().map(Item::seq).toList();
    }
}
