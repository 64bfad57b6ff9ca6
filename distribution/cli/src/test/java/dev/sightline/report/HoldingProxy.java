package dev.sightline.report;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A network between a page and its server. It holds requests up, and delivers them even if the page has given up. */
final class HoldingProxy implements AutoCloseable {
    /** A request that waits. */
    record Held(CompletableFuture<Void> release, CompletableFuture<String> answer) {
        /** Returns the server's answer. */
        String deliver() {
            release.complete(null);
            return answer.join();
        }
    }

    private final HttpClient client = HttpClient.newHttpClient();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<String, List<Held>> holds = new ConcurrentHashMap<>();
    private final HttpServer server;
    private final URI target;

    HoldingProxy(URI target) throws IOException {
        this.target = target;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName(target.getHost()), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", this::forward);
        server.start();
    }

    URI page() {
        return URI.create(
                "http://" + target.getHost() + ":" + server.getAddress().getPort() + "/#" + target.getFragment());
    }

    /** The list grows as requests for the path come. */
    List<Held> hold(String path) {
        return holds.computeIfAbsent(path, unused -> new CopyOnWriteArrayList<>());
    }

    /** Lets new requests through. Those that wait go on waiting. */
    void pass(String path) {
        holds.remove(path);
    }

    private void forward(HttpExchange exchange) throws IOException {
        try (exchange) {
            var request = HttpRequest.newBuilder(target.resolve(exchange.getRequestURI()))
                    .method(
                            exchange.getRequestMethod(),
                            HttpRequest.BodyPublishers.ofByteArray(
                                    exchange.getRequestBody().readAllBytes()));
            for (String name : List.of("Authorization", "Sightline-Sent")) {
                exchange.getRequestHeaders()
                        .getOrDefault(name, List.of())
                        .forEach(value -> request.header(name, value));
            }
            var held = new Held(new CompletableFuture<>(), new CompletableFuture<>());
            List<Held> waiting = holds.get(exchange.getRequestURI().getPath());
            if (waiting != null) {
                waiting.add(held);
                held.release().get();
            }
            HttpResponse<String> answer = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            held.answer().complete(answer.body());
            String type = answer.headers().firstValue("Content-Type").orElseThrow();
            LiveView.send(exchange, answer.statusCode(), type.substring(0, type.indexOf(';')), answer.body());
        } catch (InterruptedException | ExecutionException closed) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
