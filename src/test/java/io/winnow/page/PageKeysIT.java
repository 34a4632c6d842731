package io.winnow.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of a service that asks for keys. */
class PageKeysIT extends PageFixture {
    private static final String READ_KEY = "the-read-key-of-this-test";
    private static final String WRITE_KEY = "the-write-key-of-this-test";

    @Override
    String[] flags() {
        return new String[] {
            "--winnow.keys.read=" + READ_KEY, "--winnow.keys.write=" + WRITE_KEY, "--winnow.keys.admin=" + ADMIN_KEY
        };
    }

    @Test
    void wrongKeyIsRefusedAndTheRightOneShowsTheStream() throws Exception {
        api("POST", "/private/items", "[\"first secret\"]");
        openSession("private");
        enterKey("a-wrong-key");
        browser.see(".form-error", "That key was not accepted.");
        assertThat(browser.texts("main"))
                .singleElement()
                .asString()
                .contains("needs a key")
                .doesNotContain("secret");

        enterKey(READ_KEY);
        browser.see(".group", "first secret");
        browser.reload();
        browser.see(".group", "first secret");
        api("POST", "/private/items", "[\"another matter\"]");
        browser.see(".group", "another matter");
    }

    @Test
    void keyThatIsTooWeakIsExplained() {
        openHome();
        enterKey(READ_KEY);
        browser.see(".command", "Authorization: Bearer $WINNOW_KEY");
        browser.click("Start the demo");
        browser.see(".notice.error", "admin");

        browser.click("Enter a key");
        enterKey(ADMIN_KEY);
        browser.click("Start the demo");
        browser.see(".group", "GET /products/");
        browser.click("Stop");
        Browser.eventually(() -> assertThat(browser.texts("#demo-bar")).isEmpty());
    }

    @Test
    void writeKeyIsWarnedThatTheWindowCutsItsFile(@TempDir Path folder) throws Exception {
        openHome();
        enterKey(WRITE_KEY);
        browser.see(".drop", "Drop a file here");
        browser.drop(Files.writeString(folder.resolve("long.log"), "INFO all is well\n".repeat(10_050)));
        browser.see(".notice.warning", "keeps only the last 10,000 of them, so the digest lacks the first 50");
    }

    private void enterKey(String key) {
        browser.fill("key", key);
        browser.click("Use key");
    }
}
