package io.winnow.page;

import static io.winnow.page.Browser.eventually;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The digest of vectors and of token sets on the page. */
class TableDigestIT extends PageFixture {

    /** A fifth of the rows are of a hot and stuffy room. */
    private static String readings(int rows, long seed) {
        Random random = new Random(seed);
        return IntStream.range(0, rows)
                .mapToObj(row -> (row % 5 == 0 ? "%s,%s,lab" : "%s,%s,hall")
                        .formatted(
                                (row % 5 == 0 ? 35 : 20) + random.nextGaussian() / 10,
                                (row % 5 == 0 ? 1400 : 450) + random.nextGaussian() * 5))
                .collect(joining("\n", "temperature,co2,room\n", "\n"));
    }

    @Test
    void columnsAreRealAndTraitsAreMarked() throws Exception {
        api("POST", "/rooms/items", readings(400, 1));
        openSession("rooms");
        eventually(() -> assertThat(browser.texts(".line .count")).containsExactly("320", "80"));
        assertThat(browser.texts("th.reading")).containsExactly("temperature", "co2");
        assertThat(browser.texts(".group-1 mark")).isEmpty();
        assertThat(browser.texts(".group-2 mark"))
                .satisfiesExactly(
                        temperature -> assertThat(temperature).matches("▲ 3[45].*"),
                        co2 -> assertThat(co2).matches("▲ 1[34]\\d\\d"));
        browser.see(".group-2 .trait", "room=lab");
        browser.all(".group-2 .count").get(0).click();
        browser.see(".facts", "(usually 20");
    }

    @Test
    void mapHasEachGroupInItsColour() throws Exception {
        // Spread evenly, so that each group reaches beyond its marker, and in columns of very different units.
        Random random = new Random(1);
        push(
                "rooms",
                Stream.generate(() -> List.of(random.nextDouble(), 1000 * random.nextDouble()))
                        .limit(400)
                        .toList());
        List<Long> counts = api("GET", "/rooms/digest?k=10", "")
                .get("groups")
                .valueStream()
                .map(group -> group.get("count").asLong())
                .toList();
        assertThat(counts).hasSizeGreaterThan(1);
        openSession("rooms");
        browser.see(".map-card", "A sample of 400");
        assertThat(browser.run("""
                return import('./page/map/spaces.js').then(async ({digestSpace, nearest}) => {
                  const read = (route) => fetch(`v1/sessions/rooms/${route}`).then((reply) => reply.json());
                  const [{items}, {groups}] = [await read('sample'), await read('digest?k=10')];
                  const space = digestSpace(items);
                  const centres = groups.map(({example}) => space(example));
                  const owners = items.map((item) => nearest(space(item), centres));
                  return groups.map((_, group) => owners.filter((owner) => owner === group).length);
                });
                """))
                .as("points nearest to each example, which are the service's counts")
                .isEqualTo(counts);
        eventually(() -> assertThat(browser.run("""
                const canvas = document.querySelector('.map canvas');
                const {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
                return [...document.querySelectorAll('.line .mark span')].map((badge) => {
                  const tint = getComputedStyle(badge).backgroundColor.match(/\\d+/g);
                  const isTinted = (at) => tint.every((value, i) => Math.abs(data[at + i] - value) < 3);
                  // A numbered marker is opaque, and a dot lets some of the ground through.
                  const isDot = (at) => Math.abs(data[at + 3] - 0.6 * 255) < 2;
                  return data.some((_, at) => at % 4 === 0 && isDot(at) && isTinted(at));
                });
                """)).isEqualTo(Collections.nCopies(counts.size(), true)));
    }

    @Test
    void openRowStaysItsGroupWhileTheWindowMoves() throws Exception {
        api("PUT", "/rooms", "{\"window\": {\"items\": 400}}");
        api("POST", "/rooms/items", readings(300, 1));
        openSession("rooms");
        browser.see(".overview h2", "300 items");
        browser.all(".group-2 .count").get(0).click();
        browser.see(".example", "room lab");

        api("POST", "/rooms/items", readings(400, 2).replace("lab", "attic"));
        browser.see(".details", "The window has moved on.");
        assertThat(browser.texts(".group-2 .trait")).containsExactly("room=lab");
        browser.all(".group-2 .count").get(0).click();
        browser.see(".group-2 .trait", "room=attic");
        assertThat(browser.texts(".line .count")).containsExactly("320", "80");
    }

    @Test
    void filterFindsTheRowsWithAValue() throws Exception {
        createRetained("doors");
        api("POST", "/doors/items", "heat,open\n" + "20.5,0\n21.5,0\n17.5,1\n".repeat(50));
        openSession("doors");
        browser.see(".overview h2", "150 items");
        browser.press("/", "open=0");
        browser.see(".overview h2", "100 items");
    }

    @Test
    void noMarkerHidesAnother() {
        openHome();
        Number nearest = (Number) browser.run("""
                return import('./page/map/map.js').then(({apart}) => {
                  const spots = apart(Array(10).fill({x: 24, y: 24}), 300, 250);
                  return Math.min(...spots.flatMap((a, i) => spots.slice(0, i).map(
                      (b) => Math.hypot(a.x - b.x, a.y - b.y))));
                });
                """);
        assertThat(nearest.doubleValue()).isGreaterThan(18);
    }

    @Test
    void tokenSetsShowAnExample() throws Exception {
        push(
                "baskets",
                IntStream.range(0, 90)
                        .mapToObj(i -> i % 3 == 0 ? List.of("nails", "glue") : List.of("bread", "milk"))
                        .toList());
        openSession("baskets");
        eventually(() -> assertThat(browser.texts(".line .like")).containsExactly("bread milk", "nails glue"));
        assertThat(browser.texts(".line .count")).containsExactly("60", "30");
        assertThat(browser.texts(".map-card")).isEmpty();
    }
}
