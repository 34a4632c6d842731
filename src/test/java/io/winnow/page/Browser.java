package io.winnow.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.Programs;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium that can reach only loopback, with the few things that a user does. */
final class Browser implements AutoCloseable {
    /** Ample for a busy machine. With -Dpatience=10 a failure shows sooner. */
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 90));

    private static final int MOST_TAB_STOPS = 200;

    private final ChromeDriver driver;

    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Programs.find("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .addArguments(
                        "--headless",
                        "--window-size=1280,1000",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if ("root".equals(System.getProperty("user.name"))) {
            // Chromium does not start as root with its sandbox on.
            options.addArguments("--no-sandbox");
        }
        options.setCapability(ChromeOptions.LOGGING_PREFS, Map.of(LogType.BROWSER, "ALL"));
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(Programs.find("chromedriver").toFile())
                .build();
        driver = new ChromeDriver(service, options);
    }

    /** Repeats the assertions until they hold. An element that the page has just replaced is no failure. */
    static void eventually(ThrowingRunnable assertions) {
        Awaitility.await()
                .atMost(PATIENCE)
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(assertions);
    }

    /** Loads a page afresh, even if only the fragment differs. */
    void open(URI address) {
        leave();
        driver.get(address.toString());
    }

    void leave() {
        driver.get("about:blank");
    }

    void reload() {
        driver.navigate().refresh();
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    /** The text of each visible match, all read at one moment. */
    List<String> texts(String selector) {
        String script = "return [...document.querySelectorAll(arguments[0])]"
                + ".filter((node) => node.checkVisibility()).map((node) => node.innerText.trim())";
        return ((List<?>) run(script, selector)).stream().map(String::valueOf).toList();
    }

    /** Waits until a visible match holds the text. */
    void see(String selector, String text) {
        eventually(() -> assertThat(texts(selector)).as(selector).anyMatch(shown -> shown.contains(text)));
    }

    /** Waits for a visible link or button with this text or name, and clicks it. One in a dialog comes first. */
    void click(String label) {
        eventually(() -> {
            String scope = all("dialog[open]").isEmpty() ? "" : "//dialog[@open]";
            By controls = By.xpath("%s//*[self::a or self::button][normalize-space()='%2$s' or @aria-label='%2$s']"
                    .formatted(scope, label));
            driver.findElements(controls).stream()
                    .filter(WebElement::isDisplayed)
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("no control named " + label))
                    .click();
        });
    }

    /** Replaces the value of the open dialog's field. */
    void fill(String name, String value) {
        eventually(() -> {
            WebElement field = driver.findElement(By.cssSelector("dialog[open] [name=" + name + "]"));
            field.clear();
            field.sendKeys(value);
        });
    }

    /** Waits for the list of this name to offer the option, and chooses it. */
    void choose(String list, String option) {
        By wanted = By.xpath("//select[@aria-label='%s' or @name='%1$s']/option[.='%s']".formatted(list, option));
        eventually(() -> driver.findElement(wanted).click());
    }

    /** The page's address, from its #. */
    String fragment() {
        return (String) run("return location.hash");
    }

    /** Whether the page needs no scrolling sideways. */
    boolean fitsItsWidth() {
        return (Boolean) run("return document.documentElement.scrollWidth <= document.documentElement.clientWidth");
    }

    /** Whether all of the first match is on the screen. */
    boolean isInSight(String selector) {
        return (Boolean) run("""
                const {top, bottom} = document.querySelector(arguments[0]).getBoundingClientRect();
                return top >= 0 && bottom > top && bottom <= innerHeight;
                """, selector);
    }

    /** Types wherever the focus is. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Presses Tab until the focus is on the control that a screen reader would call by a name with this start. */
    void tabTo(String name) {
        for (int stop = 0; stop < MOST_TAB_STOPS; stop++) {
            press("\t");
            if (driver.switchTo().activeElement().getAccessibleName().startsWith(name)) {
                return;
            }
        }
        throw new AssertionError("Tab never reaches " + name);
    }

    /** Moves the mouse onto the first match. */
    void pointAt(String selector) {
        new Actions(driver)
                .moveToElement(driver.findElement(By.cssSelector(selector)))
                .moveByOffset(1, 1)
                .perform();
    }

    /** What the page has copied. */
    String clipboard() {
        driver.setPermission("clipboard-read", "granted");
        return (String) run("return navigator.clipboard.readText()");
    }

    /** Drags files onto the page, as from a file manager. */
    void drop(Path... files) {
        List<String> paths = Stream.of(files).map(Path::toString).toList();
        var data = Map.of("items", List.of(), "files", paths, "dragOperationsMask", 1);
        for (String type : List.of("dragEnter", "dragOver", "drop")) {
            driver.executeCdpCommand("Input.dispatchDragEvent", Map.of("type", type, "x", 200, "y", 300, "data", data));
        }
    }

    /** Gives the page a screen of this width, in the "light" or "dark" scheme. */
    void emulate(int width, String scheme) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    /** Replaces the page's colours with the system's few, as a high-contrast mode does, until the next emulation. */
    void forceColours() {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "forced-colors", "value", "active"))));
    }

    /** Runs the body of a function, and waits if it returns a promise. */
    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /**
     * The console's warnings and errors since the last call, breaches of the security policy among them. A refusal by
     * the API is left out: the page shows it, and the browser logs it unasked.
     */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .map(LogEntry::getMessage)
                .filter(message -> !message.matches(".*/v1/.* Failed to load resource: .*(status of 4|net::ERR_).*"))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
