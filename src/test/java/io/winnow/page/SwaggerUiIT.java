package io.winnow.page;

import static io.winnow.page.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Swagger UI's examples, run as a newcomer would: from top to bottom, unedited. */
class SwaggerUiIT extends PageFixture {

    @Test
    void everyExampleSucceedsInOrder() throws Exception {
        int described = JsonMapper.shared()
                .readTree(service.call("GET", "/v3/api-docs", "").body())
                .findValues("operationId")
                .size();
        assertThat(described).isPositive();
        openHome();
        browser.click("Swagger UI");
        eventually(() -> assertThat(browser.all(".opblock")).hasSize(described));

        for (int index = 0; index < described; index++) {
            tryOut("#" + browser.all(".opblock").get(index).getDomAttribute("id"));
        }
    }

    @Test
    void linesOfJsonArriveAsTheirItems() throws Exception {
        String operation = "[id$=pushItems]";
        openHome();
        browser.click("Swagger UI");
        click(operation + " .opblock-summary-control");
        click(operation + " .opblock-section-request-body option[value='application/x-ndjson']");
        tryOut(operation);
        assertThat(api("GET", "/demo/sample", "").findValuesAsString("text"))
                .containsExactlyInAnyOrder("cache warmed in 80 ms", "certificate expires in 3 days");
    }

    private void tryOut(String operation) {
        if (browser.all(operation + ".is-open").isEmpty()) {
            click(operation + " .opblock-summary-control");
        }
        eventually(() -> assertThat(browser.all(operation + " .try-out__btn")).isNotEmpty());
        if (browser.all(operation + " .execute").isEmpty()) {
            click(operation + " .try-out__btn");
        }
        click(operation + " .execute");
        String reply = operation + " .live-responses-table .response";
        eventually(() -> assertThat(browser.texts(reply)).as(operation).isNotEmpty());
        assertThat(browser.texts(reply).get(0)).as(operation).startsWith("20").doesNotContain("Undocumented");
        // Swagger UI draws every open operation again at each click.
        click(operation + " .opblock-summary-control");
    }

    private void click(String selector) {
        eventually(() -> {
            assertThat(browser.all(selector)).as(selector).isNotEmpty();
            browser.all(selector).get(0).click();
        });
    }
}
