package dev.sightline.report;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.InetAddresses;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.sightline.report.ReplayData.History;
import dev.sightline.report.ReplayData.Stage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Serves the replay page while the mission runs. Browsers poll for what is new, and their requests are
 * answered on this server's own threads from the recorder, which has no lock: the control loop never waits for them.
 */
public final class LiveView implements AutoCloseable {
    private static final Pattern AFTER = Pattern.compile("/after/(\\d{1,18})");

    /** Any port, so that a tunnel works. Any other name is a web site that has pointed its own at this machine. */
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d+)?");

    /** No web site can point an address at another machine, so a view that is bound elsewhere answers to any. */
    private static final Pattern ADDRESS = Pattern.compile("([\\d.]+|\\[[\\da-fA-F:.]+])(:\\d+)?");

    private static final InetAddress LOOPBACK = InetAddresses.forString("127.0.0.1");

    /** Time for every open page to fetch the ending; a tab in the background polls once a second. */
    private static final Duration FAREWELL = Duration.ofSeconds(2);

    /** An answer to a poll: the next stretch or, once the mission has ended, the whole replay. */
    record News(@Nullable History more, @Nullable ReplayData whole) {}

    /** The page of a mission that goes on. That of a service never ends, and has the controls shown. */
    record Served(int format, Stage stage, History history, boolean takesGoals, String instance) {}

    /** Every answer has it, so that an open page knows when another process has taken over the port. */
    private final String instance = UUID.randomUUID().toString();

    private final Recorder recorder;
    private final Optional<HttpHandler> api;
    private final InetAddress bound;
    private final Stage stage;
    private final HttpServer server;
    private final ExecutorService threads;
    private volatile @Nullable RunReport finished;
    private volatile boolean watched;

    /**
     * Starts to serve.
     *
     * @param port zero for any free one
     * @throws IOException if the port is taken
     */
    public LiveView(Recorder recorder, int port) throws IOException {
        this(recorder, new InetSocketAddress(LOOPBACK, port), Optional.empty());
    }

    /** Starts to serve at any address. With an API, which gets all under {@code /api/}, the page has controls. */
    public LiveView(Recorder recorder, InetSocketAddress address, Optional<HttpHandler> api) throws IOException {
        this.recorder = recorder;
        this.api = api;
        this.bound = address.getAddress();
        this.stage = StageBuilder.of(recorder.scene(), false, Double.POSITIVE_INFINITY);
        this.server = HttpServer.create(address, 0);
        // Not a fixed number, so that slow clients cannot keep a stop waiting.
        this.threads = Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "sightline-watch");
            thread.setDaemon(true);
            return thread;
        });
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    /** Where to point a browser. */
    public URI address() {
        return URI.create("http://" + InetAddresses.toUriString(bound.isAnyLocalAddress() ? LOOPBACK : bound) + ":"
                + server.getAddress().getPort() + "/");
    }

    /** Hands open pages the finished replay, which they keep after the server has gone. */
    public void finish(RunReport report) {
        finished = report;
    }

    /** Stops, after a short wait if a page may still want the ending. */
    @Override
    public void close() {
        try {
            if (watched && finished != null) {
                Thread.sleep(FAREWELL.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            threads.shutdownNow();
            server.stop(0);
        }
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String host = exchange.getRequestHeaders().getFirst("Host");
            String path = String.valueOf(exchange.getRequestURI().getPath());
            exchange.getResponseHeaders().set("Sightline-Instance", instance);
            Matcher after = AFTER.matcher(path);
            if (host == null || !answersTo(host)) {
                send(exchange, HTTP_FORBIDDEN, "text/plain", "Open this view as " + address());
            } else if (api.isPresent() && path.startsWith("/api/")) {
                api.get().handle(exchange);
            } else if (!exchange.getRequestMethod().equals("GET")) {
                exchange.getResponseHeaders().set("Allow", "GET");
                exchange.sendResponseHeaders(HTTP_BAD_METHOD, -1);
            } else if (path.equals("/")) {
                watched = true;
                send(exchange, HTTP_OK, "text/html", page());
            } else if (after.matches()) {
                watched = true;
                send(exchange, HTTP_OK, "application/json", ScriptJson.of(news(Long.parseLong(after.group(1)))));
            } else {
                send(exchange, HTTP_NOT_FOUND, "text/plain", "The view is at " + address());
            }
        }
    }

    private boolean answersTo(String host) {
        return LOCAL_HOST.matcher(host).matches()
                || (!bound.equals(LOOPBACK) && ADDRESS.matcher(host).matches());
    }

    private String page() {
        RunReport report = finished;
        return report != null
                ? report.html()
                : Page.assemble(
                        "replay.html",
                        stage.name(),
                        new Served(ReplayData.FORMAT, stage, history(0), api.isPresent(), instance));
    }

    private News news(long cursor) {
        RunReport report = finished;
        return report != null ? new News(null, report.replay()) : new News(history(cursor), null);
    }

    private History history(long cursor) {
        return HistoryBuilder.of(recorder.after(cursor), List.of(), recorder.signals());
    }

    /** Answers a request. */
    public static void send(HttpExchange exchange, int status, String type, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        exchange.getResponseHeaders().set("X-Frame-Options", "DENY");
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }
}
