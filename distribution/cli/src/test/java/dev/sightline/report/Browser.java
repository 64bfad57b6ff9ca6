package dev.sightline.report;

import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.JavascriptException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Headless Chromium, from the PATH, with no way out to the network. */
final class Browser implements AutoCloseable {
    /** Waits until the page has drawn what was asked of it, then answers with the script's value. */
    private static final String SETTLED = "requestAnimationFrame(() => requestAnimationFrame(() => arguments[0](%s)))";

    private final ChromeDriver driver;

    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless", "--disable-gpu", "--disable-quic", "--disable-dev-shm-usage", "--no-first-run")
                .addArguments("--disable-background-networking", "--disable-component-update", "--disable-sync")
                .addArguments("--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // Chromium will not start as root otherwise.
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    void open(URI page) {
        open(page, 1366, 768);
    }

    void open(URI page, int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        driver.get(page.toString());
    }

    WebElement find(String selector) {
        evaluate("0");
        return driver.findElement(By.cssSelector(selector));
    }

    List<String> texts(String selector) {
        evaluate("0");
        return driver.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    String text(String selector) {
        return find(selector).getText();
    }

    Actions act() {
        return new Actions(driver);
    }

    Object evaluate(String expression) {
        return driver.executeAsyncScript(SETTLED.formatted(expression));
    }

    /** The colour on the map's canvas at a point of the world, as {@code #rrggbb}. */
    String colourAt(double x, double y) {
        return (String) evaluate("""
                (() => {
                  const map = document.getElementById("map").getContext("2d");
                  const at = map.getTransform().transformPoint({ x: %s, y: %s });
                  const rgb = [...map.getImageData(at.x, at.y, 1, 1).data].slice(0, 3);
                  return "#" + rgb.map((value) => value.toString(16).padStart(2, "0")).join("");
                })()""".formatted(x, y));
    }

    /** Clicks the map at a point of the world. */
    void clickAt(double x, double y) {
        List<?> at = (List<?>) evaluate("""
                (() => {
                  const map = document.getElementById("map");
                  const at = map.getContext("2d").getTransform().transformPoint({ x: %s, y: %s });
                  const { left, top } = map.getBoundingClientRect();
                  return [Math.round(left + at.x), Math.round(top + at.y)];
                })()""".formatted(x, y));
        act().moveToLocation(((Number) at.get(0)).intValue(), ((Number) at.get(1)).intValue())
                .click()
                .perform();
    }

    /** How many pixels of a canvas have exactly a colour of the palette. */
    long pixels(String selector, String colour) {
        return (Long) evaluate("""
                (() => {
                  const canvas = document.querySelector("%s");
                  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
                  return data.filter((_, i) => i %% 4 === 0 && (data[i] << 16) + (data[i + 1] << 8) + data[i + 2] === %d).length;
                })()""".formatted(selector, Integer.decode(Palette.colour(colour))));
    }

    void waitUntil(BooleanSupplier condition) {
        new WebDriverWait(driver, Duration.ofSeconds(90), Duration.ofMillis(50))
                .ignoring(StaleElementReferenceException.class)
                .ignoring(JavascriptException.class) // A page may reload itself under a condition.
                .until(unused -> condition.getAsBoolean());
    }

    /** The console's errors since the last call. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static File onPath(String command) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(folder -> Path.of(folder, command))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the browser tests need " + command + " on the PATH"))
                .toFile();
    }
}
